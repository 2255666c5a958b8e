export type * from "./messages.ts";
export { firstIdOf, recordMove } from "./moves.ts";
export { defineReceipt, onReceipt, Outbox, type ReceiptHandler, type SendOptions } from "./outbox.ts";
export type { Lane } from "./pacing.ts";
