import { MINUTE } from "../../mod/core/clock.ts";
import { lines } from "../../mod/core/html.ts";
import { randomToken } from "../../mod/core/ids.ts";
import { fold, splitWords } from "../../mod/core/text.ts";
import { formatDuration } from "../../mod/core/time.ts";
import { accountNamed, MAX_ACCOUNTS, type Mode, saveAccount, walletOf } from "../../mod/trading/accounts.ts";
import { KeysRejected } from "../../mod/trading/broker.ts";
import { type Keys, readKey, spotKeys } from "../../mod/trading/keys.ts";
import { isBlocked } from "../../mod/trading/standing.ts";
import { type Dialog, type Part, type Position, Refusal, startDialog, type Turn } from "../telegram/mod.ts";
import { checkedName, renameButton } from "./accounts.ts";
import { command, type Desk, shortcut, Sitting } from "./desk.ts";
import { WORDS } from "./wording/mod.ts";

const ATTEMPTS = { count: 10, perMs: 10 * MINUTE };
const MODE_WORDS = new Map<string, Mode>([["paper", "paper"], ["live", "live"], ["real", "live"]]);
/** Narrow, so that half a key never becomes a name. */
const NAME_ALONE = /^(?![PA]K)[\p{L} -]{1,20}\d{0,4}$/u;

interface Draft extends Partial<Keys> {
  mode?: Mode;
  name?: string;
  /** Where the last keys were tried in vain. */
  rejectedBy?: Mode;
}

type StepName = "keyId" | "secret" | "mode";
type Next = Position<Draft, StepName> | void;

export function connecting(desk: Desk): Part {
  const keyStep = (which: keyof Keys): Dialog<Draft, StepName>["steps"][StepName] => ({
    secret: true,
    ask(turn, { mode, rejectedBy }) {
      const words = turn.words(WORDS);
      const first = which === "keyId";
      const advice = rejectedBy ? words.rejected[rejectedBy] : words.whereKeysAre(desk.alpaca.allowsLive);
      return { text: lines(mode === "live" && words.modes.live, first && [advice, ""], words.ask[which]) };
    },
    answer(turn, draft, { text = "" }) {
      const spotted = spotKeys(text);
      const keys = spotted.keyId || spotted.secret ? spotted : keysIn(text, which);
      if (!keys.keyId && !keys.secret) throw new Refusal(turn.words(WORDS).notAKey);
      const [keyId, secret] = [keys.keyId ?? draft.keyId, keys.secret ?? draft.secret];
      return proceed(desk, turn, { ...draft, keyId, secret, rejectedBy: undefined });
    },
  });

  const dialog: Dialog<Draft, StepName> = {
    name: "trading.connect",
    privateOnly: true,
    steps: {
      keyId: keyStep("keyId"),
      secret: keyStep("secret"),
      mode: {
        accepts: [],
        secret: true,
        ask(turn) {
          const { ask, modes } = turn.words(WORDS);
          return {
            text: ask.mode,
            choices: Object.entries(modes).map(([value, label]) => [{ label, value }]),
          };
        },
        answer: (turn, draft, { choice = "" }) =>
          proceed(desk, turn, { ...draft, mode: MODE_WORDS.get(choice) }),
      },
    },
  };

  const connect = command("connect", {
    minor: true,
    // It answers in groups too, to take keys out of them.
    privateOnly: false,
    async run(turn, args): Promise<void> {
      const words = turn.words(WORDS);
      const holdsKeys = args !== "" && !MODE_WORDS.has(fold(args));
      if (holdsKeys) await turn.deleteMessage();
      if (!turn.isPrivate) throw new Refusal(holdsKeys ? words.keysInGroup : words.connectInPrivate);
      const draft = draftIn(args);
      // A bad name is refused before the keys are asked for.
      if (draft.name && !draft.keyId) {
        checkedName(turn, await walletOf(turn.tx, turn.person.id), "", draft.name);
      }
      const next = await proceed(desk, turn, draft);
      if (next) await startDialog(turn, dialog, next.step, next.state);
    },
  });
  return { commands: [connect], dialogs: [dialog] };
}

/** The answer to a question for one key, which may bring both. */
function keysIn(text: string, which: keyof Keys): Partial<Keys> {
  const one = readKey(text);
  if (one) return { [which]: one };
  const [keyId, secret, ...rest] = splitWords(text).map(readKey);
  return keyId && secret && rest.length === 0 ? { keyId, secret } : {};
}

/** `[paper|live] [<key id> <secret>] [name]`, or whatever was pasted with the keys in it. */
function draftIn(args: string): Draft {
  const all = splitWords(args);
  const mode = all.map((word) => MODE_WORDS.get(fold(word))).find(Boolean);
  const [first = "", second = "", ...rest] = all.filter((word) => !MODE_WORDS.has(fold(word)));
  const spotted = spotKeys(args);
  if (second === "" && NAME_ALONE.test(first)) return { mode, name: first };
  const plain = { keyId: readKey(first), secret: readKey(second) };
  const inOrder = (["keyId", "secret"] as const).every((key) => !spotted[key] || spotted[key] === plain[key]);
  return inOrder && plain.keyId && plain.secret
    ? { ...plain, mode, name: rest.join(" ") || undefined }
    : { ...spotted, mode };
}

/** Gives the next question, or connects when none is left. */
async function proceed(desk: Desk, turn: Turn, draft: Draft): Promise<Next> {
  const { allowsLive } = desk.alpaca;
  const { keyId, secret, mode = allowsLive ? undefined : "paper" } = draft;
  if (mode === "live" && !allowsLive) throw new Refusal(turn.words(WORDS).obstacles.liveOff);
  if (!keyId) return { step: "keyId", state: draft };
  if (!secret) return { step: "secret", state: draft };
  if (!mode) return { step: "mode", state: draft };
  try {
    await connect(desk, turn, { keyId, secret }, mode, draft.name);
  } catch (error) {
    if (!(error instanceof KeysRejected)) throw error;
    return { step: "keyId", state: { name: draft.name, rejectedBy: mode } };
  }
}

async function connect(desk: Desk, turn: Turn, keys: Keys, mode: Mode, wantedName?: string): Promise<void> {
  const { tx, person } = turn;
  const words = turn.words(WORDS);
  const wait = await desk.host.scratch.take(`trading connect ${person.id}`, ATTEMPTS);
  if (wait > 0) throw new Refusal(words.tooManyAttempts(formatDuration(wait)));
  const balances = await desk.alpaca.broker({ ...keys, mode, id: `new ${person.id}` }).balances();
  const brokerId = balances.id ?? undefined;

  const wallet = await walletOf(tx, person.id);
  const known = wallet.accounts.find((account) =>
    account.mode === mode && (account.keyId === keys.keyId || (brokerId && account.brokerId === brokerId))
  );
  if (!known && wallet.accounts.length >= MAX_ACCOUNTS) {
    throw new Refusal(words.tooManyAccounts(MAX_ACCOUNTS));
  }
  let number = 1;
  while (accountNamed(wallet, words.accountNumber(number))) number++;
  const id = known?.id ?? randomToken(6);
  const name = wantedName
    ? checkedName(turn, wallet, id, wantedName)
    : known?.name ?? words.accountNumber(number);
  const account = { ...keys, id, name, mode, brokerId };
  await saveAccount(tx, person.id, account);
  await desk.book.resume(tx, person.id, id);

  const sitting = new Sitting(desk, turn, account);
  const cash = sitting.figures.money(balances.cash);
  sitting.show(
    lines(
      known ? words.reconnected(cash) : words.connected(cash),
      isBlocked(balances) && words.obstacles.blocked,
    ),
    [[shortcut(sitting, "trade"), shortcut(sitting, "portfolio")], [renameButton(sitting, account)]],
  );
}
