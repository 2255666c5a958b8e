import { ago, config, createMap, pin, poll } from "../map/map.js";

const STALE_MS = 3 * 60_000;
const byId = (id) => document.getElementById(id);

const map = createMap();
const line = L.polyline([], { color: "var(--accent)", weight: 5, className: "trail", interactive: false });
const start = L.marker([0, 0], { icon: pin("#55606e"), title: config.words.start });
const here = L.marker([0, 0], { icon: pin("#1565c0", "🚶"), title: config.words.last, zIndexOffset: 1 });
const blur = L.circle([0, 0], { radius: 0, weight: 1, interactive: false });
const layers = L.layerGroup([blur, line, start, here]);

const points = [];
let next = 0;
let latest;
/** The view follows the trail until the visitor moves it. */
let following = true;

const polling = poll(() => `${config.url}?from=${next}`, {
  everyMs: 5000,
  onData(data) {
    next = data.next;
    for (const point of data.points) points.push(unwrapped(point));
    latest = { ...data, receivedAt: Date.now() };
    showText();
    if (data.more) polling.refresh();
    else draw();
  },
  onGone() {
    latest = undefined;
    layers.remove();
    for (const id of ["alert", "age", "stale", "state", "fit"]) byId(id).hidden = true;
  },
});

/** Keeps a trail that crosses the date line in one piece. */
function unwrapped([latitude, longitude]) {
  const previous = points.at(-1)?.[1] ?? longitude;
  return [latitude, longitude + Math.round((previous - longitude) / 360) * 360];
}

function draw() {
  line.setLatLngs(points);
  start.setLatLng(points[0]);
  here.setLatLng(points.at(-1));
  blur.setLatLng(points.at(-1)).setRadius(latest.last.accuracy ?? 0);
  layers.addTo(map);
  if (following) fit();
}

function fit() {
  map.invalidateSize();
  map.fitBounds(line.getBounds(), { padding: [48, 48], maxZoom: 17, animate: false });
}

/** The age goes on counting while the server cannot be reached. */
function showText() {
  if (!latest) return;
  const ageMs = latest.last.ageMs + Math.max(Date.now() - latest.receivedAt, 0);
  byId("age").textContent = `${config.words.last}: ${ago(ageMs)}`;
  byId("stale").hidden = !latest.live || ageMs < STALE_MS;
  byId("state").textContent = latest.state;
  byId("alert").hidden = !latest.alert;
  // A screen reader would announce it at every change.
  if (latest.alert && byId("alert").textContent !== latest.alert) byId("alert").textContent = latest.alert;
}

function follow(wanted) {
  following = wanted || !latest;
  byId("fit").hidden = following;
}

for (const gesture of ["pointerdown", "wheel", "keydown"]) {
  map.getContainer().addEventListener(gesture, () => follow(false), { capture: true, passive: true });
}
byId("fit").onclick = () => {
  follow(true);
  fit();
};
setInterval(showText, 1000);
