import type { MiddlewareHandler } from "hono";
import { HTTPException } from "hono/http-exception";
import { askedForDirectly, hostOf } from "../this_machine.ts";

const HEADERS = {
  "content-security-policy": "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; " +
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "cross-origin-resource-policy": "same-origin",
  "cross-origin-opener-policy": "same-origin",
  "referrer-policy": "same-origin",
  "x-content-type-options": "nosniff",
};

/** A refusal whose body is a sentence the page can show as it is. */
export function refusal(status: 400 | 403 | 404 | 409 | 413, message: string): HTTPException {
  return new HTTPException(status, { message });
}

/**
 * Whoever can use the page is the bot's admin. The Host check stops a website that points its own name at
 * this machine; the Origin check stops one that posts here from the visitor's browser.
 */
export const guard: MiddlewareHandler = async (c, next) => {
  if (!askedForDirectly(c)) {
    throw refusal(403, "The local chat opens only on the machine it runs on, at 127.0.0.1 or localhost.");
  }
  const writes = c.req.method !== "GET" && c.req.method !== "HEAD";
  if (writes && c.req.header("origin") !== `http://${hostOf(c)}`) {
    throw refusal(403, "The local chat takes messages only from its own page.");
  }
  await next();
  for (const [name, value] of Object.entries(HEADERS)) c.header(name, value);
  if (!c.res.headers.has("cache-control")) c.header("cache-control", "no-store");
};
