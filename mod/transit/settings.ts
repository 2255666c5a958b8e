import type { Config } from "../core/settings/config.ts";
import { baseUrl, type Format, setting, wholeNumber } from "../core/settings/setting.ts";

const server: Format<string> = {
  expects: `${baseUrl.expects}, and not a staging or motis-project server, which their operators rule out`,
  read(typed) {
    const url = baseUrl.read(typed);
    const ruledOut = /(^|\.)motis-project\.[a-z]+$|^staging\b.*\.transitous\.org$/;
    return url && !ruledOut.test(new URL(url).hostname) ? url : undefined;
  },
};

export const TRANSIT_URL = setting("TRANSIT_URL", server, "https://api.transitous.org");
export const TRIPS_A_MINUTE = setting("TRANSIT_TRIPS_A_MINUTE", wholeNumber(2, 100_000), "20");

export function isTransitous(url: string): boolean {
  return /(^|\.)transitous\.org$/.test(new URL(url).hostname);
}

/** Transitous wants a way to reach whoever sends the requests. A local address, as in the local chat, is none. */
export function lacksContact(
  url: string,
  { contact, publicUrl }: Pick<Config, "contact" | "publicUrl">,
): boolean {
  if (!isTransitous(url) || contact) return false;
  return !publicUrl || /^[^.]+$|^[\d.]+$|\.(local|localhost|lan|internal)$/.test(new URL(publicUrl).hostname);
}
