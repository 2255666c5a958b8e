import { fold } from "../core/text.ts";

export type SourceName = "OpenLigaDB" | "football-data.org";

export interface League {
  /** The source's own code. Part of the stored format. */
  id: string;
  source: SourceName;
  flag: string;
  name: string;
  /** What else people call it. */
  aliases: readonly string[];
}

const ENGLAND = "🏴󠁧󠁢󠁥󠁮󠁧󠁿";

function from(source: SourceName): (id: string, flag: string, name: string, ...aliases: string[]) => League {
  return (id, flag, name, ...aliases) => ({ id, source, flag, name, aliases });
}
const [keyless, keyed] = [from("OpenLigaDB"), from("football-data.org")];

/**
 * Pinned, because anyone can create a league on OpenLigaDB. Both sources have the Bundesliga: OpenLigaDB's
 * comes with scorers and without a built-in delay.
 */
export const LEAGUES: readonly League[] = [
  keyless("bl1", "🇩🇪", "Bundesliga", "1. Bundesliga", "Bundesliga 1", "Erste Bundesliga"),
  keyless("bl2", "🇩🇪", "2. Bundesliga", "Bundesliga 2", "Zweite Bundesliga", "2. Liga"),
  keyless("bl3", "🇩🇪", "3. Liga", "3. Bundesliga", "Bundesliga 3", "Dritte Liga"),
  keyless("dfb", "🇩🇪", "DFB-Pokal", "German Cup", "Copa de Alemania"),
  keyless("ffb1", "🇩🇪", "Frauen-Bundesliga", "Women's Bundesliga", "Bundesliga femenina"),
  keyed("PL", ENGLAND, "Premier League", "EPL"),
  keyed("PD", "🇪🇸", "La Liga", "Primera División"),
  keyed("SA", "🇮🇹", "Serie A"),
  keyed("FL1", "🇫🇷", "Ligue 1"),
  keyed("CL", "🇪🇺", "Champions League", "Champions", "UCL", "Liga de Campeones"),
  keyed("ELC", ENGLAND, "Championship"),
  keyed("DED", "🇳🇱", "Eredivisie"),
  keyed("PPL", "🇵🇹", "Primeira Liga", "Liga Portugal"),
  keyed("BSA", "🇧🇷", "Brasileirão", "Campeonato Brasileiro"),
  keyed("EC", "🇪🇺", "Euro", "Euros", "European Championship", "Eurocopa"),
  keyed("WC", "🌍", "World Cup", "Mundial", "Copa del Mundo"),
];

export function leaguesWith(ids: readonly string[]): League[] {
  return LEAGUES.filter(({ id }) => ids.includes(id));
}

/** Those with exactly that name, or else those whose name contains it. Punctuation and spaces do not count. */
export function named<T>(typed: string, all: readonly T[], namesOf: (one: T) => readonly string[]): T[] {
  const wanted = letters(typed);
  const where = (fits: (name: string) => boolean): T[] =>
    all.filter((one) => wanted !== "" && namesOf(one).map(letters).some(fits));
  const exact = where((name) => name === wanted);
  return exact.length > 0 || wanted.length < 3 ? exact : where((name) => name.includes(wanted));
}

export function namesOfLeague({ id, name, aliases }: League): string[] {
  return [id, name, ...aliases];
}

/** Köln, Koln and Koeln come out the same. */
function letters(text: string): string {
  return fold(text).replace(/[^\p{L}\p{N}]/gu, "").replace(/([aou])e/g, "$1");
}
