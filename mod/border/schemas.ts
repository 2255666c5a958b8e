// Imported on first use, so that valibot stays out of memory until someone needs it.
import * as v from "valibot";

const camera = v.object({
  camera_id: v.string(),
  image: v.pipe(v.string(), v.maxLength(2000)),
  timestamp: v.fallback(v.string(), ""),
  image_metadata: v.fallback(
    v.optional(v.object({ md5: v.pipe(v.string(), v.regex(/^[\da-f]{32}$/i), v.toLowerCase()) })),
    undefined,
  ),
});

/** One unreadable camera does not spoil the others. In an outage the feed has been seen without `items`. */
export const cameraList = v.pipe(
  v.object({
    api_info: v.optional(v.unknown()),
    message: v.optional(v.string()),
    items: v.nullish(
      v.array(v.object({ cameras: v.nullish(v.array(v.fallback(v.nullable(camera), null))) })),
    ),
  }),
  v.check((reply) => Object.keys(reply).length > 0),
);

const date = v.pipe(v.string(), v.isoDate(), v.check((day) => !Number.isNaN(Date.parse(day))));
const rate = v.pipe(v.number(), v.minValue(0), v.maxValue(1e15));

export const frankfurterRows = v.array(v.object({ date, base: v.string(), quote: v.string(), rate }));

/** The rates are under a key that is named after the base. */
export function currencyFile(
  base: string,
  quote: string,
): v.GenericSchema<unknown, { date: string; rate?: number }> {
  return v.pipe(
    v.looseObject({}),
    v.transform((file) => ({ date: file.date, rates: file[base] })),
    v.object({ date, rates: v.object({ [quote]: v.optional(v.pipe(rate, v.gtValue(0))) }) }),
    v.transform(({ date, rates }) => ({ date, rate: rates[quote] })),
  );
}
