import type { ModuleDefinition } from "./telegram/mod.ts";

/** In the order of the menu. */
export const MODULES: readonly ModuleDefinition[] = [];
