/** An in-memory Telegram Bot API. The local chat and the tests both run the bot against it. */
export { type Call, type Interceptor, type Refusal, StandIn, type StandInOptions } from "./standin.ts";
export type { Client, LiveShare, Profile } from "./client.ts";
export type { Group, GroupProfile } from "./group.ts";
export { type ChatMessage, FOREVER } from "./message.ts";
export type { Tap } from "./world.ts";
export type { Webhook } from "./updates.ts";
export { apiError } from "./errors.ts";
export { imageType } from "./images.ts";
