import type { Bytes } from "../../core/bytes.ts";
import { MINUTE, SECOND, sleep, systemClock } from "../../core/clock.ts";
import type { Core } from "../../core/core.ts";
import type { Rate } from "../../core/scratch.ts";
import { type Budget, Cache, type Cached, type Service } from "../../core/services/mod.ts";
import { BORDER_SETTINGS } from "../settings.ts";
import { type CameraId, CAMERAS } from "./places.ts";

export const FEED_NAME = "data.gov.sg";
export const STALE_AFTER_MS = 15 * MINUTE;
const MAX_PICTURE_BYTES = 5 * 1024 * 1024;
/** Padding may follow a JPEG's end marker. */
const JPEG_TAIL_BYTES = 64;
/** What data.gov.sg allows without a key on its newer feeds. It publishes no limit for this one. */
const LIST_BUDGET: Budget = { name: "list", rates: [{ count: 6, perMs: 10 * SECOND }] };
/** Of several instances one fetches the list, and for this long the others look for its answer in the cache. */
const FETCH_TURN: Rate = { count: 1, perMs: 2 * SECOND };
const LOOK_AGAIN_MS = 100;

class FetchingElsewhere extends Error {}

/** One picture, as the feed lists it. */
export interface Shot {
  camera: CameraId;
  url: string;
  takenAt?: number;
  md5?: string;
}

/** LTA's traffic cameras, through data.gov.sg. */
export class CameraFeed {
  readonly #feed: Service;
  readonly #pictureHosts: Map<string, Service>;
  readonly #lists: Cache<Shot[]>;
  readonly #pictures: Cache<Bytes>;

  constructor(private readonly core: Core) {
    const { cameras, pictures } = BORDER_SETTINGS;
    this.#feed = core.service({ name: FEED_NAME, baseUrl: core.settings.get(cameras) });
    const origins = [cameras, pictures].map((setting) => new URL(core.settings.get(setting)).origin);
    this.#pictureHosts = new Map(
      origins.map((baseUrl) => [baseUrl, core.service({ name: FEED_NAME, baseUrl })]),
    );
    this.#lists = new Cache(core, { name: "border.cameras", freshMs: MINUTE, staleMs: 30 * MINUTE });
    this.#pictures = new Cache(core, {
      name: "border.pictures",
      freshMs: 5 * MINUTE,
      capacity: CAMERAS.length,
      memoryOnly: true,
    });
  }

  /** The checkpoint cameras that have a picture now. */
  async latest(): Promise<Cached<Shot[]>> {
    const { store, scratch } = this.core;
    for (let waited = 0;; waited += LOOK_AGAIN_MS) {
      try {
        return await this.#lists.get("latest", async () => {
          const mayWait = !store.exclusive && waited < FETCH_TURN.perMs;
          if (mayWait && await scratch.take("border cameras", FETCH_TURN) > 0) throw new FetchingElsewhere();
          return await this.fetchList();
        });
      } catch (error) {
        if (!(error instanceof FetchingElsewhere)) throw error;
        await sleep(systemClock, LOOK_AGAIN_MS);
      }
    }
  }

  async fetchList(): Promise<Shot[]> {
    const { cameraList } = await import("../schemas.ts");
    const reply = await this.#feed.json(
      { path: "/v1/transport/traffic-images", budget: LIST_BUDGET },
      cameraList,
    );
    const listed = reply.items?.[0]?.cameras ?? [];
    return CAMERAS.flatMap(({ id }) => {
      const entry = listed.find((one) => one?.camera_id === id);
      if (!entry) return [];
      return {
        camera: id,
        url: entry.image,
        takenAt: readTime(entry.timestamp),
        md5: entry.image_metadata?.md5,
      };
    });
  }

  /** A whole JPEG from a host we expect, or a `ServiceError`. */
  async download(shot: Shot): Promise<Bytes> {
    const { value } = await this.#pictures.get(shot.url, async () => {
      const url = URL.parse(shot.url);
      const host = url && /^https?:$/.test(url.protocol) && this.#pictureHosts.get(url.origin);
      if (!host) throw this.#feed.failure("nonsense");
      const { bytes } = await host.request({ path: url.pathname + url.search, maxBytes: MAX_PICTURE_BYTES });
      if (!await isWholeJpeg(bytes, shot.md5)) throw host.failure("nonsense");
      return bytes;
    });
    return value;
  }
}

/** The feed's times are Singapore's, also should one come without its offset. */
function readTime(text: string): number | undefined {
  const match = text.match(/^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)?$/);
  return match && Date.parse(match[1] ? text : `${text}+08:00`) || undefined;
}

/**
 * By its bytes: the host is reported to label its pictures `application/octet-stream`. The feed's `md5` can
 * only speak for a picture, since nothing confirms that it is of the very bytes that are served.
 */
async function isWholeJpeg(bytes: Bytes, md5: string | undefined): Promise<boolean> {
  if (bytes[0] !== 0xff || bytes[1] !== 0xd8) return false;
  const tail = bytes.subarray(-JPEG_TAIL_BYTES);
  if (tail.some((byte, at) => byte === 0xff && tail[at + 1] === 0xd9)) return true;
  const { createHash } = await import("node:crypto");
  return createHash("md5").update(bytes).digest("hex") === md5;
}
