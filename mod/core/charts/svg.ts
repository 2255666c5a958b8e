type Attributes = Record<string, string | number>;

/** Attribute values and children must be our own: other people's text goes through `text`. */
export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    ` ${key}="${typeof value === "number" ? Number(value.toFixed(2)) : value}"`
  );
  return `<${name}${written.join("")}>${children.join("")}</${name}>`;
}

export function text(content: string, size: number, attributes: Attributes): string {
  const escaped = drawable(content).replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return element("text", { "font-size": size, ...attributes }, escaped);
}

const MAX_TEXT_LENGTH = 300;
/** Control characters are not valid XML, and the font has no emoji. */
const UNDRAWABLE = /(?![©®™])[\p{C}\p{Extended_Pictographic}\p{Emoji_Presentation}\p{Variation_Selector}]/gu;

function drawable(content: string): string {
  return content.slice(0, MAX_TEXT_LENGTH).normalize().replace(/\s/g, " ").replace(UNDRAWABLE, "")
    .replace(/ +/g, " ").trim();
}

/** Widths in ems, by kind of character and rounded up: the font itself is only opened in the worker. */
const WIDTHS: [RegExp, number][] = [
  [/[ .,:;'!|ijlIí]/, 0.27],
  [/[-()/frt·]/, 0.38],
  [/[mwMW@%—ЖШЩЮМФЫжшщюмфыωΜ]/, 0.9],
  [/\p{Lu}|…/u, 0.69],
  [/[ -~]/, 0.56],
];

function characterWidth(character: string): number {
  return WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? 0.6;
}

export function textWidth(content: string, size: number): number {
  return [...drawable(content)].reduce((sum, character) => sum + characterWidth(character) * size, 0);
}

/** Cuts the text with an ellipsis if it is wider than `maxWidth`. */
export function fit(content: string, size: number, maxWidth: number): string {
  if (textWidth(content, size) <= maxWidth) return content;
  let room = maxWidth / size - characterWidth("…");
  return [...drawable(content)].filter((character) => (room -= characterWidth(character)) >= 0).join("") +
    "…";
}
