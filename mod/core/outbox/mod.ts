export type * from "./messages.ts";
export { defineReceipt, onReceipt, Outbox, type ReceiptHandler, type SendOptions } from "./outbox.ts";
export type { Lane } from "./pacing.ts";
