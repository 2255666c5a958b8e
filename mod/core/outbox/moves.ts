import { defineTable, type Reader, type Tx, unlessDamaged } from "../store/mod.ts";

// Telegram gives a group a new id when it becomes a supergroup. Everything stored stays under the first id,
// and the two are swapped at the door.
const newIds = defineTable<[first: number], number>("core.chat_new_ids", { sealed: false, cached: true });
const firstIds = defineTable<[latest: number], number>("core.chat_first_ids", {
  sealed: false,
  cached: true,
});

export function recordMove(tx: Tx, firstId: number, newId: number): void {
  tx.set(newIds, [firstId], newId);
  tx.set(firstIds, [newId], firstId);
}

export async function idAtTelegram(reader: Reader, chatId: number): Promise<number> {
  return chatId > 0 ? chatId : await reader.get(newIds, [chatId]).catch(unlessDamaged) ?? chatId;
}

export async function firstIdOf(reader: Reader, chatId: number): Promise<number> {
  return chatId > 0 ? chatId : await reader.get(firstIds, [chatId]).catch(unlessDamaged) ?? chatId;
}
