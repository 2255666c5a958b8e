import { dirname } from "node:path";
import { utf8 } from "../bytes.ts";

/**
 * Writes a file that only its owner can read: whole or not at all, and on disk when this resolves. `fill`
 * writes the draft, which then takes the place of `path`.
 */
export async function writeWholeFile<T>(
  path: string,
  draft: string,
  fill: (write: (text: string) => Promise<void>) => Promise<T>,
): Promise<T> {
  const discard = (): Promise<void> => Deno.remove(draft).catch(() => {});
  await discard();
  try {
    const file = await Deno.open(draft, { write: true, createNew: true, mode: 0o600 });
    let result: T;
    try {
      result = await fill((text) => writeAll(file, text));
      await file.sync();
    } finally {
      file.close();
    }
    await Deno.rename(draft, path);
    await syncFolder(dirname(path));
    return result;
  } finally {
    await discard();
  }
}

async function writeAll(file: Deno.FsFile, text: string): Promise<void> {
  let rest = utf8(text);
  while (rest.length > 0) rest = rest.subarray(await file.write(rest));
}

/** Makes the rename outlast a power cut, where the system can. */
async function syncFolder(path: string): Promise<void> {
  try {
    using folder = await Deno.open(path);
    await folder.sync();
  } catch { /* Windows opens no folders */ }
}
