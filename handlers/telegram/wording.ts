import { rich } from "../../mod/core/html.ts";
import type { ServiceError, ServiceProblem } from "../../mod/core/services/mod.ts";
import { formatDuration } from "../../mod/core/time.ts";
import type { Language, Locale } from "../../mod/core/wording.ts";

const en = {
  back: "‹ Back",
  cancel: "Cancel",
  retry: "↻ Try again",
  menu: "☰ Menu",
  sendLocation: "📍 Send my location",
  noted: "OK.",
  cancelled: "Cancelled.",
  stale: "That button is out of date. /menu starts afresh.",
  notYourQuestion: "That question is for someone else, or is no longer open.",
  questionExpired: "That question has expired, so I did nothing with your answer. Please start again.",
  replyToAnswer: rich`<i>To answer, reply to this message.</i>`,
  needsChoice: "Please tap one of the buttons, or /cancel.",
  needsOther: "That doesn't answer my question above. Please try again, or /cancel.",
  stranger: (id: number) => rich`This bot is private. Your id is <code>${id}</code>.`,
  noAccess: (id: number) =>
    rich`You don't have access to that. An admin can give it to your id, <code>${id}</code>.`,
  adminsOnly: "Only an admin of this bot can do that.",
  privateOnly: "That is personal, so it only works in a private chat with me.",
  anonymous:
    "I can't tell who you are while you write anonymously or as a channel. Please write as yourself.",
  tooFast: (wait: string) =>
    `That is more than I take in a minute, so I skipped it. Please wait ${wait} and send it again.`,
  unknownCommand: (name: string, near: string | undefined) =>
    `I don't know /${name}. ${near ? `Did you mean /${near}? ` : ""}/help lists what I can do.`,
  unknownText: "I didn't understand that. /menu has buttons for everything, and /help lists the commands.",
  unknownContent: "I can't do anything with that here. /menu shows what I can do.",
  pinOffers: "What shall I do with this place?",
  liveUnused: "Nobody watches over live locations here, so I am not following yours.",
  failed:
    "Sorry, something went wrong on my side and that was not done. Please try again; if it keeps happening, tell whoever runs this bot.",
  service: (name: string, wait: string | undefined): Record<ServiceProblem, string> => ({
    slow: `${name} is too slow to answer right now.`,
    down: `${name} is down or can't be reached right now.`,
    limited: `${name} is rate-limited right now${wait ? `; there is room again in ${wait}` : ""}.`,
    nonsense: `${name} sent an answer that I can't make sense of.`,
    refused: `${name} refused the request. If it keeps happening, tell whoever runs this bot.`,
  }),
};

const es: typeof en = {
  back: "‹ Atrás",
  cancel: "Cancelar",
  retry: "↻ Reintentar",
  menu: "☰ Menú",
  sendLocation: "📍 Enviar mi ubicación",
  noted: "De acuerdo.",
  cancelled: "Cancelado.",
  stale: "Ese botón ya no sirve. Con /menu empiezas de nuevo.",
  notYourQuestion: "Esa pregunta es para otra persona o ya no está abierta.",
  questionExpired: "Esa pregunta caducó, así que no hice nada con tu respuesta. Empieza de nuevo, por favor.",
  replyToAnswer: rich`<i>Para contestar, responde a este mensaje.</i>`,
  needsChoice: "Toca uno de los botones, o usa /cancel.",
  needsOther: "Eso no responde a mi pregunta de arriba. Inténtalo de nuevo, o usa /cancel.",
  stranger: (id) => rich`Este bot es privado. Tu id es <code>${id}</code>.`,
  noAccess: (id) => rich`No tienes acceso a eso. Un administrador puede dárselo a tu id, <code>${id}</code>.`,
  adminsOnly: "Solo un administrador de este bot puede hacer eso.",
  privateOnly: "Eso es personal, así que solo funciona en un chat privado conmigo.",
  anonymous: "No sé quién eres si escribes de forma anónima o como canal. Escribe con tu propia cuenta.",
  tooFast: (wait) =>
    `Es más de lo que acepto en un minuto, así que lo omití. Espera ${wait} y envíalo otra vez.`,
  unknownCommand: (name, near) =>
    `No conozco /${name}. ${near ? `¿Querías decir /${near}? ` : ""}/help muestra lo que sé hacer.`,
  unknownText: "No lo entendí. /menu tiene botones para todo y /help muestra los comandos.",
  unknownContent: "Aquí no puedo hacer nada con eso. /menu muestra lo que sé hacer.",
  pinOffers: "¿Qué hago con este lugar?",
  liveUnused: "Aquí nadie vigila las ubicaciones en tiempo real, así que no sigo la tuya.",
  failed:
    "Lo siento, algo falló de mi lado y eso no se hizo. Inténtalo de nuevo; si se repite, avisa a quien administra este bot.",
  service: (name, wait) => ({
    slow: `${name} tarda demasiado en responder ahora.`,
    down: `${name} está caído o no se puede contactar ahora.`,
    limited: `${name} alcanzó su límite de consultas${wait ? `; vuelve a haber cupo en ${wait}` : ""}.`,
    nonsense: `${name} envió una respuesta que no logro entender.`,
    refused: `${name} rechazó la consulta. Si se repite, avisa a quien administra este bot.`,
  }),
};

/** Words that every module shares. */
export const COMMON_WORDS = { en, es };

/** One sentence, to go inside a longer message. */
export function problemText(service: string, problem: ServiceProblem, language: Language): string {
  return COMMON_WORDS[language].service(service, undefined)[problem];
}

/** A warning that stands alone, with how long to wait if that is known. */
export function serviceTrouble({ language }: Locale, { service, problem, details }: ServiceError): string {
  const wait = details.retryAfterMs ? formatDuration(details.retryAfterMs) : undefined;
  return `⚠️ ${COMMON_WORDS[language].service(service, wait)[problem]}`;
}
