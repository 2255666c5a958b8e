export const byId = (id) => document.getElementById(id);

/** Children that are strings become text nodes, so nothing in a message is ever read as markup. */
export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter(Boolean));
  return node;
}

export function button(label, onclick, className = "") {
  return element("button", { type: "button", onclick, className }, label);
}

export function buttonRows(rows, build) {
  return rows.map((row) => element("div", { className: "row" }, ...row.map(build)));
}

/** Leaves equal text alone, which keeps screen readers from repeating it. */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

let toastTimer;

export function toast(text) {
  byId("toast").replaceChildren(element("span", {}, text));
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => byId("toast").replaceChildren(), 3000 + text.length * 40);
}

/** A modal question. Each choice is `[label, run]`, and the first is the default. */
export function ask(text, choices) {
  const dialog = byId("question");
  byId("question-text").textContent = text;
  dialog.querySelector(".choices").replaceChildren(
    ...choices.map(([label, run], index) =>
      button(label, () => {
        dialog.close();
        run?.();
      }, index === 0 ? "primary" : "")
    ),
  );
  if (!dialog.open) dialog.showModal();
}
