/**
 * The browser's side of `mapPage`. Leaflet is the global `L`.
 *
 *     import { config, createMap, element, pin, poll } from "../map/map.js";
 *     const map = createMap();
 *     poll(config.url, { onData: (place) => L.marker(place.at, { icon: pin("red") })
 *       .bindPopup(element("p", place.name)).addTo(map) });
 *
 * Leaflet takes a string in a popup or tooltip as HTML. Give it an `element` instead.
 *
 * @module
 */
const page = JSON.parse(document.getElementById("map-data").textContent);

/** What the module gave `mapPage` as `config`. */
export const config = page.config;

const MAX_ZOOM = 19;
const REQUEST_TIMEOUT_MS = 20_000;
const MAX_RETRY_MS = 30_000;

/** An element whose children are other elements or strings. Strings stay text. */
export function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/** A round marker icon in a CSS colour, perhaps with a character or emoji in it. */
export function pin(colour = "var(--accent)", symbol = "") {
  const size = symbol ? 30 : 22;
  const icon = L.divIcon({ className: "map-pin", iconSize: [size, size], popupAnchor: [0, -size / 2] });
  // Made anew for each marker, so that many can share the icon.
  icon.createIcon = () => {
    const made = L.DivIcon.prototype.createIcon.call(icon);
    made.textContent = symbol;
    made.style.background = colour;
    return made;
  };
  return icon;
}

/** Makes the Leaflet map, showing the whole world until the module sets a view. */
export function createMap() {
  const container = document.getElementById("map");
  const map = L.map(container, { zoomControl: false, minZoom: 1, maxZoom: MAX_ZOOM, worldCopyJump: true });
  map.setView([20, 0], 1);
  L.Marker.mergeOptions({ icon: pin() });
  L.control.zoom({ zoomInTitle: page.words.zoomIn, zoomOutTitle: page.words.zoomOut }).addTo(map);
  L.control.scale({ imperial: false, position: "topright" }).addTo(map);
  map.attributionControl.setPrefix(false);
  if (page.tiles) addTiles(map, page.tiles);
  // The map's size also changes when the panel's text does.
  new ResizeObserver(() => map.invalidateSize()).observe(container);
  return map;
}

function addTiles(map, { url, attribution }) {
  const options = { maxZoom: MAX_ZOOM, attribution: credit(attribution), referrerPolicy: "strict-origin" };
  const layer = L.tileLayer(url, options);
  let [loaded, failed] = [0, 0];
  layer.on("loading", () => [loaded, failed] = [0, 0]);
  layer.on("tileload", () => loaded++);
  layer.on("tileerror", () => failed++);
  layer.on("load", () => notice("tilesFailed", failed > loaded));
  addEventListener("online", () => layer.redraw());
  layer.addTo(map);
}

/** The attribution's words and web links, without any other markup. */
function credit(attribution) {
  const parts = [...new DOMParser().parseFromString(attribution, "text/html").body.childNodes].map((node) => {
    const href = node.getAttribute?.("href") ?? "";
    if (!/^https?:\/\//i.test(href)) return node.textContent;
    return Object.assign(element("a", node.textContent), { href, target: "_blank", rel: "noreferrer" });
  });
  return element("span", ...parts).innerHTML;
}

function notice(name, shown) {
  const notices = document.getElementById("map-notices");
  const present = notices.querySelector(`.${name}`);
  if (!shown) present?.remove();
  else if (!present) notices.append(Object.assign(element("p", page.words[name]), { className: name }));
}

/**
 * A layer that gathers nearby markers; fill it with `addLayers`. The page needs `clustering: true`.
 * Options are Leaflet.markercluster's.
 */
export function clusterLayer(options = {}) {
  return L.markerClusterGroup({
    showCoverageOnHover: false,
    maxClusterRadius: 55,
    iconCreateFunction: (cluster) =>
      L.divIcon({ className: "map-cluster", iconSize: [40, 40], html: String(cluster.getChildCount()) }),
    ...options,
  });
}

/**
 * The view as an RFC 7946 box, "west,south,east,north"; across the date line west is greater than east.
 * It is rounded outwards to a grid that follows the zoom, so that similar views share a cached answer.
 */
export function boundingBox(map) {
  const view = map.getBounds();
  const cell = 2 ** Math.max(6 - map.getZoom(), -8);
  const down = (degrees) => Math.floor(degrees / cell) * cell;
  const up = (degrees) => Math.ceil(degrees / cell) * cell;
  const [west, east] = [down(view.getWest()), up(view.getEast())];
  const wrap = (longitude) => L.Util.wrapNum(longitude, [-180, 180], true);
  const [left, right] = east - west >= 360 ? [-180, 180] : [wrap(west), wrap(east)];
  return [left, Math.max(down(view.getSouth()), -90), right, Math.min(up(view.getNorth()), 90)].join();
}

/** "3 minutes ago" in the page's language. Take the age from the server's clock: a phone's may be wrong. */
export function ago(ageMs) {
  const seconds = Math.max(ageMs, 0) / 1000;
  const [unit, size] = [["day", 86_400], ["hour", 3600], ["minute", 60]]
    .find(([, size]) => seconds >= 2 * size) ?? ["second", 1];
  return new Intl.RelativeTimeFormat(document.documentElement.lang).format(-Math.floor(seconds / size), unit);
}

/**
 * Fetches JSON now and then every `everyMs`, resting while the tab is hidden. After a failure it shows the
 * offline notice and keeps trying. On 401, 403, 404 or 410 it says that the link is gone, calls `onGone`
 * (clear the map there) and stops.
 *
 * @param {string | (() => string)} url A function is asked anew for each request.
 * @returns `refresh()` fetches at once and drops any answer still on its way, as after a move or a change
 * of filter; `stop()` ends the polling.
 */
export function poll(url, { everyMs = 10_000, onData, onGone }) {
  let timer, current;
  let failures = 0;
  const listening = new AbortController();

  function cancel() {
    clearTimeout(timer);
    current?.abort();
    current = undefined;
  }

  function stop() {
    cancel();
    listening.abort();
  }

  async function refresh() {
    if (listening.signal.aborted) return;
    cancel();
    const request = current = new AbortController();
    timer = setTimeout(() => request.abort(), REQUEST_TIMEOUT_MS);
    const answer = await fetchJson(typeof url === "function" ? url() : url, request.signal);
    if (request !== current) return;
    cancel();
    failures = answer ? 0 : failures + 1;
    notice("offline", !answer);
    if (answer?.gone) {
      stop();
      notice("gone", true);
      return onGone?.();
    }
    timer = setTimeout(refreshIfSeen, answer ? everyMs : Math.min(1000 * 2 ** failures, MAX_RETRY_MS));
    if (answer) onData(answer.data);
  }

  function refreshIfSeen() {
    if (!document.hidden) refresh();
  }

  const { signal } = listening;
  document.addEventListener("visibilitychange", refreshIfSeen, { signal });
  for (const change of ["online", "offline"]) addEventListener(change, refreshIfSeen, { signal });
  refresh();
  return { refresh, stop };
}

/** Undefined when the server could not be reached or gave no usable answer. */
async function fetchJson(url, signal) {
  try {
    // The browser's own copy would hide a lost connection; an ETag still saves the download.
    const response = await fetch(url, { signal, cache: "no-cache" });
    if ([401, 403, 404, 410].includes(response.status)) return { gone: true };
    return response.ok ? { data: await response.json() } : undefined;
  } catch {
    return undefined;
  }
}
