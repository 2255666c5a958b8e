/** A loopback server that stands in for an outside service. Use with `await using`. */
export function serve(handler: (request: Request) => Response | Promise<Response>) {
  const closing = new AbortController();
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    mock.requests.push({
      method: request.method,
      url: new URL(request.url),
      headers: new Headers(request.headers),
    });
    const closed = new Promise<Response>((resolve) =>
      closing.signal.addEventListener("abort", () => resolve(new Response(null, { status: 503 })))
    );
    const { body, status, headers } = await Promise.race([(mock.fault ?? handler)(request), closed]);
    // A kept connection can hold up shutdown on Deno 2.5.
    return new Response(body, { status, headers: [...headers, ["connection", "close"]] });
  });
  const mock = {
    url: `http://127.0.0.1:${server.addr.port}`,
    requests: [] as { method: string; url: URL; headers: Headers }[],
    /** While set, it answers in place of the handler. */
    fault: undefined as typeof handler | undefined,
    async [Symbol.asyncDispose]() {
      closing.abort();
      await server.shutdown();
    },
  };
  return mock;
}

/** The ways a service fails, for `mock.fault`. */
export const FAULTS = {
  slow: () => new Promise<Response>(() => {}),
  down: () => new Response("Bad gateway", { status: 502 }),
  limited: () => new Response("Slow down", { status: 429, headers: { "retry-after": "30" } }),
  nonsense: () => new Response("<html>Maintenance</html>", { headers: { "content-type": "text/html" } }),
};
