import { parseDecimal } from "../../mod/core/decimal.ts";
import type { Point } from "../../mod/core/geo.ts";
import { fold, shorten, tidy } from "../../mod/core/text.ts";
import { DECIMAL_MARKS } from "../../mod/core/wording.ts";
import type { Query } from "../../mod/reports/search.ts";
import { ACTIVE_STATES, type Category } from "../../mod/reports/ticket.ts";
import { CATEGORY_WORDS, named, readPosition, STATE_WORDS } from "../../mod/reports/typed.ts";
import { Refusal, type Turn } from "../telegram/mod.ts";
import { REPORTER_WORDS } from "./wording/reporter.ts";
import { RESPONDER_WORDS } from "./wording/responder.ts";

const MAX_METRES = 500_000;
const DISTANCE = /(?<=^| )(\d[\d.,]*) ?(km|m)(?= |$)/i;
const FILLER = /^(within|of|from|a|de|en|menos)$/;

const VIEW_WORDS = {
  csv: /^(csv|export|exportar)$/,
  geojson: /^(geo)?json$/,
  state: /^(state|estado)$/,
  category: /^(category|categoria)$/,
  near: /^(near|nearest|distance|cerca|distancia)$/,
  blocked: /^(blocked|bloqueados)$/,
};

/** What follows `/tickets`. Its buttons are such lines too. */
export interface Filter {
  state?: keyof typeof STATE_WORDS;
  category?: Category;
  from?: Point;
  withinMetres?: number;
  page?: number;
  /** What to give in place of the list. */
  view?: keyof typeof VIEW_WORDS;
}

export function readFilter(turn: Turn, args: string): Filter {
  const { list } = turn.words(RESPONDER_WORDS);
  const filter: Filter = {};
  const [, amount, unit = ""] = tidy(args).match(DISTANCE) ?? [];
  if (amount) {
    const size = Number(parseDecimal(amount, DECIMAL_MARKS[turn.locale.language])?.value);
    filter.withinMetres = Math.round(size * (unit.length === 2 ? 1000 : 1));
    if (!(filter.withinMetres >= 1 && filter.withinMetres <= MAX_METRES)) throw new Refusal(list.badDistance);
  }
  const unknown: string[] = [];
  for (const word of tidy(args).replace(DISTANCE, "").split(" ").filter(Boolean)) {
    const page = Number(word.match(/^p(\d{1,5})$/)?.[1]) || undefined;
    const meaning = Object.entries({
      state: named(STATE_WORDS, word),
      category: named(CATEGORY_WORDS, word),
      view: named(VIEW_WORDS, word),
      page,
    }).find(([, value]) => value !== undefined);
    if (!meaning && !FILLER.test(fold(word))) unknown.push(word);
    if (!meaning) continue;
    if ((meaning[0] === "state" || meaning[0] === "category") && filter[meaning[0]]) {
      throw new Refusal(list.oneEach);
    }
    Object.assign(filter, { [meaning[0]]: meaning[1] });
  }
  if (unknown.length === 0) return filter;
  const reading = readPosition(unknown.join(" "));
  if (reading.kind === "words" || reading.saysMore) {
    throw new Refusal(
      list.unknown(shorten(unknown.find((word) => /^\p{L}+$/u.test(word)) ?? unknown.join(" "), 40)),
    );
  }
  if (reading.kind !== "point") throw new Refusal(turn.words(REPORTER_WORDS).places[reading.kind]);
  return { ...filter, from: reading.point, view: filter.view === "near" ? undefined : filter.view };
}

/** At its longest this fits a button. */
export function filterLine({ state, category, from, withinMetres, page, view }: Filter): `/${string}` {
  const place = from && `${from.latitude.toFixed(4)},${from.longitude.toFixed(4)}`;
  const words = [state, category, withinMetres && `${withinMetres}m`, place, view ?? (page && `p${page}`)];
  return `/${["tickets", ...words.filter(Boolean)].join(" ")}`;
}

export function queryOf({ state = "active", category, from, withinMetres }: Filter): Query {
  const states = state === "all" ? undefined : state === "active" ? ACTIVE_STATES : [state];
  return { states, categories: category && [category], from, withinMetres };
}
