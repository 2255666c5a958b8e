import { lines, rich } from "../../mod/core/html.ts";
import { unlessDamaged } from "../../mod/core/store/mod.ts";
import { findAccount, walletOf, wallets } from "../../mod/trading/accounts.ts";
import { Alpaca } from "../../mod/trading/alpaca.ts";
import { Follower } from "../../mod/trading/follower.ts";
import { spotKeys } from "../../mod/trading/keys.ts";
import { OrderBook } from "../../mod/trading/orders.ts";
import { isUnfinished } from "../../mod/trading/progress.ts";
import { TRADING_SETTINGS } from "../../mod/trading/settings.ts";
import {
  COMMON_WORDS,
  each,
  gather,
  type Module,
  type ModuleDefinition,
  type Screen,
  type Turn,
} from "../telegram/mod.ts";
import { managingAccounts } from "./accounts.ts";
import { answerCancel, answerTyped, confirmationButtons } from "./confirmation.ts";
import { connecting } from "./connect.ts";
import { type Desk, refuseKeys, shortcut } from "./desk.ts";
import { managingOrders, reportOrder } from "./orders.ts";
import { showingMoney } from "./portfolio.ts";
import { quoting } from "./quote.ts";
import { trading } from "./trade.ts";
import { Voice } from "./voice.ts";
import { WORDS } from "./wording/mod.ts";

export const tradingModule: ModuleDefinition = {
  name: "trading",
  settings: Object.values(TRADING_SETTINGS),
  create(host): Module {
    const { store } = host;
    const [alpaca, book] = [new Alpaca(host), new OrderBook(host)];
    const desk: Desk = { host, alpaca, book };
    return {
      title: each(WORDS, (words) => words.title),
      summary: each(WORDS, (words) => words.summary),
      privacy: each(WORDS, (words) => words.privacy),
      help: each(WORDS, (words) => words.help),
      about: each(WORDS, (words) => words.about),
      menu,
      ...gather([
        trading(desk),
        showingMoney(desk),
        quoting(desk),
        managingOrders(desk),
        connecting(desk),
        managingAccounts(desk),
        { buttons: confirmationButtons(desk) },
      ]),
      jobs: [new Follower(host, alpaca, book, (tx, report) => reportOrder(host, tx, report)).job],

      // A pair of keys is taken out of the chat wherever it is pasted: in a group, or in another dialog.
      commandFor(text): string | undefined {
        const { keyId, secret } = spotKeys(text);
        return keyId && secret ? `/connect ${keyId} ${secret}` : undefined;
      },
      async onText(turn, text): Promise<boolean> {
        await refuseKeys(turn);
        return await answerTyped(desk, turn, text);
      },
      onCancel: (turn, hadQuestion) => answerCancel(desk, turn, hadQuestion),

      async exportPerson(personId): Promise<unknown> {
        const { accounts, activeId } = await walletOf(store, personId);
        if (accounts.length === 0) return undefined;
        return {
          // Field by field, so that no key can slip in.
          accounts: accounts.map(({ id, name, mode }) => ({ id, name, mode, active: id === activeId })),
          orders: (await book.list(store, personId)).map((
            { accountId, clientId, since, phase, ticket, placed },
          ) => (
            {
              accountId,
              clientId,
              confirmedAt: new Date(since).toISOString(),
              phase,
              ticket,
              atBroker: placed,
            }
          )),
        };
      },
      erasePerson: (personId) =>
        store.transact(async (tx) => {
          await book.erase(tx, personId);
          tx.delete(wallets, [personId]);
        }),
      async forgetWarning(personId, language): Promise<string | undefined> {
        if ((await walletOf(store, personId).catch(unlessDamaged))?.accounts.length === 0) return undefined;
        const open = (await book.list(store, personId)).filter(isUnfinished).length;
        const words = WORDS[language];
        return open > 0 ? `${words.forgetKeys} ${words.ordersStay(open)}` : words.forgetKeys;
      },
      doctor: async () =>
        (await alpaca.checkHosts()).map(({ setting, problem }) => ({
          subject: `Alpaca (${setting})`,
          ok: !problem,
          detail: problem
            ? `The host ${problem}. Check ${setting} and this machine's network.`
            : "Reachable, and asks for keys. Nobody's keys were tried.",
        })),
    };
  },
};

async function menu(turn: Turn): Promise<Screen> {
  const voice = new Voice(turn.locale, turn.now);
  const { words } = voice;
  const title = rich`<b>${words.title}</b>`;
  if (!turn.isPrivate) return { text: lines(title, turn.words(COMMON_WORDS).privateOnly) };
  if ((await walletOf(turn.tx, turn.person.id)).accounts.length === 0) {
    return { text: lines(title, words.introduction), buttons: [[shortcut(voice, "connect")]] };
  }
  const account = await findAccount(turn.tx, turn.person.id);
  const rows = [["trade", "quote"], ["portfolio", "balance"], ["orders", "accounts"]] as const;
  return {
    text: lines(title, account ? voice.about(account, words.menuHint) : words.noneActive),
    buttons: rows.map((row) => row.map((name) => shortcut(voice, name))),
  };
}
