import type { ListKey, Monitor } from "./monitor.ts";

/** Monitors with neighbouring ids share their rows, so that 10,000 load and save in a few hundred. */
export const PAGE_SIZE = 16;
/** At their largest, this many fit one commit. */
export const PAGES_A_COMMIT = 8;

export type PageKey = [chatId: number, threadId: number, page: number];

export function pageKey({ list, id }: { list: ListKey; id: number }): PageKey {
  return [list[0], list[1], Math.floor(id / PAGE_SIZE)];
}

interface Paged<T> {
  key: PageKey;
  items: T[];
}

export function byPage<T>(items: readonly T[], monitorOf: (item: T) => Monitor): Paged<T>[] {
  const pages = new Map<string, Paged<T>>();
  for (const item of items) {
    const key = pageKey(monitorOf(item));
    const page = pages.get(key.join()) ?? { key, items: [] };
    pages.set(key.join(), page);
    page.items.push(item);
  }
  return [...pages.values()];
}
