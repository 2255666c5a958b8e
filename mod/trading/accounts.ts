import { defineTable, type Reader, type Tx } from "../core/store/mod.ts";
import { fold } from "../core/text.ts";
import type { Keys } from "./keys.ts";

export const MAX_ACCOUNTS = 5;
export const MAX_NAME = 24;

export type Mode = "paper" | "live";

export interface Account extends Keys {
  id: string;
  name: string;
  mode: Mode;
  /** Alpaca's own id, which stays when the keys are made anew. */
  brokerId?: string;
}

export interface Wallet {
  accounts: Account[];
  activeId?: string;
}

export const wallets = defineTable<[personId: number], Wallet>("trading.accounts", { sealed: true });

export async function walletOf(reader: Reader, personId: number): Promise<Wallet> {
  return await reader.get(wallets, [personId]) ?? { accounts: [] };
}

/** The active one unless an id is given. */
export async function findAccount(
  reader: Reader,
  personId: number,
  id?: string,
): Promise<Account | undefined> {
  const { accounts, activeId } = await walletOf(reader, personId);
  return accounts.find((account) => account.id === (id ?? activeId));
}

export function accountNamed({ accounts }: Wallet, name: string): Account | undefined {
  return accounts.find((account) => fold(account.name) === fold(name));
}

/** Adds or replaces it, and makes it the active one unless told not to. */
export async function saveAccount(
  tx: Tx,
  personId: number,
  account: Account,
  activate = true,
): Promise<void> {
  const { accounts, activeId } = await walletOf(tx, personId);
  const index = accounts.findIndex(({ id }) => id === account.id);
  tx.set(wallets, [personId], {
    accounts: index < 0 ? [...accounts, account] : accounts.with(index, account),
    activeId: activate ? account.id : activeId,
  });
}

/** Only a paper account takes its place unasked: real money is always chosen. */
export async function removeAccount(tx: Tx, personId: number, id: string): Promise<void> {
  const wallet = await walletOf(tx, personId);
  const accounts = wallet.accounts.filter((account) => account.id !== id);
  const activeId = wallet.activeId === id
    ? accounts.find(({ mode }) => mode === "paper")?.id
    : wallet.activeId;
  if (accounts.length > 0) tx.set(wallets, [personId], { accounts, activeId });
  else tx.delete(wallets, [personId]);
}
