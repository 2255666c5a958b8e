import { base64Url, type Bytes, concatBytes, utf8 } from "./bytes.ts";

const KEY_ID_BYTES = 4;
const NONCE_BYTES = 12;

interface Key {
  id: Bytes;
  cipher: CryptoKey;
}

/** AES-256-GCM. A sealed value is the key's id, a fresh nonce and the ciphertext. */
export class Keyring {
  private constructor(private readonly current: Key, private readonly byId: Map<string, Key>) {}

  /** Seals with `secret`; `older` ones can only open. */
  static async from(secret: string, older: readonly string[] = []): Promise<Keyring> {
    const current = await deriveKey(secret);
    const keys = [current, ...await Promise.all(older.map(deriveKey))];
    return new Keyring(current, new Map(keys.map((key) => [base64Url(key.id), key])));
  }

  /** `place` says where the value is kept. A value copied to another place does not open. */
  async seal(plain: Bytes, place: string): Promise<Bytes> {
    const iv = crypto.getRandomValues(new Uint8Array(NONCE_BYTES));
    const algorithm = { name: "AES-GCM", iv, additionalData: utf8(place) };
    const cipherText = await crypto.subtle.encrypt(algorithm, this.current.cipher, plain);
    return concatBytes([this.current.id, iv, new Uint8Array(cipherText)]);
  }

  /** Undefined if the value was changed, moved, or sealed with a key that is not on this ring. */
  async open(sealed: Bytes, place: string): Promise<Bytes | undefined> {
    const key = this.byId.get(keyIdOf(sealed));
    if (!key) return undefined;
    const start = KEY_ID_BYTES + NONCE_BYTES;
    const iv = sealed.subarray(KEY_ID_BYTES, start);
    try {
      const algorithm = { name: "AES-GCM", iv, additionalData: utf8(place) };
      return new Uint8Array(await crypto.subtle.decrypt(algorithm, key.cipher, sealed.subarray(start)));
    } catch {
      return undefined;
    }
  }

  usesCurrentKey(sealed: Bytes): boolean {
    return keyIdOf(sealed) === base64Url(this.current.id);
  }
}

function keyIdOf(sealed: Bytes): string {
  return base64Url(sealed.subarray(0, KEY_ID_BYTES));
}

async function deriveKey(secret: string): Promise<Key> {
  const source = await crypto.subtle.importKey("raw", utf8(secret), "HKDF", false, ["deriveBits"]);
  const algorithm = { name: "HKDF", hash: "SHA-256", salt: utf8("lookout"), info: utf8("sealing") };
  const bits = new Uint8Array(await crypto.subtle.deriveBits(algorithm, source, (32 + KEY_ID_BYTES) * 8));
  const cipher = await crypto.subtle.importKey("raw", bits.slice(0, 32), "AES-GCM", false, [
    "encrypt",
    "decrypt",
  ]);
  return { id: bits.slice(32), cipher };
}
