import type { Core } from "../../mod/core/core.ts";
import type { Inputs, Registry } from "../telegram/registry.ts";
import { helpCommand } from "./help.ts";
import { menuCommands } from "./menu.ts";
import { people } from "./people.ts";
import { personalData } from "./personal_data.ts";
import { preferences } from "./preferences.ts";

/** Adds the commands that every Lookout has. Gives the part that is open to all who can use any module. */
export function installBase(core: Core, registry: Registry): Inputs {
  const settings = preferences(core, registry);
  const access = people(core);
  const base: Inputs = {
    ...settings,
    ...access,
    commands: [
      ...menuCommands(core, registry),
      helpCommand(registry),
      ...settings.commands,
      ...access.commands,
    ],
    public: registry.enabled.some((module) => module.public),
    knows: async (id) => (await registry.openTo({ id, name: "", role: "stranger" })).length > 0,
  };
  registry.add(base);
  registry.add(personalData(core, registry));
  return base;
}
