export { DamagedRecord, MAX_VALUE_BYTES, unlessDamaged } from "./records.ts";
export { StoreUnavailable } from "./rows.ts";
export { Store } from "./store.ts";
export { defineTable, type Key, type Reader, type Row, type Table } from "./table.ts";
export type { Tx } from "./tx.ts";
