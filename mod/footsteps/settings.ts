import { DAY, HOUR, MINUTE, SECOND } from "../core/clock.ts";
import { duration, setting, type Settings } from "../core/settings/setting.ts";

export const SETTINGS = {
  keepMs: setting("TRAIL_RETENTION", duration(HOUR, 90 * DAY, DAY), "7d"),
  silenceMs: setting("WALK_SILENCE", duration(SECOND, 12 * HOUR, MINUTE), "10m"),
  answerMs: setting("WALK_ANSWER_TIME", duration(SECOND, HOUR, MINUTE), "5m"),
};

export type Timing = Record<keyof typeof SETTINGS, number>;

export function readTiming(settings: Settings): Timing {
  return {
    keepMs: settings.get(SETTINGS.keepMs),
    silenceMs: settings.get(SETTINGS.silenceMs),
    answerMs: settings.get(SETTINGS.answerMs),
  };
}
