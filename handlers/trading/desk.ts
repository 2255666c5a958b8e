import { lines, type Text } from "../../mod/core/html.ts";
import type { Button, Buttons } from "../../mod/core/outbox/mod.ts";
import { type Account, findAccount, walletOf } from "../../mod/trading/accounts.ts";
import type { Alpaca } from "../../mod/trading/alpaca.ts";
import { type Broker, KeysRejected } from "../../mod/trading/broker.ts";
import { spotKeys } from "../../mod/trading/keys.ts";
import type { OrderBook } from "../../mod/trading/orders.ts";
import { type Matches, MAX_QUERY } from "../../mod/trading/search.ts";
import {
  type ButtonHandler,
  type ButtonKind,
  commandButton,
  commandsFrom,
  type Host,
  Refusal,
  type Turn,
} from "../telegram/mod.ts";
import { Voice } from "./voice.ts";
import { WORDS } from "./wording/mod.ts";

/** What the module's handlers share. */
export interface Desk {
  host: Host;
  alpaca: Alpaca;
  book: OrderBook;
}

export const command = commandsFrom(WORDS, { privateOnly: true });

export function button(kind: ButtonKind, run: ButtonHandler["run"]): ButtonHandler {
  return { kind, run, privateOnly: true };
}

/** The button that runs one of the module's commands. */
export function shortcut({ words }: Pick<Voice, "words">, name: keyof typeof WORDS.en.shortcuts): Button {
  return commandButton(words.shortcuts[name], `/${name}`);
}

/** A turn, at one of the person's accounts. */
export class Sitting extends Voice {
  readonly broker: Broker;

  constructor(readonly desk: Desk, readonly turn: Turn, readonly active: Account) {
    super(turn.locale, turn.now);
    this.broker = desk.alpaca.broker(active);
  }

  marked(text: Text): Text {
    return this.about(this.active, text);
  }

  show(text: Text, buttons?: Buttons): void {
    this.turn.show(this.marked(text), buttons);
  }

  refusal(text: Text, buttons?: Buttons): Refusal {
    return new Refusal(this.marked(text), buttons);
  }

  /** At least one match, or a refusal. */
  async search(query: string, hint?: Text): Promise<Matches> {
    if (query.length > MAX_QUERY) throw this.refusal(this.words.queryTooLong(MAX_QUERY));
    const matches = await this.desk.alpaca.search(this.broker, query);
    if (matches.total === 0) throw this.refusal(lines(this.words.noMatch(query), hint));
    return matches;
  }
}

/** Works at the active account, or at the one that a button names. */
export async function atAccount<T>(
  desk: Desk,
  turn: Turn,
  work: (sitting: Sitting) => Promise<T> | T,
  accountId?: string,
): Promise<T> {
  await refuseKeys(turn);
  const words = turn.words(WORDS);
  const account = await findAccount(turn.tx, turn.person.id, accountId);
  if (!account) {
    if (accountId !== undefined) throw turn.stale();
    const some = (await walletOf(turn.tx, turn.person.id)).accounts.length > 0;
    const next = shortcut({ words }, some ? "accounts" : "connect");
    throw new Refusal(some ? words.noneActive : words.notConnected, [[next]]);
  }
  const sitting = new Sitting(desk, turn, account);
  try {
    return await work(sitting);
  } catch (error) {
    if (!(error instanceof KeysRejected)) throw error;
    throw sitting.refusal(words.obstacles.keys, [[shortcut(sitting, "connect")]]);
  }
}

/** A key typed where none was asked for must not stay in the chat, nor be quoted back. */
export async function refuseKeys(turn: Turn): Promise<void> {
  const { keyId, secret } = turn.event.kind === "text" ? spotKeys(turn.event.text) : {};
  if (!keyId && !secret) return;
  await turn.deleteMessage();
  const words = turn.words(WORDS);
  throw new Refusal(words.strayKey, [[shortcut({ words }, "connect")]]);
}
