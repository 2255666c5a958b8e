import { type Bytes, concatBytes } from "../bytes.ts";
import { chunks } from "../lists.ts";
import { MAX_VALUE_BYTES } from "./records.ts";
import type { Store } from "./store.ts";
import type { Table } from "./table.ts";

const PART_BYTES = MAX_VALUE_BYTES - 1;
const PARTS_A_COMMIT = 10;

/** Bytes of any size, cut into rows. */
export type BlobTable = Table<[id: string, part: number], Bytes>;

export async function writeBlob(
  store: Store,
  table: BlobTable,
  id: string,
  bytes: Uint8Array,
): Promise<void> {
  const parts = Array.from({ length: Math.ceil(bytes.length / PART_BYTES) }, (_, part) => part);
  for (const batch of chunks(parts, PARTS_A_COMMIT)) {
    await store.transact((tx) => {
      for (const part of batch) {
        tx.set(table, [id, part], bytes.slice(part * PART_BYTES, (part + 1) * PART_BYTES));
      }
    });
  }
}

/** Undefined unless all `size` bytes are there. */
export async function readBlob(
  store: Store,
  table: BlobTable,
  id: string,
  size: number,
): Promise<Bytes | undefined> {
  const bytes = concatBytes((await store.list(table, { prefix: [id] })).map((row) => row.value));
  return bytes.length === size ? bytes : undefined;
}
