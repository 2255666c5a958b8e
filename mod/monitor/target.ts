import { fold, shorten, tidy } from "../core/text.ts";
import type { Spec } from "./monitor.ts";

const MAX_URL = 1000;
export const MAX_NAME = 64;
const MASK = "•••";
const CREDENTIALS = /^(\w+:\/\/)[^/?#]*@/;
const SECRET_PARAMETER = /([?&;][^=&#]*(?:key|token|secret|pass|pwd|auth|sig|credential)[^=&#]*=)[^&#]+/gi;
/** Hosted nodes carry their key in the path, and a site's monitor may point at one too. */
const HOSTED_NODE_KEY = /(\/v[123]\/)(?=[\w-]*\d)[\w-]{32}(?=$|[/?#])/;

export type TargetFault = "not_address" | "scheme" | "no_port" | "long_address";
export type Target = Pick<Spec, "url"> & { kind: "http" | "tcp" };

/** An address as people type it. Without a scheme it is https. */
export function readTarget(typed: string): Target | TargetFault {
  const text = tidy(typed).replace(/^[<"'“‘](.*)[>"'”’]$/, "$1");
  if (text.length > MAX_URL) return "long_address";
  const scheme = text.match(/^([a-z][a-z\d+.-]*):\/\//i)?.[1]?.toLowerCase();
  if (scheme && !["http", "https", "tcp"].includes(scheme)) return "scheme";
  const rest = scheme ? text.slice(scheme.length + 3) : text;
  const parsed = /^[^/\\]/.test(rest) && !/[\s\\]/.test(rest) ? URL.parse(`https://${rest}`) : null;
  if (!parsed || parsed.port === "0" || !/^(\[.*\]|[\w-]+(\.[\w-]+)*\.?)$/.test(parsed.hostname)) {
    return "not_address";
  }
  // A lone word is far more often a name than a host, "1.5" is no address, and nor is an e-mail address.
  const plausible = /\.[a-z][\w-]+\.?$|^localhost$|^\[/.test(parsed.hostname) ||
    /(^|@)\d+(\.\d+){3}\b|^[a-z][\w-]*:\d+(\/|$)/i.test(rest);
  if (!scheme && (!plausible || (parsed.username && !parsed.password) || /^mailto:/i.test(rest))) {
    return "not_address";
  }
  if (scheme !== "tcp") return { kind: "http", url: `${scheme ?? "https"}://${rest}` };
  return /^[^/?#@]+:\d+\/?$/.test(rest)
    ? { kind: "tcp", url: `tcp://${rest.replace(/\/$/, "")}` }
    : "no_port";
}

export function endpointOf(url: string): { host: string; port: number } {
  const { hostname, port, protocol } = new URL(url.replace(/^tcp:/, "http:"));
  return { host: hostname, port: Number(port || (protocol === "https:" ? 443 : 80)) };
}

/** Two monitors with the same identity watch the same thing, whatever their passwords. */
export function identityOf({ kind, url, name }: Pick<Spec, "kind" | "url" | "name">): string {
  if (kind === "heartbeat") return `${kind} ${fold(name)}`;
  const { origin, pathname, search } = new URL(url.replace(/^tcp:/, "http:"));
  return `${kind} ${origin}${pathname}${search}`;
}

/** The address as it may be shown. A node's key can be anywhere after its host, or be its first label. */
export function shownUrl({ kind, url }: Pick<Spec, "kind" | "url">): string {
  const bare = url.replace(CREDENTIALS, `$1${MASK}@`);
  if (kind !== "node") {
    return bare.replace(SECRET_PARAMETER, `$1${MASK}`).replace(HOSTED_NODE_KEY, `$1${MASK}`);
  }
  return bare.replace(/^(\w+:\/\/[^/?#]+)(?!\/$)[/?#].*/, `$1/${MASK}`)
    .replace(/(?<=[/@])(?=[\w-]*\d)[\w-]{20,}(?=\.)/, MASK);
}

export function defaultName(target: Pick<Spec, "kind" | "url">): string {
  const name = shownUrl(target).replace(CREDENTIALS, "$1").replace(/^\w+:\/\/|[?#].*/g, "");
  return shorten(name.replace(/\/(•••)?$/, ""), MAX_NAME);
}

export function hasCredentials(url: string): boolean {
  return CREDENTIALS.test(url);
}

export function holdsSecrets({ kind, url, references = [], headers, body, token }: Spec): boolean {
  return Boolean(headers || body || token) ||
    [url, ...references].some((one) => shownUrl({ kind, url: one }) !== one);
}
