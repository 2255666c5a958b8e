import { base64Url, utf8 } from "./bytes.ts";

/** Unguessable at the default size. Made of `A-Z a-z 0-9 _ -`, so it fits URLs, buttons and start links. */
export function randomToken(byteCount = 18): string {
  return base64Url(crypto.getRandomValues(new Uint8Array(byteCount)));
}

const PROCESS_MARK = randomToken(3);
let lastAt = 0;
let count = 0;

/** 18 characters that sort by time, and in this process always after the previous id. */
export function orderedId(now: number): string {
  count = now > lastAt ? 0 : count + 1;
  lastAt = Math.max(lastAt, Math.floor(now));
  return lastAt.toString(36).padStart(9, "0") + count.toString(36).padStart(5, "0") + PROCESS_MARK;
}

export async function sha256(text: string): Promise<string> {
  return base64Url(new Uint8Array(await crypto.subtle.digest("SHA-256", utf8(text))));
}

/** Compares digests, so the time taken says nothing about where two secrets differ. */
export async function sameSecret(given: string, expected: string): Promise<boolean> {
  const salt = randomToken();
  return await sha256(salt + given) === await sha256(salt + expected);
}
