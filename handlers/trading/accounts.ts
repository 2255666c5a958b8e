import { join, lines, rich, type Text } from "../../mod/core/html.ts";
import type { Button } from "../../mod/core/outbox/mod.ts";
import { splitWords, tidy } from "../../mod/core/text.ts";
import {
  type Account,
  accountNamed,
  MAX_ACCOUNTS,
  MAX_NAME,
  removeAccount,
  saveAccount,
  type Wallet,
  walletOf,
} from "../../mod/trading/accounts.ts";
import { isUnfinished } from "../../mod/trading/progress.ts";
import {
  commandButton,
  defineButton,
  type Dialog,
  type Part,
  Refusal,
  startDialog,
  type Turn,
} from "../telegram/mod.ts";
import { atAccount, button, command, type Desk, refuseKeys, shortcut, type Sitting } from "./desk.ts";
import { Voice } from "./voice.ts";
import { WORDS } from "./wording/mod.ts";

const USE = defineButton("s.use");
const RENAME = defineButton("s.name");
const DISCONNECT = defineButton("s.off");

export function renameButton({ words }: Voice, account: Account): Button {
  return RENAME(words.rename, account.id);
}

export function checkedName(turn: Turn, wallet: Wallet, accountId: string, typed: string): string {
  const words = turn.words(WORDS);
  const name = tidy(typed);
  // A paper account must not be able to wear the mark of a live one, nor the other way round.
  if (name === "" || name.length > MAX_NAME || /[🔴🧪]/u.test(name)) {
    throw new Refusal(words.badName(MAX_NAME));
  }
  if ((accountNamed(wallet, name)?.id ?? accountId) !== accountId) throw new Refusal(words.nameTaken);
  return name;
}

export function managingAccounts(desk: Desk): Part {
  const naming: Dialog<string, "name"> = {
    name: "trading.rename",
    privateOnly: true,
    steps: {
      name: {
        ask: (turn, id) => atAccount(desk, turn, (at) => ({ text: at.marked(at.words.ask.name) }), id),
        answer: (turn, id, { text = "" }) => atAccount(desk, turn, (at) => rename(at, text), id),
      },
    },
  };
  const leaving: Dialog<string, "confirm"> = {
    name: "trading.disconnect",
    privateOnly: true,
    steps: {
      confirm: {
        accepts: [],
        ask: (turn, id) =>
          atAccount(desk, turn, async (at) => {
            const open = (await desk.book.list(turn.tx, turn.person.id, id)).filter(isUnfinished).length;
            const text = lines(at.words.ask.disconnect, open > 0 && at.words.ordersStay(open));
            return { text: at.marked(text), choices: [[{ label: at.words.disconnect, value: "yes" }]] };
          }, id),
        answer: (turn, id) => atAccount(desk, turn, disconnect, id),
      },
    },
  };

  const accounts = command("accounts", {
    minor: true,
    async run(turn, args): Promise<void> {
      if (args === "") return await showAccounts(turn);
      const [, name] = args.match(/^(?:rename|renombrar)\s+([^]+)/i) ?? [];
      if (name) return await atAccount(desk, turn, (at) => rename(at, name));
      await atAccount(desk, turn, use, await idNamed(turn, args));
    },
  });
  const disconnecting = command("disconnect", {
    minor: true,
    async run(turn, args): Promise<void> {
      const id = args === "" ? undefined : await idNamed(turn, args);
      await atAccount(desk, turn, (at) => startDialog(turn, leaving, "confirm", at.active.id), id);
    },
  });
  return {
    commands: [accounts, disconnecting],
    dialogs: [naming, leaving],
    buttons: [
      button(USE, (turn, [id = ""]) => atAccount(desk, turn, use, id)),
      button(RENAME, (turn, [id = ""]) => startDialog(turn, naming, "name", id)),
      button(DISCONNECT, (turn, [id = ""]) => startDialog(turn, leaving, "confirm", id)),
    ],
  };
}

async function idNamed(turn: Turn, typed: string): Promise<string> {
  await refuseKeys(turn);
  const words = turn.words(WORDS);
  const wallet = await walletOf(turn.tx, turn.person.id);
  const account = accountNamed(wallet, typed) ?? accountNamed(wallet, splitWords(typed).join(" "));
  if (!account) throw new Refusal(words.noSuchAccount, [[shortcut({ words }, "accounts")]]);
  return account.id;
}

async function use({ turn, active }: Sitting): Promise<void> {
  await saveAccount(turn.tx, turn.person.id, active);
  await showAccounts(turn);
}

async function rename({ turn, active }: Sitting, typed: string): Promise<void> {
  const name = checkedName(turn, await walletOf(turn.tx, turn.person.id), active.id, typed);
  await saveAccount(turn.tx, turn.person.id, { ...active, name }, false);
  await showAccounts(turn);
}

async function disconnect(at: Sitting): Promise<void> {
  const { turn, active, desk } = at;
  await desk.book.erase(turn.tx, turn.person.id, active.id);
  await removeAccount(turn.tx, turn.person.id, active.id);
  await showAccounts(turn, at.marked(at.words.disconnected));
}

async function showAccounts(turn: Turn, above?: Text): Promise<void> {
  const voice = new Voice(turn.locale, turn.now);
  const { words } = voice;
  const { accounts, activeId } = await walletOf(turn.tx, turn.person.id);
  if (accounts.length === 0) return turn.show(above ?? words.notConnected, [[shortcut(voice, "connect")]]);
  const active = accounts.find(({ id }) => id === activeId);
  const rows = accounts.map((account) =>
    account === active ? rich`<b>${voice.account(account)}</b> ✓ ${words.inUse}` : voice.account(account)
  );
  turn.show(
    join([above, lines(rich`<b>${words.yourAccounts}</b>`, rows), !active && words.noneActive], "\n\n"),
    [
      ...accounts.filter((account) => account !== active).map((
        one,
      ) => [USE(words.use(voice.account(one)), one.id)]),
      ...active ? [[renameButton(voice, active), DISCONNECT(words.disconnect, active.id)]] : [],
      ...accounts.length < MAX_ACCOUNTS ? [[commandButton(words.addAccount, "/connect")]] : [],
    ],
  );
}
