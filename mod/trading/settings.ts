import { baseUrl, setting, yesOrNo } from "../core/settings/setting.ts";

export const TRADING_SETTINGS = {
  allowLive: setting("ALLOW_LIVE_TRADING", yesOrNo, "false"),
  paper: setting("ALPACA_PAPER_URL", baseUrl, "https://paper-api.alpaca.markets"),
  live: setting("ALPACA_LIVE_URL", baseUrl, "https://api.alpaca.markets"),
  data: setting("ALPACA_DATA_URL", baseUrl, "https://data.alpaca.markets"),
};
