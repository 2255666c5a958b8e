import * as fc from "fast-check";
import { InputFile } from "grammy/web";
import { assert } from "../../support/assert.ts";
import { HTML, inline, png, refused, setUp, TOKEN } from "./support.ts";

Deno.test("HTML becomes trimmed text and entities in UTF-16 offsets", async () => {
  const { api, standIn } = setUp();
  const html =
    ' 😀 <b>a <I>b</I></b> <a href="https://example.org/?a=1&amp;b">c</a> &lt;&#65;&#x42;&nbsp;& >\n';
  await api.sendMessage(1, html, HTML);
  const [message] = standIn.messages(1);
  assert.equal(message.text, "😀 a b c <AB&nbsp;& >");
  assert.deepEqual(message.entities, [
    { type: "bold", offset: 3, length: 3 },
    { type: "italic", offset: 5, length: 1 },
    { type: "text_link", offset: 7, length: 1, url: "https://example.org/?a=1&b" },
  ]);
});

Deno.test("any escaped text arrives unchanged", async () => {
  const { api } = setUp();
  const pieces = fc.array(fc.constantFrom("<", ">", "&", "amp;", "&lt;", "#65;", "b", "/", " ", "😀", '"'));
  await fc.assert(
    fc.asyncProperty(pieces, async (parts) => {
      const text = `.${parts.join("")}.`;
      const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
      assert.equal((await api.sendMessage(1, `<code>${escaped}</code>`, HTML)).text, text);
    }),
    { seed: 1 },
  );
});

Deno.test("malformed messages are refused in Telegram's words and listed", async () => {
  const { api, standIn } = setUp();
  const button = { text: "x", callback_data: "x" };
  const cases = [
    ["é<br>", HTML, 'Unsupported start tag "br" at byte offset 2'],
    ["1 < 2", HTML, 'Unsupported start tag "" at byte offset 2'],
    ["a<b", HTML, "Unclosed start tag at byte offset 1"],
    ["a</b>", HTML, "Unexpected end tag at byte offset 1"],
    ["<b><i>a</b></i>", HTML, 'Unmatched end tag at byte offset 7, expected "</i>", found "</b>"'],
    ["<b>a", HTML, `Can't find end tag corresponding to start tag "b"`],
    ["<span>a</span>", HTML, "must have class"],
    ['<a href="javascript:x()">a</a>', HTML, "invalid address"],
    ["<b>a</b>".repeat(101), HTML, "more than 100 entities"],
    ["", {}, "message text is empty"],
    ["<b> </b>", HTML, "text must be non-empty"],
    ["a".repeat(4097), {}, "message is too long"],
    ["a" + "<b></b>".repeat(5000), HTML, "text is too long"],
    ["😀".slice(0, 1), {}, "UTF-8"],
    ["a", inline([{ text: "x", callback_data: "é".repeat(33) }]), "BUTTON_DATA_INVALID"],
    ["a", inline([{ text: "x", callback_data: "" }]), "BUTTON_DATA_INVALID"],
    ["a", inline([{ text: "x" }]), "Text buttons are unallowed"],
    ["a", inline([{ text: "x", url: "http://localhost:8000/map" }]), "Wrong HTTP URL"],
    ["a", inline([{ text: "x", url: "https://t.me/lookout_bot?start=a.b" }]), "invalid payload"],
    ["a", inline(Array(9).fill(button)), "more than 8 buttons"],
    ["a", inline(...Array(101).fill([button])), "reply markup is too long"],
  ];
  for (const [text, options, fragment] of cases) {
    await refused(api.sendMessage(1, text, options), 400, fragment);
  }
  assert.equal(standIn.refusals.length, cases.length);
  assert.deepEqual(standIn.messages(1), []);
  await api.sendMessage(1, `<b>${"😀".repeat(4096)}</b>`, {
    ...HTML,
    ...inline(Array(8).fill({ text: "x", callback_data: "é".repeat(32) })),
  });
});

Deno.test("chats the bot cannot reach are no fault of the bot", async () => {
  const { api, standIn, ana } = setUp();
  standIn.user({ id: 2, first_name: "Ben" });
  await refused(api.sendMessage(2, "hi"), 403, "can't initiate conversation");
  await refused(api.sendMessage(3, "hi"), 400, "chat not found");
  ana.block();
  await refused(api.sendMessage(1, "hi"), 403, "blocked by the user");
  ana.unblock();
  await api.sendMessage(1, "hi");
  assert.deepEqual(standIn.takeUpdates().map((u) => u.my_chat_member.new_chat_member.status), [
    "kicked",
    "member",
  ]);
  await refused(api.sendMessage(1, "hi", { reply_parameters: { message_id: 5 } }), 400, "replied not found");
  ana.deactivate();
  await refused(api.sendMessage(1, "hi"), 403, "user is deactivated");
  const group = standIn.group({ id: -5, title: "Team" });
  group.muteBot();
  await refused(api.sendMessage(-5, "hi"), 400, "not enough rights");
  group.kickBot();
  await refused(api.sendMessage(-5, "hi"), 403, "kicked from the group chat");
  standIn.group({ id: -6, title: "Other" });
  assert.equal((await api.getChat(-6)).title, "Other");
  await api.leaveChat(-6);
  await refused(api.sendMessage(-6, "hi"), 403, "not a member");
  assert.deepEqual(standIn.refusals, []);
});

Deno.test("photos, documents and albums upload, download and are reused by id", async () => {
  const { api, standIn } = setUp();
  const sent = await api.sendPhoto(1, new InputFile(png()), {
    caption: "<b>12</b>",
    ...HTML,
    ...inline([{ text: "More", callback_data: "7" }]),
  });
  const { file_id, width } = sent.photo[0];
  assert.equal(width, 40);
  await api.sendMediaGroup(1, [
    { type: "photo", media: file_id, caption: "again" },
    { type: "photo", media: new InputFile(png(9, 9)) },
  ]);
  const { document } = await api.sendDocument(1, new InputFile(new Uint8Array([1, 2]), "año.csv"));
  const [photo, first, second, file] = standIn.messages(1);
  assert.deepEqual([photo.text, photo.buttons[0][0].callback_data, photo.photo.bytes], ["12", "7", png()]);
  assert.deepEqual([first.photo.bytes, second.photo.bytes], [png(), png(9, 9)]);
  assert.ok(first.albumId && first.albumId === second.albumId);
  assert.equal(file.document.name, "año.csv");
  const { file_path } = await api.getFile(document.file_id);
  const download = await standIn.fetch(new Request(`http://127.0.0.1/file/bot${TOKEN}/${file_path}`));
  assert.deepEqual(await download.bytes(), new Uint8Array([1, 2]));
});

Deno.test("files past Telegram's limits are refused", async () => {
  const { api, ana } = setUp();
  await refused(api.sendPhoto(1, new InputFile(png(9000, 1001))), 400, "PHOTO_INVALID_DIMENSIONS");
  await refused(api.sendPhoto(1, new InputFile(png(2100, 100))), 400, "PHOTO_INVALID_DIMENSIONS");
  await refused(api.sendPhoto(1, new InputFile(new Uint8Array(9))), 400, "IMAGE_PROCESS_FAILED");
  await refused(api.sendPhoto(1, new InputFile(new Uint8Array(10 * 2 ** 20 + 1))), 400, "too big");
  await refused(
    api.sendPhoto(1, new InputFile(png()), { caption: "a".repeat(1025) }),
    400,
    "caption is too long",
  );
  await refused(api.sendPhoto(1, "nothing"), 400, "wrong file identifier");
  await refused(api.sendDocument(1, new InputFile(new Uint8Array())), 400, "non-empty");
  await refused(api.sendMediaGroup(1, [{ type: "photo", media: new InputFile(png()) }]), 400, "2 to 10");
  const big = ana.sendDocument("big.bin", new Uint8Array(20 * 2 ** 20 + 1));
  await refused(api.getFile(big.document.fileId), 400, "file is too big");
});

Deno.test("rates: a burst then one a second in private, 20 a minute in a group, 30 a second in all", async () => {
  const { api, standIn, clock } = setUp({ enforceRates: true });
  const send = async (chatId, count) => {
    for (let i = 0; i < count; i++) await api.sendMessage(chatId, "hi");
  };
  await send(1, 5);
  await assert.rejects(send(1, 1), { error_code: 429, parameters: { retry_after: 5 } });
  clock.jump(5000);
  for (let i = 0; i < 20; i++, clock.jump(1000)) await send(1, 1);
  standIn.group({ id: -5, title: "Team" });
  await send(-5, 20);
  await refused(send(-5, 1), 429, "retry after 60");
  for (let id = 100; id <= 110; id++) standIn.user({ id, first_name: "Someone" }).open();
  for (let id = 100; id < 110; id++) await send(id, 1);
  await refused(send(110, 1), 429, "retry after 1");
});

Deno.test("command menus are validated and kept per scope and language", async () => {
  const { api, standIn } = setUp();
  const menu = (description) => [{ command: "help", description }];
  await api.setMyCommands(menu("Help"));
  await api.setMyCommands(menu("Ayuda"), { language_code: "es" });
  await api.setMyCommands(menu("Yours"), { scope: { type: "chat", chat_id: 1 } });
  assert.deepEqual(await api.getMyCommands({ language_code: "es" }), menu("Ayuda"));
  assert.deepEqual(standIn.commands(1, { id: 1, language_code: "es" }), menu("Yours"));
  await api.deleteMyCommands({ scope: { type: "chat", chat_id: 1 } });
  assert.deepEqual(standIn.commands(1, { id: 1, language_code: "es-MX" }), menu("Ayuda"));
  assert.deepEqual(standIn.commands(1, { id: 1, language_code: "de" }), menu("Help"));
  await refused(api.setMyCommands([{ command: "Help", description: "x" }]), 400, "BOT_COMMAND_INVALID");
  await refused(api.setMyCommands(menu("a".repeat(257))), 400, "256");
  await refused(api.setMyCommands(menu("x"), { language_code: "spanish" }), 400, "language code");
  await refused(api.setMyShortDescription("a".repeat(121)), 400, "BOT_SHARETEXT_INVALID");
  await api.setMyDescription("Keeps watch");
  assert.equal(standIn.description({ id: 1 }), "Keeps watch");
});

Deno.test("old messages and files are dropped, new ones kept", async () => {
  const { api, standIn, ana } = setUp();
  for (let i = 0; i < 2500; i++) ana.say(`message ${i}`);
  assert.ok(standIn.messages(1).length <= 2000);
  assert.equal(standIn.messages(1).at(-1).text, "message 2499");
  const bytes = new Uint8Array(15 * 2 ** 20);
  const ids = Array.from({ length: 10 }, () => ana.sendDocument("a.bin", bytes).document.fileId);
  await refused(api.getFile(ids[0]), 400, "invalid file_id");
  assert.equal((await api.getFile(ids[9])).file_size, bytes.length);
});
