import type { Update, WebhookInfo } from "grammy/types";
import { type Clock, DAY, SECOND } from "../../mod/core/clock.ts";
import { pushBounded } from "./bounded.ts";
import { Denied, Malformed } from "./errors.ts";
import { list, number, type Payload, string } from "./payload.ts";

export interface Webhook {
  url: string;
  secretToken?: string;
  maxConnections: number;
}

const KEPT_UPDATES = 100_000;
const TAP_LIFETIME = 150 * SECOND;
const OPT_IN = ["chat_member", "message_reaction", "message_reaction_count"];
const OTHER_POLLER =
  "Conflict: terminated by other getUpdates request; make sure that only one bot instance is running";
const WEBHOOK_ACTIVE =
  "Conflict: can't use getUpdates method while webhook is active; use deleteWebhook to delete the webhook first";

/** The updates the bot has not confirmed, and the two ways it may ask for them. */
export class Updates {
  webhook: Webhook | undefined;
  #queue: { update: Update; expires: number }[] = [];
  #nextId: number;
  #allowed: string[] = [];
  #wake: ((conflict?: string) => void) | undefined;
  #closed = false;

  constructor(private readonly clock: Clock) {
    this.#nextId = Math.floor(clock.now());
  }

  get pending(): number {
    this.#expire(1);
    return this.#queue.length;
  }

  push(content: Omit<Update, "update_id">): Update {
    const update = { ...content, update_id: this.#nextId++ };
    const type = Object.keys(content)[0] ?? "";
    if (this.#allowed.length > 0 ? this.#allowed.includes(type) : !OPT_IN.includes(type)) {
      const expires = this.clock.now() + (update.callback_query ? TAP_LIFETIME : DAY);
      pushBounded(this.#queue, { update, expires }, KEPT_UPDATES);
      this.#wake?.();
    }
    return update;
  }

  take(): Update[] {
    this.#expire(Infinity);
    return this.#queue.splice(0).map(({ update }) => update);
  }

  async poll(payload: Payload, signal: AbortSignal): Promise<Update[]> {
    // An instant empty answer would set a poller spinning.
    if (this.#closed) throw new Denied(502, "Bad Gateway");
    if (this.webhook) throw new Denied(409, WEBHOOK_ACTIVE);
    this.#wake?.(OTHER_POLLER);
    this.#allow(payload);
    this.#confirm(number(payload, "offset") ?? 0);
    const limit = Math.min(Math.max(number(payload, "limit") ?? 100, 1), 100);
    const timeout = Math.min(number(payload, "timeout") ?? 0, 50);
    if (this.pending === 0 && timeout > 0 && !signal.aborted) await this.#wait(timeout * SECOND, signal);
    this.#expire(limit);
    return this.#queue.slice(0, limit).map(({ update }) => update);
  }

  setWebhook(payload: Payload): void {
    const url = string(payload, "url");
    if (url === "") return this.deleteWebhook(payload);
    const address = URL.parse(url);
    if (address?.protocol !== "https:") {
      throw new Malformed("bad webhook: An HTTPS URL must be provided for webhook");
    }
    if (!["", "80", "88", "8443"].includes(address.port)) {
      throw new Malformed("bad webhook: Webhook can be set up only on ports 80, 88, 443 or 8443");
    }
    const secret = string(payload, "secret_token");
    if (secret.length > 256) throw new Malformed("secret token is too long");
    if (!/^[\w-]*$/.test(secret)) throw new Malformed("secret token contains unallowed characters");
    const maxConnections = Math.min(Math.max(number(payload, "max_connections") ?? 40, 1), 100);
    this.#allow(payload);
    this.deleteWebhook(payload);
    this.webhook = { url, secretToken: secret || undefined, maxConnections };
    this.#wake?.("Conflict: terminated by setWebhook request");
  }

  deleteWebhook(payload: Payload): void {
    this.webhook = undefined;
    if (payload.drop_pending_updates) this.#queue = [];
  }

  webhookInfo(): WebhookInfo {
    return {
      url: this.webhook?.url ?? "",
      has_custom_certificate: false,
      pending_update_count: this.pending,
      max_connections: this.webhook?.maxConnections,
      allowed_updates: this.#allowed.length > 0 ? this.#allowed as WebhookInfo["allowed_updates"] : undefined,
    };
  }

  close(): void {
    this.#closed = true;
    this.#wake?.();
  }

  #allow(payload: Payload): void {
    if (payload.allowed_updates) this.#allowed = list(payload.allowed_updates, "allowed_updates").map(String);
  }

  #confirm(offset: number): void {
    if (offset < 0) this.#queue = this.#queue.slice(offset);
    // Telegram ignores an offset well past anything it has issued.
    else if (offset <= this.#nextId + 10) {
      const kept = this.#queue.findIndex(({ update }) => update.update_id >= offset);
      this.#queue.splice(0, kept < 0 ? this.#queue.length : kept);
    }
  }

  /** Drops expired updates, but scans the whole queue only if there is one among the first `count`. */
  #expire(count: number): void {
    const now = this.clock.now();
    if (this.#queue.slice(0, count).some(({ expires }) => expires < now)) {
      this.#queue = this.#queue.filter(({ expires }) => expires >= now);
    }
  }

  #wait(timeoutMs: number, signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const end = (): void => this.#wake?.();
      const timer = setTimeout(end, timeoutMs);
      signal.addEventListener("abort", end);
      this.#wake = (conflict) => {
        this.#wake = undefined;
        clearTimeout(timer);
        signal.removeEventListener("abort", end);
        if (conflict) reject(new Denied(409, conflict));
        else resolve();
      };
    });
  }
}
