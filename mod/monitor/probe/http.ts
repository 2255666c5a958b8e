import type { CookieJar } from "tough-cookie";
import { inspectBody } from "./body.ts";
import type { Check } from "./check.ts";
import { type Connection, dial, findTargets } from "./dial.ts";
import { ProbeError } from "./failure.ts";
import { openPlain } from "./plain.ts";
import { bareHost, encodeRequest, firstHop, redirectedHop } from "./request.ts";
import { ResponseReader } from "./response.ts";
import type { HttpRequest, ProberOptions, StatusRange } from "./types.ts";

export const MAX_REDIRECTS = 10;
const MAX_COOKIES_PER_RESPONSE = 50;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const SUCCESS: readonly StatusRange[] = [[200, 299]];

let secure: typeof import("./secure.ts") | undefined;
let toughCookie: typeof import("tough-cookie") | undefined;

export async function checkHttp(check: Check, request: HttpRequest, options: ProberOptions): Promise<void> {
  const accepted = request.acceptedStatus?.length ? request.acceptedStatus : SUCCESS;
  let hop = firstHop(request);
  const selfSignedHost = request.acceptSelfSigned ? bareHost(hop.url) : undefined;
  let jar: CookieJar | undefined;

  for (let redirects = 0;; redirects++) {
    const connection = await connect(check, hop.url, selfSignedHost, options);
    check.enter("response");
    await connection.write(encodeRequest(hop, options.userAgent, jar?.getCookieStringSync(hop.url.href)));
    const response = new ResponseReader(connection);
    await response.readHead();
    const status = check.result.status = response.status;

    if (accepted.some(([from, to]) => status >= from && status <= to)) {
      if (!request.keyword && request.keepBodyBytes === undefined) return;
      return inspectBody(check, response, request, hop.method === "HEAD");
    }
    if (!REDIRECTS.has(status)) throw new ProbeError({ kind: "bad_status", status });
    if (redirects === MAX_REDIRECTS) throw new ProbeError({ kind: "too_many_redirects" });

    connection.close();
    for (const cookie of response.header("set-cookie").slice(0, MAX_COOKIES_PER_RESPONSE)) {
      toughCookie ??= await import("tough-cookie");
      jar ??= new toughCookie.CookieJar(undefined, { looseMode: true });
      jar.setCookieSync(cookie, hop.url.href, { ignoreError: true });
    }
    hop = redirectedHop(hop, status, response.header("location")[0]);
    delete check.result.status;
  }
}

async function connect(
  check: Check,
  url: URL,
  selfSignedHost: string | undefined,
  options: ProberOptions,
): Promise<Connection> {
  const host = bareHost(url);
  const isSecure = url.protocol === "https:";
  const port = Number(url.port || (isSecure ? 443 : 80));
  const targets = await findTargets(check, options.resolver, host);
  if (!isSecure) return dial(check, targets, (address) => openPlain(address, port));
  secure ??= await import("./secure.ts");
  return secure.connectSecure(
    check,
    { host, port, targets, acceptSelfSigned: host === selfSignedHost },
    options,
  );
}
