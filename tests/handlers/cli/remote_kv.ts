// A made-up server for KV Connect, the protocol behind KV_URL: reads and atomic writes, no queues, no expiry.
import { Buffer } from "node:buffer";
import { serve } from "../../support/server.ts";

const ACCESS_TOKEN = "made-up-kv-access-token";
const [SUCCESS, CHECK_FAILED, SET] = [1, 2, 1];

/** Protocol Buffers, as far as needed: a message's fields by number, each a number or bytes. */
function decode(bytes: Buffer) {
  const fields: [number, number | Buffer][] = [];
  let at = 0;
  const varint = (): number => bytes[at]! < 128 ? bytes[at++]! : bytes[at++]! - 128 + 128 * varint();
  while (at < bytes.length) {
    const [tag, value] = [varint(), varint()];
    fields.push([tag >> 3, (tag & 7) === 0 ? value : bytes.subarray(at, at += value)]);
  }
  const all = (wanted: number) => fields.filter(([number]) => number === wanted).map(([, value]) => value);
  return {
    number: (field: number) => all(field)[0] as number ?? 0,
    hex: (field: number) => (all(field)[0] as Buffer | undefined)?.toString("hex") ?? "",
    messages: (field: number) => all(field) as Buffer[],
  };
}

function encode(...fields: [number, number | Buffer][]) {
  const varint = (n: number): number[] => n < 128 ? [n] : [n % 128 + 128, ...varint(Math.floor(n / 128))];
  return Buffer.concat(
    fields.flatMap(([number, value]) =>
      typeof value === "number"
        ? [Buffer.from([number << 3, ...varint(value)])]
        : [Buffer.from([number << 3 | 2, ...varint(value.length)]), value]
    ),
  );
}

/** Use with `await using`, and give a process its `env`. */
export function serveRemoteKv() {
  const rows = new Map<string, { value: string; encoding: number; stamp: string }>();
  const bytes = (hex: string) => Buffer.from(hex, "hex");
  let version = 0;

  const readRange = (range: ReturnType<typeof decode>) => {
    const [start, end] = [range.hex(1), range.hex(2)];
    const keys = [...rows.keys()].filter((key) => key >= start && key < end).sort();
    return encode(
      ...(range.number(4) ? keys.reverse() : keys).slice(0, range.number(3)).map((key): [1, Buffer] => {
        const { value, encoding, stamp } = rows.get(key)!;
        return [1, encode([1, bytes(key)], [2, bytes(value)], [3, encoding], [4, bytes(stamp)])];
      }),
    );
  };
  const read = (request: ReturnType<typeof decode>) =>
    encode(...request.messages(1).map((range): [1, Buffer] => [1, readRange(decode(range))]), [4, 1], [
      8,
      SUCCESS,
    ]);
  const write = (request: ReturnType<typeof decode>) => {
    const checks = request.messages(1).map(decode);
    if (checks.some((check) => (rows.get(check.hex(1))?.stamp ?? "") !== check.hex(2))) {
      return encode([1, CHECK_FAILED]);
    }
    const stamp = (++version).toString(16).padStart(20, "0");
    for (const change of request.messages(2).map(decode)) {
      const value = decode(bytes(change.hex(2)));
      if (change.number(3) !== SET) rows.delete(change.hex(1));
      else rows.set(change.hex(1), { value: value.hex(1), encoding: value.number(2), stamp });
    }
    return encode([1, SUCCESS], [2, bytes(stamp)]);
  };

  const server = serve(async (request) => {
    const body = Buffer.from(await request.arrayBuffer());
    if (request.headers.get("authorization") !== `Bearer ${ACCESS_TOKEN}`) {
      return new Response(null, { status: 401 });
    }
    if (request.url.endsWith("/snapshot_read")) return new Response(read(decode(body)));
    if (request.url.endsWith("/atomic_write")) return new Response(write(decode(body)));
    return Response.json({
      version: 2,
      databaseId: "00000000-0000-0000-0000-000000000000",
      endpoints: [{ url: `${new URL(request.url).origin}/data`, consistency: "strong" }],
      token: ACCESS_TOKEN,
      expiresAt: new Date(Date.now() + 3_600_000).toISOString(),
    });
  });
  return Object.assign(server, { env: { KV_URL: server.url, DENO_KV_ACCESS_TOKEN: ACCESS_TOKEN } });
}
