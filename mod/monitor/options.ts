import { utf8 } from "../core/bytes.ts";
import { DAY, MINUTE, SECOND } from "../core/clock.ts";
import { duration, type Format, wholeNumber } from "../core/settings/setting.ts";
import { fold, tidy } from "../core/text.ts";
import type { Kind, Options, Problem, Spec } from "./monitor.ts";
import type { StatusRange } from "./probe/mod.ts";
import { MAX_INTERVAL } from "./settings.ts";
import { MAX_NAME } from "./target.ts";

/** With its state, a page of monitors this large still fits one row. */
const MAX_SPEC_BYTES = 3000;
const MAX_KEYWORD = 200;
const MAX_BODY = 1000;
const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

export type OptionName = keyof Options;

interface Option<T> {
  kinds: readonly Kind[];
  /** It shapes the request or reads the answer, so it acts with the owner's rights and secrets. */
  guarded?: boolean;
  /** It cannot be switched off. */
  required?: boolean;
  read(typed: string): T | undefined;
  /** Text that `read` gives the same value for. */
  write(value: T): string;
}

type Codec<T> = Pick<Option<T>, "read" | "write">;

const ALL: Kind[] = ["http", "tcp", "node", "heartbeat"];
const PROBED: Kind[] = ["http", "tcp", "node"];
const PAGE = { kinds: ["http"], guarded: true } as const;
const REQUEST = { kinds: ["http", "node"], guarded: true } as const;

function time(min: number, max: number, bareUnit: number): Codec<number> {
  return { ...duration(min, max, bareUnit), write: (ms) => ms % SECOND ? `${ms}ms` : `${ms / SECOND}s` };
}

function count({ read }: Format<number>): Codec<number> {
  return { read, write: String };
}

function line(max: number): Codec<string> {
  return {
    read: (typed) => tidy(typed) && tidy(typed).length <= max ? tidy(typed) : undefined,
    write: String,
  };
}

export const OPTIONS: { [Name in OptionName]-?: Option<NonNullable<Options[Name]>> } = {
  name: { kinds: ALL, required: true, ...line(MAX_NAME) },
  period: { kinds: ["heartbeat"], required: true, ...time(SECOND, 366 * DAY, MINUTE) },
  grace: { kinds: ["heartbeat"], ...time(0, 30 * DAY, MINUTE) },
  interval: { kinds: PROBED, ...time(SECOND, MAX_INTERVAL, SECOND) },
  timeout: { kinds: PROBED, ...time(SECOND, 2 * MINUTE, SECOND) },
  slow: { kinds: ["http", "tcp"], ...time(10, 2 * MINUTE, 1) },
  failures: { kinds: PROBED, ...count(wholeNumber(1, 20)) },
  remind: { kinds: ALL, ...time(MINUTE, 7 * DAY, MINUTE) },
  lag: { kinds: ["node"], ...count(wholeNumber(0, 30_000)) },
  stall: { kinds: ["node"], ...time(SECOND, 366 * DAY, MINUTE) },
  keyword: { ...PAGE, ...line(MAX_KEYWORD) },
  absent: { ...PAGE, ...line(MAX_KEYWORD) },
  codes: {
    ...PAGE,
    read: readCodes,
    write: (ranges) => ranges.map(([from, to]) => from === to ? from : `${from}-${to}`).join(", "),
  },
  json: { ...PAGE, read: readJsonRule, write: ({ path, value }) => `${path} = "${value}"` },
  method: {
    ...PAGE,
    read: (typed) => METHODS.find((one) => one === tidy(typed).toUpperCase()),
    write: String,
  },
  headers: {
    ...REQUEST,
    read: readHeaders,
    write: (headers) => Object.entries(headers).map((pair) => pair.join(": ")).join("\n"),
  },
  body: { ...PAGE, read: (typed) => typed && typed.length <= MAX_BODY ? typed : undefined, write: String },
  selfsigned: { ...REQUEST, read: readYesOrNo, write: (accepted) => accepted ? "yes" : "no" },
};

export const OPTION_NAMES = Object.keys(OPTIONS) as OptionName[];

export function optionsFor(kind: Kind): OptionName[] {
  return OPTION_NAMES.filter((name) => OPTIONS[name].kinds.includes(kind));
}

/** The change that typed text asks for, or undefined if it is no value of this option. */
export function readOption(name: OptionName, typed: string): Partial<Options> | undefined {
  const value = OPTIONS[name].read(typed);
  if (value === undefined) return undefined;
  // A page is searched for one text.
  const rival = name === "keyword" ? { absent: undefined } : name === "absent" ? { keyword: undefined } : {};
  return { ...rival, [name]: value };
}

export function writeOption(name: OptionName, options: Options): string | undefined {
  const value = options[name];
  return value === undefined ? undefined : (OPTIONS[name] as Option<unknown>).write(value);
}

/** The keyword or JSON rule that a problem is about. */
export function ruleOf({ keyword, absent, json }: Options, problem: Problem | undefined): string | undefined {
  if (problem?.kind === "keyword") return problem.mustBe === "present" ? keyword : absent;
  return problem?.kind === "json" && json ? `${json.path} = ${json.value}` : undefined;
}

export function isTooLarge(spec: Spec): boolean {
  return utf8(JSON.stringify({ ...spec, state: undefined })).length > MAX_SPEC_BYTES;
}

export function readYesOrNo(typed: string): boolean | undefined {
  const word = fold(typed);
  return /^(yes|y|si|true|on|1)$/.test(word) ? true : /^(no|n|false|off|0)$/.test(word) ? false : undefined;
}

function readCodes(typed: string): StatusRange[] | undefined {
  const parts = fold(typed).replace(/ ?[-–—] ?/g, "-").split(/[ ,;]+/).filter(Boolean);
  const ranges = parts.map((part): StatusRange => {
    const [, from, to = from] = part.replace(/^(\d)xx$/, "$100-$199").match(/^(\d{3})(?:-(\d{3}))?$/) ?? [];
    return [Number(from), Number(to)];
  });
  const valid = ranges.every(([from, to]) => from >= 100 && from <= to && to <= 599);
  return valid && ranges.length > 0 && ranges.length <= 20 ? ranges : undefined;
}

function readJsonRule(typed: string): Options["json"] {
  const [, path, value] = tidy(typed).match(/^(?:\$\.?)?([\p{L}\p{N}_.@[\]-]+)(?: ?(?:==?|:) ?| )(.+)$/u) ??
    [];
  if (!path || !value || path.length > 100 || value.length > 102) return undefined;
  return { path, value: value.replace(/^["“'‘](.*)["”'’]$/, "$1") };
}

function readHeaders(typed: string): Options["headers"] {
  const pairs = typed.split("\n").map(tidy).filter(Boolean).map((row) => row.match(/^([\w-]+) ?: ?(.+)$/));
  if (pairs.length === 0 || pairs.length > 20 || pairs.includes(null)) return undefined;
  return Object.fromEntries(pairs.map((pair) => [pair?.[1], pair?.[2]]));
}
