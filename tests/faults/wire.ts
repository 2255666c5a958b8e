import type { Message } from "grammy/types";
import type { StandIn } from "../../handlers/standin/mod.ts";
import type { Weather } from "./weather.ts";

/** One run of a process or an instance, from its start to its kill. */
export class Life {
  dead = false;
  /** The latest call to each chat. The outbox records a send before it makes the next. */
  readonly latest = new Map<number, object>();
}

/** A message that Telegram took, or an edit of one. */
export interface Heard {
  chatId: number;
  id: number;
  text: string;
  buttons: { text: string; callback_data?: string }[];
  edit: boolean;
  /** Why the design allows the bot to send it again, if it does. */
  doubt(): "answer lost" | "killed before recording" | undefined;
}

/** Stands between the bot and Telegram, and notes all that people were sent. */
export class Wire {
  readonly #chats = new Map<number, Heard[]>();
  /** Runs once Telegram has taken a message, before the bot is told so. */
  onHeard: ((life: Life) => unknown) | undefined;

  constructor(private readonly telegram: StandIn, private readonly weather: Weather) {}

  get chats() {
    return [...this.#chats.values()];
  }

  heard(chatId: number) {
    if (!this.#chats.has(chatId)) this.#chats.set(chatId, []);
    return this.#chats.get(chatId)!;
  }

  carry(life: Life, request: Request) {
    const call = { lost: false };
    const method = request.url.split("/").at(-1)!;
    const proceed = async () => {
      const response = await this.telegram.fetch(request);
      if (!/^(send(?!ChatAction)|editMessageText)/.test(method) || !response.ok) return response;
      const messages: Message[] = [(await response.clone().json()).result].flat();
      const chatId = messages[0]!.chat.id;
      life.latest.set(chatId, call);
      const unrecorded = () => life.dead && life.latest.get(chatId) === call;
      this.heard(chatId).push({
        chatId,
        id: messages[0]!.message_id,
        text: messages.map((one) => one.text ?? one.caption ?? JSON.stringify(one.location ?? method)).join(
          "\n",
        ),
        buttons: messages[0]!.reply_markup?.inline_keyboard.flat() ?? [],
        edit: method === "editMessageText",
        doubt: () => call.lost ? "answer lost" : unrecorded() ? "killed before recording" : undefined,
      });
      await this.onHeard?.(life);
      return response;
    };
    // The answer to a tap is tried once, so spoiling it would only hide one that was never tried.
    return method === "answerCallbackQuery" ? proceed() : this.weather.pass(proceed, () => call.lost = true);
  }
}
