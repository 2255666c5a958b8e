import { ProbeError } from "./failure.ts";
import type { HttpRequest } from "./types.ts";

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const CONTROL_CHARACTER = /[^\t\x20-\x7e\x80-\uffff]/;
/** These frame the message, so only the prober sets them. */
const FRAMING_HEADERS = new Set(["connection", "content-length", "transfer-encoding", "upgrade", "expect"]);
const encoder = new TextEncoder();

/** One request in a chain of redirects. */
interface Hop {
  url: URL;
  method: string;
  /** By lower-case name, each with its name as typed. They replace the default headers. */
  headers: Map<string, [name: string, value: string]>;
  body?: string;
}

export function firstHop(request: HttpRequest): Hop {
  const url = parseWebUrl(request.url);
  if (!url) throw new ProbeError({ kind: "bad_request", part: "url" });
  const method = request.method?.toUpperCase() ?? "GET";
  if (!TOKEN.test(method) || method === "CONNECT") {
    throw new ProbeError({ kind: "bad_request", part: "method" });
  }

  const headers: Hop["headers"] = new Map();
  if (url.username || url.password) headers.set("authorization", ["Authorization", basicCredentials(url)]);
  for (const [name, value] of Object.entries(request.headers ?? {})) {
    if (!TOKEN.test(name) || CONTROL_CHARACTER.test(value)) {
      throw new ProbeError({ kind: "bad_request", part: "header" });
    }
    if (!FRAMING_HEADERS.has(name.toLowerCase())) headers.set(name.toLowerCase(), [name, value]);
  }
  return { url, method, headers, body: request.body };
}

export function redirectedHop(from: Hop, status: number, location: string | undefined): Hop {
  const url = location === undefined ? undefined : parseWebUrl(location, from.url);
  if (!url) throw new ProbeError({ kind: "bad_redirect" });
  const headers = new Map(url.origin === from.url.origin ? from.headers : []);
  const becomesGet = status === 303 ? from.method !== "HEAD" : status <= 302 && from.method === "POST";
  if (becomesGet) {
    headers.delete("content-type");
    return { url, method: "GET", headers };
  }
  // The body means nothing without its type.
  const contentType = from.headers.get("content-type");
  if (contentType && from.body !== undefined) headers.set("content-type", contentType);
  return { url, method: from.method, headers, body: from.body };
}

export function encodeRequest(
  { url, method, headers, body }: Hop,
  userAgent: string,
  cookies = "",
): Uint8Array {
  let head = `${method} ${url.pathname}${url.search} HTTP/1.1\r\n`;
  if (!headers.has("host")) head += `Host: ${url.host}\r\n`;
  if (!headers.has("user-agent")) head += `User-Agent: ${userAgent}\r\n`;
  if (!headers.has("accept")) head += "Accept: */*\r\n";
  if (!headers.has("accept-encoding")) head += "Accept-Encoding: gzip, deflate, br\r\n";
  for (const [key, [name, value]] of headers) {
    if (key === "cookie") cookies = cookies ? `${value}; ${cookies}` : value;
    else head += `${name}: ${value}\r\n`;
  }
  if (cookies) head += `Cookie: ${cookies}\r\n`;
  if (body !== undefined || method === "POST" || method === "PUT" || method === "PATCH") {
    head += `Content-Length: ${encoder.encode(body).length}\r\n`;
  }
  return encoder.encode(`${head}Connection: close\r\n\r\n${body ?? ""}`);
}

export function parseWebUrl(text: string, base?: URL): URL | undefined {
  const url = URL.parse(text, base);
  return url && (url.protocol === "http:" || url.protocol === "https:") && url.port !== "0" ? url : undefined;
}

/** The host as DNS and sockets want it: IPv6 without its brackets. */
export function bareHost({ hostname }: URL): string {
  return hostname.startsWith("[") ? hostname.slice(1, -1) : hostname;
}

/** Decodes byte by byte, so a stray "%" stays as typed. The URL parser has already escaped all but ASCII. */
function basicCredentials({ username, password }: URL): string {
  const bytes = `${username}:${password}`
    .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return `Basic ${btoa(bytes)}`;
}
