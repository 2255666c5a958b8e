import { runCheck } from "./check.ts";
import { checkHttp } from "./http.ts";
import { checkTcp } from "./tcp.ts";
import type { Prober, ProberOptions } from "./types.ts";

export { classifyAddress, isAddress, mayReach } from "./address.ts";
export { systemResolver } from "./resolver.ts";
export type * from "./types.ts";

/** Performs single checks, each as a new visitor would: a new connection, no cookies, no TLS session. */
export function createProber(options: ProberOptions): Prober {
  return {
    http: (request) => runCheck(request, (check) => checkHttp(check, request, options)),
    tcp: (request) => runCheck(request, (check) => checkTcp(check, request, options.resolver)),
  };
}
