import { OperatorError } from "../errors.ts";
import { CORE_SETTINGS } from "./core.ts";
import type { Setting, Settings } from "./setting.ts";

type Values = {
  [Name in keyof typeof CORE_SETTINGS]: (typeof CORE_SETTINGS)[Name] extends Setting<infer T> ? T
    : never;
};

/** The base's settings, checked one by one and against each other. */
export interface Config extends Values {
  /** Several short-lived instances may share the database: no queues, no disk, no work after the answer. */
  shared: boolean;
}

export function readConfig(settings: Settings, knownModules: readonly string[]): Config {
  const values = Object.fromEntries(
    Object.entries<Setting<unknown>>(CORE_SETTINGS).map(([name, setting]) => [name, settings.get(setting)]),
  ) as Values;
  const shared = values.onDeploy || values.kvUrl !== undefined;
  const modules = pickModules("MODULES", values.modules, knownModules);
  const publicModules = pickModules("PUBLIC_MODULES", values.publicModules, modules);
  const adminIds = Number(values.chatId) > 0 ? [...values.adminIds, Number(values.chatId)] : values.adminIds;
  return {
    ...values,
    shared,
    modules,
    publicModules,
    adminIds,
    updateMode: shared ? "webhook" : values.updateMode,
  };
}

/** What running the bot needs, beyond what its subcommands do. */
export function requireRunnable(config: Config): void {
  const needed: [string, unknown][] = config.shared
    ? [["BOT_TOKEN", config.botToken], ["PUBLIC_URL", config.publicUrl], [
      "ENCRYPTION_KEY",
      config.encryptionKey,
    ]]
    : config.updateMode === "webhook"
    ? [["BOT_TOKEN", config.botToken], ["PUBLIC_URL", config.publicUrl]]
    : [];
  const missing = needed.filter(([, value]) => !value).map(([name]) => name);
  if (missing.length === 0) return;
  const reason = config.onDeploy ? "Deno Deploy" : config.shared ? "KV_URL" : "UPDATE_MODE=webhook";
  throw new OperatorError(`${reason} needs ${missing.join(", ")} to be set.`);
}

function pickModules(name: string, wanted: readonly string[], available: readonly string[]): string[] {
  if (wanted.includes("all")) return [...available];
  if (wanted.some((module) => module !== "none" && !available.includes(module))) {
    throw new OperatorError(`${name} must be all, none, or some of: ${available.join(", ")}.`);
  }
  return available.filter((module) => wanted.includes(module));
}
