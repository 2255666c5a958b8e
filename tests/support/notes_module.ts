// A made-up module that uses each mechanism of the base once, so the base is tested without a real feature.
import * as v from "valibot";
import {
  defineButton,
  type Dialog,
  type ModuleDefinition,
  Refusal,
  startDialog,
  type Turn,
} from "../../handlers/telegram/mod.ts";
import { rich } from "../../mod/core/html.ts";
import { orderedId } from "../../mod/core/ids.ts";
import { defineJob, onJob } from "../../mod/core/jobs.ts";
import type { Address } from "../../mod/core/outbox/mod.ts";
import { baseUrl, setting } from "../../mod/core/settings/setting.ts";
import { defineTable } from "../../mod/core/store/mod.ts";
import { parseDuration } from "../../mod/core/time.ts";

export const notes = defineTable<[personId: number, id: string], string>("notes.notes", { sealed: true });
const REMINDER = defineJob<Address>("notes.reminder", { afterBacklog: true });
const DELETE = defineButton("n.del");
const QUOTES_URL = setting("QUOTES_URL", baseUrl, "https://quotes.test");
const both = <T>(value: T) => ({ en: value, es: value });

/** `/wait` stays in its handler until this resolves. */
export const hold = { until: Promise.resolve() };

export const notesModule: ModuleDefinition = {
  name: "notes",
  settings: [QUOTES_URL],
  create({ store, jobs, outbox, settings, service }) {
    const quotes = service({ name: "Quotes", baseUrl: settings.get(QUOTES_URL) });
    const quote = () => quotes.json({ path: "/quote" }, v.object({ text: v.string() }));
    const notesOf = (personId: number) => store.list(notes, { prefix: [personId] });
    const save = (turn: Turn, text: string) => {
      const id = orderedId(turn.now);
      turn.tx.set(notes, [turn.person.id, id], text);
      turn.show(rich`Saved <b>${text}</b>`, [[DELETE("Delete", id)]]);
    };
    const dialog: Dialog<{ text?: string; colour?: string }, "text" | "colour" | "place" | "secret"> = {
      name: "notes.new",
      steps: {
        text: {
          ask: () => ({ text: "What shall I note?" }),
          async answer(_, __, { text = "" }) {
            if (text.length > 20) throw new Refusal("At most 20 characters.");
            return { step: "colour", state: { text: text === "quote" ? (await quote()).text : text } };
          },
        },
        colour: {
          accepts: [],
          ask: () => ({
            text: "Which colour?",
            choices: [[{ label: "🔴 Red", value: "red" }, { label: "Blue", value: "blue" }]],
          }),
          answer: (_, state, { choice }) => ({ step: "place", state: { ...state, colour: choice } }),
        },
        place: {
          accepts: ["pin"],
          ask: () => ({
            text: "Where?",
            location: true,
            choices: [[{ label: "Nowhere", value: "nowhere" }]],
          }),
          answer: (turn, { text, colour }, { pin, choice }) =>
            save(turn, `${text} ${colour} ${choice ?? pin?.point.latitude}`),
        },
        secret: { secret: true, ask: () => ({ text: "The secret?" }), answer: (turn) => turn.reply("Kept.") },
      },
    };
    const command = (name: string, run: (turn: Turn, args: string) => Promise<void> | void, rest = {}) => (
      { name, description: both(name), run, ...rest }
    );
    return {
      title: { en: "📝 Notes", es: "📝 Notas" },
      summary: both("Keeps notes"),
      privacy: both("Notes are kept until you delete them."),
      menu: () => ({ text: "Your notes" }),
      dialogs: [dialog],
      commands: [
        command("note", (turn, args) => args ? save(turn, args) : startDialog(turn, dialog, "text", {})),
        command(
          "notes",
          async (turn) =>
            turn.reply((await notesOf(turn.person.id)).map((row) => row.value).join("\n") || "None"),
        ),
        command("secret", (turn) => startDialog(turn, dialog, "secret", {}), { privateOnly: true }),
        command("quote", async (turn) => turn.reply((await quote()).text)),
        command("wait", (turn) => hold.until.then(() => turn.reply("Waited"))),
        command(
          "remind",
          (turn, args) =>
            jobs.schedule(turn.tx, REMINDER, `${turn.person.id}`, turn.now + parseDuration(args)!, turn.chat),
        ),
        command("unremind", (turn) => jobs.cancel(turn.tx, REMINDER, `${turn.person.id}`)),
        command("boom", (turn, args) => {
          save(turn, "half done");
          JSON.parse(args);
        }),
      ],
      buttons: [{
        kind: DELETE,
        async run(turn, [id = ""]) {
          if (!await turn.tx.get(notes, [turn.person.id, id])) throw turn.stale();
          turn.tx.delete(notes, [turn.person.id, id]);
          turn.show("Deleted");
        },
      }],
      pinOffers: [{
        id: "note",
        label: both("Note it"),
        run: (turn, pin) => save(turn, `at ${pin.point.latitude}`),
      }],
      jobs: [
        onJob(REMINDER, (tx, { payload }) => outbox.send(tx, payload, { kind: "text", text: "Reminder" })),
      ],
      exportPerson: async (personId) => (await notesOf(personId)).map((row) => row.value),
      erasePerson: (personId) => store.deleteAll(notes, { prefix: [personId] }),
    };
  },
};
