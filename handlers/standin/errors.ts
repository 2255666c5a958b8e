import type { ResponseParameters } from "grammy/types";

/** An error reply in Telegram's form. */
export function apiError(code: number, description: string, parameters?: ResponseParameters): Response {
  return Response.json({ ok: false, error_code: code, description, parameters }, { status: code });
}

/** Telegram's "no" to a well-formed call: the chat is gone, the message is unchanged, the bot is too fast. */
export class Denied extends Error {
  constructor(readonly code: number, description: string, readonly parameters?: ResponseParameters) {
    super(description);
  }
}

/** A call that no correct bot makes. */
export class Malformed extends Denied {
  constructor(reason: string) {
    super(400, `Bad Request: ${reason}`);
  }
}

export function badRequest(reason: string, parameters?: ResponseParameters): Denied {
  return new Denied(400, `Bad Request: ${reason}`, parameters);
}

/** For what Telegram accepts but quietly damages, so that the damage shows up in a test. */
export function silentlyCut(what: string): Malformed {
  return new Malformed(`${what} (Telegram would accept this and silently cut it)`);
}
