import { Hono } from "hono";
import { asset } from "../../../mod/core/assets.ts";
import { serveAsset } from "./serve_asset.ts";

export const ASSETS_PATH = "/assets/map";

const FILES = {
  "leaflet.js": asset(
    () => import("leaflet/dist/leaflet.js", { with: { type: "bytes" } }),
    () => import.meta.resolve("leaflet/dist/leaflet.js"),
  ),
  "leaflet.css": asset(
    () => import("leaflet/dist/leaflet.css", { with: { type: "bytes" } }),
    () => import.meta.resolve("leaflet/dist/leaflet.css"),
  ),
  "cluster.js": asset(
    () => import("leaflet.markercluster/dist/leaflet.markercluster.js", { with: { type: "bytes" } }),
    () => import.meta.resolve("leaflet.markercluster/dist/leaflet.markercluster.js"),
  ),
  "cluster.css": asset(
    () => import("leaflet.markercluster/dist/MarkerCluster.css", { with: { type: "bytes" } }),
    () => import.meta.resolve("leaflet.markercluster/dist/MarkerCluster.css"),
  ),
  "map.js": asset(
    () => import("./browser/map.js", { with: { type: "bytes" } }),
    () => import.meta.resolve("./browser/map.js"),
  ),
  "map.css": asset(
    () => import("./browser/map.css", { with: { type: "bytes" } }),
    () => import.meta.resolve("./browser/map.css"),
  ),
};

/** Serves Leaflet and the shared script and style under /assets/map/. Mount it with `app.route("/", …)`. */
export const mapAssets: Hono = new Hono();
for (const [name, file] of Object.entries(FILES)) {
  mapAssets.get(`${ASSETS_PATH}/${name}`, serveAsset(file, name.endsWith(".css") ? "css" : "js"));
}
