import { utf8 } from "../core/bytes.ts";
import { shorten } from "../core/text.ts";
import type { Monitor } from "./monitor.ts";
import { ruleOf } from "./options.ts";
import type { News } from "./state.ts";
import { shownUrl } from "./target.ts";

/** A whole watchlist of the usual size. */
const MAX_NAMED = 50;
/** Seven bulletins may share a row. */
const MAX_NAMED_BYTES = 8500;

/** News, with as much of its monitor as a message needs. */
export type Notice = News & Pick<Monitor, "id" | "name" | "url"> & { rule?: string };

/** News of one kind, for one message. */
export interface Bulletin {
  count: number;
  named: [Notice, ...Notice[]];
  /** Each monitor that it counts was in trouble at this time or later, which is how the unnamed are found. */
  from: number;
  /** All of it came while alerts were held, so it makes no sound. */
  silent: boolean;
}

/** `monitor` is in the state that a check at `checkedAt` has left it in. */
export function bulletinOf(monitor: Monitor, news: News, checkedAt: number, silent: boolean): Bulletin {
  const { id, name } = monitor;
  const rule = "problem" in news ? ruleOf(monitor, news.problem) : undefined;
  const notice = { ...news, id, name, url: shownUrl(monitor), rule: rule && shorten(rule, 60) };
  const from = news.kind === "recovery" || news.kind === "steady" ? monitor.state.since : checkedAt;
  return { count: 1, named: [notice], from, silent };
}

export function kindOf({ named: [{ kind }] }: Bulletin): News["kind"] {
  return kind;
}

export function merge(first: Bulletin, second: Bulletin): Bulletin {
  const named: Bulletin["named"] = [...first.named];
  for (const notice of isWhole(first) ? second.named.slice(0, MAX_NAMED - named.length) : []) {
    // Only a message about one monitor shows its address.
    const short = { ...notice, url: "" };
    if (utf8(JSON.stringify([...named, short])).length > MAX_NAMED_BYTES) break;
    named.push(short);
  }
  return {
    count: first.count + second.count,
    named,
    from: Math.min(first.from, second.from),
    silent: first.silent && second.silent,
  };
}

/** Whether `later` may be a second piece of news about a monitor, which must not overtake the first. */
export function follows(later: Bulletin, earlier: Bulletin): boolean {
  if (kindOf(later) === "certificate" || kindOf(earlier) === "certificate") return false;
  if (kindOf(later) !== kindOf(earlier) && !(isWhole(later) && isWhole(earlier))) return true;
  return later.named.some(({ id }) => earlier.named.some((notice) => notice.id === id));
}

function isWhole({ count, named }: Bulletin): boolean {
  return count === named.length;
}
