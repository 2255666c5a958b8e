// Deno KV lists in pages, each as of another moment, and writes to its file when it opens it. So whoever
// reads beside a running bot goes to the SQLite file itself, where one query sees one moment.
import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { DatabaseSync } from "node:sqlite";
import type { Bytes } from "../bytes.ts";
import { OperatorError } from "../errors.ts";
import type { Key } from "../store/table.ts";
import { causeOf } from "./cause.ts";
import type { RawRow } from "./raw_rows.ts";

const BYTES_ENCODING = 3;
const STRING_TAG = 0x02;
const NUMBER_TAG = 0x21;

/** Every row of an embedded database as of the first one read, in key order. */
export function* snapshotRows(path: string): Generator<RawRow> {
  let database: DatabaseSync | undefined;
  try {
    // Only a connection that may write clears away the side files that opening a closed database makes.
    database = new DatabaseSync(path, { readOnly: existsSync(`${path}-wal`) });
    database.exec("PRAGMA query_only = ON; PRAGMA busy_timeout = 5000");
    const query = database.prepare(`SELECT k, v FROM kv WHERE v_encoding = ${BYTES_ENCODING} ORDER BY k`);
    for (const { k, v } of query.iterate() as Iterable<{ k: Bytes; v: Bytes }>) {
      const key = decodeKey(k);
      if (key) yield { key, value: v };
    }
  } catch (error) {
    throw new OperatorError(
      `${path} cannot be read (${causeOf(error)}). Check who owns it; if it is damaged, restore a backup.`,
    );
  } finally {
    database?.close();
  }
}

/** KV writes keys as FoundationDB tuples. Undefined if a part is neither a string nor a number. */
function decodeKey(bytes: Bytes): Key | undefined {
  const key: (string | number)[] = [];
  for (let at = 0; at < bytes.length;) {
    const tag = bytes[at++];
    if (tag === NUMBER_TAG) {
      key.push(decodeNumber(bytes.slice(at, at += 8)));
    } else if (tag === STRING_TAG) {
      // A zero ends the string, unless 0xff follows it.
      const text: number[] = [];
      for (; at < bytes.length && (bytes[at] !== 0 || bytes[at + 1] === 0xff); at += bytes[at] ? 1 : 2) {
        text.push(bytes[at] ?? 0);
      }
      key.push(Buffer.from(text).toString());
      at++;
    } else return undefined;
  }
  return key;
}

/** To sort as bytes, a positive double has its sign bit flipped and a negative one every bit. */
function decodeNumber(bytes: Bytes): number {
  const positive = (bytes[0] ?? 0) >= 0x80;
  const plain = bytes.map((byte, index) => positive ? byte ^ (index === 0 ? 0x80 : 0) : ~byte);
  return new DataView(plain.buffer).getFloat64(0);
}
