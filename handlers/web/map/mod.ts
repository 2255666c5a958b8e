/**
 * What every map page shares. Mount `mapAssets` once, at the root of the web app. A module then serves its
 * own script with `serveAsset` and its page with `mapPage`; browser/map.js describes the browser's side.
 *
 *     app.get("/assets/trail/trail.js", serveAsset(trailScript, "js"));
 *     app.get("/trail/:secret", (c) =>
 *       mapPage({ language, title, tiles, scripts: ["/assets/trail/trail.js"], secret: true }));
 *
 * @module
 */
export { mapAssets } from "./assets.ts";
export { pageLanguage } from "./language.ts";
export { type MapPage, mapPage, mapSetting, SECRET_HEADERS } from "./page.ts";
export { serveAsset } from "./serve_asset.ts";
export { tileOrigins } from "./tiles.ts";
