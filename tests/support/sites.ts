import type { Resolver } from "../../mod/monitor/probe/mod.ts";

export type Handler = (request: Request) => Response | Promise<Response>;

interface SiteOptions {
  /** Answers in place of `status` and `body`. */
  handler?: Handler;
  status?: number;
  body?: string;
  /** Makes it https. A `Leaf` fits. */
  tls?: { cert: string; key: string };
  /** The name in `url`. Give the resolver the same one. */
  name?: string;
  address?: "127.0.0.1" | "::1";
}

interface SeenRequest {
  method: string;
  /** With its query. */
  path: string;
  headers: Headers;
  body: string;
}

/** Accepts connections on loopback and leaves what is said on them to `serve`. */
class TcpSite {
  port = 0;
  /** How many were ever accepted. */
  connections = 0;
  #listener?: Deno.Listener;
  #accepting?: Promise<void>;
  #open = new Map<Deno.TcpConn, Promise<unknown>>();

  constructor(readonly serve: (socket: Deno.TcpConn) => Promise<unknown>, readonly address = "127.0.0.1") {}

  /** Also starts it again, on the same port. */
  start() {
    if (this.#listener) return this;
    const listener = this.#listener = Deno.listen({ hostname: this.address, port: this.port });
    this.port = listener.addr.port;
    this.#accepting = (async () => {
      for await (const socket of listener) {
        this.connections++;
        const served = this.serve(socket).catch(() => {}).finally(() => {
          close(socket);
          this.#open.delete(socket);
        });
        this.#open.set(socket, served);
      }
    })();
    return this;
  }

  /** Cuts open connections and refuses new ones. */
  async stop() {
    this.#listener?.close();
    this.#listener = undefined;
    // The port stays open until the pending accept has ended.
    await this.#accepting;
    for (const socket of this.#open.keys()) close(socket);
    await this.idle();
  }

  /** Resolves once every connection has ended. */
  async idle() {
    await Promise.all(this.#open.values());
  }

  [Symbol.asyncDispose]() {
    return this.stop();
  }
}

/** A bare TCP port. By default it listens in silence until the client leaves. */
export function startTcpSite(serve: (socket: Deno.TcpConn) => Promise<unknown> = drain) {
  return new TcpSite(serve).start();
}

/** Use as `await using site = startSite()`. Its fields may be changed at any time. */
export function startSite(options: SiteOptions = {}) {
  return new Site(options).start();
}

/** A web server behind a relay, which lets it hang, stop and change certificate, and which sees handshakes. */
export class Site {
  status: number;
  body: string;
  handler?: Handler;
  /** Accept connections and say nothing, not even a TLS greeting. */
  hanging = false;
  readonly requests: SeenRequest[] = [];
  readonly handshakes: { serverName?: string; offeredResumption: boolean }[] = [];
  #options: SiteOptions;
  #front: TcpSite;
  #servers: Deno.HttpServer<Deno.NetAddr>[] = [];

  constructor(options: SiteOptions) {
    this.#options = options;
    this.status = options.status ?? 200;
    this.body = options.body ?? "ok";
    this.handler = options.handler;
    this.#front = new TcpSite((socket) => this.#relay(socket), options.address);
    this.#addServer(options.tls);
  }

  get port() {
    return this.#front.port;
  }

  /** Ends in "/". */
  get url() {
    const { name, address, tls } = this.#options;
    return `${tls ? "https" : "http"}://${name ?? (address === "::1" ? "[::1]" : "127.0.0.1")}:${this.port}/`;
  }

  get connections() {
    return this.#front.connections;
  }

  start() {
    this.#front.start();
    return this;
  }

  stop() {
    return this.#front.stop();
  }

  idle() {
    return this.#front.idle();
  }

  /** New handshakes get this certificate. Open connections and resumed sessions keep the old one. */
  setCertificate(tls: { cert: string; key: string }) {
    this.#addServer(tls);
  }

  async [Symbol.asyncDispose]() {
    await this.stop();
    await Promise.all(this.#servers.map((server) => server.shutdown()));
  }

  #addServer(tls: SiteOptions["tls"]) {
    const certificate = tls && { cert: tls.cert, key: tls.key };
    const options = { hostname: "127.0.0.1", port: 0, onListen() {}, ...certificate };
    this.#servers.push(Deno.serve(options, async (request) => {
      const { method, url } = request;
      const headers = new Headers(request.headers);
      const body = request.body ? await request.text() : "";
      const { pathname, search } = new URL(url);
      this.requests.push({ method, path: pathname + search, headers, body });
      if (this.handler) return this.handler(new Request(url, { method, headers, body: body || null }));
      return new Response([204, 205, 304].includes(this.status) ? null : this.body, { status: this.status });
    }));
  }

  async #relay(client: Deno.TcpConn) {
    if (this.hanging) return drain(client);
    const buffer = new Uint8Array(16 * 1024);
    const first = buffer.subarray(0, await client.read(buffer) ?? 0);
    // On Deno 2.5 a connection that said nothing can keep the server from shutting down.
    if (first.length === 0) return;
    const hello = first[0] === 22 ? readClientHello(first) : undefined;
    if (hello) this.handshakes.push(hello);
    const { port } = this.#servers.at(hello?.offeredResumption ? 0 : -1)!.addr;
    const server = await Deno.connect({ hostname: "127.0.0.1", port });
    client.setNoDelay();
    server.setNoDelay();
    try {
      await send(server, first);
      await Promise.race([copy(client, server), copy(server, client)]);
    } finally {
      close(server);
    }
  }
}

/** A body that starts with `first`, then repeats `piece` until the client leaves, for at most a minute. */
export function endlessResponse(first: string, piece: string, everyMs: number) {
  const encoder = new TextEncoder();
  const until = Date.now() + 60_000;
  let timer: ReturnType<typeof setTimeout>;
  return new Response(
    new ReadableStream({
      start: (body) => body.enqueue(encoder.encode(first)),
      async pull(body) {
        await new Promise((resolve) => timer = setTimeout(resolve, everyMs));
        if (Date.now() > until) body.close();
        else body.enqueue(encoder.encode(piece));
      },
      cancel: () => clearTimeout(timer),
    }),
  );
}

/** Knows only `names`, which may be changed later, and refuses to give anything but loopback addresses. */
export function testResolver(names: Record<string, string[]> = {}) {
  const asked: string[] = [];
  const resolver: Resolver = (hostname) => {
    asked.push(hostname);
    const addresses = Object.hasOwn(names, hostname) ? names[hostname]! : [];
    return addresses.every((address) => /^(::1|(::ffff:)?127(\.\d+){3})$/.test(address))
      ? Promise.resolve(addresses)
      : Promise.reject(new Error("Tests connect to loopback only"));
  };
  return Object.assign(resolver, { names, asked });
}

export function hasIpv6() {
  try {
    Deno.listen({ hostname: "::1", port: 0 }).close();
    return true;
  } catch {
    return false;
  }
}

export async function send(socket: Deno.Conn, data: Uint8Array | string) {
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
  for (let sent = 0; sent < bytes.length;) sent += await socket.write(bytes.subarray(sent));
}

export async function drain(socket: Deno.Conn) {
  const buffer = new Uint8Array(4096);
  while (await socket.read(buffer) !== null);
}

async function copy(from: Deno.Conn, to: Deno.Conn) {
  const buffer = new Uint8Array(32 * 1024);
  for (let count; (count = await from.read(buffer)) !== null;) await send(to, buffer.subarray(0, count));
}

function close(socket: Deno.Conn) {
  try {
    socket.close();
  } catch {
    // Already closed.
  }
}

/** The layout is that of RFC 8446, section 4.1.2. */
function readClientHello(bytes: Uint8Array) {
  const [SERVER_NAME, SESSION_TICKET, PRE_SHARED_KEY] = [0, 35, 41];
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 43;
  at += 1 + view.getUint8(at); // Session id.
  at += 2 + view.getUint16(at); // Cipher suites.
  at += 1 + view.getUint8(at); // Compression methods.
  const extensions = new Map<number, Uint8Array>();
  for (at += 2; at + 4 <= bytes.length; at += 4 + view.getUint16(at + 2)) {
    extensions.set(view.getUint16(at), bytes.subarray(at + 4, at + 4 + view.getUint16(at + 2)));
  }
  const name = extensions.get(SERVER_NAME)?.subarray(5);
  return {
    serverName: name && new TextDecoder().decode(name),
    offeredResumption: extensions.has(PRE_SHARED_KEY) || Boolean(extensions.get(SESSION_TICKET)?.length),
  };
}
