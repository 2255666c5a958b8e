import type { Point } from "../geo.ts";
import type { Text } from "../html.ts";

/** A chat, or one topic of a forum. A group keeps its first id here even after Telegram gives it another. */
export interface Address {
  chatId: number;
  threadId?: number;
}

export type Button = { label: string; data: string } | { label: string; url: string };
/** Rows of buttons. An empty row is left out when the message is sent. */
export type Buttons = readonly (readonly Button[])[];

/** Takes the place of the phone's keyboard. A key sends its label as text, or the person's location. */
export type Keyboard = readonly (readonly { label: string; sendsLocation?: boolean }[])[];

/** A file to upload, or one that Telegram already has. */
export type Attachment = { name: string; bytes: Uint8Array } | { fileId: string };

/** `T` is how text is held and `F` how files are: they differ while a message waits in the database. */
export type Message<T = Text, F = Attachment> =
  /** Split if too long. With `edit` it replaces that message, or is sent anew if that one is gone. */
  | {
    kind: "text";
    text: T;
    buttons?: Buttons;
    keyboard?: Keyboard | "remove";
    edit?: number;
    silent?: boolean;
    /** Deleted as soon as it is sent: it only serves to take a keyboard away. */
    fleeting?: boolean;
  }
  /** A caption past 1,024 characters continues in a text message. */
  | { kind: "photo" | "document"; file: F; caption?: T; buttons?: Buttons }
  /** Two to ten photos. */
  | { kind: "album"; photos: readonly { file: F; caption?: T }[] }
  | {
    kind: "location";
    point: Point;
    livePeriod?: number;
    accuracy?: number;
    heading?: number;
    buttons?: Buttons;
  }
  | {
    kind: "move_location";
    messageId: number;
    point: Point;
    livePeriod?: number;
    accuracy?: number;
    heading?: number;
    buttons?: Buttons;
  }
  | { kind: "stop_location" | "delete"; messageId: number }
  /** Replaces a message's buttons; none removes them. */
  | { kind: "buttons"; messageId: number; buttons?: Buttons };

/** How a message ended. */
export type Delivery =
  /** `fileIds` lets the same photos or document be sent again without an upload. */
  | { outcome: "sent"; messageId?: number; fileIds: string[] }
  /** The person blocked the bot, the chat is gone, or the bot may not write there. */
  | { outcome: "unreachable" }
  /** The message to change no longer exists or can no longer be changed. */
  | { outcome: "gone" }
  /** Telegram found fault with the message itself. */
  | { outcome: "refused" }
  | { outcome: "expired" };

export type SendResult =
  | Delivery
  | { outcome: "retry"; afterMs?: number }
  | { outcome: "moved"; chatId: number };

/** Makes one attempt, with text as markup. It reports failures and does not throw. */
export type Transport = (to: Address, message: Message<string>) => Promise<SendResult>;
