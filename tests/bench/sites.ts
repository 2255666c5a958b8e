// The sites that the benchmarks check, in a process of their own. It prints its ports, and ends with its input.
//   /<who>/ok/<id> answers 200 until /control/fail names it; /<who>/hang/<id> never answers.
const [cert, key] = Deno.args;
const PAGE = "<!doctype html><title>Made up</title>" + "<p>All is well.</p>".repeat(50);

const requests: Record<string, number> = {};
const checked = new Set<string>();
let allCheckedAt = 0;
/** When each failing site answered. The second time is the recheck that confirms the failure. */
const failing = new Map<string, number[]>();

function answer(request: Request): Response | Promise<Response> {
  const [, , , who = "", kind, id = ""] = request.url.split("/");
  if (who === "control") {
    if (kind === "fail") failing.set(id, []);
    if (kind === "forget") checked.clear();
    return Response.json({
      requests,
      checked: checked.size,
      allCheckedAt,
      failures: Object.fromEntries(failing),
    });
  }
  requests[who] = (requests[who] ?? 0) + 1;
  if (!checked.has(id)) allCheckedAt = Date.now();
  checked.add(id);
  if (kind === "hang") {
    return new Promise((resolve) => setTimeout(() => resolve(new Response(null, { status: 504 })), 15_000));
  }
  const failures = failing.get(id);
  failures?.push(Date.now());
  return new Response(PAGE, { status: failures ? 503 : 200, headers: { "content-type": "text/html" } });
}

const place = { hostname: "127.0.0.1", port: 0, tcpBacklog: 4096, onListen() {} };
const [http, https] = [Deno.serve(place, answer), Deno.serve({ ...place, cert: cert!, key: key! }, answer)];
console.log(JSON.stringify({ http: http.addr.port, https: https.addr.port }));
await Deno.stdin.readable.pipeTo(new WritableStream());
Deno.exit();
