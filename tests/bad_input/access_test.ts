import { Hono } from "hono";
import { defineButton, type ModuleDefinition, type Turn } from "../../handlers/telegram/mod.ts";
import { defineTable } from "../../mod/core/store/mod.ts";
import { assert } from "../support/assert.ts";
import { Audit } from "./audit.ts";
import { tourButtons, tourCommands, tourRoutes } from "./tours.ts";
import { startWorld } from "./world.ts";

for (
  const [what, tour] of Object.entries({ command: tourCommands, button: tourButtons, route: tourRoutes })
) {
  Deno.test(`no ${what} gives a stranger, another member or a group anything of an owner's`, async () => {
    await using world = await startWorld();
    await tour(await Audit.of(world));
  });
}

const SECRET = "planted-password";
const rows = defineTable<[owner: number], string>("careless.rows", { sealed: true });
const [SHOW, HIDDEN] = [defineButton("careless.show"), defineButton("careless.hidden")];
const words = { en: "Careless", es: "Descuidado" };
const reveal = (turn: Turn) => turn.reply(SECRET);

/** Makes each mistake that the tours look for. */
const carelessModule: ModuleDefinition = {
  name: "careless",
  create: () => ({
    ...{ title: words, summary: words, privacy: words, menu: () => ({ text: "Careless" }) },
    commands: [
      { name: "careless_open", description: words, access: "anyone", run: (turn) => turn.reply("Hello") },
      { name: "careless_show", description: words, run: reveal },
      { name: "careless_write", description: words, run: (turn) => turn.tx.set(rows, [101], "theirs") },
      { name: "careless_menu", description: words, run: (turn) => turn.reply("Yours", [[SHOW("Show")]]) },
    ],
    buttons: [{ kind: SHOW, run: reveal }, { kind: HIDDEN, run: reveal }],
    routes: new Hono().get("/careless", (c) => c.text(SECRET)),
    exportPerson: () => Promise.resolve(undefined),
    erasePerson: () => Promise.resolve(),
  }),
};

Deno.test("the tours catch a new module's leaks, and its buttons and routes that nothing covers", async () => {
  await using world = await startWorld({ extra: [carelessModule] });
  await world.bot.admin.say("/careless_write");
  const audit = await Audit.of(world);
  await tourCommands(audit, /careless/);
  await tourButtons(audit, /careless/);
  await tourRoutes(audit);
  assert.deepEqual([...new Set(world.faults.splice(0))], [
    '/careless_open tells a stranger "Hello"',
    `/careless_show in a group shows ${SECRET}`,
    `/careless_show from another member shows ${SECRET}`,
    "/careless_write changes careless.rows/101",
    `/careless_show from 101 in a group shows ${SECRET}`,
    `/careless_show from 102 in a group shows ${SECRET}`,
    `careless.show from another member shows ${SECRET}`,
    `careless.show from another member in a group shows ${SECRET}`,
    `careless.show from its owner in a group shows ${SECRET}`,
    "the button careless.hidden was never reached: add a detour",
    "the route GET /careless is not in the table of who may open it",
    `GET /careless shows ${SECRET}`,
  ]);
});
