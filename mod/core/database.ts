import { OperatorError } from "./errors.ts";
import { randomToken } from "./ids.ts";
import { Keyring } from "./sealing.ts";
import type { Config } from "./settings/config.ts";

export interface Database {
  kv: Deno.Kv;
  keyring: Keyring;
  /** No other process writes to it. */
  exclusive: boolean;
  close(): void;
}

export interface DataPaths {
  database: string;
  lock: string;
  /** One key a line. The first seals; the others are being rotated out. */
  keys: string;
}

/** The local chat has a database of its own, so made-up people never mix with real ones. */
export function dataPaths({ dataDir, botToken }: Config): DataPaths {
  const name = `${dataDir}/${botToken ? "lookout" : "local-chat"}`;
  return { database: `${name}.kv`, lock: `${name}.lock`, keys: `${name}.key` };
}

/** With `readOnly` the caller promises not to write, and may open the database beside a running bot. */
export async function openDatabase(config: Config, { readOnly = false } = {}): Promise<Database> {
  if (config.shared) return await openRemote(config);
  const paths = dataPaths(config);
  let lock: Deno.FsFile | undefined;
  try {
    await Deno.mkdir(config.dataDir, { recursive: true, mode: 0o700 });
    if (!readOnly) lock = await takeLock(paths.lock);
    const [current = "", ...older] = config.encryptionKey
      ? [config.encryptionKey]
      : await readOrMakeKeys(paths);
    const keyring = await Keyring.from(current, [...older, ...config.oldEncryptionKeys]);
    const kv = await Deno.openKv(paths.database);
    const close = (): void => {
      kv.close();
      lock?.close();
    };
    return { kv, keyring, exclusive: !readOnly, close };
  } catch (error) {
    lock?.close();
    if (error instanceof OperatorError || !(error instanceof Error)) throw error;
    if (/locked/.test(error.message)) throw inUse();
    const cause = error.message.split("\n")[0];
    throw new OperatorError(`The database in ${config.dataDir} cannot be opened (${cause}). Check DATA_DIR.`);
  }
}

async function openRemote({ encryptionKey, oldEncryptionKeys, kvUrl }: Config): Promise<Database> {
  if (!encryptionKey) throw new OperatorError("A remote database needs ENCRYPTION_KEY to be set.");
  const keyring = await Keyring.from(encryptionKey, oldEncryptionKeys);
  const kv = await Deno.openKv(kvUrl).catch(() => {
    throw new OperatorError(
      kvUrl
        ? "The database at KV_URL cannot be opened. Check it and DENO_KV_ACCESS_TOKEN."
        : "No database could be opened. Assign a Deno KV database to this app on Deno Deploy.",
    );
  });
  return { kv, keyring, exclusive: false, close: () => kv.close() };
}

function inUse(): OperatorError {
  return new OperatorError(
    "The database is locked by another Lookout. Stop that one, or set a different DATA_DIR.",
  );
}

/** The system drops the lock with the process, however it ends. */
async function takeLock(path: string): Promise<Deno.FsFile> {
  const file = await Deno.open(path, { create: true, write: true, mode: 0o600 });
  // Older runtimes have no tryLock. There, SQLite's own lock is the only guard.
  if (await file.tryLock?.(true) !== false) return file;
  file.close();
  throw inUse();
}

async function readOrMakeKeys(paths: DataPaths): Promise<string[]> {
  const keys = (await Deno.readTextFile(paths.keys).catch(unlessMissing))?.match(/\S+/g);
  if (keys) return keys;
  if (await Deno.stat(paths.database).catch(unlessMissing)) {
    throw new OperatorError(
      `The database is there but its encryption key is not. Put ${paths.keys} back, or set ENCRYPTION_KEY.`,
    );
  }
  const fresh = [randomToken(32)];
  await writeKeyFile(paths.keys, fresh);
  return fresh;
}

/** Whole or not at all, and on disk before anything is sealed with it. */
export async function writeKeyFile(path: string, keys: readonly string[]): Promise<void> {
  const draft = `${path}.new`;
  await Deno.writeTextFile(draft, keys.join("\n") + "\n", { mode: 0o600 });
  {
    using file = await Deno.open(draft, { write: true });
    await file.sync();
  }
  await Deno.rename(draft, path);
}

function unlessMissing(error: unknown): undefined {
  if (!(error instanceof Deno.errors.NotFound)) throw error;
  return undefined;
}
