import { rich, type Text } from "../../../mod/core/html.ts";
import { counted } from "../../../mod/core/wording.ts";

const en = {
  intro:
    "I check your websites, ports, cron jobs and nodes, and tell you when one fails and when it is back.",
  empty: rich`Nothing is watched here yet. Try <code>/add example.com</code>`,
  buttons: {
    add: "➕ Website or port",
    heartbeat: "➕ Cron job",
    node: "➕ EVM node",
    import: "📥 Import",
    export: "📤 Export",
    list: "📋 Watchlist",
    checkAll: "↻ Check all",
    open: "🔎 Details",
    chart: "📈 Chart",
    uptime: "📊 Uptime",
    settings: "⚙️ Settings",
    pause: "⏸ Pause",
    resume: "▶️ Resume",
    remove: "🗑 Remove",
    maintenance: "🔧 Maintenance",
    all: "All",
    keep: "Keep it",
    checkOnce: "🔎 Check it once",
    watch: "➕ Watch it",
    asName: (name: string) => `No keyword: name it “${name}”`,
  },
  which: "Which one?",
  whichOf: (more: number) =>
    `Which one do you mean?${more ? ` ${more} more fit: type more of the name to see them.` : ""}`,
  notFound: "Nothing here has that name or address. /list shows what there is.",
  noNodes: "No node is watched here yet. /addnode adds one.",
  whatToDo: (url: string) => `What shall I do with ${url}?`,
  notWatched: "It is not on the watchlist.",
  isPaused: "⏸ Paused: no checks and no alerts.",
  inMaintenance: "🔧 A maintenance window is open: alerts are held.",
  snoozedUntil: (at: string) => `💤 Snoozed until ${at}`,
  flapping: "flapping",
  troubleSince: (at: string) => `Since ${at}`,
  noDataNow: "no data just now",
  checked: (at: string) => `Checked at ${at}`,
  shift: (blocks: string) => `shift ${blocks}`,
  every: (period: string) => `Calls every ${period}`,
  tooOften: (wait: string) =>
    `That is a lot of work, so I do it ten times a minute at most. Try again in ${wait}.`,

  askUrl:
    rich`Which address shall I watch? For example <code>example.com</code> or <code>tcp://example.com:22</code>. A name and a keyword may follow it.`,
  added: (interval: string) => `Added. I will check it every ${interval} and write when something changes.`,
  addedFailing: (interval: string) => `Added, though it fails right now. I will check it every ${interval}.`,
  addedHeartbeat: "Added. I will write when a call is overdue.",
  alreadyWatched: "Already on the watchlist, with its history.",
  updated: "Updated. Its history is kept.",
  full: (max: number) =>
    `This watchlist is full, at ${
      counted(max, "monitor", "monitors")
    }. /remove one, or ask whoever runs this bot to raise MAX_SITES.`,
  notAdded: (why: string) => `Not added. ${why}.`,
  notChecked: (why: string) => `Not checked. ${why}.`,
  notYours: "Only whoever set up this monitor's request, or an admin, can change it or see its secrets.",
  confirmRemove: (name: Text) => rich`Remove ${name} and its history?`,
  removed: (name: Text) => rich`Removed ${name}.`,
  paused: (what: Text) => rich`⏸ Paused ${what}. No checks and no alerts until /resume.`,
  resumed: (what: Text) => rich`▶️ Resumed ${what}.`,
  nothingRunning: "Everything here is already paused.",
  nothingPaused: "Nothing here is paused.",

  askRpc: "What is the node's RPC address? I delete your answer, in case it holds a key.",
  askName: "What shall I call it?",
  askJobName: "What is the job called?",
  askReferences: (max: number) =>
    `Send the RPC addresses of 1 to ${max} other nodes on the same chain, to compare it with.`,
  otherChain: (reference: string, theirs: number, ours: number) =>
    `Not added. ${reference} is on chain ${theirs}, not chain ${ours}. Leave it out or use another reference.`,
  chainUnknown: (names: string) => `I could not confirm the chain of ${names}.`,
  askPeriod:
    rich`How often does the job run? Tap or type, such as <code>15m</code>. A grace time may follow: <code>1d 2h</code> means daily, up to 2 hours late.`,
  heartbeatUsage:
    rich`Give a name, how often the job runs, and if you like how late it may be: <code>/addheartbeat backup 1d 2h</code>`,
  heartbeatAddress: (name: Text, url: string) =>
    rich`Have ${name} call this address each time it succeeds. Keep it secret.\n<code>curl -fsS -m 10 --retry 3 ${url}</code>`,
  noPublicUrl: "PUBLIC_URL is not set, so that address only works on the machine I run on.",
  sentPrivately:
    "That holds secrets, so I sent it to you in private. If nothing came, open a chat with me and ask here again.",
  showAddress: "🔑 Address",

  chartSpans: "The span can be 6h, 24h, 7d or 30d.",
  chartsBusy: "I am drawing too many charts right now. Please try again in a moment.",
  chart: {
    time: "Response time",
    lag: "Block lag",
    calls: "Calls on time",
    mean: "Average",
    peak: "Peak",
    outage: "Outage",
    limit: "Limit",
    empty: "No data",
  },
  uptime: "up",
  percent: (digits: string) => `${digits}%`,
  noData: "no data",
  watched: (time: string) => `watched for ${time}`,
  average: (ms: number) => `average ${ms} ms`,
  incidents: "Recent incidents",
  noIncidents: "No incidents so far.",
  ongoing: (time: string) => `${time} so far`,

  maintenanceIntro: (zone: string) =>
    `During maintenance I keep checking but hold alerts. What is still down at the end is reported then. Times are in ${zone}; /settings changes that.`,
  noWindows: "No window is set.",
  openNow: " (open now)",
  windowExamples:
    rich`<code>2h</code>, <code>22:00-23:30</code>, <code>2027-03-27 22:00-23:30</code> or <code>daily 04:00-05:00</code>`,
  askWindow: (examples: Text) => rich`When? For example ${examples}`,
  badWindow: (examples: Text) =>
    rich`I can't read that as a time still to come, of 1 minute to 30 days. Write it like ${examples}`,
  tooManyWindows: (max: number) => `A chat has at most ${max} windows. Remove one first: /maintenance`,
  daily: (from: string, to: string) => `Daily ${from}–${to}`,
  nowFor: (time: string) => `Now, ${time}`,
  otherTime: "Another time, or daily…",
};

const es: typeof en = {
  intro:
    "Compruebo tus sitios web, puertos, tareas cron y nodos, y te aviso cuando uno falla y cuando vuelve.",
  empty: rich`Aquí aún no vigilo nada. Prueba con <code>/add example.com</code>`,
  buttons: {
    add: "➕ Sitio o puerto",
    heartbeat: "➕ Tarea cron",
    node: "➕ Nodo EVM",
    import: "📥 Importar",
    export: "📤 Exportar",
    list: "📋 Lista",
    checkAll: "↻ Comprobar todo",
    open: "🔎 Detalles",
    chart: "📈 Gráfico",
    uptime: "📊 Historial",
    settings: "⚙️ Ajustes",
    pause: "⏸ Pausar",
    resume: "▶️ Reanudar",
    remove: "🗑 Quitar",
    maintenance: "🔧 Mantenimiento",
    all: "Todos",
    keep: "Conservarlo",
    checkOnce: "🔎 Comprobar una vez",
    watch: "➕ Vigilarlo",
    asName: (name) => `Sin palabra clave: llamarlo “${name}”`,
  },
  which: "¿Cuál?",
  whichOf: (more) =>
    `¿A cuál te refieres?${more ? ` Encajan ${more} más: escribe más del nombre para verlos.` : ""}`,
  notFound: "Aquí nada tiene ese nombre o dirección. /list muestra lo que hay.",
  noNodes: "Aquí aún no vigilo ningún nodo. /addnode añade uno.",
  whatToDo: (url) => `¿Qué hago con ${url}?`,
  notWatched: "No está en la lista.",
  isPaused: "⏸ En pausa: sin comprobaciones ni alertas.",
  inMaintenance: "🔧 Hay un mantenimiento en curso: las alertas esperan.",
  snoozedUntil: (at) => `💤 Pospuesto hasta ${at}`,
  flapping: "inestable",
  troubleSince: (at) => `Desde ${at}`,
  noDataNow: "sin datos ahora",
  checked: (at) => `Comprobado a las ${at}`,
  shift: (blocks) => `desfase ${blocks}`,
  every: (period) => `Llama cada ${period}`,
  tooOften: (wait) =>
    `Eso da mucho trabajo, así que lo hago diez veces por minuto como mucho. Inténtalo en ${wait}.`,

  askUrl:
    rich`¿Qué dirección vigilo? Por ejemplo <code>example.com</code> o <code>tcp://example.com:22</code>. Detrás puedes poner un nombre y una palabra clave.`,
  added: (interval) => `Añadido. Lo comprobaré cada ${interval} y escribiré cuando algo cambie.`,
  addedFailing: (interval) => `Añadido, aunque ahora mismo falla. Lo comprobaré cada ${interval}.`,
  addedHeartbeat: "Añadido. Escribiré cuando una llamada se retrase.",
  alreadyWatched: "Ya estaba en la lista, con su historial.",
  updated: "Actualizado. Su historial se conserva.",
  full: (max) =>
    `Esta lista está llena, con ${
      counted(max, "monitor", "monitores")
    }. Quita uno con /remove, o pide a quien administra este bot que suba MAX_SITES.`,
  notAdded: (why) => `No lo añadí. ${why}.`,
  notChecked: (why) => `No lo comprobé. ${why}.`,
  notYours:
    "Solo quien configuró la petición de este monitor, o un administrador, puede cambiarla o ver sus secretos.",
  confirmRemove: (name) => rich`¿Quito ${name} y su historial?`,
  removed: (name) => rich`Quité ${name}.`,
  paused: (what) => rich`⏸ Pausé ${what}. Sin comprobaciones ni alertas hasta /resume.`,
  resumed: (what) => rich`▶️ Reanudé ${what}.`,
  nothingRunning: "Aquí ya está todo en pausa.",
  nothingPaused: "Aquí no hay nada en pausa.",

  askRpc: "¿Cuál es la dirección RPC del nodo? Borraré tu respuesta, por si lleva una clave.",
  askName: "¿Cómo lo llamo?",
  askJobName: "¿Cómo se llama la tarea?",
  askReferences: (max) =>
    `Envía las direcciones RPC de 1 a ${max} nodos más de la misma cadena, para compararlo con ellos.`,
  otherChain: (reference, theirs, ours) =>
    `No lo añadí. ${reference} está en la cadena ${theirs}, no en la ${ours}. Omítela o usa otra referencia.`,
  chainUnknown: (names) => `No pude confirmar la cadena de ${names}.`,
  askPeriod:
    rich`¿Cada cuánto se ejecuta la tarea? Toca o escribe, por ejemplo <code>15m</code>. Puedes añadir un margen: <code>1d 2h</code> es a diario, con hasta 2 horas de retraso.`,
  heartbeatUsage:
    rich`Indica un nombre, cada cuánto se ejecuta la tarea y, si quieres, cuánto puede retrasarse: <code>/addheartbeat copia 1d 2h</code>`,
  heartbeatAddress: (name, url) =>
    rich`Haz que ${name} llame a esta dirección cada vez que termine bien. Mantenla en secreto.\n<code>curl -fsS -m 10 --retry 3 ${url}</code>`,
  noPublicUrl:
    "PUBLIC_URL no está definida, así que esa dirección solo sirve en la máquina donde me ejecuto.",
  sentPrivately:
    "Eso lleva secretos, así que te lo envié en privado. Si no llegó, abre un chat conmigo y pídelo aquí otra vez.",
  showAddress: "🔑 Dirección",

  chartSpans: "El periodo puede ser 6h, 24h, 7d o 30d.",
  chartsBusy: "Estoy dibujando demasiados gráficos. Inténtalo de nuevo en un momento.",
  chart: {
    time: "Tiempo de respuesta",
    lag: "Desfase en bloques",
    calls: "Llamadas a tiempo",
    mean: "Media",
    peak: "Pico",
    outage: "Caída",
    limit: "Límite",
    empty: "Sin datos",
  },
  uptime: "en marcha",
  percent: (digits) => `${digits.replace(".", ",")} %`,
  noData: "sin datos",
  watched: (time) => `vigilado durante ${time}`,
  average: (ms) => `media de ${ms} ms`,
  incidents: "Incidentes recientes",
  noIncidents: "Ningún incidente por ahora.",
  ongoing: (time) => `${time} y sigue`,

  maintenanceIntro: (zone) =>
    `Durante el mantenimiento sigo comprobando, pero retengo las alertas. Lo que siga caído al terminar se avisa entonces. Las horas son de ${zone}; se cambia en /settings.`,
  noWindows: "No hay ninguno programado.",
  openNow: " (en curso)",
  windowExamples:
    rich`<code>2h</code>, <code>22:00-23:30</code>, <code>2027-03-27 22:00-23:30</code> o <code>diario 04:00-05:00</code>`,
  askWindow: (examples) => rich`¿Cuándo? Por ejemplo ${examples}`,
  badWindow: (examples) =>
    rich`No lo entiendo como un periodo por venir, de 1 minuto a 30 días. Escríbelo como ${examples}`,
  tooManyWindows: (max) => `Un chat tiene ${max} mantenimientos como mucho. Quita uno antes: /maintenance`,
  daily: (from, to) => `A diario ${from}–${to}`,
  nowFor: (time) => `Ahora, ${time}`,
  otherTime: "Otra hora, o a diario…",
};

export const WORDS = { en, es };
