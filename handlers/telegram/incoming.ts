import type { Chat, Message, Update, User } from "grammy/types";
import { SECOND } from "../../mod/core/clock.ts";
import { isPoint, type Point } from "../../mod/core/geo.ts";
import { shorten, tidy } from "../../mod/core/text.ts";

export const ALLOWED_UPDATES = ["message", "edited_message", "callback_query", "my_chat_member"] as const;

const MAX_TEXT = 8192;
const MAX_NAME = 64;
const YEAR_10000 = Date.UTC(10_000, 0);
/** Telegram's "until I turn it off". */
const MAX_LIVE_PERIOD = 0x7fffffff;

export interface Pin {
  point: Point;
  accuracy?: number;
  /** Someone else's location, so never where the sender is. */
  forwarded: boolean;
  /** The name of a place that was picked from a list. The sender need not be there. */
  venue?: string;
}

/** The sender's own live location, identified by the chat and the turn's `messageId`. */
export interface LiveFix {
  point: Point;
  accuracy?: number;
  heading?: number;
  startedAt: number;
  /** Missing on the message that starts the share. */
  editedAt?: number;
  /** Seconds from `startedAt`. Missing once the share has ended, and when a mere pin gets a reaction. */
  livePeriod?: number;
}

export interface SentFile {
  fileId: string;
  name: string;
  size?: number;
  caption?: string;
}

export type Event =
  | { kind: "text"; text: string; forwarded: boolean }
  | { kind: "tap"; queryId: string; data: string; onText: boolean }
  | { kind: "pin"; pin: Pin }
  | { kind: "live"; fix: LiveFix }
  | { kind: "photo" | "document"; file: SentFile }
  /** A sticker, a voice message and the like. */
  | { kind: "other" }
  | { kind: "moved"; newChatId: number }
  /** The person blocked or unblocked the bot, or a group removed or added it. */
  | { kind: "membership"; present: boolean };

/** The part of an update that the bot uses. This is what is stored. */
export interface Incoming {
  updateId: number;
  /** By Telegram's clock, or for a tap when we got it. */
  sentAt: number;
  chat: { id: number; threadId?: number; title?: string };
  /** `anonymous`: an admin writing as the group, or someone as a channel. Their id is shared by all such. */
  from: { id: number; name: string; username?: string; languageTag?: string; anonymous?: boolean };
  /** The message sent, or the one whose button was tapped. */
  messageId?: number;
  /** It replies to a bot's message. */
  toBot?: boolean;
  event: Event;
}

/** Undefined for what the bot ignores: other bots, channels, edited text, and anything malformed. */
export function readUpdate(update: Update, now: number): Incoming | undefined {
  try {
    const incoming = translate(update, now);
    return incoming && isSound(incoming) ? incoming : undefined;
  } catch {
    return undefined;
  }
}

/** Whether what was copied from the update has the types that it claims. */
function isSound({ updateId, sentAt, chat, from, messageId, event }: Incoming): boolean {
  const isText = (value: unknown): boolean => typeof value === "string";
  const isTime = (value: unknown): boolean => Number.isInteger(value) && Math.abs(Number(value)) < YEAR_10000;
  const ifGiven = (test: (value: unknown) => boolean, ...values: unknown[]): boolean =>
    values.every((value) => value === undefined || test(value));
  const common = [updateId, chat.id, from.id].every(Number.isSafeInteger) && isTime(sentAt) &&
    ifGiven(Number.isSafeInteger, chat.threadId, messageId) &&
    ifGiven(isText, chat.title, from.username, from.languageTag);
  if (!common) return false;
  switch (event.kind) {
    case "text":
      return isText(event.text);
    case "tap":
      return isText(event.data) && isText(event.queryId);
    case "pin":
      return ifGiven(Number.isFinite, event.pin.accuracy) && ifGiven(isText, event.pin.venue);
    case "live": {
      const { startedAt, editedAt, livePeriod, accuracy, heading } = event.fix;
      return ifGiven(isTime, startedAt, editedAt) && ifGiven(Number.isFinite, accuracy, heading) &&
        ifGiven(
          (period) => Number.isInteger(period) && Math.abs(Number(period)) <= MAX_LIVE_PERIOD,
          livePeriod,
        );
    }
    case "photo":
    case "document":
      return isText(event.file.fileId) && ifGiven(isText, event.file.caption);
    case "moved":
      return Number.isSafeInteger(event.newChatId) && event.newChatId < 0;
    default:
      return true;
  }
}

function translate(update: Update, now: number): Incoming | undefined {
  const build = (
    chat: Chat,
    user: User,
    sentAt: number,
    event?: Event,
    message?: Message,
  ): Incoming | undefined => {
    const anonymous = event?.kind !== "tap" && message?.sender_chat ? true : undefined;
    // What happens to a chat counts whoever did it, and an anonymous admin comes as a bot.
    const heard = !user.is_bot || anonymous || event?.kind === "membership";
    if (!event || chat.type === "channel" || !heard) return undefined;
    const threadId = message?.is_topic_message ? message.message_thread_id : undefined;
    const name = label(`${label(user.first_name)} ${label(user.last_name ?? "")}`) || String(user.id);
    return {
      updateId: update.update_id,
      sentAt,
      chat: {
        id: message?.migrate_from_chat_id ?? chat.id,
        threadId,
        title: chat.title && label(chat.title),
      },
      from: {
        id: user.id,
        name,
        username: user.username?.slice(0, 32),
        languageTag: user.language_code?.slice(0, 8),
        anonymous,
      },
      messageId: message?.message_id,
      toBot: message?.reply_to_message?.from?.is_bot,
      event,
    };
  };
  const { message, edited_message: edited, callback_query: tap, my_chat_member: member } = update;
  if (message) {
    return build(message.chat, message.from, message.date * SECOND, messageEvent(message), message);
  }
  if (edited) {
    const fix = isOwnLocation(edited) ? liveFix(edited) : undefined;
    return build(edited.chat, edited.from, edited.edit_date * SECOND, fix && { kind: "live", fix }, edited);
  }
  if (tap) {
    const under = tap.message as Message | undefined;
    const data = (tap.data ?? "").slice(0, 64);
    const event: Event = { kind: "tap", queryId: tap.id, data, onText: under?.text !== undefined };
    return build(under?.chat ?? { type: "private", ...tap.from }, tap.from, now, event, under);
  }
  if (!member) return undefined;
  const bot = member.new_chat_member;
  const present = bot.status === "restricted" ? bot.is_member : !["left", "kicked"].includes(bot.status);
  return build(member.chat, member.from, member.date * SECOND, { kind: "membership", present });
}

function messageEvent(message: Message): Event | undefined {
  const { text, location, photo, document } = message;
  const forwarded = message.forward_origin !== undefined;
  if (message.migrate_to_chat_id) return { kind: "moved", newChatId: message.migrate_to_chat_id };
  if (message.migrate_from_chat_id) return { kind: "moved", newChatId: message.chat.id };
  if (text !== undefined) return { kind: "text", text: text.slice(0, MAX_TEXT), forwarded };
  if (location) {
    const fix = liveFix(message);
    if (!fix) return { kind: "other" };
    if (fix.livePeriod && isOwnLocation(message)) return { kind: "live", fix };
    const venue = message.venue && label(message.venue.title);
    return { kind: "pin", pin: { point: fix.point, accuracy: fix.accuracy, forwarded, venue } };
  }
  const file = photo?.at(-1) ?? document;
  if (file) {
    const name = shorten(tidy(document?.file_name ?? ""), 255);
    const caption = message.caption?.slice(0, MAX_TEXT);
    return {
      kind: photo ? "photo" : "document",
      file: { fileId: file.file_id, name, size: file.file_size, caption },
    };
  }
  const content = ["sticker", "voice", "video", "video_note", "audio", "contact", "poll", "dice", "story"];
  return content.some((kind) => kind in message) ? { kind: "other" } : undefined;
}

function isOwnLocation(message: Message): boolean {
  return !message.forward_origin && !message.venue && !message.via_bot;
}

function liveFix({ location, date, edit_date }: Message): LiveFix | undefined {
  const point = location && { latitude: location.latitude, longitude: location.longitude };
  if (!location || !point || !isPoint(point)) return undefined;
  return {
    point,
    accuracy: location.horizontal_accuracy,
    heading: location.heading,
    startedAt: date * SECOND,
    editedAt: edit_date && edit_date * SECOND,
    livePeriod: location.live_period,
  };
}

function label(text: string): string {
  return shorten(tidy(text), MAX_NAME);
}
