/** The foot of the page: the text box, the command menu, attachments and the reply keyboard. */
import { button, buttonRows, byId, element } from "./dom.js";
import { chooseLocation } from "./location.js";
import { events, say, session, upload } from "./session.js";

const input = byId("text");
let replyingTo;
let attached;
let shownKeyboard;
let lastForcedReply;

export function replyTo(message) {
  replyingTo = message;
  showChip("replying", message && `Replying to: ${message.text || "attachment"}`);
}

function attach(file, kind) {
  attached = file && { file, kind };
  showChip("attached", file && `${kind === "photo" ? "Photo" : "File"}: ${file.name}`);
  input.placeholder = file ? "Caption (optional)" : "Message";
}

function showChip(id, text) {
  byId(id).hidden = !text;
  byId(id).querySelector("span").textContent = text ?? "";
  if (text) input.focus();
}

byId("replying").querySelector("button").onclick = () => replyTo(undefined);
byId("attached").querySelector("button").onclick = () => attach(undefined);

byId("composer").onsubmit = async (event) => {
  event.preventDefault();
  const draft = { text: input.value, attached, replyingTo };
  if (!attached && draft.text.trim() === "") return;
  input.value = "";
  attach(undefined);
  replyTo(undefined);
  closePopups();
  const sent = draft.attached
    ? await upload(draft.attached.file, draft.attached.kind, draft.text)
    : await say(draft.text, draft.replyingTo?.id);
  if (sent) return;
  input.value = draft.text + input.value;
  attach(draft.attached?.file, draft.attached?.kind);
  replyTo(draft.replyingTo);
};

function setOpen(popup, opener, open) {
  byId(popup).hidden = !open;
  byId(opener).ariaExpanded = String(open);
}

function closePopups() {
  setOpen("commands", "menu", false);
  setOpen("attachments", "attach", false);
  highlight(undefined);
}

function showCommands(prefix) {
  closePopups();
  const matches = (session.view?.commands ?? []).filter(({ command }) => `/${command}`.startsWith(prefix));
  byId("commands").replaceChildren(...matches.map(({ command, description }) => {
    const onclick = () => {
      if (prefix) input.value = "";
      closePopups();
      input.focus();
      say(`/${command}`);
    };
    return element(
      "div",
      { id: `command-${command}`, role: "option", onclick },
      element("b", {}, `/${command}`),
      element("span", {}, description),
    );
  }));
  setOpen("commands", "menu", matches.length > 0);
}

const highlighted = () => byId("commands").querySelector("[aria-selected]");

function highlight(option) {
  highlighted()?.removeAttribute("aria-selected");
  if (!option) return input.removeAttribute("aria-activedescendant");
  option.ariaSelected = "true";
  option.scrollIntoView({ block: "nearest" });
  input.setAttribute("aria-activedescendant", option.id);
}

input.oninput = () => /^\/\w*$/.test(input.value) ? showCommands(input.value.toLowerCase()) : closePopups();

input.onkeydown = (event) => {
  const menu = byId("commands");
  const current = highlighted();
  if (event.isComposing) return;
  if (event.key === "Enter" && !event.shiftKey) {
    if (current) current.click();
    else byId("composer").requestSubmit();
  } else if (!menu.hidden && event.key === "ArrowDown") highlight(current?.nextSibling ?? menu.firstChild);
  else if (!menu.hidden && event.key === "ArrowUp") highlight(current?.previousSibling ?? menu.lastChild);
  else if (current && event.key === "Tab") {
    input.value = `${current.firstChild.textContent} `;
    closePopups();
  } else return;
  event.preventDefault();
};

byId("menu").onclick = () => {
  if (byId("commands").hidden) showCommands("");
  else closePopups();
  input.focus();
};

byId("attach").onclick = () => {
  const open = byId("attachments").hidden;
  closePopups();
  setOpen("attachments", "attach", open);
  if (open) byId("pick-photo").focus();
};

function pickFile(kind, accept) {
  closePopups();
  const picker = Object.assign(byId("file"), { accept, value: "" });
  picker.onchange = () => attach(picker.files[0], kind);
  picker.click();
}

byId("pick-photo").onclick = () => pickFile("photo", "image/jpeg,image/png,image/gif,image/webp");
byId("pick-file").onclick = () => pickFile("document", "");
byId("pick-location").onclick = () => {
  closePopups();
  input.focus();
  chooseLocation({ pinOnly: false });
};

document.addEventListener("click", ({ target }) => {
  if (!target.closest(".popup, #composer")) closePopups();
});

document.addEventListener("keydown", ({ key, target }) => {
  if (key !== "Escape") return;
  if (target.closest(".popup")) byId("attach").focus();
  closePopups();
});

function keyboardButton(key) {
  const text = key.text ?? key;
  if (key.request_location) return button(text, () => chooseLocation({ pinOnly: true }));
  return button(text, () => {
    // In a group the app sends a key as a reply, which is what lets the bot see it.
    const source = session.seat.room === "group"
      ? session.view.messages.findLast((one) => one.keyboard)
      : null;
    say(text, source?.id);
  });
}

function showKeyboard(rows = []) {
  if (shownKeyboard === JSON.stringify(rows)) return;
  shownKeyboard = JSON.stringify(rows);
  if (byId("keyboard").contains(document.activeElement)) input.focus();
  byId("keyboard").hidden = rows.length === 0;
  byId("keyboard").replaceChildren(...buttonRows(rows, keyboardButton));
}

events.addEventListener("seat", () => {
  lastForcedReply = undefined;
  replyTo(undefined);
  showKeyboard();
  closePopups();
});

events.addEventListener("view", () => {
  const { keyboard, messages, commands } = session.view;
  showKeyboard(keyboard);
  byId("menu").disabled = commands.length === 0;
  const last = messages.at(-1);
  if (last?.forceReply && last.id !== lastForcedReply) {
    lastForcedReply = last.id;
    replyTo(last);
  }
});
