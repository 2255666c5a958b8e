import { Hono } from "hono";
import { asset } from "../../../mod/core/assets.ts";
import { serveAsset } from "./serve_asset.ts";

export const ASSETS_PATH = "/assets/map";

type Name = keyof typeof import("./embedded.ts");

const SOURCES: Record<Name, string> = {
  "leaflet.js": "leaflet/dist/leaflet.js",
  "leaflet.css": "leaflet/dist/leaflet.css",
  "cluster.js": "leaflet.markercluster/dist/leaflet.markercluster.js",
  "cluster.css": "leaflet.markercluster/dist/MarkerCluster.css",
  "map.js": "./browser/map.js",
  "map.css": "./browser/map.css",
};

/** Serves Leaflet and the shared script and style under /assets/map/. Mount it with `app.route("/", …)`. */
export const mapAssets: Hono = new Hono();
for (const [name, source] of Object.entries(SOURCES)) {
  const file = asset(
    async () => ({ default: (await import("./embedded.ts"))[name as Name] }),
    () => import.meta.resolve(source),
  );
  mapAssets.get(`${ASSETS_PATH}/${name}`, serveAsset(file, name.endsWith(".css") ? "css" : "js"));
}
