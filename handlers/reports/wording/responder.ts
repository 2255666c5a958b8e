import { rich } from "../../../mod/core/html.ts";
import { counted } from "../../../mod/core/wording.ts";
import type { Action, Change } from "../../../mod/reports/ticket.ts";

const en = {
  respondersOnly: (id: number) =>
    `Only responders can do that. An admin can add you with /responders add ${id}`,
  wrongChat: "Tickets are personal, so I only show them in private or in the responders' group.",
  news: {
    report: "New",
    addition: "More from the reporter",
    place: "New position",
    withdraw: "Help no longer needed",
    reopen: "Reopened",
  },
  changedUnderYou: "Another responder changed a ticket you claimed",
  unverified: "not verified",
  unplaced: "Unplaced",
  reporter: "reporter",
  forgotten: "Anonymous: the reporter asked to be forgotten",
  likelyRepeats: (number: number) => `⚠️ Likely a duplicate of #${number}`,
  repeats: (number: number) => `Duplicate of #${number}`,
  photos: (count: number) => `📷 ${counted(count, "photo", "photos")}`,
  changes: {
    report: "Reported",
    verify: "Verified",
    claim: "Claimed",
    release: "Released",
    close: "Closed",
    reject: "Rejected",
    duplicate: "Marked as duplicate",
    reopen: "Reopened",
    withdraw: "Help no longer needed",
    place: "Position set",
  } satisfies Record<Change["what"], string>,
  actions: {
    verify: "✅ Verify",
    claim: "🙋 Claim",
    release: "↩️ Release",
    close: "🏁 Close",
    reject: "✖️ Reject",
    duplicate: "🔁 Duplicate",
    reopen: "🔓 Reopen",
  } satisfies Record<Action, string>,
  details: "🔎 Details",
  setPlace: "📍 Set position",
  block: "🚫 Block reporter",
  unblock: (number: number) => `Unblock the reporter of #${number}`,
  askPlace: (number: number) => `Where is #${number}? Send a pin, coordinates or a map link.`,
  noTicket: (number: number) => `There is no ticket #${number}. /tickets lists them.`,
  ticketUsage:
    "Write /ticket 12, or add one of: verify, claim, release, close, reject, duplicate 7, reopen, place 19.4326, -99.1332, block, unblock.",
  takenBy: (number: number, name: string) => `${name} has already claimed #${number}.`,
  yours: (number: number) => `#${number} is yours.`,
  notNow: (number: number, state: string) => `Nothing changed: #${number} is already ${state.toLowerCase()}.`,
  notItself: "A ticket can't be a duplicate of itself. Name the one that is being handled.",
  notHandled: (original: number, number: number) =>
    `Nobody is handling #${original}: it was rejected, withdrawn or is itself a duplicate. Keep #${number}, or name another with /ticket ${number} duplicate and its number.`,
  nothingAfter: "Nothing changed: that action takes no name or note. Responders claim tickets themselves.",
  blocked: (number: number) =>
    `The reporter of #${number} is blocked from sending more. Their tickets stay as they are.`,
  unblocked: (number: number) => `The reporter of #${number} can report again.`,
  notBlocked: (number: number) => `The reporter of #${number} is not blocked.`,
  cannotBlock: "I can't block them: they are a responder, or the ticket is anonymous.",
  blocks: rich`<b>Blocked reporters</b>, by the ticket that gave cause`,
  noBlocks: "Nobody is blocked.",
  digest: (count: number) => rich`📋 <b>Digest: news of ${counted(count, "ticket", "tickets")}</b>`,
  digestRest: "Also new or updated:",
  digestHint: (waiting: number) =>
    `${waiting > 0 ? `${waiting} more in the next digest. ` : ""}Open any with /ticket and its number.`,
  groupLost:
    "⚠️ I can't write to the responders' group any more, so new tickets now come to the admins. Send /responders here in a group to set it again.",
  list: {
    title: (count: number) => counted(count, "ticket", "tickets"),
    active: "Active",
    all: "All",
    anyCategory: "All categories",
    within: (distance: string) => `within ${distance}`,
    anyDistance: "Any distance",
    nearestFirst: "nearest first",
    state: "State ▾",
    category: "Category ▾",
    distance: "📍 Distance",
    askFrom: "Distance from where? Send a location, coordinates or a map link.",
    unplacedLeftOut: (count: number) => `Not listed: ${count} unplaced.`,
    unknown: (word: string) =>
      `I don't know the filter “${word}”. Try /tickets open trapped 2km 19.4326, -99.1332, or /tickets alone for buttons. /tickets blocked lists blocked reporters.`,
    which: "Which tickets?",
    oneEach: "I filter by one state and one category at a time.",
    nothingToExport: "No ticket matches, so there is nothing to export.",
    badDistance: "A distance is from 1 m to 500 km, written like 500m or 2.5km.",
    exported: "This holds names and exact positions. Keep it within the team.",
    tooManyExports: (wait: string) => `That is enough exports for one hour. Try again in ${wait}.`,
  },
  fullMap: (lasts: string) =>
    `Your full view, with names and exact positions. It works for ${lasts}; do not pass it on:`,
  team: {
    title: rich`<b>Responders</b>`,
    nobody: "Only the admins so far.",
    group: (name: string) => `New tickets go to the group “${name}”.`,
    noGroup:
      "There is no responders' group, so new tickets go to the admins. Add me to a group and send /responders here in it.",
    usage:
      "Invite someone with the button, or use /responders add or /responders remove with an id or @username. /responders off drops the group.",
    invite: "➕ Invite a responder",
    useGroup: "Send new tickets to this group",
    invitation: (lasts: string) =>
      `Send this link to one person. It makes them a responder, and works once within ${lasts}:`,
    privateOnly: "Ask me for an invitation in a private chat, so that nobody else takes it.",
    badInvitation: "That invitation has expired or was already used. Ask an admin for a new one.",
    unknown: (who: string) =>
      `I don't know who “${who}” is. Give their numeric id, or send them a link from /responders invite.`,
    full: (max: number) => `There are already ${max} responders, the most I take. Remove one first.`,
    added: (name: string) => `${name} is now a responder.`,
    removed: (name: string) =>
      `${name} is no longer a responder. Remove them from the responders' group too.`,
    notNamed: (name: string) => `${name} is not on the list. Admins are always responders.`,
    welcome: "You are now a responder. /tickets lists the reports, and /map gives you the full map.",
    groupOnly: "Send /responders here inside the group that should get the tickets.",
    groupSet:
      "New tickets now come here. Everyone in this group sees names and exact positions; only responders can use the buttons.",
  },
};

const es: typeof en = {
  respondersOnly: (id) =>
    `Eso es solo para el equipo de respuesta. Un administrador puede añadirte con /responders add ${id}`,
  wrongChat: "Los casos son personales, así que solo los muestro en privado o en el grupo del equipo.",
  news: {
    report: "Nuevo",
    addition: "Más datos de quien reportó",
    place: "Nueva posición",
    withdraw: "Ya no hace falta ayuda",
    reopen: "Reabierto",
  },
  changedUnderYou: "Otra persona del equipo cambió un caso que tomaste",
  unverified: "sin verificar",
  unplaced: "Sin ubicar",
  reporter: "quien reportó",
  forgotten: "Anónimo: quien reportó pidió borrar sus datos",
  likelyRepeats: (number) => `⚠️ Posible duplicado del #${number}`,
  repeats: (number) => `Duplicado del #${number}`,
  photos: (count) => `📷 ${counted(count, "foto", "fotos")}`,
  changes: {
    report: "Reportado",
    verify: "Verificado",
    claim: "Tomado",
    release: "Liberado",
    close: "Cerrado",
    reject: "Rechazado",
    duplicate: "Marcado como duplicado",
    reopen: "Reabierto",
    withdraw: "Ya no hace falta ayuda",
    place: "Posición fijada",
  },
  actions: {
    verify: "✅ Verificar",
    claim: "🙋 Tomar",
    release: "↩️ Liberar",
    close: "🏁 Cerrar",
    reject: "✖️ Rechazar",
    duplicate: "🔁 Duplicado",
    reopen: "🔓 Reabrir",
  },
  details: "🔎 Detalles",
  setPlace: "📍 Fijar posición",
  block: "🚫 Bloquear a quien reportó",
  unblock: (number) => `Desbloquear a quien reportó el #${number}`,
  askPlace: (number) => `¿Dónde es el #${number}? Envía una ubicación, coordenadas o un enlace de mapa.`,
  noTicket: (number) => `No existe el caso #${number}. /tickets muestra la lista.`,
  ticketUsage:
    "Escribe /ticket 12, o añade: verificar, tomar, liberar, cerrar, rechazar, duplicado 7, reabrir, ubicar 19.4326, -99.1332, bloquear o desbloquear.",
  takenBy: (number, name) => `${name} ya tomó el #${number}.`,
  yours: (number) => `El #${number} es tuyo.`,
  notNow: (number, state) => `No cambió nada: el #${number} ya está ${state.toLowerCase()}.`,
  notItself: "Un caso no puede ser duplicado de sí mismo. Indica el que se está atendiendo.",
  notHandled: (original, number) =>
    `Nadie atiende el #${original}: se rechazó, se retiró o es un duplicado. Conserva el #${number}, o indica otro con /ticket ${number} duplicado y su número.`,
  nothingAfter: "No cambió nada: esa acción no lleva nombre ni nota. Cada quien toma sus propios casos.",
  blocked: (number) => `Quien reportó el #${number} ya no puede enviar más. Sus casos quedan como están.`,
  unblocked: (number) => `Quien reportó el #${number} puede volver a reportar.`,
  notBlocked: (number) => `Quien reportó el #${number} no tiene ningún bloqueo.`,
  cannotBlock: "No puedo bloquear a esa persona: es del equipo, o el caso es anónimo.",
  blocks: rich`<b>Personas bloqueadas</b>, según el caso que lo motivó`,
  noBlocks: "No hay nadie bloqueado.",
  digest: (count) => rich`📋 <b>Resumen: novedades de ${counted(count, "caso", "casos")}</b>`,
  digestRest: "También nuevos o actualizados:",
  digestHint: (waiting) =>
    `${waiting > 0 ? `${waiting} más en el próximo resumen. ` : ""}Abre cualquiera con /ticket y su número.`,
  groupLost:
    "⚠️ Ya no puedo escribir en el grupo del equipo, así que los casos nuevos llegan a los administradores. Envía /responders aquí en un grupo para fijarlo de nuevo.",
  list: {
    title: (count) => counted(count, "caso", "casos"),
    active: "Activos",
    all: "Todos",
    anyCategory: "Todas las categorías",
    within: (distance) => `a menos de ${distance}`,
    anyDistance: "Sin límite",
    nearestFirst: "por cercanía",
    state: "Estado ▾",
    category: "Categoría ▾",
    distance: "📍 Distancia",
    askFrom: "¿Distancia desde dónde? Envía una ubicación, coordenadas o un enlace de mapa.",
    unplacedLeftOut: (count) => `Fuera de la lista: ${count} sin ubicar.`,
    unknown: (word) =>
      `No conozco el filtro «${word}». Prueba /tickets abiertos atrapados 2km 19.4326, -99.1332, o solo /tickets para ver botones. /tickets bloqueados muestra los bloqueos.`,
    which: "¿Qué casos?",
    oneEach: "Filtro por un solo estado y una sola categoría a la vez.",
    nothingToExport: "Ningún caso coincide, así que no hay nada que exportar.",
    badDistance: "La distancia va de 1 m a 500 km y se escribe como 500m o 2,5km.",
    exported: "Contiene nombres y posiciones exactas. Que no salga del equipo.",
    tooManyExports: (wait) => `Ya son bastantes exportaciones por una hora. Inténtalo de nuevo en ${wait}.`,
  },
  fullMap: (lasts) =>
    `Tu vista completa, con nombres y posiciones exactas. Funciona durante ${lasts}; no la compartas:`,
  team: {
    title: rich`<b>Equipo de respuesta</b>`,
    nobody: "Por ahora, solo los administradores.",
    group: (name) => `Los casos nuevos van al grupo «${name}».`,
    noGroup:
      "El equipo no tiene grupo, así que los casos nuevos van a los administradores. Añádeme a un grupo y envía allí /responders aquí.",
    usage:
      "Invita a alguien con el botón, o usa /responders añadir o /responders quitar con un id o @usuario. /responders ninguno quita el grupo.",
    invite: "➕ Invitar al equipo",
    useGroup: "Enviar los casos nuevos a este grupo",
    invitation: (lasts) =>
      `Envía este enlace a una persona. La une al equipo y sirve una sola vez en ${lasts}:`,
    privateOnly: "Pídeme la invitación en un chat privado, para que nadie más la use.",
    badInvitation: "Esa invitación caducó o ya se usó. Pide otra a un administrador.",
    unknown: (who) =>
      `No sé quién es «${who}». Indica su id numérico o envíale un enlace de /responders invitar.`,
    full: (max) => `El equipo ya tiene ${max} personas, el máximo. Quita a alguien primero.`,
    added: (name) => `${name} ya es parte del equipo.`,
    removed: (name) => `${name} ya no es parte del equipo. Recuerda quitar también su acceso al grupo.`,
    notNamed: (name) => `${name} no está en la lista. Los administradores siempre son parte del equipo.`,
    welcome:
      "Ya eres parte del equipo de respuesta. /tickets muestra los casos y /map te da el mapa completo.",
    groupOnly: "Envía /responders aquí dentro del grupo que debe recibir los casos.",
    groupSet:
      "Los casos nuevos llegarán aquí. Todos en este grupo ven nombres y posiciones exactas; solo el equipo puede usar los botones.",
  },
};

/** What responders and admins read. */
export const RESPONDER_WORDS = { en, es };
