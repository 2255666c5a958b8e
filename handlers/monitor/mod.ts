import { Monitoring } from "../../mod/monitor/mod.ts";
import type { Monitor } from "../../mod/monitor/monitor.ts";
import { CHECK_INTERVAL, MAX_SITES } from "../../mod/monitor/settings.ts";
import { shownUrl } from "../../mod/monitor/target.ts";
import { exportWatchlist } from "../../mod/monitor/transfer/export.ts";
import { fieldsOf } from "../../mod/monitor/transfer/rows.ts";
import { each, gather, type ModuleDefinition } from "../telegram/mod.ts";
import { alertHandlers, alertWriter } from "./alerts.ts";
import { heartbeatFeature } from "./heartbeats.ts";
import { historyFeature } from "./history.ts";
import { listFeature, menu } from "./listing.ts";
import { maintenanceFeature } from "./maintenance.ts";
import { managingFeature } from "./managing.ts";
import { nodeFeature } from "./nodes.ts";
import { optionsFeature } from "./options.ts";
import { siteFeature } from "./sites.ts";
import { importSubcommand } from "./subcommand.ts";
import { offers, transferFeature } from "./transfer.ts";
import { ABOUT_WORDS } from "./wording/about.ts";

export const monitorModule: ModuleDefinition = {
  name: "monitor",
  settings: [CHECK_INTERVAL, MAX_SITES],
  subcommands: [importSubcommand],
  create(host) {
    const monitoring = new Monitoring(host, alertWriter, () => host.telegram.reachable());
    const { engine, alerts, watchlists } = monitoring;
    const parts = { host, monitoring };
    const [sites, heartbeats, transfer] = [
      siteFeature(parts),
      heartbeatFeature(parts),
      transferFeature(parts),
    ];
    const features = [
      sites,
      listFeature(parts),
      historyFeature(parts),
      optionsFeature(parts),
      managingFeature(parts),
      maintenanceFeature(parts),
      heartbeats,
      nodeFeature(parts),
      transfer,
      { buttons: alertHandlers(parts) },
    ];
    const addedInGroups = async (personId: number): Promise<Monitor[]> =>
      (await engine.everyMonitor()).filter(({ owner, list: [chatId] }) =>
        owner === personId && chatId !== personId
      );

    return {
      title: each(ABOUT_WORDS, (words) => words.title),
      summary: each(ABOUT_WORDS, (words) => words.summary),
      privacy: each(ABOUT_WORDS, (words) => words.privacy),
      help: each(ABOUT_WORDS, (words) => words.help),
      menu: (turn) => menu(parts, turn),
      ...gather(features),
      onText: sites.onText,
      onDocument: transfer.onDocument,
      onMembership: (tx, chatId, present) => monitoring.followMembership(tx, chatId, present),
      routes: heartbeats.routes,
      jobs: [...engine.jobs, ...alerts.jobs],
      receipts: alerts.receipts,

      async exportPerson(personId): Promise<unknown> {
        const own = (await engine.everyMonitor()).filter(({ list: [chatId] }) => chatId === personId);
        const { windows } = await watchlists.summary([personId, 0]);
        const inGroups = (await addedInGroups(personId)).map((one) => ({
          chat: one.list[0],
          ...one.adminsOnly ? { name: one.name, url: shownUrl(one) } : fieldsOf(one),
        }));
        return own.length + windows.length + inGroups.length > 0
          ? { ...exportWatchlist(own, windows), inGroups }
          : undefined;
      },
      async erasePerson(personId): Promise<void> {
        await monitoring.erasePerson(personId);
        await host.store.deleteAll(offers.table, { prefix: [personId] });
      },
      async forgetWarning(personId, language): Promise<string | undefined> {
        const { length } = await addedInGroups(personId);
        return length > 0 ? ABOUT_WORDS[language].forgetWarning(length) : undefined;
      },

      start: () => engine.start(),
      stop: () => engine.stop(),
      sweep: () => engine.sweep(),
      health: () => engine.health(),
    };
  },
};
