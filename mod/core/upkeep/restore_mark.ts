import { OperatorError } from "../errors.ts";
import { randomToken } from "../ids.ts";
import { decodeValue, encodeValue, isEncodedValue } from "../store/records.ts";

export const RESTORE_TABLE = "core.restore";
const KEY = [RESTORE_TABLE, "latest"];

/** Written before a restore changes anything, and again when it is done. */
export interface RestoreMark {
  id: string;
  finished: boolean;
}

export function markIn(stored: unknown): RestoreMark | undefined {
  return isEncodedValue(stored) ? decodeValue(stored, KEY) : undefined;
}

export async function readMark(kv: Deno.Kv): Promise<RestoreMark | undefined> {
  return markIn((await kv.get(KEY)).value);
}

export async function writeMark(kv: Deno.Kv, finished: boolean): Promise<void> {
  const mark: RestoreMark = { id: randomToken(), finished };
  await kv.set(KEY, encodeValue(mark, KEY));
}

export function refuseUnfinished(mark: RestoreMark | undefined): void {
  if (!mark || mark.finished) return;
  throw new OperatorError(
    "A restore into this database has not finished, so part of the data is missing. Unless it is still running, run restore again.",
  );
}

/**
 * Refuses a database that is half restored. The function it gives tells a running instance whether a
 * restore has since begun or ended under it, which only a remote database allows.
 */
export async function watchForRestore(kv: Deno.Kv): Promise<() => Promise<"none" | "running" | "finished">> {
  const first = await readMark(kv);
  refuseUnfinished(first);
  return async () => {
    const mark = await readMark(kv);
    return mark?.id === first?.id ? "none" : mark?.finished ? "finished" : "running";
  };
}
