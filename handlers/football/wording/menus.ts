import { rich } from "../../../mod/core/html.ts";
import { counted } from "../../../mod/core/wording.ts";

const en = {
  title: "⚽ Football",
  summary: "Results and goal alerts for your leagues",
  privacy:
    "I keep the leagues and teams a chat chose, encrypted, until they are deleted in /leagues. A group's choice belongs to the group, and I note who last changed its alerts. The sources of results never learn who asked.",
  help: rich`<code>/leagues bundesliga, dfb pokal</code> saves a choice in one go.
<code>/alerts bayern</code> follows a team and <code>/alerts bundesliga</code> a league.
<code>/alerts off bayern</code> stops one, and <code>/alerts off</code> all of them.
<code>/alerts off kick-off</code> leaves goals and full time.`,
  about: (keyed: boolean) =>
    `Football results: OpenLigaDB (openligadb.de) and its volunteers.${
      keyed ? " Football data provided by the Football-Data.org API." : ""
    }`,
  commands: {
    online: { description: "Football results of the last 48 hours" },
    leagues: { description: "Choose your football leagues", usage: "[league, league]" },
    alerts: { description: "Alerts for kick-off, goals and full time", usage: "[off] [team or league]" },
  },
  results: "⚽ Results",
  leagues: "🏆 Leagues",
  alerts: "🔔 Alerts",
  settingsButton: "⚽ Football leagues",
  choose: "🏆 Choose leagues",
  noLeagues: "Choose your leagues, and I'll show their results and, if you like, tell you of every goal.",

  yourLeagues: (group: boolean): string => group ? "This group's leagues" : "Your leagues",
  leaguesFirst: "First I need to know which leagues you follow.",
  pick: (max: number) => `Choose up to ${counted(max, "league", "leagues")}, then tap Save.`,
  picked: (count: number, max: number) => `Ticked (${count} of ${max}):`,
  save: "💾 Save",
  change: "✏️ Change",
  delete: "🗑 Delete",
  saved: "Saved.",
  unchanged: "Cancelled. Nothing was changed.",
  alertsDropped: "Alerts for the leagues you removed are off.",
  confirmDelete: "Delete the chosen leagues? Their alerts stop too.",
  deleted: "Deleted. No leagues are chosen, and no alerts are on.",
  full: (max: number) => `You can have at most ${counted(max, "league", "leagues")}. Untick one first.`,
  tooMany: (max: number) =>
    `You can have at most ${
      counted(max, "league", "leagues")
    }, so nothing was changed. /leagues lets you choose.`,
  empty: "Tick at least one league first. Nothing was saved.",
  pickerClosed: "This list is closed, or is someone else's. /leagues opens a new one.",
  unknownLeague: (typed: string) =>
    `I don't know a league called “${typed}”. /leagues lists the ones I have.`,
  notOffered: (name: string) =>
    `${name} is not available here: whoever runs this bot would have to add a football-data.org token.`,
  ambiguous: (typed: string, names: string) => `“${typed}” could be ${names}. Please type more of the name.`,
  tooLong: (max: number) => `That is too long: I read at most ${max} characters here.`,

  alertsTitle: "Football alerts",
  alertsOff: "Alerts are off. Tick a league for all its matches, or pick teams.",
  following: "I'll send alerts for:",
  allMatches: (league: string) => `${league}: every match`,
  kinds: { kick_off: "Kick-off", goals: "Goals", full_time: "Full time" },
  teams: "Teams ›",
  pickTeams: (league: string) => `${league}: tick the teams to follow. Ticks are saved at once.`,
  noTeams: (league: string) => `${league} has no teams listed yet.`,
  stopAll: "🔕 Turn all off",
  lastKind: "Keep at least one kind of alert. To have none, use /alerts off.",
  tooManyTeams: (max: number) => `You can follow at most ${max} teams. Untick one in /alerts first.`,
  unknownTeam: (typed: string) =>
    `I found no team called “${typed}” in the chosen leagues. /alerts lists their teams, and /leagues changes them.`,
  notFollowed: (typed: string) => `No alert is on for “${typed}”. /alerts shows what is.`,
  whichOne: "Which one do you mean?",
  groupAlertsEnd: "The football alerts that you set up in groups will stop too.",
};

const es: typeof en = {
  title: "⚽ Fútbol",
  summary: "Resultados y avisos de gol de tus ligas",
  privacy:
    "Guardo cifradas las ligas y los equipos que elige un chat, hasta que se borran en /leagues. La elección de un grupo es del grupo, y anoto quién cambió sus avisos por última vez. Las fuentes de resultados nunca saben quién pregunta.",
  help: rich`<code>/leagues bundesliga, dfb pokal</code> guarda una elección de una vez.
<code>/alerts bayern</code> sigue a un equipo y <code>/alerts bundesliga</code>, una liga.
<code>/alerts quitar bayern</code> quita un aviso y <code>/alerts quitar</code>, todos.
<code>/alerts quitar inicio</code> deja los goles y el final.`,
  about: (keyed) =>
    `Resultados de fútbol: OpenLigaDB (openligadb.de) y sus voluntarios.${
      keyed ? " Datos de fútbol proporcionados por la API de Football-Data.org." : ""
    }`,
  commands: {
    online: { description: "Resultados de fútbol de las últimas 48 horas" },
    leagues: { description: "Elige tus ligas de fútbol", usage: "[liga, liga]" },
    alerts: { description: "Avisos de inicio, goles y final", usage: "[quitar] [equipo o liga]" },
  },
  results: "⚽ Resultados",
  leagues: "🏆 Ligas",
  alerts: "🔔 Avisos",
  settingsButton: "⚽ Ligas de fútbol",
  choose: "🏆 Elegir ligas",
  noLeagues: "Elige tus ligas y te mostraré sus resultados y, si quieres, te avisaré de cada gol.",

  yourLeagues: (group) => group ? "Ligas de este grupo" : "Tus ligas",
  leaguesFirst: "Primero necesito saber qué ligas sigues.",
  pick: (max) => `Elige hasta ${counted(max, "liga", "ligas")} y toca Guardar.`,
  picked: (count, max) => `Marcadas (${count} de ${max}):`,
  save: "💾 Guardar",
  change: "✏️ Cambiar",
  delete: "🗑 Borrar",
  saved: "Guardado.",
  unchanged: "Cancelado. No cambié nada.",
  alertsDropped: "Desactivé los avisos de las ligas que quitaste.",
  confirmDelete: "¿Borro las ligas elegidas? También se acaban sus avisos.",
  deleted: "Borrado. No hay ligas elegidas ni avisos activos.",
  full: (max) => `Puedes tener como máximo ${counted(max, "liga", "ligas")}. Desmarca una primero.`,
  tooMany: (max) =>
    `Puedes tener como máximo ${counted(max, "liga", "ligas")}, así que no cambié nada. Elige con /leagues.`,
  empty: "Marca al menos una liga primero. No guardé nada.",
  pickerClosed: "Esta lista está cerrada o es de otra persona. /leagues abre una nueva.",
  unknownLeague: (typed) => `No conozco ninguna liga llamada «${typed}». /leagues muestra las que tengo.`,
  notOffered: (name) =>
    `${name} no está disponible aquí: quien administra este bot tendría que añadir un token de football-data.org.`,
  ambiguous: (typed, names) => `«${typed}» puede ser ${names}. Escribe el nombre más completo.`,
  tooLong: (max) => `Es demasiado largo: aquí leo como máximo ${max} caracteres.`,

  alertsTitle: "Avisos de fútbol",
  alertsOff: "Los avisos están desactivados. Marca una liga para todos sus partidos, o elige equipos.",
  following: "Enviaré avisos de:",
  allMatches: (league) => `${league}: todos los partidos`,
  kinds: { kick_off: "Inicio", goals: "Goles", full_time: "Final" },
  teams: "Equipos ›",
  pickTeams: (league) => `${league}: marca los equipos que quieras seguir. Se guardan al instante.`,
  noTeams: (league) => `${league} aún no tiene equipos publicados.`,
  stopAll: "🔕 Desactivar todos",
  lastKind: "Deja al menos un tipo de aviso. Para no recibir ninguno, usa /alerts quitar.",
  tooManyTeams: (max) => `Puedes seguir como máximo ${max} equipos. Desmarca uno en /alerts primero.`,
  unknownTeam: (typed) =>
    `No encontré ningún equipo llamado «${typed}» en las ligas elegidas. /alerts muestra sus equipos y /leagues las cambia.`,
  notFollowed: (typed) => `No hay ningún aviso activo para «${typed}». /alerts muestra los que hay.`,
  whichOne: "¿A cuál te refieres?",
  groupAlertsEnd: "También se acabarán los avisos de fútbol que activaste en grupos.",
};

export const WORDS = { en, es };
