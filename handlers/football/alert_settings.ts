import { ALERT_KINDS, type AlertKind, type Follow, MAX_TEAMS, topicOf } from "../../mod/football/follows.ts";
import { type League, leaguesWith } from "../../mod/football/leagues.ts";
import { Refusal, type Turn } from "../telegram/mod.ts";
import { type Football, labels } from "./football.ts";
import { WORDS } from "./wording/menus.ts";

/** A chat's alerts during one turn. A change is written at once, or refused. */
export class AlertSettings {
  private constructor(
    private readonly turn: Turn,
    private readonly football: Football,
    public leagues: League[],
    public follows: Follow[],
    public kinds: AlertKind[],
  ) {}

  static async of(turn: Turn, football: Football): Promise<AlertSettings> {
    const { tx, chat: { chatId } } = turn;
    const leagues = await football.choices.leagues(tx, chatId);
    const { follows = [], kinds = [...ALERT_KINDS] } = await football.choices.follower(tx, chatId) ?? {};
    return new AlertSettings(turn, football, leagues, follows, kinds);
  }

  /** The chosen league that a button names. */
  league(id: string | undefined): League {
    const league = this.leagues.find((one) => one.id === id);
    if (!league) throw this.turn.stale();
    return league;
  }

  has(follow: Follow): boolean {
    return this.follows.some((one) => topicOf(one) === topicOf(follow));
  }

  label({ league, team }: Follow): string {
    const [name = league] = labels(this.turn, leaguesWith([league]));
    return team ? `${team.name} (${name})` : this.turn.words(WORDS).allMatches(name);
  }

  /** Makes it one of the chat's leagues. */
  async choose(league: League): Promise<void> {
    const { turn, football: { choices, maxLeagues } } = this;
    if (this.leagues.includes(league)) return;
    if (this.leagues.length >= maxLeagues) throw new Refusal(turn.words(WORDS).tooMany(maxLeagues));
    const ids = [...this.leagues, league].map(({ id }) => id);
    this.leagues = leaguesWith(ids);
    await choices.setLeagues(turn.tx, turn.chat.chatId, ids);
  }

  async follow(changed: readonly Follow[], on: boolean): Promise<void> {
    const topics = changed.map(topicOf);
    this.follows = [...this.follows.filter((one) => !topics.includes(topicOf(one))), ...on ? changed : []];
    if (this.follows.filter(({ team }) => team).length > MAX_TEAMS) {
      throw new Refusal(this.turn.words(WORDS).tooManyTeams(MAX_TEAMS));
    }
    await this.#save();
  }

  async want(kind: AlertKind, on: boolean): Promise<void> {
    this.kinds = ALERT_KINDS.filter((one) => one === kind ? on : this.kinds.includes(one));
    if (this.kinds.length === 0) throw new Refusal(this.turn.words(WORDS).lastKind);
    await this.#save();
  }

  #save(): Promise<void> {
    const { turn: { tx, chat, person }, follows, kinds } = this;
    const untouched = follows.length === 0 && kinds.length === ALERT_KINDS.length;
    const follower = untouched ? undefined : { follows, kinds, threadId: chat.threadId, by: person.id };
    return this.football.choices.setFollower(tx, chat.chatId, follower);
  }
}
