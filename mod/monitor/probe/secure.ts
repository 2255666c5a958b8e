// Loaded on the first https check. It uses node:tls, because Deno.startTls hides the certificate and keeps
// the socket open when closed during a handshake that hangs.
import net from "node:net";
import tls from "node:tls";
import { isAddress } from "./address.ts";
import { dateProblem, describeCertificate, explainRefusal } from "./certificate.ts";
import type { Check } from "./check.ts";
import { type Attempt, type Connection, dial, type Target } from "./dial.ts";
import { errorCode, ProbeError, toFailure } from "./failure.ts";
import type { ProberOptions } from "./types.ts";

interface SecureHop {
  host: string;
  port: number;
  targets: Target[];
  acceptSelfSigned: boolean;
}

const MAX_UNREAD_BYTES = 1024 * 1024;
const CERTIFICATE_ERROR = /CERT|^UNABLE_TO_|^INVALID_(CA|PURPOSE)$|^PATH_LENGTH|^HOSTNAME/;

export async function connectSecure(
  check: Check,
  hop: SecureHop,
  options: ProberOptions,
): Promise<Connection> {
  const { extraCaCertificates: ca, clock } = options;
  // Extra roots get a handshake of their own: joined to the built-in ones, all are parsed anew each time (13 ms).
  const verified = (ca?.length ? await handshake(check, hop, { ca, rejectUnauthorized: true }) : undefined) ??
    await handshake(check, hop, { rejectUnauthorized: true });
  // A refusal shows neither the certificate nor a dependable reason, so look at it over another connection.
  const socket = verified ?? await handshake(check, hop, { rejectUnauthorized: false });
  if (!socket) throw new ProbeError({ kind: "tls", problem: "handshake" });

  const peer = socket.getPeerCertificate();
  check.result.certificate ??= describeCertificate(peer);
  const problem = dateProblem(peer, clock.now()) ?? (verified ? undefined : explainRefusal(socket, hop.host));
  const excused = hop.acceptSelfSigned && (problem === "self_signed" || problem === "incomplete_chain");
  if (problem && !excused) throw new ProbeError({ kind: "tls", problem });
  return asConnection(socket);
}

/** Undefined when the certificate was refused. No session is ever offered, so each handshake is a full one. */
async function handshake(
  check: Check,
  { host, port, targets }: SecureHop,
  trust: tls.ConnectionOptions,
): Promise<tls.TLSSocket | undefined> {
  const plain = await dial(check, targets, (address) => openSocket(address, port));
  check.enter("tls");
  const name = host.replace(/\.$/, "");
  const socket = tls.connect({
    ...trust,
    socket: plain,
    host: name,
    servername: isAddress(name) ? undefined : name,
    ALPNProtocols: ["http/1.1"],
  });
  check.onEnd(() => socket.destroy());
  try {
    await new Promise((resolve, reject) => {
      socket.once("secureConnect", resolve).on("error", reject);
      socket.once("close", () => reject(new ProbeError({ kind: "reset" })));
    });
    // Deno 2.5 announces a failed handshake as a success without a certificate.
    if (socket.getPeerCertificate()?.fingerprint256) return socket;
  } catch (error) {
    const code = errorCode(error);
    if (code.startsWith("ERR_SSL_") || !CERTIFICATE_ERROR.test(code)) throw brokenBy(error);
  }
  socket.destroy();
  return undefined;
}

/** An error on a TLS socket that is not the network's is the protocol's. */
function brokenBy(error: unknown): ProbeError {
  const failure = toFailure(error);
  return new ProbeError(failure.kind === "internal" ? { kind: "tls", problem: "handshake" } : failure);
}

function openSocket(address: string, port: number): Attempt<net.Socket> {
  // Paused, because Deno 2.5 cannot start TLS on a socket that is being read.
  const socket = new net.Socket().pause();
  return {
    connected: new Promise((resolve, reject) => {
      socket.on("error", reject).connect({ host: address, port }, () => resolve(socket));
    }),
    close: () => socket.destroy(),
  };
}

/** Not the socket's own iterator: that drops unread bytes on an error, and can miss the end of the stream. */
function asConnection(socket: tls.TLSSocket): Connection {
  const unread: Uint8Array[] = [];
  let unreadBytes = 0;
  let ending: ProbeError | "end" | undefined;
  let wake = (): void => {};
  const end = (how: ProbeError | "end"): void => {
    ending ??= how;
    wake();
  };
  socket.on("data", (bytes: Uint8Array) => {
    unread.push(bytes);
    unreadBytes += bytes.length;
    if (unreadBytes > MAX_UNREAD_BYTES) socket.pause();
    wake();
  });
  socket.on("end", () => end("end")).on("close", () => end(new ProbeError({ kind: "reset" })));
  // Many servers hang up without TLS's closing message, and browsers let them.
  socket.on("error", (error: Error) => end(errorCode(error) === "UnexpectedEof" ? "end" : brokenBy(error)));

  return {
    async read(): Promise<Uint8Array | null> {
      while (unread.length === 0 && !ending) {
        socket.resume();
        await new Promise<void>((resolve) => wake = resolve);
      }
      const bytes = unread.shift() ?? null;
      if (!bytes && ending !== "end") throw ending;
      unreadBytes -= bytes?.length ?? 0;
      return bytes;
    },
    // A failed write also fails the read that follows it.
    write: (bytes) => Promise.resolve(void socket.write(bytes)),
    close: () => socket.destroy(),
  };
}
