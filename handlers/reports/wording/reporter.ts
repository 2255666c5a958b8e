import { rich } from "../../../mod/core/html.ts";
import type { Action, State } from "../../../mod/reports/ticket.ts";

const en = {
  askCategory: "What is happening?",
  pickCategory: "Tap the button that fits best.",
  kept: "I have kept that. Nothing is sent until you finish.",
  addTo: (number: number) => `➕ Add it to report #${number}`,
  askPlace:
    "Where is it? Tap “Send my location” below.\n\nIf it is somewhere else, send a pin (📎 → Location), coordinates or a map link, or type the address.",
  reportHere: "🆘 Report something here",
  places: {
    out_of_range: "Those coordinates are not on Earth. Latitude comes first, like 19.4326, -99.1332.",
    ambiguous:
      "I can't tell which position those numbers mean. Write it like 19.4326, -99.1332, or send a pin.",
    link_without_coordinates: "That link doesn't hold a position. Send a pin (📎 → Location) or coordinates.",
    words: "I can't look up addresses. Send a pin (📎 → Location), or coordinates like 19.4326, -99.1332.",
  },
  empty: "That message was empty. Please send it again.",
  tooShort: "That is too little to find the place. Send your location, or type the street and town.",
  tooLong: (max: number) =>
    `That is over ${max} characters, so I did not keep it. Please send it in shorter parts.`,
  draftFull: "I can't hold more before the report is sent. Answer the question above, then add the rest.",
  received: (number: number) => rich`✅ <b>Report #${number} received.</b> I will tell you when it changes.`,
  unplaced:
    "It is not on the map yet: I kept the place as you wrote it. If you can, send a pin too (📎 → Location).",
  askDetails: (number: number) =>
    `Anything to add? Write how many people there are or how to find the place, or send a photo. Report #${number} stands either way.`,
  added: (number: number) => `Added to report #${number}. You can send more.`,
  placed: (number: number) => `Report #${number} now has that position. You can send more.`,
  done: "✓ That's all",
  thanks: (number: number) => `Thank you. Report #${number} is saved, and you can follow it in /myreports.`,
  askMove: (number: number) => `Report #${number} already has a position. What is the new one?`,
  move: (number: number) => `📍 The right place for #${number}`,
  another: "🆘 A new report",
  full: (number: number) =>
    `Report #${number} has no room for that, so it was not sent. For something new, use /report.`,
  finished: (number: number) =>
    `Report #${number} is no longer active. See /myreports, or send a new /report.`,
  startingAnew: (number: number) => `Report #${number} is no longer active, so I am starting a new one.`,
  tooMany: (wait: string) =>
    `You have reached the hourly limit, so that was not sent. What you sent before stands. Try again in ${wait}.`,
  blocked: "The responders have blocked reports from this account.",
  none: "You have no reports. /report makes one.",
  notYours: "You have no report with that number. /myreports lists yours.",
  mine: rich`<b>Your reports</b>`,
  states: {
    open: "Waiting for a responder",
    verified: "Verified, waiting for a responder",
    assigned: "A responder has taken it on",
    closed: "Closed",
    rejected: "Not accepted",
    duplicate: "Already reported",
  } satisfies Record<State, string>,
  photo: "📷 Photo",
  add: "➕ Add text, a photo or a pin",
  withdraw: "✓ Help is no longer needed",
  stillNeeded: "🆘 Help is still needed",
  view: (number: number) => `See report #${number}`,
  withdrawn: "Thank you for saying so. I have closed it and told the responders.",
  reopened: "It is open again, and I have told the responders.",
  news: {
    verify: "A responder has verified it.",
    claim: "A responder has taken it on. I can't tell when help will arrive.",
    release: "The responder can't continue with it, so it is waiting for another.",
    close: "A responder has closed it. If help is still needed, say so in the report.",
    reject: "A responder did not accept it. If that is a mistake, send a new /report with more detail.",
    duplicate:
      "A responder marked it as already reported, so you will get no more news of it. If help is still needed, say so in the report.",
    reopen: "A responder has reopened it.",
    place: "A responder has set its position.",
  } satisfies Record<Action | "place", string>,
  publicMap: "Map of verified reports:",
  nearMe: "📍 Nearest to me",
  nearHere: "🗺 Reports near here",
  askNear: "Send a location, and I will list the verified reports nearest to it.",
  nearest: rich`<b>Nearest verified reports</b>`,
  noneVerified: "No report is verified and active right now. That does not mean an area is safe.",
  approximateNote:
    "≈ Reports about people are placed only to about 1 km. A place without reports may still be unsafe.",
};

const es: typeof en = {
  askCategory: "¿Qué está pasando?",
  pickCategory: "Toca el botón que mejor lo describa.",
  kept: "Lo he guardado. No se envía nada hasta que termines.",
  addTo: (number) => `➕ Añadirlo al reporte #${number}`,
  askPlace:
    "¿Dónde es? Toca «Enviar mi ubicación» aquí abajo.\n\nSi es en otro sitio, márcalo (📎 → Ubicación), envía coordenadas o un enlace de mapa, o escribe la dirección.",
  reportHere: "🆘 Reportar algo aquí",
  places: {
    out_of_range: "Esas coordenadas no existen. La latitud va primero, como en 19.4326, -99.1332.",
    ambiguous:
      "No sé qué posición indican esos números. Escríbela como 19.4326, -99.1332 o envía una ubicación.",
    link_without_coordinates:
      "Ese enlace no contiene una posición. Envía una ubicación (📎 → Ubicación) o coordenadas.",
    words:
      "No puedo buscar direcciones. Envía una ubicación (📎 → Ubicación) o coordenadas como 19.4326, -99.1332.",
  },
  empty: "Ese mensaje estaba vacío. Envíalo de nuevo, por favor.",
  tooShort: "Con eso no se puede encontrar el lugar. Envía tu ubicación o escribe la calle y la localidad.",
  tooLong: (max) => `Eso pasa de ${max} caracteres y no lo guardé. Envíalo en partes más cortas, por favor.`,
  draftFull:
    "No puedo guardar más antes de enviar el reporte. Responde a la pregunta de arriba y luego añade el resto.",
  received: (number) => rich`✅ <b>Reporte #${number} recibido.</b> Te avisaré cuando cambie.`,
  unplaced:
    "Aún no está en el mapa: guardé el lugar tal como lo escribiste. Si puedes, envía también la ubicación (📎 → Ubicación).",
  askDetails: (number) =>
    `¿Algo que añadir? Escribe cuántas personas hay o cómo llegar, o envía una foto. El reporte #${number} sigue en pie de todos modos.`,
  added: (number) => `Añadido al reporte #${number}. Puedes enviar más.`,
  placed: (number) => `El reporte #${number} quedó ubicado ahí. Puedes enviar más.`,
  done: "✓ Eso es todo",
  thanks: (number) => `Gracias. El reporte #${number} está guardado y puedes seguirlo en /myreports.`,
  askMove: (number) => `El reporte #${number} ya tiene una posición. ¿Qué es la nueva?`,
  move: (number) => `📍 El lugar correcto del #${number}`,
  another: "🆘 Un reporte nuevo",
  full: (number) =>
    `Eso ya no cabe en el reporte #${number}, así que no se envió. Para algo nuevo, usa /report.`,
  finished: (number) => `El reporte #${number} ya no está activo. Mira /myreports o envía otro con /report.`,
  startingAnew: (number) => `El reporte #${number} ya no está activo, así que empiezo uno nuevo.`,
  tooMany: (wait) =>
    `Llegaste al límite por hora, así que eso no se envió. Lo anterior sigue en pie. Inténtalo de nuevo en ${wait}.`,
  blocked: "El equipo de respuesta bloqueó los reportes de esta cuenta.",
  none: "No tienes reportes. Puedes hacer uno con /report.",
  notYours: "No tienes ningún reporte con ese número. /myreports muestra los tuyos.",
  mine: rich`<b>Tus reportes</b>`,
  states: {
    open: "Esperando al equipo",
    verified: "Verificado, esperando al equipo",
    assigned: "Alguien del equipo se encarga",
    closed: "Cerrado",
    rejected: "No aceptado",
    duplicate: "Ya estaba reportado",
  },
  photo: "📷 Foto",
  add: "➕ Añadir texto, foto o ubicación",
  withdraw: "✓ Ya no hace falta ayuda",
  stillNeeded: "🆘 Aún hace falta ayuda",
  view: (number) => `Ver el reporte #${number}`,
  withdrawn: "Gracias por avisar. Lo cerré y se lo dije al equipo.",
  reopened: "Está abierto de nuevo y se lo dije al equipo.",
  news: {
    verify: "El equipo lo ha verificado.",
    claim: "Alguien del equipo se encarga. No sé cuándo llegará la ayuda.",
    release: "Quien se encargaba no puede seguir, así que espera a otra persona del equipo.",
    close: "El equipo lo ha cerrado. Si aún hace falta ayuda, indícalo en el reporte.",
    reject: "El equipo no lo aceptó. Si es un error, envía otro con /report y más detalles.",
    duplicate:
      "El equipo lo marcó como ya reportado, así que no recibirás más avisos. Si aún hace falta ayuda, indícalo en el reporte.",
    reopen: "El equipo lo ha reabierto.",
    place: "El equipo ha fijado su posición.",
  },
  publicMap: "Mapa de reportes verificados:",
  nearMe: "📍 Los más cercanos",
  nearHere: "🗺 Reportes cerca de aquí",
  askNear: "Envía una ubicación y te muestro los reportes verificados más cercanos.",
  nearest: rich`<b>Reportes verificados más cercanos</b>`,
  noneVerified: "Ahora no hay reportes verificados y activos. Eso no significa que una zona sea segura.",
  approximateNote:
    "≈ Los reportes sobre personas se sitúan con un margen de 1 km. Un lugar sin reportes puede no ser seguro.",
};

/** What the public reads. */
export const REPORTER_WORDS = { en, es };
