import { lines, rich } from "../../../mod/core/html.ts";

const LICENCE = rich`<a href="https://data.gov.sg/open-data-licence">Singapore Open Data Licence</a>`;
const FRANKFURTER = rich`<a href="https://frankfurter.dev">Frankfurter</a>`;
const CURRENCY_API = rich`<a href="https://github.com/fawazahmed0/exchange-api">currency-api</a>`;

const en = {
  title: "🛂 Border",
  summary: "Singapore–Malaysia checkpoint cameras and exchange rates",
  commands: {
    camera: { description: "Pictures of the Singapore–Malaysia checkpoints", usage: "[woodlands|tuas]" },
    rates: { description: "Exchange rates, and converting an amount", usage: "[amount] [from] [to]" },
    cameratimes: { description: "Get the pictures at a set time", usage: "[crossing time days]" },
    ratealert: {
      description: "Hear once when a rate passes a level",
      usage: "[from to] [above|below] [level]",
    },
  },
  menu: lines(
    rich`<b>🛂 Singapore–Malaysia border</b>`,
    "See the traffic at Woodlands and Tuas, or convert money.",
  ),
  camera: "📷 Camera",
  rates: "💱 Rates",
  info: "ℹ️ Info",
  infoText: lines(
    rich`<b>📷 Cameras</b>`,
    "Three at Woodlands (the Causeway) and three at Tuas (the Second Link), all on the Singapore side. Each takes a picture every 1 to 5 minutes. They give no queue length or crossing time.",
    "",
    rich`<b>💱 Rates</b>`,
    "Daily mid-market figures. A money changer or a card will give you a little less.",
  ),
  help: lines(
    rich`In a private chat, just send an amount such as <code>RM50</code>, or a location for the nearest camera.`,
    rich`<code>/rates 100 usd thb</code>`,
    rich`<code>/cameratimes tuas 6:45 mon-fri</code>`,
    rich`<code>/ratealert sgd myr above 3.25</code>`,
  ),
  credits:
    rich`Camera pictures: Land Transport Authority (LTA), through data.gov.sg, under the ${LICENCE}. Exchange rates: ${FRANKFURTER}, or else ${CURRENCY_API}.`,
  pictureCredit: rich`Pictures: LTA, via data.gov.sg (${LICENCE})`,
  privacy:
    "Picture times and rate alerts are kept encrypted until you remove them or the alert goes off; those set in a group show to that group. A location is only used to pick the nearest camera. The rate services learn which currencies were asked for, but not the amount or who asked. data.gov.sg learns nothing about you.",
  remove: (what: string) => `🗑 ${what}`,
  full: (max: number, command: string) =>
    `A chat can have ${max} of these at most. Remove one in ${command} first.`,
  tooLong: (max: number) => `That is too long: I read up to ${max} characters here.`,
};

const es: typeof en = {
  title: "🛂 Frontera",
  summary: "Cámaras de la frontera entre Singapur y Malasia, y tipos de cambio",
  commands: {
    camera: { description: "Fotos de los pasos entre Singapur y Malasia", usage: "[woodlands|tuas]" },
    rates: { description: "Tipos de cambio y conversión de cantidades", usage: "[cantidad] [de] [a]" },
    cameratimes: { description: "Recibir las fotos a una hora fija", usage: "[paso hora días]" },
    ratealert: {
      description: "Recibir un aviso cuando el cambio pase un nivel",
      usage: "[de a] [sobre|bajo] [nivel]",
    },
  },
  menu: lines(
    rich`<b>🛂 Frontera Singapur–Malasia</b>`,
    "Mira el tráfico en Woodlands y Tuas, o convierte dinero.",
  ),
  camera: "📷 Cámaras",
  rates: "💱 Cambio",
  info: "ℹ️ Info",
  infoText: lines(
    rich`<b>📷 Cámaras</b>`,
    "Tres en Woodlands (el Causeway) y tres en Tuas (el Second Link), todas del lado de Singapur. Cada una toma una foto cada 1 a 5 minutos. No indican el largo de la fila ni el tiempo de cruce.",
    "",
    rich`<b>💱 Cambio</b>`,
    "Tipos medios de mercado, uno al día. Una casa de cambio o una tarjeta te dará algo menos.",
  ),
  help: lines(
    rich`En un chat privado basta con enviar una cantidad, como <code>RM50</code>, o una ubicación para ver la cámara más cercana.`,
    rich`<code>/rates 100 usd thb</code>`,
    rich`<code>/cameratimes tuas 6:45 lun-vie</code>`,
    rich`<code>/ratealert sgd myr sobre 3,25</code>`,
  ),
  credits:
    rich`Fotos: Land Transport Authority (LTA), a través de data.gov.sg, bajo la ${LICENCE}. Tipos de cambio: ${FRANKFURTER} o, en su defecto, ${CURRENCY_API}.`,
  pictureCredit: rich`Fotos: LTA, vía data.gov.sg (${LICENCE})`,
  privacy:
    "Los horarios de fotos y las alertas de cambio se guardan cifrados hasta que los quites o salte la alerta; los de un grupo los ve ese grupo. Una ubicación solo sirve para elegir la cámara más cercana. Los servicios de cambio saben qué monedas se consultan, pero no la cantidad ni quién pregunta. data.gov.sg no sabe nada de ti.",
  remove: (what) => `🗑 ${what}`,
  full: (max, command) => `Un chat puede tener ${max} como máximo. Antes haz sitio en ${command}.`,
  tooLong: (max) => `Es demasiado largo: aquí leo hasta ${max} caracteres.`,
};

export const WORDS = { en, es };
