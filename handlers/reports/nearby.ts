import { distanceMetres, formatDistance, type Point } from "../../mod/core/geo.ts";
import { type Html, join, lines } from "../../mod/core/html.ts";
import { formatDuration } from "../../mod/core/time.ts";
import { type Found, publicView, search } from "../../mod/reports/search.ts";
import { MAP_LINK_LASTS_MS } from "../../mod/reports/team.ts";
import { commandButton, type Dialog, each, type Part, startDialog, type Turn } from "../telegram/mod.ts";
import { command, type Desk, formatAge, heading, requirePoint } from "./desk.ts";
import { NAMES } from "./wording/names.ts";
import { REPORTER_WORDS } from "./wording/reporter.ts";
import { RESPONDER_WORDS } from "./wording/responder.ts";

const SHOWN = 8;

/** `/map`: links to the page, or the nearest public reports in the chat. */
export function nearby({ tickets, team, config }: Desk): Part {
  const listNearest = async (turn: Turn, from: Point): Promise<void> => {
    const words = turn.words(REPORTER_WORDS);
    const found = search(publicView(await tickets.summaries()), { from }).slice(0, SHOWN);
    if (found.length === 0) return turn.reply(words.noneVerified);
    const note = found.some(({ approximate }) => approximate) && words.approximateNote;
    turn.reply(join([words.nearest, ...found.map((one) => entry(turn, one, from)), note], "\n\n"));
  };

  const asking: Dialog<null, "from"> = {
    name: "reports.nearby",
    access: "guest",
    steps: {
      from: {
        accepts: ["text", "pin"],
        ask: (turn) => ({ text: turn.words(REPORTER_WORDS).askNear, location: true }),
        answer: (turn, _, answer) => listNearest(turn, requirePoint(turn, answer)),
      },
    },
  };

  const ask = async (turn: Turn): Promise<void> => {
    if (publicView(await tickets.summaries()).length > 0) await startDialog(turn, asking, "from", null);
    else turn.reply(turn.words(REPORTER_WORDS).noneVerified);
  };

  const sendLinks = async (turn: Turn): Promise<void> => {
    const words = turn.words(REPORTER_WORDS);
    const link = (path: string): string => `${config.publicUrl}${path}?lang=${turn.locale.language}`;
    const full = turn.isPrivate && await team.includes(turn.person.id) && [
      "",
      turn.words(RESPONDER_WORDS).fullMap(formatDuration(MAP_LINK_LASTS_MS)),
      link(`/map/${await team.issueMapLink(turn.tx, turn.person.id)}`),
    ];
    turn.reply(lines(words.publicMap, link("/map"), full), [[commandButton(words.nearMe, "/map near")]]);
  };

  return {
    dialogs: [asking],
    commands: [command("map", {
      aliases: ["mapa"],
      run(turn, args): Promise<void> {
        if (args === "" && config.publicUrl) return sendLinks(turn);
        if (/^(near|cerca|)$/i.test(args)) return ask(turn);
        return listNearest(turn, requirePoint(turn, { text: args }));
      },
    })],
    pinOffers: [{
      id: "reports",
      access: "guest",
      label: each(REPORTER_WORDS, (words) => words.nearHere),
      run: (turn, pin) => listNearest(turn, pin.point),
    }],
  };
}

function entry(turn: Turn, found: Found, from: Point): Html {
  const { language } = turn.locale;
  const { point = from, approximate, state, createdAt } = found;
  const metres = distanceMetres(from, point);
  const distance = approximate
    ? `≈ ${formatDistance(Math.max(Math.round(metres / 1000), 1) * 1000, language)}`
    : formatDistance(metres, language);
  const facts = [distance, NAMES[language].states[state], formatAge(turn.now - createdAt, language)];
  return lines(heading(found, language), facts.join(" · "));
}
