import { SECOND } from "../../../mod/core/clock.ts";
import { assert } from "../../support/assert.ts";
import { png, refused, setUp } from "./support.ts";

Deno.test("what a person sends arrives in Telegram's form", () => {
  const { standIn, ana } = setUp();
  const first = ana.say("/add@lookout_bot example.org/path");
  ana.say("this", { replyTo: first, forwarded: true });
  ana.sendDocument("a.csv", new Uint8Array(3), { caption: "/import", mimeType: "text/csv" });
  ana.sendPhoto(png());
  ana.sendPin(1, 2, { venue: true, accuracy: 30 });
  const [command, reply, file, photo, pin] = standIn.takeUpdates().map(({ message }) => message);
  assert.deepEqual(command.entities, [{ type: "bot_command", offset: 0, length: 16 }]);
  assert.ok(reply.forward_origin && reply.reply_to_message.message_id === first.id);
  assert.deepEqual([file.document.file_size, file.caption, file.caption_entities.length], [3, "/import", 1]);
  assert.equal(photo.photo[0].height, 30);
  assert.deepEqual(pin.venue.location, { latitude: 1, longitude: 2, horizontal_accuracy: 30 });
});

Deno.test("a live share is one message and its edits", () => {
  const { standIn, ana, clock } = setUp();
  const share = ana.shareLive(1, 2, 900);
  clock.jump(30 * SECOND);
  share.move(3, 4, { heading: 90 });
  share.extend(3600);
  share.stop();
  const [start, moved, extended, stopped] = standIn.takeUpdates().map((u) => u.message ?? u.edited_message);
  assert.deepEqual([moved.message_id, moved.date, moved.edit_date], [
    start.message_id,
    start.date,
    start.date + 30,
  ]);
  assert.deepEqual(moved.location, { latitude: 3, longitude: 4, live_period: 900, heading: 90 });
  assert.equal(extended.location.live_period, 3600);
  assert.deepEqual(stopped.location, { latitude: 3, longitude: 4 });
  assert.equal(share.message.location.live, false);
});

Deno.test("a reply keyboard shows until it is removed, or used if one-time", async () => {
  const { api, standIn, ana } = setUp();
  const keyboard = [[{ text: "Here", request_location: true }]];
  await api.sendMessage(1, "Where?", { reply_markup: { keyboard, one_time_keyboard: true } });
  ana.say("hm");
  assert.deepEqual(ana.keyboard(), keyboard);
  ana.sendPin(1, 2);
  assert.equal(ana.keyboard(), undefined);
  await api.sendMessage(1, "Where?", { reply_markup: { keyboard } });
  await api.sendMessage(1, "Never mind", { reply_markup: { remove_keyboard: true } });
  assert.equal(ana.keyboard(), undefined);
  standIn.group({ id: -5, title: "Team" });
  await refused(api.sendMessage(-5, "Where?", { reply_markup: { keyboard } }), 400, "private chats only");
});

Deno.test("in a group the bot gets only its commands and replies to it, unless it is an admin", async () => {
  const { api, standIn, ana } = setUp();
  const inGroup = ana.in(standIn.group({ id: -5, title: "Team" }));
  const question = await api.sendMessage(-5, "Which?");
  for (const text of ["chatter", "/list@other_bot", "/list", "/list@Lookout_bot"]) inGroup.say(text);
  inGroup.sendPin(1, 2);
  inGroup.say("this one", { replyTo: question.message_id });
  ana.in(standIn.group({ id: -6, title: "Open", botIsAdmin: true })).say("anything");
  const heard = standIn.takeUpdates().map(({ message }) => message.text);
  assert.deepEqual(heard, ["/list", "/list@Lookout_bot", "this one", "anything"]);
});

Deno.test("forum topics exist once used, and General has no id", async () => {
  const { api, standIn, ana } = setUp();
  const forum = standIn.group({ id: -5, title: "Team", forum: true });
  ana.in(forum, 7).say("/list");
  const [{ message }] = standIn.takeUpdates();
  assert.deepEqual([message.message_thread_id, message.is_topic_message], [7, true]);
  await api.sendMessage(-5, "hi", { message_thread_id: 7 });
  assert.equal(standIn.messages(-5)[1].threadId, 7);
  forum.deleteTopic(7);
  for (const message_thread_id of [1, 7]) {
    await refused(api.sendMessage(-5, "hi", { message_thread_id }), 400, "message thread not found");
  }
});

Deno.test("a migrated group announces its new id and refuses the old", async () => {
  const { api, standIn, ana } = setUp();
  const group = standIn.group({ id: -5, title: "Team" });
  const inGroup = ana.in(group);
  group.migrate(-1005);
  const [to, from] = standIn.takeUpdates().map(({ message }) => message);
  assert.deepEqual([to.chat.id, to.migrate_to_chat_id, from.migrate_from_chat_id], [-5, -1005, -5]);
  await assert.rejects(api.sendMessage(-5, "hi"), {
    error_code: 400,
    parameters: { migrate_to_chat_id: -1005 },
  });
  assert.equal(inGroup.say("/list").chatId, -1005);
});
