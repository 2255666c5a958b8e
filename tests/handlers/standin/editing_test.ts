import { InputFile } from "grammy/web";
import { HOUR, SECOND } from "../../../mod/core/clock.ts";
import { assert } from "../../support/assert.ts";
import { inline, png, refused, setUp } from "./support.ts";

const BUTTONS = inline([{ text: "Go", callback_data: "go" }]);

Deno.test("an edit must change something, and drops buttons it does not repeat", async () => {
  const { api, standIn, ana } = setUp();
  const { message_id } = await api.sendMessage(1, "one", BUTTONS);
  await refused(api.editMessageText(1, message_id, "one", BUTTONS), 400, "message is not modified");
  await api.editMessageText(1, message_id, "two");
  const [{ text, buttons, edits }] = standIn.messages(1);
  assert.deepEqual({ text, buttons, edits }, { text: "two", buttons: [], edits: 1 });
  await api.editMessageReplyMarkup(1, message_id, BUTTONS);
  assert.equal(standIn.messages(1)[0].buttons[0][0].text, "Go");
  await refused(api.editMessageText(1, 5, "two"), 400, "message to edit not found");
  await refused(api.editMessageText(1, ana.say("mine").id, "two"), 400, "can't be edited");
  const withKeyboard = await api.sendMessage(1, "one", { reply_markup: { keyboard: [["Yes"]] } });
  await refused(api.editMessageText(1, withKeyboard.message_id, "two"), 400, "can't be edited");
  assert.deepEqual(standIn.refusals, []);
});

Deno.test("a photo's caption and picture can be edited, its text cannot", async () => {
  const { api, standIn } = setUp();
  const { message_id } = await api.sendPhoto(1, new InputFile(png()));
  await refused(api.editMessageText(1, message_id, "x"), 400, "no text in the message");
  await api.editMessageCaption(1, message_id, { caption: "Week" });
  assert.equal(standIn.messages(1)[0].text, "Week");
  await api.editMessageMedia(1, message_id, { type: "photo", media: new InputFile(png(8, 8)) });
  assert.deepEqual(standIn.messages(1)[0].photo.bytes, png(8, 8));
});

Deno.test("deleting works for 48 hours, and on others' messages only in private", async () => {
  const { api, standIn, ana, clock } = setUp();
  const [first, second, third] = ["a", "b", "c"].map((text) => ana.say(text).id);
  await api.deleteMessage(1, first);
  await refused(api.deleteMessage(1, first), 400, "message to delete not found");
  await api.deleteMessages(1, [first, second]);
  assert.deepEqual(standIn.messages(1).map(({ text }) => text), ["c"]);
  const inGroup = ana.in(standIn.group({ id: -5, title: "Team" })).say("d");
  await refused(api.deleteMessage(-5, inGroup.id), 400, "can't be deleted");
  clock.jump(48 * HOUR);
  await refused(api.deleteMessage(1, third), 400, "can't be deleted");
});

Deno.test("the bot's live location moves until it is stopped or runs out", async () => {
  const { api, standIn, clock } = setUp();
  await refused(api.sendLocation(1, 91, 0), 400, "invalid location");
  await refused(api.sendLocation(1, 1, 2, { live_period: 59 }), 400, "period");
  await refused(api.sendLocation(1, 1, 2, { live_period: 60, heading: 361 }), 400, "heading");
  await refused(api.sendLocation(1, 1, 2, { horizontal_accuracy: 1501 }), 400, "silently");
  const start = async () => (await api.sendLocation(1, 1, 2, { live_period: 60 })).message_id;
  const [stopped, expired] = [await start(), await start()];
  await refused(api.editMessageLiveLocation(1, stopped, 1, 2), 400, "not modified");
  await refused(api.editMessageLiveLocation(1, stopped, 1, 2, { live_period: 86_461 }), 400, "period");
  await api.editMessageLiveLocation(1, stopped, 3, 4, { live_period: 86_460 });
  clock.jump(60 * SECOND);
  assert.deepEqual(standIn.messages(1)[0].location, {
    latitude: 3,
    longitude: 4,
    livePeriod: 86_460,
    live: true,
  });
  await api.stopMessageLiveLocation(1, stopped);
  for (const id of [stopped, expired]) {
    await refused(api.editMessageLiveLocation(1, id, 5, 6), 400, "can't be edited");
  }
  const text = await api.sendMessage(1, "hi");
  await refused(api.stopMessageLiveLocation(1, text.message_id), 400, "no live location");
  assert.equal((await api.sendVenue(1, 1, 2, "Pier", "Quay 1")).venue.title, "Pier");
});

Deno.test("a tap is answered once, briefly and in time", async () => {
  const { api, standIn, ana, clock } = setUp();
  await api.sendMessage(1, "one", BUTTONS);
  const [message] = standIn.messages(1);
  const tap = ana.tap(message, "go");
  await refused(api.answerCallbackQuery(tap.id, { text: "a".repeat(201) }), 400, "MESSAGE_TOO_LONG");
  assert.deepEqual(standIn.unansweredTaps(), [tap]);
  await api.answerCallbackQuery(tap.id, { text: "Done", show_alert: true });
  assert.deepEqual(tap, { id: tap.id, answered: true, text: "Done", alert: true });
  await refused(api.answerCallbackQuery(tap.id), 400, "query is too old");
  await api.deleteMessage(1, message.id);
  const late = ana.tap(message, "go");
  assert.equal(standIn.takeUpdates()[1].callback_query.message.date, 0);
  clock.jump(16 * SECOND);
  await refused(api.answerCallbackQuery(late.id), 400, "query is too old");
  assert.deepEqual([late.answered, standIn.unansweredTaps()], [false, []]);
});
