// npm runs this when it packs Lookout or installs it from git, on machines that may have only Node.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import process from "node:process";

const { env, execPath, platform } = process;
const deno = `deno@${JSON.parse(readFileSync("package.json", "utf8")).optionalDependencies.deno}`;

function npm(...args) {
  execFileSync(execPath, [env.npm_execpath, "--global=false", ...args], { stdio: ["ignore", 2, 2] });
}

/**
 * `npm install -g` from git replaces the package's folder with a link to a clone that it then deletes, and
 * reports success. Put the folder and its Deno back, for npm to unpack the package into.
 */
function mendGlobalInstall() {
  const lastRunInClone = basename(process.cwd()).startsWith("git-clone") && !env._PACOTE_NO_PREPARE_;
  if (env.npm_config_global !== "true" || !lastRunInClone) return;
  const folder = join(
    env.npm_config_global_prefix,
    platform === "win32" ? "" : "lib",
    "node_modules/lookout",
  );
  if (!existsSync(folder) || realpathSync(folder) !== realpathSync(".")) return;
  unlinkSync(folder);
  mkdirSync(folder);
  npm("install", "--prefix", folder, "--no-save", deno);
}

npm("exec", "--yes", "--", deno, "task", "--quiet", "bundle");
mendGlobalInstall();
