import { setImmediate } from "node:timers/promises";
import type { Tx } from "../../core/store/mod.ts";
import { decodeText, unicodeEncoding } from "../../core/text.ts";
import { MAX_WINDOWS } from "../maintenance.ts";
import type { Monitoring } from "../mod.ts";
import type { ListKey, Spec } from "../monitor.ts";
import { classifyAddress, isAddress, mayReach } from "../probe/mod.ts";
import { endpointOf, identityOf } from "../target.ts";
import { readJson, type Source } from "./json.ts";
import { labelOf, readSpec, type Reason } from "./rows.ts";
import { readLines } from "./table.ts";

const MAX_ROWS = 110_000;
/** Reading this many rows takes a few milliseconds; then checks and other chats get their turn. */
const ROWS_AT_A_STRETCH = 200;

export type FileFault = "empty" | "binary" | "bad_json" | "unknown_json" | "bad_table" | "too_many";

export interface Imported {
  added: number;
  paused: number;
  heartbeats: number;
  skipped: { number: number; label: string; reason: Reason }[];
  /** The file named no encoding and is not UTF-8, so letters outside ASCII are a guess. */
  guessedEncoding: boolean;
}

/** Adds what is new to a watchlist. It is harmless twice. */
export async function importFile(
  { engine, watchlists, limits, examiner }: Monitoring,
  tx: Tx,
  list: ListKey,
  owner: number,
  bytes: Uint8Array,
): Promise<Imported | FileFault> {
  const text = decodeText(bytes);
  const source = readSource(text);
  if (typeof source === "string") return source;
  const known = new Set((await engine.monitorsOf(list)).map(identityOf));
  const allowPrivate = await examiner.isAdmin(owner);
  const fresh = new Map<string, Spec>();
  const admit = (spec: Spec): Reason | undefined => {
    const identity = identityOf(spec);
    if (known.has(identity)) return { kind: "known" };
    if (fresh.has(identity)) return { kind: "repeated" };
    if (isOffLimits(spec, allowPrivate)) return { kind: "private" };
    if (known.size + fresh.size >= limits.maxSites) return { kind: "full" };
    fresh.set(identity, spec);
  };
  const skipped: Imported["skipped"] = [];
  for (const [index, { number, fields, reason: found }] of source.rows.entries()) {
    const read = found ? { reason: found } : readSpec(fields);
    const reason = "spec" in read ? admit(read.spec) : read.reason;
    if (reason) skipped.push({ number, label: labelOf(fields), reason });
    if ((index + 1) % ROWS_AT_A_STRETCH === 0) await setImmediate();
  }
  const added = await watchlists.add(tx, list, [...fresh.values()], owner);
  if (source.windows.length > 0) {
    const { windows } = await watchlists.summary(list, tx);
    await watchlists.setWindows(tx, list, [...windows, ...source.windows.slice(0, MAX_WINDOWS)]);
  }
  return {
    added: added.length,
    paused: added.filter(({ paused }) => paused).length,
    heartbeats: added.filter(({ kind }) => kind === "heartbeat").length,
    skipped,
    guessedEncoding: unicodeEncoding(bytes) === undefined,
  };
}

function readSource(whole: string): Source | FileFault {
  // DOS ends a file with Ctrl-Z, and text copied from a chat may keep its fence.
  const text = whole.replace(/^\ufeff+/, "").replaceAll("\x1a", "").replace(/^```\w*$/gm, "");
  const json = text.replace(/^\s*((\/\/|#).*\n|\/\*.*\*\/)/, "");
  if (text.includes("\0") || /^(%PDF|\{\\rtf)/.test(text)) return "binary";
  let source: Source | undefined;
  if (/^\s*(\{|\[\s*["{\]])/.test(json)) {
    let data: unknown;
    try {
      data = JSON.parse(json);
    } catch {
      return "bad_json";
    }
    source = readJson(data);
    if (!source) return "unknown_json";
  } else {
    if (text.split("\n", 2 * MAX_ROWS).length === 2 * MAX_ROWS) return "too_many";
    const rows = readLines(text);
    if (!rows) return "bad_table";
    source = { rows, windows: [] };
  }
  if (source.rows.length > MAX_ROWS) return "too_many";
  return source.rows.length + source.windows.length === 0 ? "empty" : source;
}

/** Only what can be told without a look-up. Each check vets the address it really connects to. */
function isOffLimits({ url }: Spec, allowPrivate: boolean): boolean {
  const host = url && endpointOf(url).host.replace(/[[\]]/g, "");
  return isAddress(host) && !mayReach(classifyAddress(host), allowPrivate);
}
