import type { CameraId, Crossing } from "../../../mod/border/cameras/places.ts";
import { rich } from "../../../mod/core/html.ts";

export const CROSSING_NAMES: Record<Crossing, string> = { woodlands: "Woodlands", tuas: "Tuas" };

const en = {
  views: {
    2701: "Causeway, towards Johor",
    2702: "Woodlands Checkpoint, towards the BKE",
    2704: "Woodlands Flyover, on the approach",
    4703: "Second Link at Tuas",
    4713: "Tuas Checkpoint",
    4712: "AYE after Tuas West Road, on the approach",
  } satisfies Record<CameraId, string>,
  whichCrossing: "Which crossing?",
  nearest: "📍 Nearest camera",
  nearestOffer: "📷 Nearest camera at the border",
  setTimes: "⏰ At a set time",
  refresh: "↻ Refresh",
  whereAreYou: "Where are you? Send a location, or paste coordinates.",
  looking: "Finding the nearest camera…",
  notAPlace: "I can't read a position in that. Send a location, or coordinates such as 1.44, 103.77.",
  unknownCrossing: (typed: string) =>
    `I don't know the crossing “${typed}”. There are cameras at Woodlands and Tuas.`,
  takenAt: (when: string) => `${when} Singapore time`,
  timeUnknown: "⚠️ Time unknown: this picture may be old.",
  stale: (age: string) => `⚠️ Stale: this picture is ${age} old.`,
  distance: (distance: string) => `Nearest camera, ${distance} away.`,
  noPictures: "data.gov.sg has no pictures of this crossing right now. Try again in a few minutes.",
  missing: (view: string) => `⚠️ No picture right now from: ${view}.`,
  notLoaded: (view: string, why: string) => `⚠️ I couldn't load: ${view}. ${why}`,
  earlierList: "These are the last pictures I know of.",
  undelivered: (crossing: string) => `⚠️ I couldn't get the ${crossing} pictures through Telegram.`,

  timesTitle: rich`<b>⏰ Pictures at a set time</b> (Singapore time)`,
  noTimes: "None yet. I can send a crossing's pictures at the time you usually set off.",
  addTime: "➕ Add a time",
  myTimes: "⏰ All set times",
  askTime:
    rich`At what time, in Singapore? Tap one or type it, like <code>6:45</code> or <code>5:30 pm</code>.`,
  askDays: rich`On which days? Tap one or type them, like <code>mon wed fri</code>.`,
  everyDay: "every day",
  badTime: "I can't read that as a time. Write it like 6:45 or 5:30 pm.",
  badDays: "I can't read those days. Write them like mon-fri, or mon wed fri.",
  badTimeLine: "I can't read the time and days in that. Write it like /cameratimes tuas 6:45 mon-fri.",
  timeSet: (what: string, first: string) =>
    rich`⏰ Set: <b>${what}</b>, Singapore time. The first pictures come on ${first}.`,
  notSent: (crossing: string, time: string, why: string) => `⚠️ No ${crossing} pictures for ${time}. ${why}`,
  wasOffline: "I wasn't running at that time.",
  showNow: "📷 Show them now",
};

const es: typeof en = {
  views: {
    2701: "Causeway, hacia Johor",
    2702: "Control de Woodlands, hacia la BKE",
    2704: "Paso elevado de Woodlands, en el acceso",
    4703: "Second Link, en Tuas",
    4713: "Control de Tuas",
    4712: "AYE tras Tuas West Road, en el acceso",
  },
  whichCrossing: "¿Qué paso fronterizo?",
  nearest: "📍 La más cercana",
  nearestOffer: "📷 Cámara de la frontera más cercana",
  setTimes: "⏰ A una hora fija",
  refresh: "↻ Actualizar",
  whereAreYou: "¿Dónde estás? Envía una ubicación o pega unas coordenadas.",
  looking: "Busco la cámara más cercana…",
  notAPlace: "No encuentro ahí una posición. Envía una ubicación, o coordenadas como 1.44, 103.77.",
  unknownCrossing: (typed) => `No conozco el paso «${typed}». Hay cámaras en Woodlands y Tuas.`,
  takenAt: (when) => `${when}, hora de Singapur`,
  timeUnknown: "⚠️ Hora desconocida: esta foto puede ser antigua.",
  stale: (age) => `⚠️ Desactualizada: esta foto es de hace ${age}.`,
  distance: (distance) => `La cámara más cercana, a ${distance}.`,
  noPictures: "data.gov.sg no tiene fotos de este paso ahora. Prueba de nuevo en unos minutos.",
  missing: (view) => `⚠️ Ahora no hay foto de: ${view}.`,
  notLoaded: (view, why) => `⚠️ No pude cargar: ${view}. ${why}`,
  earlierList: "Estas son las últimas fotos que conozco.",
  undelivered: (crossing) => `⚠️ No pude enviar las fotos de ${crossing} por Telegram.`,

  timesTitle: rich`<b>⏰ Fotos a una hora fija</b> (hora de Singapur)`,
  noTimes: "Aún no hay ninguna. Puedo enviarte las fotos de un paso a la hora en que sueles salir.",
  addTime: "➕ Añadir una hora",
  myTimes: "⏰ Todos los horarios",
  askTime: rich`¿A qué hora de Singapur? Toca una o escríbela, como <code>6:45</code> o <code>17:30</code>.`,
  askDays: rich`¿Qué días? Toca una opción o escríbelos, como <code>lun mié vie</code>.`,
  everyDay: "todos los días",
  badTime: "No entiendo esa hora. Escríbela como 6:45 o 17:30.",
  badDays: "No entiendo esos días. Escríbelos como lun-vie, o lun mié vie.",
  badTimeLine: "No entiendo la hora y los días. Escríbelo como /cameratimes tuas 6:45 lun-vie.",
  timeSet: (what, first) =>
    rich`⏰ Listo: <b>${what}</b>, hora de Singapur. Las primeras fotos llegan el ${first}.`,
  notSent: (crossing, time, why) => `⚠️ No hay fotos de ${crossing} de las ${time}. ${why}`,
  wasOffline: "Yo no estaba en marcha a esa hora.",
  showNow: "📷 Verlas ahora",
};

export const CAMERA_WORDS = { en, es };
