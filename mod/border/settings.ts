import { baseUrl, setting } from "../core/settings/setting.ts";

export const BORDER_SETTINGS = {
  cameras: setting("CAMERAS_URL", baseUrl, "https://api.data.gov.sg"),
  pictures: setting("CAMERA_PICTURES_URL", baseUrl, "https://images.data.gov.sg"),
  rates: setting("RATES_URL", baseUrl, "https://api.frankfurter.dev"),
  fallback: setting(
    "RATES_FALLBACK_URL",
    baseUrl,
    "https://cdn.jsdelivr.net/npm/@fawazahmed0/currency-api@latest",
  ),
  mirror: setting("RATES_MIRROR_URL", baseUrl, "https://latest.currency-api.pages.dev"),
};
