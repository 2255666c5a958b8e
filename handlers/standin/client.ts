import type { KeyboardButton, Update, User } from "grammy/types";
import { trimMap } from "./bounded.ts";
import type { Group } from "./group.ts";
import type { ChatMessage, Content, Place, StoredMessage, Venue } from "./message.ts";
import { characters } from "./payload.ts";
import { MAX_CAPTION, MAX_TEXT, typed } from "./text.ts";
import type { ChatState, Tap, World } from "./world.ts";

export interface Profile {
  id: number;
  first_name: string;
  username?: string;
  language_code?: string;
  is_bot?: boolean;
}

export interface LiveShare {
  readonly message: ChatMessage;
  /** After the period has run out, this arrives without `live_period`, like a stop. */
  move(latitude: number, longitude: number, fix?: { accuracy?: number; heading?: number }): void;
  /** Sets the whole period, counted from the start of the share. */
  extend(periodSeconds: number): void;
  stop(): void;
}

const KEPT_TAPS = 10_000;
const GENERAL_TOPIC = 1;

/** One person's Telegram app, open on one chat. Each action queues the update Telegram would send. */
export class Client {
  constructor(
    private readonly world: World,
    private readonly user: User,
    private readonly group?: Group,
    private readonly threadId?: number,
  ) {}

  get id(): number {
    return this.user.id;
  }

  get chatId(): number {
    return this.group?.id ?? this.user.id;
  }

  /** The same person in a group. In a forum, naming a topic creates it. */
  in(group: Group, threadId?: number): Client {
    const topic = threadId === GENERAL_TOPIC ? undefined : threadId;
    if (topic !== undefined) {
      const chat = this.#chat(group.id);
      if (!chat.info.is_forum) {
        throw new RangeError("Only a forum has topics: pass `forum: true` to group().");
      }
      chat.topics.add(topic);
    }
    return new Client(this.world, this.user, group, topic);
  }

  /** Lets the bot write first, as if this person had started it some time ago. Sends no update. */
  open(): void {
    const chat = this.#chat(this.id);
    if (chat.standing === "unopened") chat.standing = "open";
  }

  say(text: string, options: { replyTo?: { id: number } | number; forwarded?: boolean } = {}): ChatMessage {
    const { replyTo, forwarded } = options;
    if (text.trim() === "") throw new RangeError("Nobody can send an empty message.");
    const replyToId = typeof replyTo === "object" ? replyTo.id : replyTo;
    return this.world.seen(this.#send({ ...words(text, MAX_TEXT), replyToId, forwarded }));
  }

  /** `data` need not be on any button: a modified app can send whatever it likes. */
  tap(message: Pick<ChatMessage, "id" | "chatId">, data: string): Tap {
    const chat = this.#chat(message.chatId);
    const stored = chat.messages.get(message.id);
    const tap = { id: String(this.world.nextId()), answered: false, alert: false };
    this.world.openTaps.set(tap.id, { tap, at: this.world.clock.now() });
    trimMap(this.world.openTaps, KEPT_TAPS);
    this.world.updates.push({
      callback_query: {
        id: tap.id,
        from: this.user,
        chat_instance: String(chat.info.id),
        message: stored ? this.world.sent(stored) : { message_id: message.id, chat: chat.info, date: 0 },
        data,
      },
    });
    this.world.changed();
    return tap;
  }

  sendDocument(
    name: string,
    bytes: Uint8Array,
    { caption = "", mimeType }: { caption?: string; mimeType?: string } = {},
  ): ChatMessage {
    const text = words(caption, MAX_CAPTION);
    return this.world.seen(
      this.#send({ ...text, file: this.world.files.add("document", name, bytes, mimeType) }),
    );
  }

  sendPhoto(bytes: Uint8Array, { caption = "" }: { caption?: string } = {}): ChatMessage {
    const text = words(caption, MAX_CAPTION);
    return this.world.seen(this.#send({ ...text, file: this.world.files.add("photo", "photo", bytes) }));
  }

  sendPin(
    latitude: number,
    longitude: number,
    options: { forwarded?: boolean; venue?: Partial<Venue> | string | boolean; accuracy?: number } = {},
  ): ChatMessage {
    const { forwarded, venue, accuracy } = options;
    const named = typeof venue === "string" ? { title: venue } : typeof venue === "object" ? venue : {};
    return this.world.seen(this.#send({
      place: { latitude, longitude, accuracy },
      venue: venue ? { title: "A place", address: "1 Example Street", ...named } : undefined,
      forwarded,
    }));
  }

  shareLive(latitude: number, longitude: number, periodSeconds: number): LiveShare {
    const { world } = this;
    let place: Place = { latitude, longitude, livePeriod: periodSeconds };
    const stored = this.#send({ place });
    const change = (fields: Partial<Place>): void => {
      place = { ...place, ...fields };
      world.edit(stored, { place });
      if (this.#reachesBot(stored)) {
        world.updates.push({ edited_message: world.sent(stored) as Update["edited_message"] });
      }
    };
    return {
      get message(): ChatMessage {
        return world.seen(stored);
      },
      move: (latitude, longitude, { accuracy, heading } = {}) =>
        change({ latitude, longitude, accuracy, heading }),
      extend: (livePeriod) => change({ livePeriod }),
      stop: () => change({ stopped: true }),
    };
  }

  /** The reply keyboard now showing. */
  keyboard(): KeyboardButton[][] | undefined {
    return this.#chat().keyboard?.rows;
  }

  block(): void {
    this.#chat(this.id).standing = "blocked";
    this.world.announceMembership(this.#chat(this.id), this.user, "kicked");
  }

  unblock(): void {
    this.#chat(this.id).standing = "open";
    this.world.announceMembership(this.#chat(this.id), this.user, "member");
  }

  /** Deletes the account. The bot finds out only when it next writes. */
  deactivate(): void {
    this.#chat(this.id).standing = "deactivated";
  }

  #chat(id = this.chatId): ChatState {
    const chat = this.world.chats.get(id);
    if (!chat) throw new RangeError(`The stand-in has no chat ${id}.`);
    return chat;
  }

  #send(content: Partial<Content>): StoredMessage {
    const chat = this.#chat();
    // The app makes a person unblock the bot before they can write to it.
    if (chat.standing === "blocked") this.unblock();
    if (chat.standing === "unopened") chat.standing = "open";
    if (chat.keyboard?.oneTime && chat.keyboard.rows.flat().some((button) => produces(button, content))) {
      chat.keyboard = undefined;
    }
    const message = this.world.post(chat, this.user, { ...content, threadId: this.threadId });
    if (this.#reachesBot(message)) {
      this.world.updates.push({ message: this.world.sent(message) as Update["message"] });
    }
    return message;
  }

  /** Under privacy mode a bot in a group gets only its commands and replies to its own messages. */
  #reachesBot(message: StoredMessage): boolean {
    const chat = this.#chat(message.chat.id);
    if (chat.info.type === "private") return true;
    if (chat.standing === "kicked" || chat.standing === "left") return false;
    if (chat.botIsAdmin || chat.messages.get(message.replyToId ?? 0)?.from.id === this.world.bot.id) {
      return true;
    }
    const [command] = message.entities;
    if (command?.offset !== 0) return false;
    const addressee = message.text.slice(0, command.length).split("@")[1];
    return addressee === undefined || addressee.toLowerCase() === this.world.bot.username;
  }
}

function words(text: string, limit: number): Partial<Content> {
  if (characters(text) > limit) throw new RangeError(`Telegram's apps send at most ${limit} characters.`);
  return typed(text);
}

function produces(button: KeyboardButton, { text, place }: Partial<Content>): boolean {
  if (typeof button === "string") return button === text;
  return "request_location" in button ? place !== undefined && !place.livePeriod : button.text === text;
}
