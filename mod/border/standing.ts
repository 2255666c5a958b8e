import type { Core } from "../core/core.ts";
import { randomToken } from "../core/ids.ts";
import type { JobKind } from "../core/jobs.ts";
import type { Address } from "../core/outbox/mod.ts";
import { type Reader, type Table, type Tx, unlessDamaged } from "../core/store/mod.ts";

export const MAX_PER_CHAT = 10;

/** Who asked, and where the answer goes. */
export interface Origin extends Address {
  personId: number;
}

export type Entry<T> = T & Origin & { id: string };

export interface ChatEntries<T> {
  entries: Entry<T>[];
  /** The bot is blocked here, or was removed. */
  away?: boolean;
}

/** What a chat has asked to be sent later. Each entry has a job with its id, whose payload is the chat. */
export class StandingRequests<T> {
  constructor(
    private readonly core: Core,
    private readonly table: Table<[chatId: number], ChatEntries<T>>,
    private readonly job: JobKind<number>,
  ) {}

  async list(reader: Reader, chatId: number): Promise<Entry<T>[]> {
    return (await reader.get(this.table, [chatId]).catch(unlessDamaged))?.entries ?? [];
  }

  /** Takes the place of an entry that `isSame`. False if the chat has no room. */
  async add(tx: Tx, wanted: T & Origin, firstAt: number, isSame: (other: T) => boolean): Promise<boolean> {
    const all = await this.list(tx, wanted.chatId);
    const same = all.find((other) => other.threadId === wanted.threadId && isSame(other));
    const others = all.filter((other) => other !== same);
    if (others.length >= MAX_PER_CHAT) return false;
    const entry = { ...wanted, id: same?.id ?? randomToken(9) };
    tx.set(this.table, [wanted.chatId], { entries: [...others, entry] });
    await this.runAt(tx, entry, firstAt);
    return true;
  }

  runAt(tx: Tx, { id, chatId }: Entry<T>, at: number): Promise<void> {
    return this.core.jobs.schedule(tx, this.job, id, at, chatId);
  }

  async replace(tx: Tx, entry: Entry<T>): Promise<void> {
    const row = await tx.get(this.table, [entry.chatId]);
    const entries = row?.entries.map((other) => other.id === entry.id ? entry : other) ?? [];
    tx.set(this.table, [entry.chatId], { ...row, entries });
  }

  /** False if the chat has no such entry. */
  async remove(tx: Tx, chatId: number, id: string): Promise<boolean> {
    const row = await tx.get(this.table, [chatId]);
    const entries = row?.entries.filter((entry) => entry.id !== id) ?? [];
    if (!row || entries.length === row.entries.length) return false;
    if (entries.length > 0) tx.set(this.table, [chatId], { ...row, entries });
    else tx.delete(this.table, [chatId]);
    await this.core.jobs.cancel(tx, this.job, id);
    return true;
  }

  /** An entry is `paused` while the bot is not wanted in its chat, or whoever asked has no access. */
  async find(tx: Tx, chatId: number, id: string): Promise<{ entry: Entry<T>; paused: boolean } | undefined> {
    const row = await tx.get(this.table, [chatId]);
    const entry = row?.entries.find((one) => one.id === id);
    if (!row || !entry) return undefined;
    const allowed = await this.core.access.mayUse("border", entry.personId);
    return { entry, paused: row.away === true || !allowed };
  }

  async setPresence(tx: Tx, chatId: number, present: boolean): Promise<void> {
    const row = await tx.get(this.table, [chatId]);
    if (row) tx.set(this.table, [chatId], { ...row, away: !present });
  }

  /** In their own chat and in groups, whose ids are below zero. */
  async ofPerson(personId: number): Promise<Entry<T>[]> {
    const { store } = this.core;
    const groups = await store.list(this.table, { end: [0] });
    const inGroups = groups.flatMap(({ value }) => value.entries.filter((one) => one.personId === personId));
    return [...await this.list(store, personId), ...inGroups];
  }

  async erasePerson(personId: number): Promise<void> {
    for (const { chatId, id } of await this.ofPerson(personId)) {
      await this.core.store.transact((tx) => this.remove(tx, chatId, id));
    }
  }
}
