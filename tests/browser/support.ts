import { Buffer } from "node:buffer";
import { chromium } from "playwright-core";

const LOOPBACK = ["127.0.0.1", "localhost", "[::1]"];

export const PHONE = { viewport: { width: 390, height: 780 } };

/**
 * Starts Chromium; close it with `await using`. Its pages reach loopback only. `blocked` lists the other
 * addresses they asked for, `errors` their uncaught exceptions and Content-Security-Policy violations.
 */
export async function launch() {
  const browser = await chromium.launch({
    executablePath: Deno.env.get("CHROMIUM_PATH") ?? "/usr/bin/chromium",
    // Routing does not see the browser's own background requests, so no other name resolves either.
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost, EXCLUDE ::1"],
  });
  const blocked = [];
  const errors = [];
  return {
    blocked,
    errors,
    /** `options` are those of Playwright's `newContext`, such as `PHONE` or `{ colorScheme: "dark" }`. */
    async newPage(options = {}) {
      const context = await browser.newContext({
        viewport: { width: 1100, height: 760 },
        locale: "en-GB",
        timezoneId: "UTC",
        serviceWorkers: "block",
        ...options,
      });
      context.setDefaultTimeout(15_000);
      await context.route((url) => !LOOPBACK.includes(url.hostname), (route) => {
        blocked.push(route.request().url());
        return route.abort();
      });
      context.on("weberror", (error) => errors.push(error.error().message));
      context.on(
        "console",
        (line) => /Content.Security.Policy/i.test(line.text()) && errors.push(line.text()),
      );
      return context.newPage();
    },
    close: () => browser.close(),
    [Symbol.asyncDispose]: () => browser.close(),
  };
}

/** The local chat, worked as a person works it. `page` is Playwright's, for anything else. */
export class ChatPage {
  constructor(page) {
    this.page = page;
  }

  static async open(browser, address, options = {}) {
    const chat = new ChatPage(await browser.newPage(options));
    await chat.page.goto(address);
    await chat.#loaded();
    return chat;
  }

  /** `person` is "Alex" or "Sam"; `room` is "private" or "group". */
  async choose(person, room = "private") {
    await this.page.getByRole("radio", { name: person }).check();
    await this.page.locator(`[name=room][value=${room}]`).check();
    await this.#loaded();
  }

  async say(text) {
    await this.#box().fill(text);
    await this.#posting(() => this.#box().press("Enter"));
  }

  /** Presses the newest inline button or reply-keyboard key whose label has this text. */
  async tap(label) {
    await this.page.locator(".buttons .row > *, #keyboard button").filter({ hasText: label }).last().click();
  }

  /** Waits for a message from the bot with this text or pattern, and returns the newest such. */
  async waitForText(text, options = {}) {
    const message = this.page.locator("article.bot").filter({ hasText: text }).last();
    await message.waitFor(options);
    return message;
  }

  async waitForToast(text) {
    await this.page.locator("#toast").getByText(text).waitFor();
  }

  /** The text or caption of every message on screen, oldest first. */
  texts() {
    return this.page.locator("article .text").allInnerTexts();
  }

  /** `kind` is "File" or "Photo". */
  async sendFile(name, bytes, { caption = "", kind = "File", mimeType = "application/octet-stream" } = {}) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.#attach(kind)]);
    await chooser.setFiles({ name, mimeType, buffer: Buffer.from(bytes) });
    await this.page.locator("#attached").waitFor();
    await this.say(caption);
  }

  async sendPin(latitude, longitude) {
    await this.#attach("Location");
    await this.confirmPlace(`${latitude}, ${longitude}`);
  }

  /** Fills in the open location dialog, such as the one a keyboard's location key opens. */
  async confirmPlace(place, action = "Send pin") {
    await this.page.getByLabel("Coordinates or a map link").fill(place);
    await this.#posting(() => this.#press(action));
  }

  /** `seconds` is 60, 900, 3600, 28800 or 2147483647. */
  async shareLive(latitude, longitude, seconds = 900) {
    await this.#attach("Location");
    await this.page.getByLabel("Share live for").selectOption(String(seconds));
    await this.confirmPlace(`${latitude}, ${longitude}`, "Share live");
  }

  /** Moves the live location 50 m "north", "east", "south" or "west". */
  step(direction) {
    return this.#posting(() => this.#press(`Step ${direction}`));
  }

  /** Sets off, and returns after the first move. `pace` is "On foot", "By car", "Very fast" or "At once". */
  async moveTo(latitude, longitude, pace = "At once") {
    await this.page.getByLabel("Destination").fill(`${latitude}, ${longitude}`);
    await this.page.getByLabel("Pace").selectOption({ label: pace });
    await this.#posting(() => this.#press("Go"));
  }

  stopSharing() {
    return this.#posting(() => this.#press("Stop sharing"));
  }

  #box() {
    return this.page.getByRole("textbox", { name: "Message" });
  }

  #press(name) {
    const within = this.page.locator("#live, #composer, .popup, dialog");
    return within.getByRole("button", { name, exact: true }).click();
  }

  async #attach(kind) {
    await this.#press("Attach");
    await this.#press(kind);
  }

  async #posting(action) {
    await Promise.all([this.page.waitForResponse((reply) => reply.request().method() === "POST"), action()]);
  }

  #loaded() {
    return this.page.locator("main[aria-busy=false]").waitFor();
  }
}
