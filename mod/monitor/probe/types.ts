import type { Clock } from "../../core/clock.ts";

/** Addresses for a name in its ASCII form. An empty list: no such name. A rejection: could not find out. */
export type Resolver = (hostname: string) => Promise<string[]>;

export interface ProberOptions {
  /** Judges the dates of certificates. Timeouts and durations use real time. */
  clock: Clock;
  resolver: Resolver;
  /** PEM roots to trust besides the runtime's own. */
  extraCaCertificates?: string[];
  userAgent: string;
}

/** Neither call ever rejects. */
export interface Prober {
  http(request: HttpRequest): Promise<HttpResult>;
  tcp(request: TcpRequest): Promise<ProbeResult>;
}

export interface ProbeRequest {
  /** For the whole check: look-ups, redirects and body included. */
  timeoutMs: number;
  /** Lets the check reach loopback and private addresses. */
  allowPrivate: boolean;
  signal?: AbortSignal;
}

export interface TcpRequest extends ProbeRequest {
  /** A name or an address; IPv6 with or without brackets. */
  host: string;
  port: number;
}

export interface HttpRequest extends ProbeRequest {
  /** Credentials in it are percent-decoded and sent as Basic. */
  url: string;
  method?: string;
  /** Like the credentials, dropped for good once a redirect leaves the URL's origin. */
  headers?: Readonly<Record<string, string>>;
  body?: string;
  /** For the URL's own host, accept a certificate that no trusted authority signed. Its dates still count. */
  acceptSelfSigned?: boolean;
  /** Inclusive ranges; 200 to 299 by default. A redirect whose status is accepted is not followed. */
  acceptedStatus?: readonly StatusRange[];
  keyword?: KeywordRule;
  /** Return the body as text. One that decodes to more bytes than this fails with `body_limit`. */
  keepBodyBytes?: number;
}

export type StatusRange = readonly [from: number, to: number];

interface KeywordRule {
  /** Letter case and the kind or amount of white space do not matter. */
  text: string;
  mustBe: "present" | "absent";
}

interface ProbeResult {
  /** Absent when the check passed. */
  failure?: Failure;
  durationMs: number;
  /**
   * Where the farthest host that accepted or refused a connection was; absent when the network gave no
   * answer at all. Only "public" shows that our own link to the internet works.
   */
  answeredFrom?: ReachableClass;
}

export interface HttpResult extends ProbeResult {
  /** Of the last request made, if it was answered. */
  status?: number;
  /** Absent when there was no keyword, or the search did not finish. */
  keywordFound?: boolean;
  body?: string;
  /** Of the first https hop, also when it was refused. */
  certificate?: Certificate;
}

export interface Certificate {
  /** Milliseconds since the epoch. */
  expiresAt: number;
  /** The issuer's organisation or common name: the server's own text, cut to 100 characters. */
  issuer: string;
  /** SHA-256 in hexadecimal. It changes on renewal. */
  fingerprint: string;
}

export type ReachableClass = "public" | "private" | "loopback";
export type AddressClass =
  | ReachableClass
  | "link_local"
  | "metadata"
  | "multicast"
  | "unspecified"
  | "reserved";

export type Phase = "dns" | "connect" | "tls" | "response" | "body";

export type TlsProblem =
  | "expired"
  | "not_yet_valid"
  | "wrong_name"
  | "self_signed"
  /** The chain stops short of a trusted root: an intermediate is missing, or the authority is private. */
  | "incomplete_chain"
  /** The server does not speak TLS on this port, or shares no version or cipher with us. */
  | "handshake"
  | "other";

/** Holds nothing from the request and no text from the server, so it is safe to store and to log. */
export type Failure =
  | { kind: "dns"; reason: "not_found" | "failed" }
  | { kind: "blocked_address"; addressClass: Exclude<AddressClass, "public"> }
  | { kind: "refused" }
  | { kind: "unreachable" }
  /** The connection ended before the answer was whole. */
  | { kind: "reset" }
  | { kind: "timeout"; phase: Phase }
  | { kind: "tls"; problem: TlsProblem }
  | { kind: "too_many_redirects" }
  | { kind: "bad_redirect" }
  | { kind: "bad_status"; status: number }
  | { kind: "bad_response"; part: "head" | "framing" | "encoding" }
  | { kind: "body_limit"; limitBytes: number }
  | { kind: "keyword"; mustBe: KeywordRule["mustBe"] }
  | { kind: "bad_request"; part: "url" | "method" | "header" }
  /** The caller's signal fired. Says nothing about the site. */
  | { kind: "aborted" }
  /** Our own fault, such as having no file descriptors left. Says nothing about the site. */
  | { kind: "internal"; code: string };
