/** The chat page that stands in for Telegram's app when Lookout runs without a token. */
import { Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { HTTPException } from "hono/http-exception";
import { imageType, type StandIn } from "../../standin/mod.ts";
import { act, upload } from "./actions.ts";
import { addAssets } from "./assets.ts";
import { guard, refusal } from "./guard.ts";
import { type Seat, seatPeople } from "./seats.ts";
import { view } from "./view.ts";

export { LOCAL_PEOPLE } from "./seats.ts";

const MAX_ACTION_KB = 64;
/** A little over the 20 MB a bot may download, so that the bot's answer to a larger file can be tried. */
const MAX_UPLOAD_MB = 25;

/** Serves the page at `/` and the rest under `/chat/`. Mount it at the root; it touches no other path. */
export function localChat(standIn: StandIn): Hono {
  const seats = seatPeople(standIn);
  const seatAt = ({ person, room }: { person: string; room: string }): Seat => {
    const seat = seats.find((seat) => String(seat.person.id) === person && seat.room === room);
    if (!seat) throw refusal(404, "There is no such person or chat. Reload the page.");
    return seat;
  };
  let changes = Date.now();
  standIn.onChange(() => changes++);

  const app = new Hono();
  app.use("/", guard);
  app.use("/chat/*", guard);
  app.onError((error) => {
    if (error instanceof HTTPException) return error.getResponse();
    throw error;
  });
  addAssets(app);

  // The page asks again and again instead of holding a connection, which would delay a clean shutdown.
  app.get("/chat/seats/:person/:room", (c) => {
    const seat = seatAt(c.req.param());
    // Typing indicators and live locations also run out with time alone.
    const version = `${changes}.${Math.floor(Date.now() / 2000)}`;
    if (c.req.query("version") === version) return c.body(null, 204);
    return c.json({ version, ...view(standIn, seats, seat) });
  });

  app.post(
    "/chat/seats/:person/:room/actions",
    capped(MAX_ACTION_KB * 1024, `That is too long to send: the limit is ${MAX_ACTION_KB} KB.`),
    async (c) => c.json(act(seatAt(c.req.param()), await c.req.json().catch(() => null))),
  );

  app.post(
    "/chat/seats/:person/:room/files",
    capped(MAX_UPLOAD_MB * 2 ** 20, `That file is too large: the limit is ${MAX_UPLOAD_MB} MB.`),
    async (c) => {
      await upload(seatAt(c.req.param()), await c.req.formData().catch(() => new FormData()));
      return c.json({});
    },
  );

  app.get("/chat/seats/:person/:room/files/:id", (c) => {
    const { person, room, id } = c.req.param();
    const message = standIn.messages(seatAt({ person, room }).client.chatId)
      .find(({ photo, document }) => (photo ?? document)?.fileId === id);
    const bytes = (message?.photo ?? message?.document)?.bytes as Uint8Array<ArrayBuffer> | undefined;
    if (!bytes?.length) throw refusal(404, "That file is no longer kept.");
    if (!message?.document) return c.body(bytes, 200, { "content-type": imageType(bytes) ?? "image/jpeg" });
    const name = encodeURIComponent(message.document.name)
      .replace(/['()*]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
    return c.body(bytes, 200, {
      "content-type": "application/octet-stream",
      "content-disposition": `attachment; filename*=UTF-8''${name}`,
    });
  });

  return app;
}

function capped(maxSize: number, message: string): ReturnType<typeof bodyLimit> {
  return bodyLimit({ maxSize, onError: () => refusal(413, message).getResponse() });
}
