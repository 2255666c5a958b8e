import type { Hono } from "hono";
import type { Core } from "../../mod/core/core.ts";
import type { Text } from "../../mod/core/html.ts";
import type { JobHandler } from "../../mod/core/jobs.ts";
import type { Button, Buttons, ReceiptHandler } from "../../mod/core/outbox/mod.ts";
import type { Setting } from "../../mod/core/settings/setting.ts";
import type { Tx } from "../../mod/core/store/mod.ts";
import type { Language, Translated } from "../../mod/core/wording.ts";
import type { Links } from "../links.ts";
import type { Telegram } from "./api.ts";
import type { ButtonKind } from "./buttons.ts";
import type { AnyDialog } from "./dialogs.ts";
import type { LiveFix, Pin, SentFile } from "./incoming.ts";
import type { Turn } from "./turn.ts";

export type Done = Promise<void> | void;

/** Who may use a command, button, link or dialog, and where. */
export interface Guard {
  /**
   * - `member`, the default: admins and allowed people, or everyone if the module is public
   * - `guest`: also people the module `knows`
   * - `anyone`: the handler checks for itself, as with an invitation's secret
   */
  access?: "admin" | "member" | "guest" | "anyone";
  privateOnly?: boolean;
}

export interface Command extends Guard {
  name: string;
  aliases?: readonly string[];
  /** What follows the name in help: `<url> [name]`. */
  usage?: Translated<string>;
  /** One short line, for help and Telegram's command menu. */
  description: Translated<string>;
  /** Comes after the everyday commands in Telegram's command menu. */
  minor?: boolean;
  /** Waits for no other chat, and has a rate limit of its own. */
  urgent?: boolean;
  /** `args` is the rest of the message, trimmed. */
  run(turn: Turn, args: string): Done;
}

export interface ButtonHandler extends Guard {
  kind: ButtonKind;
  /** Anyone can send any `args`: check that what they name belongs to this person or chat. */
  run(turn: Turn, args: string[]): Done;
}

/** `/start <prefix><rest>`, as opened from `host.startLink`. */
export interface StartLink extends Guard {
  prefix: string;
  run(turn: Turn, rest: string): Done;
}

/** Something to do with a pin that was sent outside any dialog. */
export interface PinOffer extends Guard {
  /** Unique among all modules, and short. */
  id: string;
  label: Translated<string>;
  run(turn: Turn, pin: Pin): Done;
}

export interface Screen {
  text: Text;
  buttons?: Buttons;
}

/** One line of `lookout doctor`. A problem says what to fix. */
export interface Finding {
  subject: string;
  ok: boolean;
  detail: string;
}

/** Everything a module adds to the bot. Help, menus, `/export` and `/forget` are made from this. */
export interface Module {
  /** With an emoji: its button in the menu. */
  title: Translated<string>;
  summary: Translated<string>;
  /** What it stores, for how long, and who else gets to see it. */
  privacy: Translated<Text>;
  /** Its own menu. When a person has no other module, this is what `/start` shows. */
  menu(turn: Turn): Screen | Promise<Screen>;
  /** Added to its help page, below the commands. */
  help?: Translated<Text>;
  /** Added to `/about`. */
  about?: Translated<Text>;
  /** Added to `/settings`. */
  settingsButtons?(language: Language): Button[];

  commands: readonly Command[];
  buttons?: readonly ButtonHandler[];
  dialogs?: readonly AnyDialog[];
  startLinks?: readonly StartLink[];
  pinOffers?: readonly PinOffer[];
  /** The command that a phrase stands for, such as "I'm safe". It counts even in the middle of a dialog. */
  commandFor?(text: string): string | undefined;
  /** Private text that is no command and answers no question. True if it was understood. */
  onText?(turn: Turn, text: string): Promise<boolean> | boolean;
  /** A private file outside any dialog. True if it was understood. */
  onDocument?(turn: Turn, file: SentFile): Promise<boolean> | boolean;
  /** `/cancel`, for what waits outside a dialog. What it gives is the answer. `hadQuestion`: one was just closed. */
  onCancel?(turn: Turn, hadQuestion: boolean): Promise<Text | undefined>;
  onPhoto?(turn: Turn, file: SentFile): Promise<boolean> | boolean;
  /** In private chats. */
  onLiveLocation?(turn: Turn, fix: LiveFix): Done;
  /** A person blocked or unblocked the bot, or a group removed or added it. */
  onMembership?(tx: Tx, chatId: number, present: boolean): Done;
  /** Whether someone without access to the bot has a part in this module: see `Guard`. */
  knows?(personId: number): Promise<boolean>;

  jobs?: readonly JobHandler[];
  receipts?: readonly ReceiptHandler[];
  /** Mounted at the root. */
  routes?: Hono;
  /** What other modules may ask of it. */
  offers?: Links;

  /** JSON data, or undefined if there is none. Called even while the module is switched off. */
  exportPerson(personId: number): Promise<unknown>;
  /** In commits of its own, and harmless twice. Called even while the module is switched off. */
  erasePerson(personId: number): Promise<void>;
  /** What the person should know before confirming `/forget`. */
  forgetWarning?(personId: number, language: Language): Promise<Text | undefined>;

  /** Work that outlasts it goes through `background`, which also stops it. */
  start?(): Done;
  /** At shutdown, with the database still open. */
  stop?(): Done;
  /** Once a minute. */
  sweep?(): Done;
  /** What has stalled, if anything. It makes `/healthz` fail. */
  health?(): Promise<string | undefined> | string | undefined;
  /** Asks its outside services and checks their answers. */
  doctor?(): Promise<Finding[]>;
}

/** What a module is given. */
export interface Host extends Core {
  telegram: Pick<Telegram, "reachable" | "download">;
  /** What the enabled modules offer. Read it when it is needed, not while the module is created. */
  links: Links;
  /** A t.me link that opens the bot with `/start <payload>`: up to 64 of `A-Z a-z 0-9 _ -`. */
  startLink(payload: string): Promise<string>;
}

/** `lookout <name> …`. It throws an `OperatorError` for what the operator must put right. */
export interface Subcommand {
  name: string;
  /** What follows the name. */
  usage: string;
  summary: string;
  /** The database is open and the bot is not running. */
  run(core: Core, args: string[], print: (line: string) => void): Promise<void>;
}

export interface ModuleDefinition {
  /** As in `MODULES`. */
  name: string;
  /** Checked at start, and listed in the manual. */
  settings?: readonly Setting<unknown>[];
  subcommands?: readonly Subcommand[];
  /** Only builds values: it reads no database and starts nothing. */
  create(host: Host): Module;
}

/** A module as the bot holds it. */
export interface Installed extends Module {
  name: string;
  enabled: boolean;
  public: boolean;
}

/** Picks one entry of a catalogue in every language: `each(WORDS, (words) => words.title)`. */
export function each<W, T>(catalogue: Translated<W>, pick: (words: W) => T): Translated<T> {
  return { en: pick(catalogue.en), es: pick(catalogue.es) };
}
