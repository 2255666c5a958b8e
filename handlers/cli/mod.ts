import { OperatorError } from "../../mod/core/errors.ts";
import { VERSION } from "../../mod/core/version.ts";
import { MODULES } from "../modules.ts";
import type { Subcommand } from "../telegram/mod.ts";
import { openApp, readSetup } from "./open.ts";

interface CliCommand extends Omit<Subcommand, "run"> {
  run(args: string[]): Promise<void>;
}

/** Their code is loaded when they run, so that it costs the running bot no memory. */
const UPKEEP: CliCommand[] = [
  upkeep("doctor", "", "Check the settings, key, database, Telegram and outside services", async () => {
    await (await import("./doctor.ts")).doctorCommand();
  }),
  upkeep("backup", "FILE [--anyway]", "Write a backup, even while the bot runs", async (file, anyway) => {
    await (await import("./upkeep.ts")).backupCommand(file, anyway);
  }),
  upkeep(
    "restore",
    "FILE [--check]",
    "Verify a backup and load it into an empty database",
    async (file, check) => {
      await (await import("./upkeep.ts")).restoreCommand(file, check);
    },
  ),
  upkeep("rotate-key", "", "Seal the database with a new key; run it again to resume", async () => {
    await (await import("./upkeep.ts")).rotateKeyCommand();
  }),
];

/** A subcommand that takes what its usage shows: perhaps a FILE, perhaps one --option. */
function upkeep(
  name: string,
  usage: string,
  summary: string,
  run: (file: string, option: boolean) => Promise<void>,
): CliCommand {
  return {
    name,
    usage,
    summary,
    run(args): Promise<void> {
      const option = usage.match(/--\w+/)?.[0];
      const files = args.filter((word) => word !== option);
      if (files.length !== Number(usage.includes("FILE")) || files.some((word) => /^(-|$)/.test(word))) {
        throw new OperatorError(`Usage: lookout ${name} ${usage}`.trim());
      }
      return run(files[0] ?? "", files.length < args.length);
    },
  };
}

const OF_MODULES: CliCommand[] = MODULES.flatMap((module) => module.subcommands ?? []).map((subcommand) => ({
  ...subcommand,
  async run(args): Promise<void> {
    const app = await openApp(await readSetup());
    await subcommand.run(app.core, args, console.log).finally(app.database.close);
  },
}));

const COMMANDS = [...UPKEEP, ...OF_MODULES];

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
