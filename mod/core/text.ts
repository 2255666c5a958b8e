/** A file as people save it: UTF-8 or UTF-16 with or without a BOM, or else Windows-1252; any line ending. */
export function decodeText(bytes: Uint8Array): string {
  return new TextDecoder(unicodeEncoding(bytes) ?? "windows-1252").decode(bytes).replace(/\r\n?/g, "\n");
}

/** Undefined for a legacy code page, where whatever `decodeText` gives beyond ASCII is a guess. */
export function unicodeEncoding(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return "utf-8";
  } catch {
    return undefined;
  }
}

/** One line with single spaces, without the invisible marks that pasting brings along. */
export function tidy(text: string): string {
  return text.normalize("NFC").replace(/[\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g, "")
    .replace(/[\s\p{Cc}]+/gu, " ").trim();
}

/** For comparing what people type: no case, no accents, straight quotes. */
export function fold(text: string): string {
  return tidy(text).normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ß", "ss")
    .replace(/[‘’´`]/g, "'").replace(/[“”„«»]/g, '"');
}

/** At most `max` UTF-16 units, ending in an ellipsis if anything was cut. */
export function shorten(text: string, max: number): string {
  return text.length <= max ? text : text.slice(0, max - 1).replace(/[\ud800-\udbff]$/, "") + "…";
}

/** Splits at spaces. Straight or curly quotes keep several words together. */
export function splitWords(text: string): string[] {
  const word = /["“”„«](.*?)["“”»](?= |$)|['‘’](.*?)['‘’](?= |$)|\S+/g;
  return [...tidy(text).matchAll(word)].map((match) => (match[1] ?? match[2] ?? match[0]).trim());
}
