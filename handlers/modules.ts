import { borderModule } from "./border/mod.ts";
import { footballModule } from "./football/mod.ts";
import { footstepsModule } from "./footsteps/mod.ts";
import { monitorModule } from "./monitor/mod.ts";
import { reportsModule } from "./reports/mod.ts";
import type { ModuleDefinition } from "./telegram/mod.ts";
import { tradingModule } from "./trading/mod.ts";
import { transitModule } from "./transit/mod.ts";

/** In the order of the menu. */
export const MODULES: readonly ModuleDefinition[] = [
  monitorModule,
  footstepsModule,
  reportsModule,
  transitModule,
  borderModule,
  footballModule,
  tradingModule,
];
