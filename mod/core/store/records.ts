import { type Bytes, concatBytes, fromUtf8, utf8 } from "../bytes.ts";
import { LoggableError } from "../errors.ts";
import type { Keyring } from "../sealing.ts";
import type { Key } from "./table.ts";

/** KV's 64 KiB, less room for the seal. */
export const MAX_VALUE_BYTES = 65_000;

// Every value in KV is bytes, and its first byte says what follows.
const JSON_TAG = "j".charCodeAt(0);
const BYTES_TAG = "b".charCodeAt(0);
const SEALED_TAG = "s".charCodeAt(0);

export class DamagedRecord extends LoggableError {
  override name = "DamagedRecord";
  constructor(readonly key: Key) {
    super(`A record of ${key[0]} cannot be read`);
  }
}

/** For `.catch`: reads a damaged row, which has been logged, as a missing one. */
export function unlessDamaged(error: unknown): undefined {
  if (!(error instanceof DamagedRecord)) throw error;
  return undefined;
}

export function encodeValue(value: unknown, key: Key): Bytes {
  const plain = value instanceof Uint8Array
    ? concatBytes([Uint8Array.of(BYTES_TAG), value])
    : utf8("j" + JSON.stringify(value));
  if (plain.length > MAX_VALUE_BYTES) {
    throw new LoggableError(`A record of ${key[0]} has ${plain.length} bytes, over ${MAX_VALUE_BYTES}`);
  }
  return plain;
}

export function decodeValue<V>(plain: Bytes, key: Key): V {
  if (plain[0] === BYTES_TAG) return plain.slice(1) as V;
  try {
    if (plain[0] === JSON_TAG) return JSON.parse(fromUtf8(plain.subarray(1)));
  } catch { /* reported below */ }
  throw new DamagedRecord(key);
}

export function isEncodedValue(stored: unknown): stored is Bytes {
  return stored instanceof Uint8Array && (stored[0] === JSON_TAG || stored[0] === BYTES_TAG);
}

export function isSealed(stored: unknown): stored is Bytes {
  return stored instanceof Uint8Array && stored[0] === SEALED_TAG;
}

export async function sealRecord(keyring: Keyring, plain: Bytes, key: Key): Promise<Bytes> {
  return concatBytes([Uint8Array.of(SEALED_TAG), await keyring.seal(plain, JSON.stringify(key))]);
}

export async function openRecord(keyring: Keyring, stored: unknown, key: Key): Promise<Bytes | undefined> {
  return isSealed(stored) ? await keyring.open(stored.subarray(1), JSON.stringify(key)) : undefined;
}
