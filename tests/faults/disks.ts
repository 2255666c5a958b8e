import { assert } from "../support/assert.ts";
import { FROM_SOURCE, type Home, until } from "../support/process.ts";

/** Room for the database that can run out, and stay so when the bot starts again. */
interface Disk {
  command(): string[];
  fill(pid: number): void;
  free(pid: number): void;
}

function succeeds([command, ...args]: string[]) {
  try {
    return new Deno.Command(command!, { args }).outputSync().success;
  } catch {
    return false;
  }
}

const withTmpfsAt = (folder: string) => [
  ...["unshare", "--map-root-user", "--mount", "sh", "-c"],
  ...['mkdir -p "$0" && mount -t tmpfs -o size=16m tmpfs "$0" && echo mounted && exec "$@"', folder],
];

/** The mount is private to a sleeping process, whom the bot joins, and goes with it. */
async function tmpfs(home: Home): Promise<Disk> {
  const holder = home.spawn({ command: [...withTmpfsAt("data"), "sleep", "3600"] });
  await until("the mount", () => holder.output.includes("mounted"));
  const ballast = `/proc/${holder.pid}/cwd/data/ballast`;
  const join = ["nsenter", `--target=${holder.pid}`, "--user", "--mount", "--preserve-credentials", "--wd"];
  return {
    command: () => [...join, ...FROM_SOURCE],
    fill: () => assert.throws(() => Deno.writeFileSync(ballast, new Uint8Array(17 * 2 ** 20)), /No space/),
    free: () => Deno.removeSync(ballast),
  };
}

function sizeLimit(): Disk {
  let bytes = "unlimited";
  const limit = (pid: number, to: string) => succeeds(["prlimit", `--pid=${pid}`, `--fsize=${bytes = to}:`]);
  const ignoringSignal = ["sh", "-c", 'trap "" XFSZ && exec "$@"', "sh"];
  return {
    command: () => [...ignoringSignal, "prlimit", `--fsize=${bytes}:`, ...FROM_SOURCE],
    fill: (pid) => limit(pid, "1"),
    free: (pid) => limit(pid, "unlimited"),
  };
}

/** The best that this system allows, if any. */
export const DISK = succeeds([...withTmpfsAt("/tmp"), "nsenter", "--version"])
  ? { name: "a full tmpfs", prepare: tmpfs }
  : succeeds(["prlimit", "--version"])
  ? { name: "a file size limit", prepare: sizeLimit }
  : undefined;
