import { rich, type Text } from "../../../mod/core/html.ts";
import { counted } from "../../../mod/core/wording.ts";
import type { Status, Trouble } from "../../../mod/monitor/monitor.ts";
import type { Phase, TlsProblem } from "../../../mod/monitor/probe/mod.ts";

const en = {
  /** Follows a monitor's name. */
  is: {
    unknown: " has no result yet",
    up: " is up",
    down: " is down",
    keyword: ": keyword missing",
    lagging: " is out of step",
    stalled: ": the chain has stopped",
    slow: " is slow",
    unreferenced: ": lag unknown",
  } satisfies Record<Status, string>,
  status: {
    unknown: "unknown",
    up: "up",
    down: "down",
    keyword: "keyword missing",
    lagging: "out of step",
    stalled: "chain stopped",
    slow: "slow",
    unreferenced: "lag unknown",
    paused: "paused",
  } satisfies Record<Status | "paused", string>,

  noSuchName: "The name does not resolve (DNS)",
  dnsFailed: "The DNS look-up failed",
  privateAddress: "That is a private address, which only an admin's monitors may reach",
  forbiddenAddress: "That is a link-local, metadata or reserved address, which no monitor may reach",
  refused: "Connection refused",
  unreachable: "Host unreachable",
  reset: "The connection was cut before the answer was complete",
  timeout: {
    dns: "Timed out looking up the name",
    connect: "Timed out connecting",
    tls: "Timed out in the TLS handshake",
    response: "Timed out waiting for the answer",
    body: "Timed out reading the page",
  } satisfies Record<Phase, string>,
  tls: {
    expired: "The certificate has expired",
    not_yet_valid: "The certificate is not valid yet",
    wrong_name: "The certificate is for another name",
    self_signed: "The certificate is self-signed",
    incomplete_chain:
      "The certificate chain is incomplete, or from a private authority. A browser may still open the site",
    handshake: "The TLS handshake failed. The port may speak plain http",
    other: "The certificate was not accepted",
  } satisfies Record<TlsProblem, string>,
  tooManyRedirects: "Too many redirects",
  badRedirect: "It redirects to an invalid address",
  badResponse: "The answer is not valid HTTP",
  badEncoding: "The page's compression is broken",
  badRequest: "The request cannot be sent: check its method and headers",
  bodyLimit: (size: string) => `The answer passed the size limit of ${size} before it could be judged`,
  keywordMissing: (text: string | undefined) => `${text ? `“${text}”` : "The keyword"} is not on the page`,
  keywordPresent: (text: string | undefined) => `${text ? `“${text}”` : "The unwanted text"} is on the page`,
  keywordFound: (text: string) => `“${text}” found`,
  keywordAbsent: (text: string) => `“${text}” absent`,
  slow: (ms: number, limit: number) => `${ms} ms, over the limit of ${limit} ms`,
  json: { invalid: "The answer is not JSON", missing: "JSON field missing", different: "JSON value differs" },
  expected: (rule: string) => `expected ${rule}`,
  noBeat: (last: string | undefined) => last ? `No call since ${last}` : "It has never called",
  badRpc: "It did not respond with a block number",
  lag: (shift: number, limit: number) =>
    `${counted(Math.abs(shift), "block", "blocks")} ${
      shift < 0 ? "behind" : "ahead of"
    } the references (limit ${limit})`,
  stalled: (height: number, since: string) => `No block after ${height}, first seen ${since}`,
  unreferenced: "No reference answered for its chain",

  noData: {
    offline: "My own network is down, so I can't tell.",
    internal: "I could not make the check, so I can't tell. Please try again.",
    waiting: "Waiting for its next call.",
  },
  connected: (ms: number) => `Connected in ${ms} ms`,
  lastBeat: (at: string) => `Last call: ${at}`,
  expects: (period: string, grace: string) => `Expected every ${period}, with ${grace} of grace`,
  certificate: (date: string, left: string) => `Certificate valid until ${date} (${left})`,
  nodeHeight: (height: number, shift: string | undefined) => `Node: ${height} (${shift ?? "lag unknown"})`,
  nodeSilent: "Node: did not respond",
  median: (height: number, on: number, of: number) => `References' median: ${height} (${on} of ${of})`,
  highest: (offset: number, on: number, of: number) => `Highest: +${offset} (${on} of ${of})`,
  leftOut: (count: number) =>
    `Left out: ${counted(count, "reference", "references")} without a usable answer`,
  foreign: (reference: string, theirs: number, ours: number) =>
    `Left out: ${reference} is on chain ${theirs}, not chain ${ours}`,

  since: (at: string) => `since ${at}`,
  until: (at: string) => `until ${at}`,
  still: (lasted: string) => `Reminder: unresolved for ${lasted}`,
  recovered: (name: Text) => rich`${name} is back up`,
  lasted: (was: Trouble | undefined, lasted: string, since: string): string =>
    `${was ? capital(en.status[was]) : "In trouble"} for ${lasted}, from ${since}`,
  flapping: (name: Text) => rich`${name} is flapping`,
  flappingDetail: (count: number, since: string) =>
    `${count} failures since ${since}. I will write again when it settles, up or down.`,
  steady: (name: Text) => rich`${name} is steady again`,
  upSince: (at: string) => `Up since ${at}`,
  expiring: (name: Text, left: string) => rich`${name}: certificate expires in ${left}`,
  days: (count: number) => counted(count, "day", "days"),
  many: {
    down: (count: number) => `${count} monitors are down`,
    trouble: (count: number) => `${count} monitors are in trouble`,
    reminder: (count: number) => `${count} monitors are still in trouble`,
    recovery: (count: number) => `${count} monitors are back up`,
    flapping: (count: number) => `${count} monitors are flapping`,
    steady: (count: number) => `${count} monitors are steady again`,
    certificate: (count: number) => `${count} certificates expire soon`,
  },
  andMore: (count: number) => `…and ${count} more`,
  troubledSince: (count: number, at: string) =>
    `${counted(count, "monitor", "monitors")} had trouble since ${at}`,
  loss: (count: number | undefined) =>
    `⚠️ I lost ${
      count ? counted(count, "monitor", "monitors") : "some monitors"
    } of this watchlist: part of my database is damaged. /list shows what I still watch. Add the rest again, /import an export, or ask whoever runs this bot to restore a backup.`,
  blackout: (from: string, to: string, lasted: string) =>
    `📡 My own network was down from ${from} to about ${to} (${lasted}). For what I could not reach, that time counts as no data, not as an outage.`,

  acknowledge: "✓ Acknowledge",
  snooze: "💤 Snooze",
  checkNow: "↻ Check now",
  showAll: "📋 Show all",
  acknowledged: (who: string, what: string) =>
    `✓ ${who} acknowledged ${what}. No more reminders; I will say when it is over.`,
  snoozed: (what: string, until: string) =>
    `💤 No alerts for ${what} until ${until}. If it is still failing then, I will say so.`,
  alreadyOver: "That is already over.",
  monitors: (count: number) => counted(count, "monitor", "monitors"),
};

const es: typeof en = {
  is: {
    unknown: " aún no tiene resultado",
    up: " funciona",
    down: " está caído",
    keyword: ": falta la palabra clave",
    lagging: " está desfasado",
    stalled: ": la cadena se detuvo",
    slow: " va lento",
    unreferenced: ": desfase desconocido",
  },
  status: {
    unknown: "sin resultado",
    up: "en marcha",
    down: "sin servicio",
    keyword: "sin palabra clave",
    lagging: "con desfase",
    stalled: "cadena detenida",
    slow: "con lentitud",
    unreferenced: "desfase desconocido",
    paused: "en pausa",
  },

  noSuchName: "El nombre no se resuelve (DNS)",
  dnsFailed: "Falló la consulta DNS",
  privateAddress: "Es una dirección privada, y solo los monitores de un administrador pueden llegar a ella",
  forbiddenAddress:
    "Es una dirección de enlace local, de metadatos o reservada, y ningún monitor puede llegar a ella",
  refused: "Conexión rechazada",
  unreachable: "Servidor inalcanzable",
  reset: "La conexión se cortó antes de completar la respuesta",
  timeout: {
    dns: "Se agotó el tiempo al buscar el nombre",
    connect: "Se agotó el tiempo al conectar",
    tls: "Se agotó el tiempo en la negociación TLS",
    response: "Se agotó el tiempo esperando la respuesta",
    body: "Se agotó el tiempo leyendo la página",
  },
  tls: {
    expired: "El certificado caducó",
    not_yet_valid: "El certificado aún no es válido",
    wrong_name: "El certificado es de otro nombre",
    self_signed: "El certificado es autofirmado",
    incomplete_chain:
      "La cadena de certificados está incompleta o es de una autoridad privada. Puede que un navegador sí abra el sitio",
    handshake: "Falló la negociación TLS. Puede que el puerto hable http sin cifrar",
    other: "El certificado no fue aceptado",
  },
  tooManyRedirects: "Demasiadas redirecciones",
  badRedirect: "Redirige a una dirección no válida",
  badResponse: "La respuesta no es HTTP válido",
  badEncoding: "La compresión de la página está dañada",
  badRequest: "No se puede enviar la petición: revisa su método y sus cabeceras",
  bodyLimit: (size) => `La respuesta superó el límite de tamaño de ${size} antes de poder juzgarla`,
  keywordMissing: (text) => `${text ? `“${text}”` : "La palabra clave"} no está en la página`,
  keywordPresent: (text) => `${text ? `“${text}”` : "El texto no deseado"} está en la página`,
  keywordFound: (text) => `“${text}” presente`,
  keywordAbsent: (text) => `“${text}” ausente`,
  slow: (ms, limit) => `${ms} ms, por encima del límite de ${limit} ms`,
  json: {
    invalid: "La respuesta no es JSON",
    missing: "Falta el campo JSON",
    different: "El valor JSON es otro",
  },
  expected: (rule) => `se esperaba ${rule}`,
  noBeat: (last) => last ? `Sin llamadas desde ${last}` : "Nunca ha llamado",
  badRpc: "No respondió con un número de bloque",
  lag: (shift, limit) =>
    `${counted(Math.abs(shift), "bloque", "bloques")} por ${
      shift < 0 ? "detrás" : "delante"
    } de las referencias (límite ${limit})`,
  stalled: (height, since) => `Ningún bloque tras el ${height}, visto desde ${since}`,
  unreferenced: "Ninguna referencia de su cadena respondió",

  noData: {
    offline: "Mi propia red está caída, así que no lo sé.",
    internal: "No pude hacer la comprobación, así que no lo sé. Inténtalo de nuevo.",
    waiting: "Esperando su próxima llamada.",
  },
  connected: (ms) => `Conectado en ${ms} ms`,
  lastBeat: (at) => `Última llamada: ${at}`,
  expects: (period, grace) => `Se espera cada ${period}, con ${grace} de margen`,
  certificate: (date, left) => `Certificado válido hasta el ${date} (${left})`,
  nodeHeight: (height, shift) => `Nodo: ${height} (${shift ?? "desfase desconocido"})`,
  nodeSilent: "Nodo: no respondió",
  median: (height, on, of) => `Mediana de las referencias: ${height} (${on} de ${of})`,
  highest: (offset, on, of) => `Máximo: +${offset} (${on} de ${of})`,
  leftOut: (count) => `Fuera de la cuenta: ${counted(count, "referencia", "referencias")} sin respuesta útil`,
  foreign: (reference, theirs, ours) =>
    `Fuera de la cuenta: ${reference} está en la cadena ${theirs}, no en la ${ours}`,

  since: (at) => `desde ${at}`,
  until: (at) => `hasta ${at}`,
  still: (lasted) => `Recordatorio: lleva ${lasted} sin resolverse`,
  recovered: (name) => rich`${name} vuelve a funcionar`,
  lasted: (was, lasted, since) =>
    `${was ? capital(es.status[was]) : "Con problemas"} durante ${lasted}, desde ${since}`,
  flapping: (name) => rich`${name} está inestable`,
  flappingDetail: (count, since) =>
    `${count} fallos desde ${since}. Te aviso cuando se estabilice, bien o mal.`,
  steady: (name) => rich`${name} vuelve a estar estable`,
  upSince: (at) => `Funciona desde ${at}`,
  expiring: (name, left) => rich`${name}: el certificado caduca en ${left}`,
  days: (count) => counted(count, "día", "días"),
  many: {
    down: (count) => `${count} monitores están caídos`,
    trouble: (count) => `${count} monitores tienen problemas`,
    reminder: (count) => `${count} monitores siguen con problemas`,
    recovery: (count) => `${count} monitores vuelven a funcionar`,
    flapping: (count) => `${count} monitores están inestables`,
    steady: (count) => `${count} monitores vuelven a estar estables`,
    certificate: (count) => `${count} certificados caducan pronto`,
  },
  andMore: (count) => `…y ${count} más`,
  troubledSince: (count, at) => `${counted(count, "monitor", "monitores")} con problemas desde ${at}`,
  loss: (count) =>
    `⚠️ Perdí ${
      count ? counted(count, "monitor", "monitores") : "algunos monitores"
    } de esta lista: parte de mi base de datos está dañada. /list muestra lo que sigo vigilando. Añade el resto de nuevo, usa /import con una exportación o pide a quien administra este bot que restaure una copia.`,
  blackout: (from, to, lasted) =>
    `📡 Mi propia red estuvo caída de ${from} a ${to}, más o menos (${lasted}). Para lo que no pude alcanzar, ese tiempo cuenta como sin datos, no como caída.`,

  acknowledge: "✓ Me encargo",
  snooze: "💤 Posponer",
  checkNow: "↻ Comprobar",
  showAll: "📋 Ver todos",
  acknowledged: (who, what) =>
    `✓ ${who} se encarga de ${what}. No habrá más recordatorios; avisaré cuando termine.`,
  snoozed: (what, until) => `💤 Sin alertas de ${what} hasta ${until}. Si entonces sigue fallando, avisaré.`,
  alreadyOver: "Eso ya terminó.",
  monitors: (count) => counted(count, "monitor", "monitores"),
};

function capital(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** What checks found, and the alerts about it. */
export const FINDINGS = { en, es };
