import { Courier } from "../../mod/border/cameras/courier.ts";
import { CameraFeed } from "../../mod/border/cameras/feed.ts";
import { Timetable } from "../../mod/border/cameras/timetable.ts";
import { RateAlerts } from "../../mod/border/rates/alerts.ts";
import { RateSources } from "../../mod/border/rates/sources.ts";
import { BORDER_SETTINGS } from "../../mod/border/settings.ts";
import { lines } from "../../mod/core/html.ts";
import {
  backButton,
  type ButtonHandler,
  defineButton,
  each,
  gather,
  menuButton,
  type Module,
  type ModuleDefinition,
  type Screen,
  type Turn,
} from "../telegram/mod.ts";
import { cameraTimesPart, picturesNotSent } from "./camera_times.ts";
import { cameraPart } from "./cameras.ts";
import { examine } from "./doctor.ts";
import { pictureMessages } from "./picture_messages.ts";
import { alertMessages, rateAlertsPart } from "./rate_alerts.ts";
import { ratesPart } from "./rates.ts";
import { WORDS } from "./wording/general.ts";

const info: ButtonHandler = {
  kind: defineButton("b.info"),
  run(turn): void {
    const words = turn.words(WORDS);
    turn.show(lines(words.infoText, "", words.help, "", words.credits), [[backButton(turn, "/menu border")]]);
  },
};

function menu(turn: Turn): Screen {
  const words = turn.words(WORDS);
  const buttons = [
    menuButton(words.camera, "/camera"),
    menuButton(words.rates, "/rates"),
    info.kind(words.info),
  ];
  return { text: words.menu, buttons: [buttons] };
}

export const borderModule: ModuleDefinition = {
  name: "border",
  settings: Object.values(BORDER_SETTINGS),
  create(host): Module {
    const feed = new CameraFeed(host);
    const courier = new Courier(host, feed, pictureMessages);
    const timetable = new Timetable(host, feed, courier, picturesNotSent);
    const sources = new RateSources(host);
    const alerts = new RateAlerts(host, sources, alertMessages);

    const times = cameraTimesPart(timetable);
    const cameras = cameraPart(feed, courier, times.setTime);
    const levels = rateAlertsPart(sources, alerts);
    const rates = ratesPart(sources, levels.run);
    const standing = [timetable.requests, alerts.requests];
    return {
      title: each(WORDS, (words) => words.title),
      summary: each(WORDS, (words) => words.summary),
      privacy: each(WORDS, (words) => words.privacy),
      help: each(WORDS, (words) => words.help),
      about: each(WORDS, (words) => words.credits),
      menu,
      ...gather([{ buttons: [info] }, cameras, rates, times, levels]),
      onText: rates.onText,
      jobs: [...courier.jobs, timetable.job, alerts.job],
      receipts: courier.receipts,
      async onMembership(tx, chatId, present): Promise<void> {
        for (const requests of standing) await requests.setPresence(tx, chatId, present);
      },
      async exportPerson(personId): Promise<unknown> {
        const cameraTimes = await timetable.requests.ofPerson(personId);
        const rateAlerts = await alerts.requests.ofPerson(personId);
        return cameraTimes.length + rateAlerts.length > 0 ? { cameraTimes, rateAlerts } : undefined;
      },
      async erasePerson(personId): Promise<void> {
        for (const keeper of [...standing, courier]) await keeper.erasePerson(personId);
      },
      doctor: () => examine(feed, sources, host.clock.now()),
    };
  },
};
