import { HOUR, MINUTE } from "../../mod/core/clock.ts";
import { type Fragment, type Html, lines, plainText, rich } from "../../mod/core/html.ts";
import type { Buttons } from "../../mod/core/outbox/mod.ts";
import { formatDuration } from "../../mod/core/time.ts";
import type { AlertWriter } from "../../mod/monitor/alerts.ts";
import type { Bulletin, Notice } from "../../mod/monitor/bulletin.ts";
import { type Monitor, statusOf } from "../../mod/monitor/monitor.ts";
import { FLAP_ONSETS } from "../../mod/monitor/state.ts";
import { type ButtonHandler, commandButton, COMMON_WORDS, defineButton, type Turn } from "../telegram/mod.ts";
import { bold, cause, headline, ICONS, moment, type Reading, timeLeft } from "./describe.ts";
import { listOf, type Parts } from "./parts.ts";
import { ROLL_CALL, rollCall } from "./roll_call.ts";
import { FINDINGS } from "./wording/findings.ts";

/** Leaves room below Telegram's 4,096, since an alert that is edited must stay one message. */
const MAX_TEXT = 4000;
/** The subject of an alert about several: `more` if some went unnamed, then the bulletin's `from`. */
const GROUP = /^(all|more)(\d{0,13})$/;

// Each carries a monitor's id or a group, and the time of its alert, so that it leaves other outages alone.
const ACKNOWLEDGE = defineButton("m.ack");
const SNOOZE = defineButton("m.snooze");
const SNOOZES = [30 * MINUTE, 2 * HOUR, 8 * HOUR];
const GROUP_ICONS = {
  trouble: "🔴",
  reminder: "⏰",
  recovery: "🟢",
  flapping: "🟠",
  steady: "🟢",
  certificate: "🔒",
};

export const alertWriter: AlertWriter = {
  bulletin(bulletin, locale, now) {
    const reading = { locale, now };
    const [first] = bulletin.named;
    const { count, from } = bulletin;
    let shown = bulletin.named.length;
    while (shown > 1 && plainText(several(bulletin, shown, reading)).length > MAX_TEXT) shown--;
    const subject = count === 1 ? String(first.id) : `${shown < count ? "more" : "all"}${from}`;
    const text = count === 1
      ? lines(single(first, reading), first.url || undefined)
      : several(bulletin, shown, reading);
    if (first.kind === "trouble" || first.kind === "reminder") {
      return { text, buttons: alertButtons(subject, String(now), reading) };
    }
    const worthChecking = count === 1 && (first.kind === "certificate" || first.kind === "flapping");
    if (worthChecking) return { text, buttons: alertButtons(subject, "", reading).slice(1) };
    const all = ROLL_CALL(
      FINDINGS[locale.language].showAll,
      first.kind === "certificate" ? first.kind : from,
    );
    return { text, buttons: shown < count ? [[all]] : undefined };
  },
  loss: (count, { language }) => FINDINGS[language].loss(count),
  blackout(from, locale, now) {
    const reading = { locale, now };
    return FINDINGS[locale.language].blackout(
      moment(from, reading),
      moment(now, reading),
      formatDuration(now - from),
    );
  },
};

function alertButtons(subject: string, sentAt: string, { locale }: Reading): Buttons {
  const words = FINDINGS[locale.language];
  const [, group, from = ""] = subject.match(GROUP) ?? [];
  return [
    [ACKNOWLEDGE(words.acknowledge, subject, sentAt), SNOOZE(words.snooze, subject, sentAt)],
    [commandButton(words.checkNow, group ? "/statusall down" : `/status #${subject}`)],
    ...group === "more" ? [[ROLL_CALL(words.showAll, from)]] : [],
  ];
}

function single(notice: Notice, reading: Reading): Fragment {
  const words = FINDINGS[reading.locale.language];
  const [icon, name] = [GROUP_ICONS[notice.kind], bold(notice)];
  switch (notice.kind) {
    case "trouble":
    case "reminder":
      return [
        headline(notice, statusOf(notice.problem), reading),
        detail(notice, reading),
        notice.kind === "reminder" && words.still(formatDuration(reading.now - notice.since)),
      ];
    case "recovery":
      return [rich`${icon} ${words.recovered(name)}`, detail(notice, reading)];
    case "flapping":
      return [
        rich`${icon} ${words.flapping(name)}`,
        detail(notice, reading),
        words.flappingDetail(FLAP_ONSETS, moment(notice.since, reading)),
      ];
    case "steady":
      return [rich`${icon} ${words.steady(name)}`, detail(notice, reading)];
    case "certificate":
      return [
        rich`${icon} ${words.expiring(name, timeLeft(notice.expiresAt, reading))}`,
        moment(notice.expiresAt, reading),
      ];
  }
}

function detail(notice: Notice, reading: Reading): string {
  const words = FINDINGS[reading.locale.language];
  switch (notice.kind) {
    case "recovery":
      return words.lasted(
        notice.was,
        formatDuration(notice.until - notice.since),
        moment(notice.since, reading),
      );
    case "steady":
      return words.upSince(moment(notice.since, reading));
    case "certificate":
      return `${timeLeft(notice.expiresAt, reading)}, ${moment(notice.expiresAt, reading)}`;
    default: {
      const why = cause(notice.problem, notice.rule, reading);
      const isDated = notice.kind === "flapping" || notice.problem.kind === "stalled" ||
        "lastAt" in notice.problem;
      return isDated ? why : `${why} · ${words.since(moment(notice.since, reading))}`;
    }
  }
}

/** Monitors with the same story share a paragraph. */
function several({ count, named: known }: Bulletin, shown: number, reading: Reading): Html {
  const words = FINDINGS[reading.locale.language];
  const [[{ kind }], named] = [known, known.slice(0, shown)];
  const statuses = named.map((notice) => "problem" in notice ? statusOf(notice.problem) : "up");
  const allDown = kind === "trouble" && statuses.every((status) => status === "down");
  const icon = kind === "trouble" && !statuses.includes("down") ? ICONS.keyword : GROUP_ICONS[kind];
  const stories = [...Map.groupBy(named, (notice) => detail(notice, reading))].map(([story, notices]) => [
    "",
    story,
    notices.sort((a, b) => a.id - b.id).map((notice) => rich`• ${bold(notice)}`),
  ]);
  return lines(
    rich`${icon} <b>${words.many[allDown ? "down" : kind](count)}</b>`,
    stories,
    count > named.length && words.andMore(count - named.length),
  );
}

export function alertHandlers(parts: Parts): ButtonHandler[] {
  const { engine, watchlists } = parts.monitoring;
  /** Those that the tapped alert is about, and that are still in trouble. */
  const concerned = async (turn: Turn, subject = "", sentAt = ""): Promise<Monitor[]> => {
    const [, group, from] = subject.match(GROUP) ?? [];
    return (await engine.monitorsOf(listOf(turn))).filter(({ id, state: { told } }) =>
      told && told.since <= Number(sentAt) && (group ? told.at >= Number(from) : subject === String(id))
    );
  };
  const nameOf = (turn: Turn, [first, ...rest]: Monitor[]): string =>
    first && rest.length === 0 ? first.name : turn.words(FINDINGS).monitors(rest.length + 1);
  const over = (turn: Turn, subject: string): void => {
    turn.setButtons(
      subject.match(GROUP)?.[1] === "more" ? alertButtons(subject, "", turn).slice(2) : undefined,
    );
    turn.toast(turn.words(FINDINGS).alreadyOver);
  };
  return [rollCall(parts), {
    kind: ACKNOWLEDGE,
    async run(turn, [subject = "", sentAt]): Promise<void> {
      const monitors = await concerned(turn, subject, sentAt);
      if (monitors.length === 0) return over(turn, subject);
      await watchlists.update(turn.tx, monitors, ({ state: { told, ...state }, ...monitor }) => (
        { ...monitor, state: { ...state, told: told && { ...told, acknowledged: true } } }
      ));
      turn.setButtons(alertButtons(subject, "", turn).slice(1));
      const text = turn.words(FINDINGS).acknowledged(turn.person.name, nameOf(turn, monitors));
      // In a group the others should see who has it in hand.
      if (turn.isPrivate) turn.toast(text);
      else turn.send({ kind: "text", text, silent: true });
    },
  }, {
    kind: SNOOZE,
    async run(turn, [subject = "", typedAt, choice]): Promise<void> {
      const monitors = await concerned(turn, subject, typedAt);
      if (monitors.length === 0) return over(turn, subject);
      const sentAt = String(Math.min(Math.floor(Number(typedAt)), turn.now));
      if (choice === undefined) {
        const choices = SNOOZES.map((ms, index) =>
          SNOOZE(`💤 ${formatDuration(ms)}`, subject, sentAt, index)
        );
        return turn.setButtons([choices, [SNOOZE(turn.words(COMMON_WORDS).back, subject, sentAt, "back")]]);
      }
      turn.setButtons(alertButtons(subject, sentAt, turn));
      const length = SNOOZES.find((_, index) => choice === String(index));
      if (length === undefined) return;
      const snoozedUntil = turn.now + length;
      await watchlists.update(
        turn.tx,
        monitors,
        (monitor) => ({ ...monitor, state: { ...monitor.state, snoozedUntil } }),
      );
      const text = turn.words(FINDINGS).snoozed(nameOf(turn, monitors), moment(snoozedUntil, turn));
      turn.send({ kind: "text", text, silent: true });
    },
  }];
}
