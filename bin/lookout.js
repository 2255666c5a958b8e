#!/usr/bin/env node
// The `lookout` command of the npm package: Node starts the bundle on the Deno that was installed with it.
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { constants } from "node:os";
import process from "node:process";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);
const bundle = fileURLToPath(new URL("../dist/lookout.js", import.meta.url));

function fail(error) {
  console.error(`Deno cannot be started: ${error.message.split("\n")[0]}`);
  console.error("Install Lookout again with its optional dependencies, on Linux (glibc), macOS or Windows.");
  process.exit(1);
}

/** The package's own `deno` command is a wrapper that passes no signal on, so ask where the real one is. */
function findDeno() {
  try {
    return require("deno/install_api.cjs").runInstall();
  } catch (error) {
    fail(error);
  }
}

const child = spawn(findDeno(), ["run", ...require("./flags.json"), bundle, ...process.argv.slice(2)], {
  // The bot stops when this pipe closes, so it does not outlive a launcher that was killed.
  stdio: ["pipe", "inherit", "inherit"],
  env: { ...process.env, LOOKOUT_LAUNCHER: "npm", DENO_NO_UPDATE_CHECK: "1" },
});
child.on("error", fail);
child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  // Windows gives Ctrl-C to both processes, and knows no gentle way to send it.
  process.on(signal, () => process.platform === "win32" || child.kill(signal));
}
