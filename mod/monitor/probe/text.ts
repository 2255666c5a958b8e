import { concatBytes } from "../../core/bytes.ts";

/** How far into a page a <meta> charset counts. The standard says 1,024 bytes; browsers are more patient. */
const SNIFF_BYTES = 4096;
const HEADER_CHARSET = /charset\s*=\s*["']?([\w:.-]+)/i;
const PAGE_CHARSET = /<(?:meta\s[^<>]*?charset|\?xml\s[^<>]*?encoding)\s*=\s*["']?([\w:.-]+)["'\s;/>]/i;
const singleBytes = new TextDecoder("latin1");

/** The charset comes from a byte order mark, else the header, else the page, else it is UTF-8. */
export function decoderFor(start: Uint8Array, contentType: string): TextDecoder {
  if (start[0] === 0xef && start[1] === 0xbb && start[2] === 0xbf) return new TextDecoder();
  if (start[0] === 0xff && start[1] === 0xfe) return new TextDecoder("utf-16le");
  if (start[0] === 0xfe && start[1] === 0xff) return new TextDecoder("utf-16be");
  const fromHeader = knownDecoder(HEADER_CHARSET.exec(contentType)?.[1]);
  if (fromHeader) return fromHeader;
  if (/json/i.test(contentType)) return new TextDecoder();
  const page = singleBytes.decode(start.subarray(0, SNIFF_BYTES)).replace(/<!--.*?(?:-->|$)/gs, "");
  const fromPage = knownDecoder(PAGE_CHARSET.exec(page)?.[1]);
  // A page whose tag could be read as ASCII is not UTF-16, whatever it says.
  return fromPage && !fromPage.encoding.startsWith("utf-16") ? fromPage : new TextDecoder();
}

function knownDecoder(label: string | undefined): TextDecoder | undefined {
  try {
    return label ? new TextDecoder(label) : undefined;
  } catch {
    return undefined;
  }
}

/** Looks for a keyword in a body as it arrives, holding only the start of the page and a short tail. */
export class KeywordSearch {
  found = false;
  #keyword: string;
  #contentType: string;
  #start: Uint8Array = new Uint8Array();
  #decoder: TextDecoder | undefined;
  #tail = "";

  constructor(keyword: string, contentType: string) {
    this.#keyword = fold(keyword).trim();
    this.#contentType = contentType;
  }

  push(bytes: Uint8Array): void {
    if (this.found) return;
    if (this.#decoder) return this.#search(this.#decoder.decode(bytes, { stream: true }));
    // A slow page may never fill the sniffing window, so search its start afresh by the best guess so far.
    this.#start = concatBytes([this.#start, bytes]);
    const decoder = decoderFor(this.#start, this.#contentType);
    this.#tail = "";
    this.#search(decoder.decode(this.#start, { stream: true }));
    if (this.#start.length >= SNIFF_BYTES) this.#decoder = decoder;
    else decoder.decode();
  }

  /** A streaming decoder holds a native resource until it is flushed. */
  close(): void {
    this.#decoder?.decode();
  }

  #search(text: string): void {
    const window = fold(this.#tail + text);
    this.found = window.includes(this.#keyword);
    this.#tail = window.slice(-this.#keyword.length - 1);
  }
}

/** Evens out case, composed accents and white space. Folding twice changes nothing more. */
function fold(text: string): string {
  return text.toLowerCase().normalize()
    .replace(/[ςßı]|i\u0307/g, (letter) => letter === "ς" ? "σ" : letter === "ß" ? "ss" : "i")
    .replace(/\s{2,}|[^\S ]/g, " ");
}
