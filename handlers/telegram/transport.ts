import type { InlineKeyboardMarkup, Message as Sent, ReplyKeyboardMarkup } from "grammy/types";
import { type Api, GrammyError, InputFile } from "grammy/web";
import { Html, markupOf, plainText } from "../../mod/core/html.ts";
import type { Log } from "../../mod/core/log.ts";
import type {
  Address,
  Attachment,
  Buttons,
  Keyboard,
  Message,
  SendResult,
  Transport,
} from "../../mod/core/outbox/mod.ts";
import { retryAfterMs } from "./api.ts";

const HTML = { parse_mode: "HTML" } as const;
/** A preview would make Telegram fetch secret links and monitored addresses. */
const TEXT = { ...HTML, link_preview_options: { is_disabled: true } } as const;

const UNREACHABLE = /chat not found|not enough rights|have no rights|chat_write_forbidden|peer_id_invalid/i;
const GONE = /message (to \w+ not found|can't be)|message_id_invalid|there is no .* to edit/i;

/** Sends the outbox's messages, and reads Telegram's answer for it. */
export function createTransport(api: Api, log: Log): Transport {
  const deliver: Transport = async (to, message) => {
    try {
      const sent = [await call(api, to, message)].flat().filter((one) => one !== true);
      const fileIds = sent.flatMap((one) => (one.photo?.at(-1) ?? one.document)?.file_id ?? []);
      if (message.kind === "text" && message.fleeting && sent[0]) {
        await api.deleteMessage(to.chatId, sent[0].message_id).catch(() => {/* then it stays */});
      }
      return { outcome: "sent", messageId: sent[0]?.message_id, fileIds };
    } catch (error) {
      if (!(error instanceof GrammyError) || ![400, 403, 413].includes(error.error_code)) {
        return { outcome: "retry", afterMs: retryAfterMs(error) };
      }
      return await recover(error, to, message);
    }
  };

  const recover = (
    error: GrammyError,
    to: Address,
    message: Message<string>,
  ): SendResult | Promise<SendResult> => {
    const { description, parameters, method } = error;
    const edited = message.kind === "text"
      ? message.edit
      : "messageId" in message
      ? message.messageId
      : undefined;
    const chatId = parameters.migrate_to_chat_id;
    if (chatId) return chatId === to.chatId ? { outcome: "retry" } : { outcome: "moved", chatId };
    if (description.includes("not modified")) return { outcome: "sent", messageId: edited, fileIds: [] };
    if (error.error_code === 403 || UNREACHABLE.test(description)) return { outcome: "unreachable" };
    if (/thread not found|topic_(closed|deleted)/i.test(description)) {
      return to.threadId ? deliver({ chatId: to.chatId }, message) : { outcome: "unreachable" };
    }
    if (edited && GONE.test(description)) {
      return message.kind === "text" ? deliver(to, { ...message, edit: undefined }) : { outcome: "gone" };
    }
    log.error("message_refused", { method, chat: to.chatId, status: error.error_code }, error);
    if (message.kind !== "text") return { outcome: "refused" };
    // Better the bare words than no alert.
    const bare = markupOf(plainText(new Html(message.text)));
    const wasBare = bare === message.text && !message.buttons && !message.keyboard && !message.edit;
    return wasBare ? { outcome: "refused" } : deliver(to, { kind: "text", text: bare });
  };

  return deliver;
}

function call(
  api: Api,
  { chatId, threadId }: Address,
  message: Message<string>,
): Promise<Sent | Sent[] | true> {
  const reply_markup = "buttons" in message ? inlineKeyboard(message.buttons) : undefined;
  const place = { message_thread_id: threadId, reply_markup };
  switch (message.kind) {
    case "text":
      if (message.edit) {
        return api.editMessageText(chatId, message.edit, message.text, { ...TEXT, reply_markup });
      }
      return api.sendMessage(chatId, message.text, {
        ...TEXT,
        ...place,
        reply_markup: message.keyboard === "remove"
          ? { remove_keyboard: true }
          : reply_markup ?? replyKeyboard(message.keyboard),
        disable_notification: message.silent,
      });
    case "photo":
      return api.sendPhoto(chatId, upload(message.file), { ...HTML, ...place, caption: message.caption });
    case "document":
      return api.sendDocument(chatId, upload(message.file), { ...HTML, ...place, caption: message.caption });
    case "album":
      return api.sendMediaGroup(
        chatId,
        message.photos.map(({ file, caption }) => ({ type: "photo", media: upload(file), caption, ...HTML })),
        { message_thread_id: threadId },
      );
    case "location":
    case "move_location": {
      const { latitude, longitude } = message.point;
      const fix = {
        live_period: message.livePeriod,
        horizontal_accuracy: message.accuracy,
        heading: message.heading,
      };
      return message.kind === "location"
        ? api.sendLocation(chatId, latitude, longitude, { ...fix, ...place })
        : api.editMessageLiveLocation(chatId, message.messageId, latitude, longitude, {
          ...fix,
          reply_markup,
        });
    }
    case "stop_location":
      return api.stopMessageLiveLocation(chatId, message.messageId);
    case "delete":
      return api.deleteMessage(chatId, message.messageId);
    case "buttons":
      return api.editMessageReplyMarkup(chatId, message.messageId, { reply_markup });
  }
}

function upload(file: Attachment): InputFile | string {
  return "fileId" in file ? file.fileId : new InputFile(file.bytes, file.name.replace(/[^\w.-]+/g, "_"));
}

function inlineKeyboard(buttons: Buttons | undefined): InlineKeyboardMarkup | undefined {
  const rows = (buttons ?? []).filter((row) => row.length > 0).map((row) =>
    row.map(({ label, ...target }) => ({
      text: label.toWellFormed(),
      ..."url" in target ? target : { callback_data: target.data },
    }))
  );
  return rows.length > 0 ? { inline_keyboard: rows } : undefined;
}

function replyKeyboard(keyboard: Keyboard | undefined): ReplyKeyboardMarkup | undefined {
  return keyboard && {
    keyboard: keyboard.map((row) =>
      row.map(({ label, sendsLocation }) =>
        sendsLocation ? { text: label, request_location: true } : { text: label }
      )
    ),
    resize_keyboard: true,
  };
}
