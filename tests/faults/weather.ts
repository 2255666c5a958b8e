import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { apiError } from "../../handlers/standin/mod.ts";
import { SECOND, sleep, systemClock } from "../../mod/core/clock.ts";

export const SEED = Number(Deno.env.get("FAULTS_SEED") ?? 1);

/** Numbers from 0 up to 1. Each name has its own sequence, so one's draws do not shift another's. */
export function seeded(name: string) {
  let state = [...`${name} ${SEED}`].reduce((sum, char) => Math.imul(sum, 31) + char.charCodeAt(0), 7);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    return (Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >>> 0) / 2 ** 32;
  };
}

export function pick<T>(random: () => number, choices: readonly T[]) {
  return choices[Math.floor(random() * choices.length)]!;
}

export const MISHAPS = ["429", "500", "html", "reset", "stall"] as const;
export type Mishap = typeof MISHAPS[number];

/** Spoils a share of the calls to one party. A rejection stands for a reset connection. */
export class Weather {
  readonly counts: Partial<Record<Mishap, number>> = {};
  #calm = new AbortController();
  #random;
  #dealt = 0;

  constructor(name: string, private readonly share: number, private readonly kinds: readonly Mishap[]) {
    this.#random = seeded(name);
    this.calm();
  }

  storm() {
    this.#calm = new AbortController();
  }

  calm() {
    this.#calm.abort();
  }

  /** Half of the spoilt calls, other than with a 429, do take effect: only their answer is lost. */
  async pass(proceed: () => Promise<Response>, onLost = () => {}) {
    const { signal } = this.#calm;
    if (signal.aborted || this.#random() >= this.share) return await proceed();
    const kind = this.kinds[this.#dealt++ % this.kinds.length]!;
    this.counts[kind] = (this.counts[kind] ?? 0) + 1;
    if (kind === "429") {
      const { body } = apiError(429, "Too Many Requests: retry after 1", { retry_after: 1 });
      const headers = { "retry-after": "1", "x-ratelimit-reset": String(Math.ceil(Date.now() / SECOND) + 1) };
      return new Response(body, { status: 429, headers });
    }
    if (this.#random() < 0.5) {
      await (await proceed()).body?.cancel();
      onLost();
    }
    if (kind === "500") return apiError(500, "Internal Server Error");
    if (kind === "html") {
      const status = pick(this.#random, [200, 502]);
      return new Response("<html>Maintenance</html>", { status, headers: { "content-type": "text/html" } });
    }
    if (kind === "stall") await sleep(systemClock, this.#random() * 15 * SECOND, signal);
    throw new TypeError("connection reset");
  }
}

/** A loopback server that resets the connection when `answer` rejects, which `Deno.serve` cannot. */
export async function serveRoughly(answer: (request: Request) => Promise<Response>) {
  const relay = async (incoming: IncomingMessage, outgoing: ServerResponse) => {
    const gone = new AbortController();
    outgoing.on("close", () => gone.abort());
    const body = await new Blob(await Array.fromAsync(incoming)).bytes();
    const headers = Object.entries(incoming.headers as Record<string, string>)
      .filter(([name]) => !/^(host|connection|content-length|transfer-encoding|accept-encoding)$/.test(name));
    const init = { method: incoming.method, headers, body: body.length ? body : null, signal: gone.signal };
    const response = await answer(new Request(url + incoming.url, init));
    const bytes = await response.bytes();
    const kept = [...response.headers].filter(([name]) =>
      /^(content-type|retry-after|x-ratelimit-reset)$/.test(name)
    );
    outgoing.writeHead(response.status, Object.fromEntries(kept)).end(bytes);
  };
  const server = createServer((incoming, outgoing) => {
    const { socket } = incoming;
    relay(incoming, outgoing).catch(() => socket.destroyed || socket.resetAndDestroy());
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const url: string = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    url,
    async [Symbol.asyncDispose]() {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}
