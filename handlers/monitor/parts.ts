import { MINUTE } from "../../mod/core/clock.ts";
import type { Message } from "../../mod/core/outbox/mod.ts";
import { formatDuration } from "../../mod/core/time.ts";
import type { Monitoring } from "../../mod/monitor/mod.ts";
import type { ListKey, Monitor } from "../../mod/monitor/monitor.ts";
import { type Command, commandsFrom, type Host, Refusal, type Turn } from "../telegram/mod.ts";
import { ABOUT_WORDS } from "./wording/about.ts";
import { WORDS } from "./wording/commands.ts";

const EVERYDAY: CommandName[] = ["add", "list", "status", "chart", "uptime"];
const HEAVY_RATE = { count: 10, perMs: MINUTE };

export type CommandName = keyof typeof ABOUT_WORDS.en.commands;

/** What the handlers work with. */
export interface Parts {
  host: Host;
  monitoring: Monitoring;
}

export function command(name: CommandName, run: Command["run"]): Command {
  return commandsFrom(ABOUT_WORDS)(name, { minor: !EVERYDAY.includes(name), run });
}

export function listOf({ chat }: Turn): ListKey {
  return [chat.chatId, chat.threadId ?? 0];
}

/** Whether this person may read the monitor's secrets and shape its requests. */
export function controls({ person }: Turn, { owner, adminsOnly }: Monitor): boolean {
  return person.role === "admin" || (person.id === owner && !adminsOnly);
}

/** Refuses a change to what a monitor sends or looks for, or gives what must be stored with it. */
export function claimControl(turn: Turn, monitor: Monitor): Pick<Monitor, "adminsOnly"> {
  if (!controls(turn, monitor)) throw new Refusal(turn.words(WORDS).notYours);
  return turn.person.id === monitor.owner ? {} : { adminsOnly: true };
}

/** For what must not appear in a group. */
export function sendPrivately({ host }: Parts, turn: Turn, message: Message): void {
  if (turn.isPrivate) return turn.send(message);
  host.outbox.send(turn.tx, { chatId: turn.person.id }, message, { lane: "reply" });
  turn.reply(turn.words(WORDS).sentPrivately);
}

/** For work on a whole watchlist or file. */
export async function limitHeavyWork({ host }: Parts, turn: Turn, what: CommandName): Promise<void> {
  const wait = await host.scratch.take(`monitor ${what} ${turn.person.id}`, HEAVY_RATE);
  if (wait > 0) throw new Refusal(turn.words(WORDS).tooOften(formatDuration(wait)));
}
