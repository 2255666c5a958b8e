import { tidy } from "../core/text.ts";

export interface Keys {
  keyId: string;
  secret: string;
}

const KEY_ID = /(?<![A-Za-z0-9])[PA]K[A-Z0-9]{16,30}(?![A-Za-z0-9])/;
const SECRET = /^(?!0x)(?=.*[a-z])(?=.*[A-Z])[A-Za-z0-9/+]{40,48}$/;

/** What has the shape of Alpaca's keys anywhere in a text: a dashboard's labels, a .env file, JSON. */
export function spotKeys(text: string): Partial<Keys> {
  const words = tidy(text).split(/[^\w/+.-]+/).map((word) => word.replace(/\.$/, ""));
  return { keyId: words.join(" ").match(KEY_ID)?.[0], secret: words.find((word) => SECRET.test(word)) };
}

/** One key that was asked for. Its shape is not documented, so anything that fits a header will do. */
export function readKey(typed: string): string | undefined {
  return tidy(typed).match(/^(?:[\w -]{1,30}[:=] ?)?["'“‘`<]?([\w/+.-]{4,128}=*)["'”’`>]?[,;]?$/)?.[1];
}
