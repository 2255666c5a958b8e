import { rich } from "../../../mod/core/html.ts";
import { counted } from "../../../mod/core/wording.ts";

const en = {
  title: "📡 Monitoring",
  summary: "Watches websites, ports, cron jobs and EVM nodes, and tells you when they fail",
  privacy:
    "Monitors (addresses, names, keywords, headers) and who added them are stored encrypted until removed, with the last 10 incidents of each. Response times and up or down counts are kept as bare numbers for about 30 days. In a group, everyone there sees the watchlist, with passwords and keys masked. The sites see this bot's address.",
  help:
    rich`Example: <code>/add example.com Shop Add to cart</code>\nPut a name of several words in quotes. Each chat or topic has its own watchlist.`,
  forgetWarning: (count: number) =>
    `${
      counted(count, "monitor", "monitors")
    } that you added in groups will stay there without your name, and without access to private addresses.`,
  commands: {
    add: { description: "Watch a website or port", usage: "<url> [name] [keyword]" },
    list: { description: "Show the watchlist" },
    status: { description: "Check one site now", usage: "<url or name>" },
    statusall: { description: "Check everything now" },
    chart: { description: "Chart of response time or block lag", usage: "<name> [6h|24h|7d|30d]" },
    uptime: { description: "Uptime and recent incidents", usage: "[name]" },
    set: { description: "Change a monitor's settings", usage: "<name> [setting] [value]" },
    pause: { description: "Stop checking for now", usage: "<name or all>" },
    resume: { description: "Check again", usage: "<name or all>" },
    remove: { description: "Stop watching and delete the history", usage: "<url or name>" },
    addnode: { description: "Watch an EVM node's block lag", usage: "<rpc-url> <name> <reference-url>…" },
    node: { description: "Compare a node with its references", usage: "[name]" },
    addheartbeat: { description: "Watch a cron job", usage: "<name> <period> [grace]" },
    maintenance: { description: "Set times without alerts", usage: "[2h | daily 04:00-05:00 | off]" },
    import: { description: "Add monitors from a file" },
    watchlist: { description: "Export the watchlist as a file" },
  },
};

const es: typeof en = {
  title: "📡 Monitoreo",
  summary: "Vigila sitios web, puertos, tareas cron y nodos EVM, y te avisa cuando fallan",
  privacy:
    "Los monitores (direcciones, nombres, palabras clave, cabeceras) y quién los añadió se guardan cifrados hasta que se quitan, con los últimos 10 incidentes de cada uno. Los tiempos de respuesta y de caída se guardan como simples números unos 30 días. En un grupo todos ven la lista, con las contraseñas y claves ocultas. Los sitios ven la dirección de este bot.",
  help:
    rich`Ejemplo: <code>/add example.com Tienda Añadir al carrito</code>\nPon entre comillas un nombre de varias palabras. Cada chat o tema tiene su propia lista.`,
  forgetWarning: (count) =>
    `Lo que añadiste en grupos (${
      counted(count, "monitor", "monitores")
    }) seguirá allí sin tu nombre y sin acceso a direcciones privadas.`,
  commands: {
    add: { description: "Vigilar un sitio web o un puerto", usage: "<url> [nombre] [palabra clave]" },
    list: { description: "Ver la lista de monitores" },
    status: { description: "Comprobar un sitio ahora", usage: "<url o nombre>" },
    statusall: { description: "Comprobar todo ahora" },
    chart: {
      description: "Gráfico del tiempo de respuesta o del desfase",
      usage: "<nombre> [6h|24h|7d|30d]",
    },
    uptime: { description: "Disponibilidad e incidentes recientes", usage: "[nombre]" },
    set: { description: "Cambiar los ajustes de un monitor", usage: "<nombre> [ajuste] [valor]" },
    pause: { description: "Dejar de comprobar por ahora", usage: "<nombre o todos>" },
    resume: { description: "Volver a comprobar", usage: "<nombre o todos>" },
    remove: { description: "Dejar de vigilar y borrar el historial", usage: "<url o nombre>" },
    addnode: {
      description: "Vigilar el desfase de un nodo EVM",
      usage: "<url-rpc> <nombre> <url-de-referencia>…",
    },
    node: { description: "Comparar un nodo con sus referencias", usage: "[nombre]" },
    addheartbeat: { description: "Vigilar una tarea cron", usage: "<nombre> <periodo> [margen]" },
    maintenance: { description: "Fijar horas sin alertas", usage: "[2h | diario 04:00-05:00 | quitar]" },
    import: { description: "Añadir monitores desde un archivo" },
    watchlist: { description: "Exportar la lista como archivo" },
  },
};

/** What the module says about itself and its commands. */
export const ABOUT_WORDS = { en, es };
