import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { assert } from "../support/assert.ts";
import { ROOT } from "../support/process.ts";

/** In the checkout's .env and data folder, and so in nothing that is built from it. */
export const PLANTED = "planted-secret-that-must-not-ship";

/** Gives what it printed, and fails the test if it fails. */
export async function run([program, ...args]: string[], cwd: string, env: Record<string, string> = {}) {
  const options = { args, cwd, env: { NO_COLOR: "1", ...env }, stdin: "null" as const };
  const { code, stdout, stderr } = await new Deno.Command(program!, options).output();
  const [printed, warned] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes).trim());
  assert.equal(code, 0, `${program} ${args.join(" ")}\n${printed}\n${warned}`);
  return { printed: printed!, warned: warned! };
}

export function onPath(name: string) {
  const paths = Deno.env.get("PATH")!.split(":").map((folder) => `${folder}/${name}`);
  return paths.find((path) => existsSync(path)) ?? assert.fail(`These tests need ${name} on the PATH`);
}

/** A folder outside the project, holding a committed copy of the work tree that a bot has been run in. */
export async function startWorkshop() {
  const folder = await Deno.makeTempDir({ prefix: "lookout-shipping-" });
  const checkout = `${folder}/checkout`;
  const { printed } = await run(["git", "ls-files", "--cached", "--others", "--exclude-standard"], ROOT);
  for (const path of printed.split("\n").filter((path) => existsSync(ROOT + path))) {
    await Deno.mkdir(dirname(`${checkout}/${path}`), { recursive: true });
    await Deno.copyFile(ROOT + path, `${checkout}/${path}`);
  }
  await Deno.mkdir(`${checkout}/data`);
  await Deno.writeTextFile(`${checkout}/data/lookout.key`, PLANTED);
  await Deno.writeTextFile(`${checkout}/.env`, `ENCRYPTION_KEY=${PLANTED}\n`);
  const settings = ["user.name=Test", "user.email=test@lookout.test", "commit.gpgsign=false"];
  const git = (...args: string[]) =>
    run(["git", ...settings.flatMap((one) => ["-c", one]), ...args], checkout);
  await git("init");
  await git("add", ".");
  await git("commit", "--no-verify", "--message", "Copy the work tree");
  return {
    folder,
    checkout,
    commit: (await git("rev-parse", "HEAD")).printed.slice(0, 7),
    /** Building and installing must not rewrite the lock file or leave files that git would pick up. */
    assertUntouched: async () => assert.equal((await git("status", "--porcelain")).printed, ""),
    [Symbol.asyncDispose]: () => Deno.remove(folder, { recursive: true }),
  };
}
