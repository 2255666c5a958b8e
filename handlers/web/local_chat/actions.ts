import * as v from "valibot";
import { readCoordinates } from "../../../mod/core/coordinates.ts";
import { distanceMetres, type Point } from "../../../mod/core/geo.ts";
import { FOREVER, imageType, type LiveShare } from "../../standin/mod.ts";
import { refusal } from "./guard.ts";
import type { Seat } from "./seats.ts";
import { headingTo, stepFrom } from "./walking.ts";

const KEPT_TAPS = 20;

const between = (min: number, max: number) => v.pipe(v.number(), v.minValue(min), v.maxValue(max));
const wellFormed = v.pipe(v.string(), v.transform((text) => text.toWellFormed()));
const metres = between(1, 100_000);

const Action = v.variant("type", [
  v.object({ type: v.literal("say"), text: wellFormed, replyTo: v.optional(v.number()) }),
  v.object({ type: v.literal("tap"), messageId: v.number(), data: v.pipe(v.string(), v.maxBytes(64)) }),
  v.object({ type: v.literal("pin"), place: v.string() }),
  v.object({
    type: v.literal("share"),
    place: v.string(),
    seconds: v.union([v.pipe(between(60, 86_400), v.integer()), v.literal(FOREVER)]),
  }),
  v.object({ type: v.literal("step"), heading: between(0, 360), metres }),
  v.object({ type: v.literal("approach"), place: v.string(), metres: v.optional(metres) }),
  v.object({ type: v.literal("stop") }),
]);

/** Does what the page asks, as the person in this seat. */
export function act(seat: Seat, request: unknown): { tapId?: string; arrived?: boolean } {
  const parsed = v.safeParse(Action, request);
  if (!parsed.success) throw refusal(400, "The page sent something unexpected. Reload it and try again.");
  const action = parsed.output;
  const { client } = seat;
  switch (action.type) {
    case "say":
      asTheAppWould(() => client.say(action.text, { replyTo: action.replyTo }));
      return {};
    case "tap": {
      const tap = client.tap({ id: action.messageId, chatId: client.chatId }, action.data);
      seat.taps = [...seat.taps, tap].slice(-KEPT_TAPS);
      return { tapId: tap.id };
    }
    case "pin": {
      const { latitude, longitude } = readPlace(action.place);
      client.sendPin(latitude, longitude);
      return {};
    }
    case "share": {
      const { latitude, longitude } = readPlace(action.place);
      if (seat.share?.message.location?.live) seat.share.stop();
      seat.share = client.shareLive(latitude, longitude, action.seconds);
      return {};
    }
    case "step": {
      const { share, position } = sharing(seat);
      move(share, stepFrom(position, action.heading, action.metres), action.heading);
      return {};
    }
    case "approach": {
      const { share, position } = sharing(seat);
      const target = readPlace(action.place);
      const heading = headingTo(position, target);
      const reach = action.metres ?? Infinity;
      const arrived = distanceMetres(position, target) <= reach;
      move(share, arrived ? target : stepFrom(position, heading, reach), heading);
      return { arrived };
    }
    case "stop":
      sharing(seat).share.stop();
      return {};
  }
}

export async function upload({ client }: Seat, form: FormData): Promise<void> {
  const file = form.get("file");
  if (!(file instanceof File)) throw refusal(400, "No file arrived. Choose one and try again.");
  if (file.size === 0) throw refusal(400, "That file is empty, and Telegram sends no empty files.");
  const bytes = new Uint8Array(await file.arrayBuffer());
  const caption = String(form.get("caption") ?? "").replaceAll("\r\n", "\n");
  if (form.get("as") !== "photo") {
    const name = String(form.get("name") ?? file.name).slice(0, 255).toWellFormed();
    return asTheAppWould(() =>
      client.sendDocument(name, bytes, { caption, mimeType: file.type || undefined })
    );
  }
  if (!imageType(bytes)) throw refusal(400, "A photo must be a JPEG, PNG, GIF or WebP. Send this as a file.");
  asTheAppWould(() => client.sendPhoto(bytes, { caption }));
}

/** The client throws a RangeError for what Telegram's apps would not send. */
function asTheAppWould(send: () => unknown): void {
  try {
    send();
  } catch (error) {
    throw error instanceof RangeError ? refusal(400, error.message) : error;
  }
}

function readPlace(text: string): Point {
  // In a chat "10, 20" may be one decimal number. In a field that asks for coordinates it is two.
  const reading = readCoordinates(text.replace(/^\s*(-?\d+), +(-?\d+)\s*$/, "$1.0, $2.0"));
  if (reading.kind === "point") return reading.point;
  throw refusal(
    400,
    reading.kind === "out_of_range"
      ? "Latitude goes from -90 to 90 and comes first; longitude goes from -180 to 180."
      : "Type a latitude and a longitude, such as 1.2868, 103.8545, or paste a map link that shows them.",
  );
}

function sharing({ share }: Seat): { share: LiveShare; position: Point } {
  const position = share?.message.location;
  if (!share || !position?.live) throw refusal(409, "The live location has ended. Share a new one.");
  return { share, position };
}

function move(share: LiveShare, { latitude, longitude }: Point, heading: number): void {
  // Telegram's headings run from 1 to 360.
  share.move(latitude, longitude, { heading: Math.round(heading) || 360, accuracy: 10 });
}
