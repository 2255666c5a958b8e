import { fold, shorten, splitWords, tidy } from "../../core/text.ts";
import { TOKEN_PATTERN } from "../heartbeats.ts";
import type { Spec } from "../monitor.ts";
import { MAX_REFERENCES } from "../node.ts";
import {
  isTooLarge,
  OPTION_NAMES,
  type OptionName,
  OPTIONS,
  readOption,
  readYesOrNo,
  writeOption,
} from "../options.ts";
import { defaultName, MAX_NAME, readTarget, shownUrl, type TargetFault } from "../target.ts";

/** One monitor as text, the form that every file format is brought to. Options read as they do in `/set`. */
export type Fields = Partial<Record<OptionName | "kind" | "url" | "references" | "token" | "paused", string>>;

export type Reason =
  | { kind: TargetFault | "too_large" | "references" | "no_header" | "extra_cells" | "known" | "repeated" }
  | { kind: "full" | "private" }
  | { kind: "option"; option: OptionName }
  | { kind: "unsupported"; what: string };

export interface SourceRow {
  /** Its line, or its place in a JSON list. */
  number: number;
  fields: Fields;
  /** Set if the format's own reader already found fault with it. */
  reason?: Reason;
}

/** `<url> [name] [keyword]`, as after `/add`. A name may also come first, and `-` stands for none. */
export function fieldsOfLine(line: string): Fields {
  const words = splitWords(line);
  const isAddress = (word = ""): boolean => typeof readTarget(word) !== "string" || word.includes("://");
  if (words.length > 1 && !isAddress(words[0]) && isAddress(words.at(-1))) {
    return { url: words.at(-1), name: words.slice(0, -1).join(" ") };
  }
  const [url, name, ...keyword] = words;
  return { url, name: name === "-" ? undefined : name, keyword: keyword.join(" ") };
}

export function readSpec(fields: Fields): { spec: Spec } | { reason: Reason } {
  const wanted = fold(fields.kind ?? "");
  if (!["", "http", "tcp", "node", "heartbeat"].includes(wanted)) {
    return { reason: { kind: "unsupported", what: shorten(wanted, 30) } };
  }
  const target = wanted === "heartbeat" ? { kind: wanted, url: "" } as const : readTarget(fields.url ?? "");
  if (typeof target === "string") return { reason: { kind: target } };
  const spec: Spec = { ...target, name: "" };
  if (wanted === "node") {
    const references = readReferences(splitWords(fields.references ?? ""), target.url);
    if (target.kind === "tcp") return { reason: { kind: "not_address" } };
    if (!references) return { reason: { kind: "references" } };
    Object.assign(spec, { kind: wanted, references });
  }
  spec.name = defaultName(spec);
  for (const option of OPTION_NAMES) {
    const typed = fields[option] ?? "";
    const applies = OPTIONS[option].kinds.includes(spec.kind);
    if (tidy(typed) === "" && (!applies || !OPTIONS[option].required || spec[option])) continue;
    const change = applies && readOption(option, option === "name" ? shorten(tidy(typed), MAX_NAME) : typed);
    if (!change) return { reason: { kind: "option", option } };
    Object.assign(spec, change);
  }
  if (spec.kind === "heartbeat" && TOKEN_PATTERN.test(fields.token ?? "")) spec.token = fields.token;
  if (readYesOrNo(fields.paused ?? "")) spec.paused = true;
  return isTooLarge(spec) ? { reason: { kind: "too_large" } } : { spec };
}

/** Without repeats and without the node itself, which would vouch for its own height. */
function readReferences(typed: readonly string[], nodeUrl: string): string[] | undefined {
  const urls = new Map<string, string>();
  for (const word of typed) {
    const target = readTarget(word.replace(/[,;]$/, ""));
    if (typeof target === "string" || target.kind !== "http") return undefined;
    urls.set(new URL(target.url).href, target.url);
  }
  urls.delete(URL.parse(nodeUrl)?.href ?? "");
  return urls.size > 0 && urls.size <= MAX_REFERENCES ? [...urls.values()] : undefined;
}

/** What `readSpec` gives the same monitor for. */
export function fieldsOf(spec: Spec): Fields {
  const { kind, url, references, token, paused } = spec;
  return {
    kind,
    url: url || undefined,
    references: references?.join(" "),
    ...Object.fromEntries(OPTION_NAMES.map((option) => [option, writeOption(option, spec)])),
    token,
    paused: paused && "yes",
  };
}

/** How to name a row in a report without giving away what it holds. */
export function labelOf({ name = "", url = "", kind }: Fields): string {
  const address = shownUrl({ kind: kind === "node" ? kind : "http", url: tidy(url) }).replace(
    /[^\s/]*:\S*@/,
    "•••@",
  );
  return shorten(tidy(name) || address, MAX_NAME);
}
