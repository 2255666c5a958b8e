import { Api } from "grammy/web";
import { StandIn } from "../../../handlers/standin/mod.ts";
import { assert } from "../../support/assert.ts";
import { TestClock } from "../../support/clock.ts";

export const TOKEN = "42:made-up";
export const HTML = { parse_mode: "HTML" };

export function apiFor(standIn, token = TOKEN) {
  return new Api(token, {
    apiRoot: "http://127.0.0.1",
    fetch: (url, init) => standIn.fetch(new Request(url, init)),
  });
}

/** A stand-in, grammY's client for it, and one person who has opened the bot. */
export function setUp(options = {}) {
  const clock = new TestClock();
  const standIn = new StandIn({ clock, token: TOKEN, ...options });
  const ana = standIn.user({ id: 1, first_name: "Ana" });
  ana.open();
  return { clock, standIn, api: apiFor(standIn), ana };
}

export function refused(call, code, fragment) {
  return assert.rejects(call, (error) => {
    assert.equal(error.error_code, code, error.message);
    assert.ok(error.description.includes(fragment), `"${error.description}" lacks "${fragment}"`);
    return true;
  });
}

/** Made up: the header of a PNG and nothing more. */
export function png(width = 40, height = 30) {
  const bytes = new Uint8Array(24);
  bytes.set([0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10]);
  new DataView(bytes.buffer).setUint32(16, width);
  new DataView(bytes.buffer).setUint32(20, height);
  return bytes;
}

export function inline(...rows) {
  return { reply_markup: { inline_keyboard: rows } };
}
