import { OperatorError } from "../../mod/core/errors.ts";
import { type Config, requireRunnable } from "../../mod/core/settings/config.ts";
import { VERSION } from "../../mod/core/version.ts";
import type { App } from "../app.ts";
import type { Peer } from "../web/app.ts";
import { openApp, readSetup } from "./open.ts";

const LOOPBACK = "127.0.0.1";

/** Runs the bot until a signal or a fault stops it. `started` is given the app, for the cron sweep. */
export async function runBot(started: (app: App) => void): Promise<void> {
  const signalled = stopSignal();
  let setup = await readSetup();
  requireRunnable(setup.config);
  const local = setup.config.botToken ? undefined : (await import("./local.ts")).startLocalChat();

  // Requests that come early wait here, as the first one after a cold start on Deno Deploy does.
  const ready = Promise.withResolvers<App>();
  const server = listen(setup.config, local ? LOOPBACK : setup.config.bindAddress, ready.promise);
  const { hostname, port } = server.addr;
  const address = `http://${hostname.includes(":") ? `[${hostname}]` : hostname}:${port}`;
  if (local) setup = await readSetup({ ...local.settings, PUBLIC_URL: address });

  const app = await openApp(setup, { running: true, telegram: local?.telegram });
  if (local) app.web.route("/", local.page);
  await app.start();
  ready.resolve(app);
  started(app);
  const { log, config } = app.core;
  log.info("started", { version: VERSION, address, modules: config.modules.join() });
  if (local) console.log(`No BOT_TOKEN is set, so this is the local chat. Open ${address}/ in your browser.`);

  const fault = await Promise.race([signalled, app.failed]);
  server.shutdown().catch(() => {});
  await app.stop();
  app.database.close();
  if (fault) throw fault;
  log.info("stopped");
}

function listen(config: Config, hostname: string, app: Promise<App>): Deno.HttpServer<Deno.NetAddr> {
  const { port } = config;
  const place = config.onDeploy ? { port } : { port, hostname: hostname.replace(/[[\]]/g, "") };
  try {
    return Deno.serve({ ...place, onListen: () => {} }, async (request, { remoteAddr }) => {
      const peer: Peer = { remoteAddress: remoteAddr.hostname };
      return await (await app).web.fetch(request, peer);
    });
  } catch (error) {
    throw new OperatorError(
      error instanceof Deno.errors.AddrInUse
        ? `Port ${port} is already in use. Stop what is using it, or set another PORT.`
        : `Port ${port} on ${hostname} cannot be opened. Check BIND_ADDRESS and PORT; ports below 1024 need extra rights.`,
    );
  }
}

function stopSignal(): Promise<undefined> {
  const signals: Deno.Signal[] = ["SIGINT", Deno.build.os === "windows" ? "SIGBREAK" : "SIGTERM"];
  return new Promise((resolve) => {
    for (const signal of signals) Deno.addSignalListener(signal, () => resolve(undefined));
    // The npm launcher holds our input open. It cannot pass on SIGKILL, but its death closes the pipe.
    if (Deno.env.has("LOOKOUT_LAUNCHER")) {
      Deno.stdin.read(new Uint8Array(1)).finally(() => resolve(undefined));
    }
  });
}
