import { OperatorError } from "../../mod/core/errors.ts";
import { VERSION } from "../../mod/core/version.ts";
import { MODULES } from "../modules.ts";
import type { Subcommand } from "../telegram/mod.ts";
import { openApp, readSetup } from "./open.ts";

interface CliCommand extends Omit<Subcommand, "run"> {
  run(args: string[]): Promise<void>;
}

const COMMANDS: CliCommand[] = MODULES.flatMap((module) => module.subcommands ?? []).map((subcommand) => ({
  ...subcommand,
  async run(args): Promise<void> {
    const app = await openApp(await readSetup());
    await subcommand.run(app.core, args, console.log).finally(app.database.close);
  },
}));

export async function runSubcommand([name = "", ...args]: string[]): Promise<void> {
  if (["--version", "-V", "-v"].includes(name)) return console.log(`lookout ${VERSION}`);
  if ([name, ...args].some((word) => ["--help", "-h"].includes(word)) || name === "help") {
    return console.log(help());
  }
  const command = COMMANDS.find((command) => command.name === name);
  if (!command) throw new OperatorError(`There is no subcommand "${name}". See --help.`);
  await command.run(args);
}

function help(): string {
  const entries = [
    ["", "Run the bot; without BOT_TOKEN, as a chat in your browser"],
    ...COMMANDS.map(({ name, usage, summary }) => [`${name} ${usage}`, summary]),
    ["--version", "Print the version"],
    ["--help", "Print this"],
  ];
  return [
    `Lookout ${VERSION}, a self-hosted Telegram bot\n`,
    ...entries.map(([usage = "", summary]) => `  lookout ${usage.padEnd(24)} ${summary}`),
    "\nSettings come from the environment, then from .env in this folder.",
  ].join("\n");
}
