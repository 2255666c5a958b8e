import type { Context } from "hono";
import type { Asset } from "../../../mod/core/assets.ts";

const CONTENT_TYPES = {
  js: "text/javascript; charset=utf-8",
  css: "text/css; charset=utf-8",
  html: "text/html; charset=utf-8",
  svg: "image/svg+xml",
};

interface Prepared {
  plain: Uint8Array<ArrayBuffer>;
  gzipped: ArrayBuffer;
  hash: string;
}

/**
 * A route handler for an embedded text file, which is read, hashed and compressed on its first request.
 * Browsers keep it but check back each time, so after an upgrade no page runs with an old script.
 */
export function serveAsset(file: Asset, type: keyof typeof CONTENT_TYPES): (c: Context) => Promise<Response> {
  let prepared: Prepared | undefined;
  return async (c) => {
    const { plain, gzipped, hash } = prepared ??= await prepare(file);
    const headers = new Headers({
      "content-type": CONTENT_TYPES[type],
      "cache-control": "no-cache",
      // Weak, because both encodings carry it.
      "etag": `W/"${hash}"`,
      "vary": "accept-encoding",
      "x-content-type-options": "nosniff",
    });
    if (c.req.header("if-none-match")?.includes(`"${hash}"`)) {
      return new Response(null, { status: 304, headers });
    }
    const takesGzip = /\bgzip\b(?!\s*;\s*q=0(?:\.0*)?\s*(?:,|$))/i.test(
      c.req.header("accept-encoding") ?? "",
    );
    if (takesGzip) headers.set("content-encoding", "gzip");
    return new Response(takesGzip ? gzipped : plain, { headers });
  };
}

async function prepare(file: Asset): Promise<Prepared> {
  const plain = await file();
  const compressed = new Blob([plain]).stream().pipeThrough(new CompressionStream("gzip"));
  const digest = new DataView(await crypto.subtle.digest("SHA-256", plain));
  return {
    plain,
    gzipped: await new Response(compressed).arrayBuffer(),
    hash: digest.getBigUint64(0).toString(36),
  };
}
