import { StandIn } from "../../handlers/standin/mod.ts";
import { systemClock } from "../../mod/core/clock.ts";
import { assert } from "./assert.ts";
import { TOKEN } from "./bot.ts";
import { Person } from "./person.ts";

export const ROOT = new URL("../../", import.meta.url).pathname;
export const FROM_SOURCE = [Deno.execPath(), "run", "-A", "--config", `${ROOT}deno.json`, `${ROOT}main.ts`];

/** Nothing listens on port 9, so a service that a test did not set up is down and its real address unused. */
const NO_SERVICES = Object.fromEntries(
  [
    "TELEGRAM_API_URL",
    "CAMERAS_URL",
    "CAMERA_PICTURES_URL",
    "RATES_URL",
    "RATES_MIRROR_URL",
    "RATES_FALLBACK_URL",
    "TRANSIT_URL",
    "OPENLIGADB_URL",
    "FOOTBALL_DATA_URL",
    "ALPACA_PAPER_URL",
    "ALPACA_LIVE_URL",
    "ALPACA_DATA_URL",
  ].map((name) => [name, "http://127.0.0.1:9"]),
);
const INHERITED =
  /^(PATH|HOME|DENO_DIR|DENO_CERT|XDG_CACHE_HOME|TMPDIR|TEMP|SYSTEMROOT|LOCALAPPDATA|USERPROFILE)$/i;

/** Polls until `check` gives something, and gives that. */
export async function until<T>(what: string, check: () => T | Promise<T>, timeoutMs = 30_000) {
  for (const deadline = Date.now() + timeoutMs; Date.now() < deadline;) {
    const found = await check();
    if (found) return found as NonNullable<T>;
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  return assert.fail(`Waited in vain for ${what}`);
}

export interface ProcessOptions {
  env?: Record<string, string>;
  args?: string[];
  command?: string[];
}

/** A folder of its own, in which Lookout is run as a real process. Use with `await using`. */
export class Home {
  readonly folder = Deno.makeTempDirSync({ prefix: "lookout-" });
  #processes: LookoutProcess[] = [];

  constructor(readonly env: Record<string, string> = {}) {}

  spawn({ env, args = [], command = FROM_SOURCE }: ProcessOptions = {}) {
    const inherited = Object.entries(Deno.env.toObject()).filter(([name]) => INHERITED.test(name));
    const quiet = { NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1", PORT: "0", TILE_URL: "none" };
    const child = new Deno.Command(command[0]!, {
      args: [...command.slice(1), ...args],
      cwd: this.folder,
      clearEnv: true,
      env: { ...Object.fromEntries(inherited), ...quiet, ...NO_SERVICES, ...this.env, ...env },
      stdin: "null",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
    this.#processes.push(new LookoutProcess(child));
    return this.#processes.at(-1)!;
  }

  /** Starts the bot and waits until it serves. */
  async start(options?: ProcessOptions) {
    const process = this.spawn(options);
    const started = () => process.output.match(/"event":"started".*"address":"([^"]+)"/)?.[1];
    await until("the start", () => started() || process.ended, 60_000);
    process.address = started() ?? assert.fail(`Lookout did not start:\n${process.output}`);
    return process;
  }

  /** Runs to its end, as a subcommand or a failed start does. */
  async run(options?: ProcessOptions) {
    const process = this.spawn(options);
    await until("the exit", () => process.ended, 60_000);
    return { code: await process.exited, output: process.output.trim() };
  }

  async [Symbol.asyncDispose]() {
    await Promise.all(this.#processes.map((process) => process.signal("SIGKILL")));
    await Deno.remove(this.folder, { recursive: true });
  }
}

export class LookoutProcess {
  /** Standard output and error so far. */
  output = "";
  address = "";
  ended = false;
  readonly exited: Promise<number>;

  constructor(private readonly child: Deno.ChildProcess) {
    const read = async (stream: ReadableStream<Uint8Array<ArrayBuffer>>) => {
      for await (const text of stream.pipeThrough(new TextDecoderStream())) this.output += text;
    };
    this.exited = Promise.all([child.status, read(child.stdout), read(child.stderr)]).then(([{ code }]) => {
      this.ended = true;
      return code;
    });
  }

  get pid() {
    return this.child.pid;
  }

  /** Gives the exit code. */
  signal(name: Deno.Signal) {
    try {
      this.child.kill(name);
    } catch { /* it has already ended */ }
    return this.exited;
  }
}

/** The Bot API stand-in on a loopback port and the real clock, for a real process. Use with `await using`. */
export function serveTelegram({ enforceRates = false } = {}) {
  const telegram = new StandIn({ clock: systemClock, token: TOKEN, enforceRates });
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, telegram.fetch);
  const stage = { telegram, settle: () => Promise.resolve() };
  const person = (profile: Parameters<StandIn["user"]>[0]) => new Person(stage, telegram.user(profile));
  return {
    telegram,
    /** Nothing tells when a process is done, so their actions do not wait: follow them with `hears`. */
    person,
    admin: person({ id: 101, first_name: "Ada" }),
    env: { BOT_TOKEN: TOKEN, TELEGRAM_API_URL: `http://127.0.0.1:${server.addr.port}`, ADMIN_IDS: "101" },
    async [Symbol.asyncDispose]() {
      telegram.close();
      await server.shutdown();
    },
  };
}

/** Waits for a new or edited message from the bot that matches. */
export function hears(person: Person, pattern: RegExp, timeoutMs?: number) {
  const find = () => person.news().messages.find(({ text }) => pattern.test(text));
  return until(`a message like ${pattern}`, find, timeoutMs).catch((error) => {
    throw new Error(`${error.message}. The last one: ${JSON.stringify(person.messages.at(-1)?.text)}`);
  });
}
