// Static imports behind one dynamic import: `deno bundle` makes a dynamic import of a large file very slow.
export { default as "leaflet.js" } from "leaflet/dist/leaflet.js" with { type: "bytes" };
export { default as "leaflet.css" } from "leaflet/dist/leaflet.css" with { type: "bytes" };
export { default as "cluster.js" } from "leaflet.markercluster/dist/leaflet.markercluster.js" with { type: "bytes" };
export { default as "cluster.css" } from "leaflet.markercluster/dist/MarkerCluster.css" with { type: "bytes" };
export { default as "map.js" } from "./browser/map.js" with { type: "bytes" };
export { default as "map.css" } from "./browser/map.css" with { type: "bytes" };
