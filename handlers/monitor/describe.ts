import { DAY } from "../../mod/core/clock.ts";
import { type Fragment, type Html, join, lines, rich } from "../../mod/core/html.ts";
import { formatDate, formatDuration, formatMoment } from "../../mod/core/time.ts";
import type { Language, Locale } from "../../mod/core/wording.ts";
import { graceOf } from "../../mod/monitor/heartbeats.ts";
import {
  type NodeReport,
  type Outcome,
  type Problem,
  type Spec,
  type Status,
  statusOf,
} from "../../mod/monitor/monitor.ts";
import { shiftOf } from "../../mod/monitor/node.ts";
import { ruleOf } from "../../mod/monitor/options.ts";
import { shownUrl } from "../../mod/monitor/target.ts";
import type { Reason } from "../../mod/monitor/transfer/rows.ts";
import { FINDINGS } from "./wording/findings.ts";
import { OPTION_WORDS } from "./wording/options.ts";

/** Who reads, and when. A `Turn` is one. */
export interface Reading {
  locale: Locale;
  now: number;
}

export const ICONS: Record<Status | "paused", string> = {
  up: "🟢",
  down: "🔴",
  keyword: "🟠",
  lagging: "🟠",
  stalled: "🟠",
  slow: "🟡",
  unreferenced: "🟡",
  unknown: "⚪",
  paused: "⏸",
};

export function bold({ name }: { name: string }): Html {
  return rich`<b>${name}</b>`;
}

export function moment(at: number, { locale, now }: Reading): string {
  return formatMoment(at, locale, now);
}

export function signed(number: number): string {
  return number > 0 ? `+${number}` : String(number);
}

export function timeLeft(until: number, { locale, now }: Reading): string {
  return until - now > DAY
    ? FINDINGS[locale.language].days(Math.round((until - now) / DAY))
    : formatDuration(until - now);
}

export function headline(named: { name: string }, status: Status, { locale }: Reading): Html {
  return rich`${ICONS[status]} ${bold(named)}${FINDINGS[locale.language].is[status]}`;
}

/** `rule` is the keyword or JSON rule that was broken, where it is known. */
export function cause(problem: Problem, rule: string | undefined, reading: Reading): string {
  const words = FINDINGS[reading.locale.language];
  switch (problem.kind) {
    case "dns":
      return problem.reason === "not_found" ? words.noSuchName : words.dnsFailed;
    case "blocked_address":
      return ["private", "loopback"].includes(problem.addressClass)
        ? words.privateAddress
        : words.forbiddenAddress;
    case "refused":
    case "unreachable":
    case "reset":
    case "unreferenced":
      return words[problem.kind];
    case "timeout":
      return words.timeout[problem.phase];
    case "tls":
      return words.tls[problem.problem];
    case "too_many_redirects":
      return words.tooManyRedirects;
    case "bad_redirect":
      return words.badRedirect;
    case "bad_status":
      return `HTTP ${problem.status}`;
    case "bad_response":
      return problem.part === "encoding" ? words.badEncoding : words.badResponse;
    case "bad_request":
      return words.badRequest;
    case "body_limit": {
      const kib = problem.limitBytes / 1024;
      return words.bodyLimit(kib < 1024 ? `${kib} KiB` : `${kib / 1024} MiB`);
    }
    case "keyword":
      return problem.mustBe === "present" ? words.keywordMissing(rule) : words.keywordPresent(rule);
    case "slow":
      return words.slow(problem.ms, problem.limit);
    case "json":
      return words.json[problem.reason] + (rule ? `: ${words.expected(rule)}` : "");
    case "no_beat":
      return words.noBeat(problem.lastAt === undefined ? undefined : moment(problem.lastAt, reading));
    case "bad_rpc":
      return words.badRpc;
    case "lag":
      return words.lag(problem.shift, problem.limit);
    case "stalled":
      return words.stalled(problem.height, moment(problem.since, reading));
  }
}

/** Everything one check found. */
export function describeOutcome(spec: Spec, outcome: Outcome, reading: Reading): Html {
  const words = FINDINGS[reading.locale.language];
  const { problem, noData, node, certificate, lastBeatAt } = outcome;
  const expiresAt = certificate && certificate.expiresAt > reading.now ? certificate.expiresAt : undefined;
  return lines(
    headline(spec, noData ? "unknown" : statusOf(problem), reading),
    spec.url !== "" && shownUrl(spec),
    noData && words.noData[noData],
    problem && cause(problem, ruleOf(spec, problem), reading),
    node ? describeNode(spec, node, reading) : measurements(spec, outcome, reading),
    lastBeatAt !== undefined && !problem && words.lastBeat(moment(lastBeatAt, reading)),
    spec.period !== undefined && words.expects(formatDuration(spec.period), formatDuration(graceOf(spec))),
    expiresAt &&
      words.certificate(formatDate(expiresAt, reading.locale, reading.now), timeLeft(expiresAt, reading)),
  );
}

function measurements(
  spec: Spec,
  { value, code, keywordFound, problem }: Outcome,
  { locale }: Reading,
): Fragment {
  const words = FINDINGS[locale.language];
  if (value === undefined) return undefined;
  if (spec.kind === "tcp") return words.connected(value);
  return join([
    `HTTP ${code}`,
    `${value} ms`,
    spec.keyword && keywordFound && words.keywordFound(spec.keyword),
    spec.absent && !keywordFound && words.keywordAbsent(spec.absent),
    spec.json && !problem && `${spec.json.path} = ${spec.json.value}`,
  ], " · ");
}

function describeNode(spec: Spec, report: NodeReport, { locale }: Reading): Fragment {
  const words = FINDINGS[locale.language];
  const { height, references, leftOut, foreign } = report;
  const shift = shiftOf(report);
  return [
    height === undefined
      ? words.nodeSilent
      : words.nodeHeight(height, shift === undefined ? shift : signed(shift)),
    references && words.median(references.median, references.onMedian, references.answered),
    references && words.highest(references.max - references.median, references.onMax, references.answered),
    leftOut > 0 && words.leftOut(leftOut),
    foreign.map(({ index, theirs, ours }) =>
      words.foreign(shownUrl({ kind: "node", url: spec.references?.[index] ?? "" }), theirs, ours)
    ),
  ];
}

/** Why text cannot become a monitor. Without a full stop, since it may end in an address. */
export function describeReason(reason: Reason, language: Language): string {
  const words = OPTION_WORDS[language];
  if (reason.kind === "unsupported") return words.unsupported(reason.what);
  if (reason.kind !== "option") return words.reasons[reason.kind];
  const [label, takes] = words.options[reason.option];
  return words.badValue(label, takes);
}
