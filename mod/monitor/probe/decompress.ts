// Loaded on the first compressed body. It uses node:zlib, which gives its output in small pieces and can be
// stopped between them, so a tiny body that unpacks to gigabytes costs no more than the limit.
import type { Transform } from "node:stream";
import zlib from "node:zlib";
import { ProbeError } from "./failure.ts";

/** Hands decoded pieces to `take` until it returns true or the body ends. An empty body is no error. */
export async function decompress(
  body: AsyncIterable<Uint8Array>,
  coding: string,
  take: (bytes: Uint8Array) => boolean,
): Promise<void> {
  let stream: Transform | undefined;
  let outcome: "done" | "corrupt" | undefined;
  let wake = (): void => {};
  const stop = (reason: "done" | "corrupt"): void => {
    outcome ??= reason;
    stream?.destroy();
    wake();
  };
  try {
    for await (const bytes of body) {
      const open = stream ??= createStream(coding, bytes)
        .on("data", (piece: Uint8Array) => outcome === undefined && take(piece) && stop("done"))
        .on("end", () => stop("done"))
        .on("error", () => stop("corrupt"));
      if (outcome) break;
      await new Promise<void>((resolve) => open.write(bytes, wake = () => resolve()));
      if (outcome) break;
    }
    if (stream && !outcome) {
      await new Promise<void>((resolve) => {
        wake = resolve;
        stream?.end();
      });
    }
  } finally {
    stream?.destroy();
  }
  if (outcome === "corrupt") throw new ProbeError({ kind: "bad_response", part: "encoding" });
}

function createStream(coding: string, [firstByte = 0]: Uint8Array): Transform {
  if (coding === "gzip" || coding === "x-gzip") return zlib.createGunzip();
  if (coding === "br") return zlib.createBrotliDecompress();
  // Some servers send "deflate" without the zlib wrapper, whose first byte names method 8.
  if (coding === "deflate") return (firstByte & 0x0f) === 8 ? zlib.createInflate() : zlib.createInflateRaw();
  throw new ProbeError({ kind: "bad_response", part: "encoding" });
}
