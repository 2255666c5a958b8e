import type { Client, StandIn } from "../../handlers/standin/mod.ts";
import { backoff, MINUTE, SECOND } from "../../mod/core/clock.ts";
import { assert } from "../support/assert.ts";
import type { Heard, Wire } from "./wire.ts";

/** Someone's doings. It yields what it waits for, and goes on once that holds. */
export type Story<T = void> = Generator<{ what: string; holds(): unknown }, T, void>;

const IDS = { user: 10_000, admin: 20_000 };
const MAX_PEOPLE = 1500;
const range = (first: number) => Array.from({ length: MAX_PEOPLE }, (_, index) => first + index).join();
export const ACCESS = { ADMIN_IDS: range(IDS.admin), ALLOWED_USERS: range(IDS.user) };

const isTrouble = ({ buttons }: Heard) => buttons.some((one) => one.callback_data?.startsWith("retry"));

/** What people did and what they are owed for it. It knows the bot only by what Telegram was sent. */
export class Model {
  readonly counts: Record<string, number> = {};
  #running = new Map<Story<unknown>, { what: string; holds(): unknown } | undefined>();
  #owed: { chatId: number; pattern: RegExp }[] = [];
  /** In these chats the same answer may rightly come twice, so only what is owed once is counted. */
  #askedAgain = new Set<number>();
  #nextIds = { ...IDS };
  /** Time as people feel it: it never jumps. */
  elapsed = 0;

  constructor(readonly telegram: StandIn, readonly wire: Wire, readonly now: () => number) {}

  count(what: string) {
    this.counts[what] = (this.counts[what] ?? 0) + 1;
  }

  /** Each story has new people, so a message in their chat can only be about it. */
  newcomer(role: keyof typeof IDS = "user") {
    const id = this.#nextIds[role]++;
    assert.ok(id < IDS[role] + MAX_PEOPLE, "The run is too long for its list of people");
    return this.telegram.user({ id, first_name: `Person${id}` });
  }

  begin(story: Story<unknown>) {
    this.#running.set(story, undefined);
  }

  /** What the unfinished stories wait for. */
  get waiting() {
    return [...this.#running.values()].map((wait) => wait?.what ?? "its start");
  }

  /** Takes each story one step further, if it can go on. */
  tick(ms: number) {
    this.elapsed += ms;
    for (const [story, wait] of this.#running) {
      if (wait && !wait.holds()) continue;
      const { done, value } = story.next();
      if (done) this.#running.delete(story);
      else this.#running.set(story, value);
    }
  }

  *rest(ms: number, over = () => false): Story {
    const end = this.elapsed + ms;
    yield { what: "a rest", holds: () => this.elapsed >= end || over() };
  }

  /** Waits for a message, of which there may be others like it. */
  *sees(chatId: number, pattern: RegExp, from = 0, or = (_: Heard) => false): Story<Heard> {
    const chat = this.wire.heard(chatId);
    const holds = () => chat.slice(from).find((one) => pattern.test(one.text) || or(one));
    yield {
      get what() {
        return `${pattern} in chat ${chatId}, after ${
          JSON.stringify(chat.slice(-3).map(({ text }) => text))
        }`;
      },
      holds,
    };
    return holds()!;
  }

  /** Waits for a message with such a button. */
  *offered({ chatId }: Client, label: RegExp): Story<Heard> {
    const has = ({ buttons }: Heard) => buttons.some(({ text }) => label.test(text));
    return yield* this.sees(chatId, new RegExp(`^a button ${label.source}`), 0, has);
  }

  /** Waits for a message that is owed exactly once. */
  *gets({ chatId }: { chatId: number }, pattern: RegExp): Story<Heard> {
    this.#owed.push({ chatId, pattern });
    return yield* this.sees(chatId, pattern);
  }

  /** Says something until its answer comes in place of word that a service is failing. */
  *asks(person: Client, line: string, pattern: RegExp, trouble?: RegExp): Story<Heard> {
    for (let tries = 1;; tries++) {
      const chat = this.wire.heard(person.chatId);
      const from = chat.length;
      person.say(line);
      const failed = (one: Heard) => isTrouble(one) || trouble?.test(one.text) === true;
      const answer = yield* this.sees(person.chatId, pattern, from, failed);
      if (pattern.test(answer.text)) return answer;
      this.#askedAgain.add(person.chatId);
      this.count("asked again");
      // Answers keep their order, so after this one no late copy of the failure can pass for a new one.
      const marker = `marker${chat.length}`;
      person.say(`/settings ${marker}`);
      yield* this.sees(person.chatId, new RegExp(marker), from);
      yield* this.rest(backoff(tries, SECOND, 2 * MINUTE));
    }
  }

  tap(person: Client, message: Heard, label: RegExp) {
    const button = message.buttons.find(({ text }) => label.test(text));
    person.tap(message, button?.callback_data ?? assert.fail(`No button ${label} under: ${message.text}`));
  }

  /** Fails on any repeat that the design does not allow, and counts the others by their cause. */
  duplicates() {
    const repeats = new Map<Heard, string>();
    const judge = (copies: Heard[]) => {
      const doubted = copies.filter((one) => one.doubt());
      const { chatId, text } = copies[0]!;
      const complaint = `Chat ${chatId} got this ${copies.length} times, ${doubted.length} in doubt: ${text}`;
      assert.ok(copies.length - 1 <= doubted.length, complaint);
      for (const one of doubted.slice(0, copies.length - 1)) repeats.set(one, one.doubt()!);
    };
    for (const { chatId, pattern } of this.#owed) {
      judge(this.wire.heard(chatId).filter(({ text }) => pattern.test(text)));
    }
    for (const chat of this.wire.chats) {
      const sends = chat.filter(({ edit, chatId }) => !edit && !this.#askedAgain.has(chatId));
      Map.groupBy(sends, ({ text, buttons }) => JSON.stringify([text, buttons])).forEach(judge);
    }
    const byCause = Map.groupBy(repeats.values(), (cause) => cause);
    return Object.fromEntries([...byCause].map(([cause, all]) => [cause, all.length]));
  }
}
