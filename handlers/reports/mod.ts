import { formatDuration } from "../../mod/core/time.ts";
import { Limits } from "../../mod/reports/limits.ts";
import { EMERGENCY_PHONE, REPORTS_KEEP, REPORTS_PER_HOUR } from "../../mod/reports/settings.ts";
import { Team } from "../../mod/reports/team.ts";
import { Tickets } from "../../mod/reports/tickets.ts";
import { each, gather, type Host, type Module, type ModuleDefinition } from "../telegram/mod.ts";
import type { Desk } from "./desk.ts";
import { Feed } from "./feed.ts";
import { listing } from "./listing.ts";
import { explaining, menu } from "./menu.ts";
import { nearby } from "./nearby.ts";
import { ownReports } from "./own.ts";
import { Reporting } from "./reporting.ts";
import { roster } from "./roster.ts";
import { routes } from "./web.ts";
import { ABOUT_WORDS } from "./wording/about.ts";
import { working } from "./working.ts";

export const reportsModule: ModuleDefinition = {
  name: "reports",
  settings: [EMERGENCY_PHONE, REPORTS_PER_HOUR, REPORTS_KEEP],
  create,
};

function create(host: Host): Module {
  const [tickets, team, limits] = [new Tickets(host), new Team(host), new Limits(host)];
  const feed = new Feed(host, tickets, team);
  const desk: Desk = { ...host, tickets, team, limits, feed };
  const reporting = new Reporting(desk);
  const parts = [
    reporting.part,
    nearby(desk),
    ownReports(desk, reporting),
    explaining(desk),
    listing(desk),
    working(desk),
    roster(desk),
  ];
  const { modules, publicModules } = host.config;
  return {
    title: each(ABOUT_WORDS, (words) => words.title),
    summary: each(ABOUT_WORDS, (words) => words.summary),
    privacy: each(ABOUT_WORDS, (words) => words.privacy(formatDuration(host.settings.get(REPORTS_KEEP)))),
    help: each(ABOUT_WORDS, (words) => words.help),
    about: each(ABOUT_WORDS, (words) => words.about),
    menu: (turn) => menu(desk, turn),
    ...gather(parts),
    // For someone with other modules, loose words may be meant for one of those.
    onText: (turn, text) =>
      (turn.person.role === "stranger" ? publicModules : modules).length === 1 &&
      reporting.onUnasked(turn, { text }),
    onPhoto: (turn, photo) => reporting.onUnasked(turn, { photo }),
    onMembership: (tx, chatId, present) => present || chatId > 0 ? undefined : feed.loseGroup(tx, chatId),
    knows: (personId) => team.isNamed(personId),
    jobs: [tickets.expiry, feed.digests],
    receipts: [feed.receipts],
    routes: routes(desk),

    async exportPerson(personId): Promise<unknown> {
      const own = await Array.fromAsync(tickets.each(await tickets.numbersOf(personId)));
      const [responder, blocked] = [await team.isNamed(personId), await limits.isBlocked(personId)];
      // Which responder did what, and which ticket lies close by, is other people's data.
      const reports = own.map((ticket) => ({
        ...ticket,
        assignee: undefined,
        repeats: undefined,
        history: ticket.history.map(({ at, what }) => ({ at, what })),
      }));
      return reports.length > 0 || responder || blocked ? { reports, responder, blocked } : undefined;
    },
    async erasePerson(personId): Promise<void> {
      await tickets.forget(personId);
      await team.forget(personId);
    },
    async forgetWarning(personId, language): Promise<string | undefined> {
      const words = ABOUT_WORDS[language];
      const reported = (await tickets.numbersOf(personId, 1)).length > 0;
      const warnings = [
        reported && words.forgetReporter,
        await team.isNamed(personId) && words.forgetResponder,
      ];
      return warnings.filter(Boolean).join(" ") || undefined;
    },
  };
}
