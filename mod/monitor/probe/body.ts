import { concatBytes } from "../../core/bytes.ts";
import type { Check } from "./check.ts";
import { ProbeError } from "./failure.ts";
import type { ResponseReader } from "./response.ts";
import { decoderFor, KeywordSearch } from "./text.ts";
import type { HttpRequest } from "./types.ts";

/** How much of a decoded body is searched for a keyword. */
export const MAX_BODY_BYTES = 5 * 1024 * 1024;
/** Compression can make a small body a little longer. */
const COMPRESSION_OVERHEAD_BYTES = 1024;
/** Browsers ignore a Content-Encoding such as "none" or "UTF-8", and so do we. */
const COMPRESSED = /gzip|deflate|\bbr\b|zstd|compress/;

/** Reads as much of the body as the request needs, and judges the keyword. */
export async function inspectBody(
  check: Check,
  response: ResponseReader,
  { keyword, keepBodyBytes }: HttpRequest,
  isHeadRequest: boolean,
): Promise<void> {
  check.enter("body");
  const contentType = response.header("content-type").at(-1) ?? "";
  const search = keyword && new KeywordSearch(keyword.text, contentType);
  const kept: Uint8Array[] | undefined = keepBodyBytes === undefined ? undefined : [];
  const limitBytes = keepBodyBytes ?? MAX_BODY_BYTES;
  let size = 0;
  const isSettled = (): boolean => !kept && search?.found === true;
  const take = (bytes: Uint8Array): boolean => {
    const allowed = bytes.subarray(0, limitBytes - size);
    size += bytes.length;
    search?.push(allowed);
    kept?.push(new Uint8Array(allowed));
    return size > limitBytes || isSettled();
  };

  try {
    if (!isHeadRequest) await readDecoded(response, limitBytes, take);
  } finally {
    search?.close();
  }
  if (size > limitBytes && !isSettled()) throw new ProbeError({ kind: "body_limit", limitBytes });
  if (kept) {
    const bytes = concatBytes(kept);
    check.result.body = decoderFor(bytes, contentType).decode(bytes);
  }
  if (search) {
    check.result.keywordFound = search.found;
    const { mustBe } = keyword;
    if (search.found !== (mustBe === "present")) throw new ProbeError({ kind: "keyword", mustBe });
  }
}

async function readDecoded(
  response: ResponseReader,
  limitBytes: number,
  take: (bytes: Uint8Array) => boolean,
): Promise<void> {
  const coding = response.header("content-encoding").join().toLowerCase();
  if (COMPRESSED.test(coding)) {
    const { decompress } = await import("./decompress.ts");
    return decompress(limited(response.body(), limitBytes), coding, take);
  }
  for await (const bytes of response.body()) if (take(bytes)) return;
}

/** Compressed input can go on for ever while decoding to nothing. */
async function* limited(body: AsyncIterable<Uint8Array>, limitBytes: number): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const bytes of body) {
    yield bytes;
    size += bytes.length;
    if (size > limitBytes + COMPRESSION_OVERHEAD_BYTES) {
      throw new ProbeError({ kind: "body_limit", limitBytes });
    }
  }
}
