import { rich, type Text } from "../../../mod/core/html.ts";
import { counted } from "../../../mod/core/wording.ts";
import type { OptionName } from "../../../mod/monitor/options.ts";
import type { FileFault } from "../../../mod/monitor/transfer/import.ts";
import type { Reason } from "../../../mod/monitor/transfer/rows.ts";

const en = {
  /** The label, and what it takes. */
  options: {
    name: ["Name", "a name of up to 64 characters"],
    period: ["Period", "how often the job runs, such as 15m or 1d, up to a year"],
    grace: ["Grace", "how late a call may be, such as 10m, up to 30 days"],
    interval: ["Interval", "the time between checks, such as 30s or 5m, up to 12h"],
    timeout: ["Timeout", "how long a check may take, from 1s to 2m"],
    slow: ["Slow above", "the response time that counts as slow, such as 800ms or 2s"],
    failures: ["Failures", "how many confirmed failures in a row make an alert, from 1 to 20"],
    remind: ["Reminders", "how often to repeat an unacknowledged alert, from 1m to 7d"],
    lag: ["Lag limit", "how many blocks the node may be behind or ahead, such as 5"],
    stall: ["Chain stopped after", "how long the chain may go without a block, such as 10m"],
    keyword: ["Keyword", "text that must be on the page, of up to 200 characters"],
    absent: ["Unwanted text", "text that must not be on the page, of up to 200 characters"],
    codes: ["Accepted codes", "the HTTP codes that count as up, such as 200-299, 401"],
    json: ["JSON value", "a field and its value, such as db.status = ok"],
    method: ["Method", "GET, HEAD, POST, PUT, PATCH, DELETE or OPTIONS"],
    headers: ["Headers", "up to 20 lines such as Authorization: Bearer abc"],
    body: ["Request body", "text of up to 1,000 characters"],
    selfsigned: ["Self-signed", "yes to accept a self-signed certificate, or no"],
  } satisfies Record<OptionName, [string, string]>,
  heading: (name: Text) => rich`⚙️ Settings of ${name}`,
  oneLine: rich`Or on one line: <code>/set name interval 5m</code>`,
  ask: (label: string, current: string, takes: string) =>
    rich`<b>${label}</b>: ${current}\nTap or send ${takes}.`,
  badValue: (label: string, takes: string) => `That does not fit “${label}”. Give ${takes}`,
  notForThis: (names: string) => `This monitor's settings are: ${names}.`,
  tooOften: (min: string) => `The shortest interval on this bot is ${min}.`,
  headHasNoBody:
    "A HEAD request gets no page to look in. Change the method, or switch off the keyword or JSON rule.",
  saved: (label: string, value: string) => `✓ ${label}: ${value}`,
  usual: "Default",
  off: "off",
  yes: "yes",
  no: "no",
  hidden: "set, hidden",

  reasons: {
    not_address: "That is not a web address. Write it like example.com or https://example.com/health",
    scheme: "Only http://, https:// and tcp:// addresses can be watched",
    no_port: "A TCP address is a host and a port, like tcp://example.com:22",
    long_address: "An address has at most 1,000 characters",
    too_large: "A monitor's address and settings together hold at most 3,000 bytes",
    references: "A node needs 1 to 8 references: the http(s) RPC addresses of other nodes",
    no_header: "This looks like a table row. Put a header such as url,name,keyword above it",
    extra_cells: "It has more cells than the header. Put quotes round text that holds the separator",
    known: "Already on the watchlist",
    repeated: "The same as an earlier row",
    full: "The watchlist is full (MAX_SITES)",
    private: "Only an admin's monitors may reach private addresses, and nobody's link-local ones",
  } satisfies Record<Exclude<Reason["kind"], "option" | "unsupported">, string>,
  unsupported: (what: string) => `Lookout has no “${what}” checks`,
  faults: {
    empty: "There are no monitors in that file.",
    binary: "That is not a text file. From a spreadsheet, save it as CSV first.",
    bad_json: "That file starts like JSON but is not valid JSON. It may be cut short: export it again.",
    unknown_json: "That JSON is not a Lookout export, an Uptime Kuma 1.x backup or a sites.json.",
    bad_table: "That table has a quote that is never closed. Save it again as CSV.",
    too_many: "That file has too many rows. Split it into files of up to 100,000.",
  } satisfies Record<FileFault, string>,
  fileTooLarge: "A file to import has at most 16 MiB.",
  askFile:
    "Send me a file, or paste the addresses. I read one URL a line, CSV with the columns url, name and keyword, an Uptime Kuma 1.x backup, sites.json, and my own exports.",
  offerImport: "Shall I import monitors from this?",
  imported: (added: number, skipped: number) =>
    `Imported ${counted(added, "monitor", "monitors")}${skipped ? `, skipped ${skipped}` : ""}.`,
  importedPaused: (count: number) => `${count} came paused: /resume starts them.`,
  importedHeartbeats: "A heartbeat's address may be new: /status shows it.",
  guessedEncoding:
    "The file is not UTF-8, so I read it as Windows-1252. If names or keywords look wrong, save it as UTF-8.",
  row: (number: number, label: string, why: string) => `Row ${number}${label && `, ${label}`}: ${why}`,
  skippedInFile: "The skipped rows are in this file, each with its reason.",
  exported: (count: number) => `${counted(count, "monitor", "monitors")}. /import reads this file back.`,
  holdsSecrets: "It holds passwords or keys: keep it safe.",
  withheld: (count: number) => `Left out: ${count} with someone else's secrets.`,
};

const es: typeof en = {
  options: {
    name: ["Nombre", "un nombre de hasta 64 caracteres"],
    period: ["Periodo", "cada cuánto se ejecuta la tarea, como 15m o 1d, hasta un año"],
    grace: ["Margen", "cuánto puede retrasarse una llamada, como 10m, hasta 30 días"],
    interval: ["Intervalo", "el tiempo entre comprobaciones, como 30s o 5m, hasta 12h"],
    timeout: ["Espera", "cuánto puede durar una comprobación, de 1s a 2m"],
    slow: ["Lento desde", "el tiempo de respuesta que cuenta como lento, como 800ms o 2s"],
    failures: ["Fallos", "cuántos fallos confirmados seguidos dan una alerta, de 1 a 20"],
    remind: ["Recordatorios", "cada cuánto repetir una alerta de la que nadie se encarga, de 1m a 7d"],
    lag: ["Desfase máximo", "cuántos bloques puede ir el nodo por detrás o por delante, como 5"],
    stall: ["Cadena detenida tras", "cuánto puede pasar la cadena sin un bloque, como 10m"],
    keyword: ["Palabra clave", "un texto que debe estar en la página, de hasta 200 caracteres"],
    absent: ["Texto no deseado", "un texto que no debe estar en la página, de hasta 200 caracteres"],
    codes: ["Códigos aceptados", "los códigos HTTP que cuentan como correctos, como 200-299, 401"],
    json: ["Valor JSON", "un campo y su valor, como db.status = ok"],
    method: ["Método", "GET, HEAD, POST, PUT, PATCH, DELETE u OPTIONS"],
    headers: ["Cabeceras", "hasta 20 líneas como Authorization: Bearer abc"],
    body: ["Cuerpo", "un texto de hasta 1000 caracteres"],
    selfsigned: ["Autofirmado", "sí para aceptar un certificado autofirmado, o no"],
  },
  heading: (name) => rich`⚙️ Ajustes de ${name}`,
  oneLine: rich`O en una línea: <code>/set nombre intervalo 5m</code>`,
  ask: (label, current, takes) => rich`<b>${label}</b>: ${current}\nToca o envía ${takes}.`,
  badValue: (label, takes) => `Eso no vale para “${label}”. Indica ${takes}`,
  notForThis: (names) => `Los ajustes de este monitor son: ${names}.`,
  tooOften: (min) => `El intervalo más corto en este bot es ${min}.`,
  headHasNoBody:
    "Una petición HEAD no recibe página en la que buscar. Cambia el método, o quita la palabra clave o la regla JSON.",
  saved: (label, value) => `✓ ${label}: ${value}`,
  usual: "Por defecto",
  off: "no",
  yes: "sí",
  no: "no",
  hidden: "definido, oculto",

  reasons: {
    not_address: "Eso no es una dirección web. Escríbela como example.com o https://example.com/health",
    scheme: "Solo se pueden vigilar direcciones http://, https:// y tcp://",
    no_port: "Una dirección TCP es un servidor y un puerto, como tcp://example.com:22",
    long_address: "Una dirección tiene 1000 caracteres como mucho",
    too_large: "La dirección y los ajustes de un monitor suman 3000 bytes como mucho",
    references: "Un nodo necesita de 1 a 8 referencias: las direcciones RPC http(s) de otros nodos",
    no_header: "Parece una fila de tabla. Pon encima una cabecera como url,name,keyword",
    extra_cells: "Tiene más celdas que la cabecera. Pon entre comillas el texto que lleve el separador",
    known: "Ya está en la lista",
    repeated: "Es igual que una fila anterior",
    full: "La lista está llena (MAX_SITES)",
    private:
      "Solo los monitores de un administrador llegan a direcciones privadas, y ninguno a las de enlace local",
  },
  unsupported: (what) => `Lookout no tiene comprobaciones “${what}”`,
  faults: {
    empty: "En ese archivo no hay monitores.",
    binary: "Eso no es un archivo de texto. Si es una hoja de cálculo, guárdala antes como CSV.",
    bad_json:
      "Ese archivo empieza como JSON, pero no es JSON válido. Puede estar cortado: expórtalo de nuevo.",
    unknown_json: "Ese JSON no es una exportación de Lookout, una copia de Uptime Kuma 1.x ni un sites.json.",
    bad_table: "Esa tabla tiene unas comillas sin cerrar. Guárdala de nuevo como CSV.",
    too_many: "Ese archivo tiene demasiadas filas. Divídelo en archivos de hasta 100 000.",
  },
  fileTooLarge: "Un archivo para importar tiene 16 MiB como mucho.",
  askFile:
    "Envíame un archivo o pega las direcciones. Leo una URL por línea, CSV con las columnas url, name y keyword, copias de Uptime Kuma 1.x, sites.json y mis propias exportaciones.",
  offerImport: "¿Importo monitores de aquí?",
  imported: (added, skipped) =>
    `Importé ${counted(added, "monitor", "monitores")}${skipped ? ` y omití ${skipped}` : ""}.`,
  importedPaused: (count) => `En pausa: ${count}. /resume los pone en marcha.`,
  importedHeartbeats: "La dirección de una tarea cron puede ser nueva: /status la muestra.",
  guessedEncoding:
    "El archivo no es UTF-8, así que lo leí como Windows-1252. Si los nombres o las palabras clave se ven mal, guárdalo como UTF-8.",
  row: (number, label, why) => `Fila ${number}${label && `, ${label}`}: ${why}`,
  skippedInFile: "Las filas omitidas están en este archivo, cada una con su motivo.",
  exported: (count) => `${counted(count, "monitor", "monitores")}. /import vuelve a leer este archivo.`,
  holdsSecrets: "Lleva contraseñas o claves: guárdalo bien.",
  withheld: (count) => `Omití ${count} con secretos de otra persona.`,
};

/** Settings of a monitor, and moving monitors in and out. */
export const OPTION_WORDS = { en, es };
