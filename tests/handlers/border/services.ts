// Made-up stand-ins for data.gov.sg, Frankfurter and currency-api. No figure or picture here is real.
import { createHash } from "node:crypto";
import { borderModule } from "../../../handlers/border/mod.ts";
import { type BotOptions, startBot, type TestBot } from "../../support/bot.ts";
import { serve } from "../../support/server.ts";

/** The smallest thing that begins and ends like a JPEG. */
export function jpeg(label: string) {
  return new Uint8Array([
    0xff,
    0xd8,
    0xff,
    0xfe,
    0,
    label.length + 2,
    ...new TextEncoder().encode(label),
    0xff,
    0xd9,
  ]);
}

export const md5 = (bytes: Uint8Array) => createHash("md5").update(bytes).digest("hex");

export function startServices() {
  const state = {
    /** In no order, and with one camera that is not at a checkpoint. */
    cameras: ["4712", "2704", "4798", "2701", "4703", "2702", "4713"],
    /** A new number gives every picture a new address. */
    round: 1,
    listDelayMs: 0,
    takenAt: "2027-01-11T16:58:00+08:00",
    /** Changes to a camera's entry in the list, and what is served in place of its picture. */
    entries: {} as Record<string, object>,
    files: {} as Record<string, () => Response | Promise<Response>>,
    date: "2027-01-11",
    rates: {
      "SGD MYR": 3.2,
      "MYR SGD": 0.31248,
      "USD SGD": 1.3,
      "EUR MYR": 4.7,
      "SGD JPY": 120.55,
      "SGD KWD": 0.24143,
      "IDR SGD": 0.000071,
      "SGD IDR": 14150,
    } as Record<string, number>,
    fallback: { sgd: { myr: 3.21, btc: 0.00001, vnd: 20000 }, myr: { sgd: 0.3115 } } as Record<
      string,
      Record<string, number>
    >,
  };
  const pictures = serve((request) => {
    const name = request.url.match(/\/(\d+)-(\d+)\.jpg$/);
    if (!name) return new Response("Not found", { status: 404 });
    const headers = { "content-type": "application/octet-stream" };
    return state.files[name[1]!]?.() ?? new Response(jpeg(`${name[1]}-${name[2]}`), { headers });
  });
  const cameras = serve(async () => {
    await new Promise((resolve) => setTimeout(resolve, state.listDelayMs));
    const entries = state.cameras.map((id) => ({
      camera_id: id,
      timestamp: state.takenAt,
      image: `${pictures.url}/${id}-${state.round}.jpg`,
      image_metadata: { md5: md5(jpeg(`${id}-${state.round}`)) },
      ...state.entries[id],
    }));
    return Response.json({
      items: [{ timestamp: "2027-01-11T17:00:00+08:00", cameras: entries }],
      api_info: { status: "healthy" },
    });
  });
  const rates = serve((request) => {
    const { base, quotes: quote, ...unknown } = Object.fromEntries(new URL(request.url).searchParams);
    if (Object.keys(unknown).length > 0 || base === "KPW") {
      return Response.json({ status: 422, message: "invalid" }, { status: 422 });
    }
    const rate = state.rates[`${base} ${quote}`];
    return Response.json(rate === undefined ? [] : [{ date: state.date, base, quote, rate }]);
  });
  const fallback = serve((request) => {
    const base = request.url.match(/\/v1\/currencies\/([a-z]+)\.min\.json$/)?.[1] ?? "";
    const file = state.fallback[base];
    return file
      ? Response.json({ date: "2027-01-10", [base]: file })
      : new Response("No such file", { status: 404 });
  });
  const mocks = { cameras, pictures, rates, fallback };
  return Promise.resolve({
    ...mocks,
    mocks,
    state,
    env: {
      CAMERAS_URL: cameras.url,
      CAMERA_PICTURES_URL: pictures.url,
      RATES_URL: rates.url,
      RATES_FALLBACK_URL: fallback.url,
    },
    async [Symbol.asyncDispose]() {
      for (const mock of Object.values(mocks)) await mock[Symbol.asyncDispose]();
    },
  });
}

export type Services = Awaited<ReturnType<typeof startServices>>;

/** The bot with this module alone. Its clock starts on Monday 11 January 2027, 17:00 in Singapore. */
export function startBorder(services: Services, options: BotOptions = {}) {
  return startBot({ modules: [borderModule], ...options, env: { ...services.env, ...options.env } });
}

export const hasUpload = (payload: Record<string, unknown>) => JSON.stringify(payload).includes("attach://");

/** The calls to Telegram that carried pictures' bytes. */
export function uploads(bot: TestBot) {
  return bot.telegram.calls.filter(({ payload }) => hasUpload(payload));
}

export function photosIn({ messages }: { messages: { photo?: { bytes: Uint8Array } }[] }) {
  return messages.flatMap(({ photo }) => photo ? new TextDecoder().decode(photo.bytes.slice(6, -2)) : []);
}
