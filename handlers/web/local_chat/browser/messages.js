/** The conversation: bubbles, their attachments and their buttons. */
import { replyTo } from "./composer.js";
import { ask, button, buttonRows, byId, element, toast } from "./dom.js";
import { formatted, link } from "./formatting.js";
import { coordinates } from "./location.js";
import { act, events, people, seatPath, session } from "./session.js";

const ANSWER_WITHIN_MS = 15_000;
const time = new Intl.DateTimeFormat(undefined, { timeStyle: "short" });

/** By the id of a bubble's first message: its element, and the data it was drawn from. */
const drawn = new Map();
const awaitedTaps = new Map();

events.addEventListener("seat", () => {
  drawn.clear();
  byId("messages").replaceChildren();
});

events.addEventListener("view", () => {
  draw(session.view.messages);
  showAnswers();
});

/** Redraws only what changed, so focus, selection and loaded pictures survive. */
function draw(messages) {
  const bubbles = Map.groupBy(messages, (message) => message.albumId ?? message.id);
  for (const [key, { node }] of drawn) {
    if (bubbles.has(key)) continue;
    node.remove();
    drawn.delete(key);
  }
  let previous;
  for (const [key, parts] of bubbles) {
    const source = JSON.stringify(parts);
    const old = drawn.get(key);
    if (old?.source !== source) {
      const node = bubble(parts, messages);
      drawn.set(key, { node, source });
      if (old) replaceKeepingFocus(old.node, node);
      else if (previous) previous.after(node);
      else byId("messages").prepend(node);
    }
    previous = drawn.get(key).node;
  }
}

function replaceKeepingFocus(old, node) {
  const controls = (parent) => [...parent.querySelectorAll(".buttons button")];
  const hadFocus = old.contains(document.activeElement);
  const index = controls(old).indexOf(document.activeElement);
  old.replaceWith(node);
  if (hadFocus) (controls(node)[index] ?? controls(node)[0] ?? byId("text")).focus({ preventScroll: true });
}

function bubble(parts, messages) {
  const [message] = parts;
  const mine = message.fromId === session.seat.person;
  const inGroup = session.seat.room === "group";
  const original = messages.find(({ id }) => id === message.replyToId);
  const photos = parts.filter(({ photo }) => photo).map(photo);
  const edited = message.edits > 0 && !message.location;
  const body = element(
    "div",
    { className: "bubble" },
    element("b", { className: inGroup && !mine ? "sender" : "unseen" }, sender(message)),
    original &&
      element("div", { className: "quote" }, `${sender(original)}: ${original.text || "attachment"}`),
    photos.length > 0 && element("div", { className: "photos" }, ...photos),
    ...parts.filter((part) => part.document).map(file),
    message.location && place(message),
    ...parts.filter(({ text }) => text).map((part) =>
      element("div", { className: "text", dir: "auto" }, ...formatted(part))
    ),
    element(
      "div",
      { className: "meta" },
      inGroup && !mine && button("Reply", () => replyTo(message), "command"),
      element("time", {}, `${edited ? "edited " : ""}${time.format(message.at)}`),
    ),
  );
  const rows = buttonRows(message.buttons, (one) => inlineButton(message, one));
  return element(
    "article",
    { className: mine ? "mine" : message.fromBot ? "bot" : "other" },
    body,
    rows.length > 0 && element("div", { className: "buttons" }, ...rows),
  );
}

function sender({ fromId }) {
  return people.find(({ id }) => id === fromId)?.name ?? "Lookout";
}

function fileAddress({ fileId }) {
  return `${seatPath(session.seat)}/files/${fileId}`;
}

function photo(message) {
  const src = fileAddress(message.photo);
  return element("a", { href: src, target: "_blank" }, element("img", { src, alt: "Photo" }));
}

function file({ document }) {
  const { name, size } = document;
  const amount = size < 1000
    ? `${size} B`
    : size < 1e6
    ? `${(size / 1000).toFixed(1)} KB`
    : `${(size / 1e6).toFixed(1)} MB`;
  return element(
    "a",
    { className: "file", href: fileAddress(document), download: name },
    element("span", { className: "avatar", ariaHidden: "true" }, "↓"),
    element("span", { className: "names" }, element("b", {}, name), element("small", {}, amount)),
  );
}

/** A drawn street grid that slides as the point moves. Real tiles would tell a map server the position. */
function place({ location, venue }) {
  const { latitude, longitude, livePeriod, live } = location;
  const sketch = element("div", { className: `sketch ${live ? "live" : livePeriod ? "ended" : "pin"}` });
  sketch.style.backgroundPosition = `${-longitude * 40_000 % 1680}px ${latitude * 40_000 % 1680}px`;
  const title = venue?.title ?? (live ? "Live location" : livePeriod ? "Live location ended" : "Location");
  const onMap = `https://www.openstreetmap.org/?mlat=${latitude}&mlon=${longitude}&zoom=16`;
  return element(
    "div",
    { className: "place names" },
    sketch,
    element("b", {}, title),
    venue && element("span", {}, venue.address),
    link(onMap, coordinates(location)),
  );
}

function inlineButton(message, { text, url, callback_data: data, copy_text: copy }) {
  if (url) return link(url, text);
  if (copy) return button(text, () => navigator.clipboard.writeText(copy.text).then(() => toast("Copied")));
  if (!data) return button(text, () => toast("This kind of button works only in Telegram."));
  return button(text, async ({ currentTarget: node }) => {
    node.ariaBusy = "true";
    const reply = await act({ type: "tap", messageId: message.id, data });
    if (!reply) return void (node.ariaBusy = null);
    awaitedTaps.set(reply.tapId, node);
    setTimeout(() => settle(reply.tapId), ANSWER_WITHIN_MS);
    showAnswers();
  });
}

function settle(tapId) {
  awaitedTaps.get(tapId)?.removeAttribute("aria-busy");
  return awaitedTaps.delete(tapId);
}

function showAnswers() {
  for (const { id, answered, text, alert } of session.view?.taps ?? []) {
    if (!answered || !settle(id) || !text) continue;
    if (alert) ask(text, [["OK"]]);
    else toast(text);
  }
}
