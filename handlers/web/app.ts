import type { Update } from "grammy/types";
import { type Context, Hono, type MiddlewareHandler } from "hono";
import { HTTPException } from "hono/http-exception";
import { fromUtf8, readCapped } from "../../mod/core/bytes.ts";
import { MINUTE, SECOND } from "../../mod/core/clock.ts";
import type { Core } from "../../mod/core/core.ts";
import { sameSecret } from "../../mod/core/ids.ts";
import { Lru } from "../../mod/core/lru.ts";
import { type Uses, waitForRoom, withUse } from "../../mod/core/scratch.ts";
import { WEBHOOK_PATH, webhookSecret } from "../telegram/connection.ts";
import type { Intake } from "../telegram/intake.ts";
import { mapAssets } from "./map/mod.ts";
import { serveMetrics } from "./metrics.ts";

const MAX_UPDATE_BYTES = 1024 * 1024;
/** How long a request waits for Telegram's rates where no work may outlast it. The sweep does the rest. */
const REQUEST_PATIENCE_MS = 3 * SECOND;

/** What the server knows of a request's connection. */
export interface Peer {
  remoteAddress?: string;
}

interface WebParts {
  core: Core;
  intake: Intake;
  routes: readonly Hono[];
  /** What has stalled. */
  problems(): Promise<string[]>;
  /** Whether a restore has put other data under this instance. */
  displaced(): Promise<boolean>;
}

export function createWeb(parts: WebParts): Hono {
  const { core, routes, problems } = parts;
  const web = new Hono();
  web.use((_, next) => core.background.within(REQUEST_PATIENCE_MS, next));
  if (core.config.updateMode === "webhook") web.post(WEBHOOK_PATH, (c) => receiveUpdate(c, parts));
  web.use(limitRate(core));
  web.get("/healthz", async (c) => {
    const stalled = await problems();
    c.header("cache-control", "no-store");
    return stalled.length === 0
      ? c.json({ status: "ok" })
      : c.json({ status: "failing", problems: stalled }, 503);
  });
  web.get("/metrics", serveMetrics(core));
  for (const app of [mapAssets, ...routes]) web.route("/", app);
  web.onError((error, c) => {
    if (error instanceof HTTPException) return error.getResponse();
    // Not the path: it may hold a link's secret.
    core.log.error("request_failed", { method: c.req.method }, error);
    return c.text("Something went wrong on our side. Please try again.", 500);
  });
  return web;
}

async function receiveUpdate(
  c: Context,
  { core: { config }, intake, displaced }: WebParts,
): Promise<Response> {
  const given = c.req.header("x-telegram-bot-api-secret-token") ?? "";
  if (!await sameSecret(given, await webhookSecret(config))) return c.text("Wrong secret", 401);
  const tooLarge = Number(c.req.header("content-length")) > MAX_UPDATE_BYTES;
  const body = tooLarge ? undefined : await readCapped(c.req.raw.body, MAX_UPDATE_BYTES);
  if (!body) return c.text("An update is at most 1 MiB", 413);
  let update: Update;
  try {
    update = JSON.parse(fromUtf8(body));
  } catch {
    return c.text("Not JSON", 400);
  }
  if (!Number.isSafeInteger(update?.update_id)) return c.text("Not an update", 400);
  if (await displaced()) return c.text("A backup is being restored", 503);
  await intake.accept([update]);
  return c.body(null, 200);
}

/** By address, in this process's memory: a flood must not cost database writes. */
function limitRate({ config, clock }: Core): MiddlewareHandler {
  const rate = { count: config.webRateLimit, perMs: MINUTE };
  const visitors = new Lru<string, Uses>(10_000);
  return async (c, next) => {
    const peer = (c.env as Peer | undefined)?.remoteAddress ?? "";
    // A proxy on this machine or network appends the address it saw.
    const proxied = /^(127\.|10\.|192\.168\.|172\.(1[6-9]|2\d|3[01])\.|::1$|f[cd])/.test(peer);
    const visitor = (proxied && c.req.header("x-forwarded-for")?.split(",").at(-1)?.slice(-45)) || peer;
    const uses = visitors.get(visitor) ?? [];
    const wait = waitForRoom(uses, rate, clock.now());
    if (wait > 0) {
      return c.text("Too many requests", 429, { "retry-after": String(Math.ceil(wait / SECOND)) });
    }
    visitors.set(visitor, withUse(uses, rate, clock.now()));
    await next();
  };
}
