import type { TrailPoint } from "./walker.ts";

export const FORMATS = { gpx: toGpx, geojson: toGeoJson };

function toGpx(points: readonly TrailPoint[]): string {
  // GPX takes no exponents, and writes the date line as -180.
  const trackPoint = ([at, latitude, longitude]: TrailPoint): string =>
    `<trkpt lat="${latitude.toFixed(6)}" lon="${longitude.toFixed(6).replace(/^180/, "-180")}">` +
    `<time>${new Date(at).toISOString()}</time></trkpt>`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<gpx version="1.1" creator="Lookout" xmlns="http://www.topografix.com/GPX/1/1"><trk><trkseg>',
    points.map(trackPoint).join("\n"),
    "</trkseg></trk></gpx>\n",
  ].join("\n");
}

function toGeoJson(points: readonly TrailPoint[]): string {
  const coordinates = points.map(([, latitude, longitude]) => [longitude, latitude]);
  const geometry = coordinates.length === 1
    ? { type: "Point", coordinates: coordinates[0] }
    : { type: "LineString", coordinates };
  const properties = { coordTimes: points.map(([at]) => new Date(at).toISOString()) };
  return JSON.stringify({ type: "FeatureCollection", features: [{ type: "Feature", properties, geometry }] });
}
