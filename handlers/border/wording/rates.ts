import { rich } from "../../../mod/core/html.ts";
import { DECIMAL_MARKS } from "../../../mod/core/wording.ts";

const en = {
  mark: DECIMAL_MARKS.en,
  /** Without grouping, so that it reads one way only. */
  plain: (value: string) => value,
  origin: (date: string, source: string) => `Mid-market rate of ${date}, from ${source}.`,
  hint: rich`Tap a direction to convert, or type it: <code>/rates 100 usd thb</code>.`,
  usedFallback: (why: string) => `${why} I used the fallback source.`,
  lastKnown: (why: string) => `⚠️ ${why} The fallback failed too, so this is the last rate I got.`,
  old: (days: number) => `⚠️ That rate is ${days} days old, and the latest this source has.`,
  lessThan: (amount: string) => `less than ${amount}`,
  sameCurrency: "That is the same currency, so the rate is 1.",
  readAs: (taken: string, other: string) =>
    `That number can be read two ways. I took ${taken}, not ${other}.`,
  iMeant: (amount: string) => `I meant ${amount}`,
  assumed: (sign: string, code: string) => `I took “${sign}” as ${code}.`,
  askAmount: (base: string, quote: string) =>
    `How many ${base} shall I convert to ${quote}? Tap or type an amount.`,
  needsAmount: "I need an amount, such as 100 or 1,250.50.",
  noRate: {
    rejected: (pair: string) =>
      `Frankfurter refused ${pair}: it doesn't cover one of these currencies. Try another pair.`,
    unquoted: (pair: string) => `Neither of my sources has a recent rate for ${pair}. Try another pair.`,
  },
  faults: {
    word: (typed: string) =>
      `I don't know the currency “${typed}”. Use a three-letter code, such as SGD, MYR or USD.`,
    number: (typed: string) => `I can't read “${typed}” as a number. Write it like 1250.50 or 1,250.50.`,
    range: () =>
      "The number must be above zero, with at most 15 digits before the decimal mark and 10 after.",
    amounts: () => "I see more than one number there. Give me one at a time.",
    currencies: () => "I see more than two currencies there. Name two, such as SGD MYR.",
  },

  alertMe: "🔔 Alert me",
  myAlerts: "🔔 All alerts",
  newAlert: "➕ New alert",
  alertsTitle: rich`<b>🔔 Rate alerts</b>`,
  noAlerts: "None yet. I can tell you once when a rate passes a level you choose.",
  askLevel: (now: string) =>
    rich`Now ${now}. At what level shall I tell you? Type a number, or another pair with it: <code>usd sgd 1.35</code>.`,
  needsLevel: "I need a level, such as 3.25.",
  above: "at or above",
  below: "at or below",
  alertSet: (what: string, now: string) => rich`🔔 I'll tell you once when <b>${what}</b>.\nNow ${now}.`,
  checkedHourly: "I look every hour; the rate changes about once a day.",
  condition: (base: string, direction: string, level: string) => `1 ${base} is ${direction} ${level}`,
  farOff: "⚠️ That level is far from today's rate. Is the pair the right way round?",
  alreadyThere: (what: string, now: string) =>
    `That is already so: ${what} (now ${now}). Pick another level.`,
  reached: (what: string) => rich`🔔 <b>${what}</b>`,
  alertDone: "This alert is done, and I have removed it.",
  blind: (what: string, source: string) =>
    `⚠️ ${source} has given me no rate for a day, so I can't tell whether ${what}. I keep trying.`,
};

const es: typeof en = {
  mark: DECIMAL_MARKS.es,
  plain: (value) => value.replace(".", ","),
  origin: (date, source) => `Tipo medio de mercado del ${date}, según ${source}.`,
  hint: rich`Toca un sentido para convertir, o escríbelo: <code>/rates 100 usd thb</code>.`,
  usedFallback: (why) => `${why} Usé la fuente de respaldo.`,
  lastKnown: (why) => `⚠️ ${why} El respaldo también falló, así que este es el último tipo que recibí.`,
  old: (days) => `⚠️ Ese tipo es de hace ${days} días; esta fuente no tiene otro más reciente.`,
  lessThan: (amount) => `menos de ${amount}`,
  sameCurrency: "Es la misma moneda, así que el tipo es 1.",
  readAs: (taken, other) => `Ese número se puede leer de dos formas. Tomé ${taken}, no ${other}.`,
  iMeant: (amount) => `Quería decir ${amount}`,
  assumed: (sign, code) => `Tomé «${sign}» como ${code}.`,
  askAmount: (base, quote) => `¿Cuántos ${base} convierto a ${quote}? Toca o escribe una cantidad.`,
  needsAmount: "Necesito una cantidad, como 100 o 1.250,50.",
  noRate: {
    rejected: (pair) => `Frankfurter rechazó ${pair}: no cubre una de esas monedas. Prueba con otro par.`,
    unquoted: (pair) => `Ninguna de mis fuentes tiene un tipo reciente para ${pair}. Prueba con otro par.`,
  },
  faults: {
    word: (typed) => `No conozco la moneda «${typed}». Usa un código de tres letras, como SGD, MYR o USD.`,
    number: (typed) => `No entiendo «${typed}» como número. Escríbelo como 1250,50 o 1.250,50.`,
    range: () => "El número debe ser mayor que cero, con 15 cifras enteras y 10 decimales como máximo.",
    amounts: () => "Ahí veo más de un número. Dame uno cada vez.",
    currencies: () => "Ahí veo más de dos monedas. Indica dos, como SGD MYR.",
  },

  alertMe: "🔔 Avísame",
  myAlerts: "🔔 Todas las alertas",
  newAlert: "➕ Nueva alerta",
  alertsTitle: rich`<b>🔔 Alertas de cambio</b>`,
  noAlerts: "Aún no hay ninguna. Puedo avisarte una vez cuando el cambio pase el nivel que elijas.",
  askLevel: (now) =>
    rich`Ahora ${now}. ¿En qué nivel te aviso? Escribe un número, o con otro par: <code>usd sgd 1,35</code>.`,
  needsLevel: "Necesito un nivel, como 3,25.",
  above: "o más",
  below: "o menos",
  alertSet: (what, now) => rich`🔔 Te avisaré una vez si <b>${what}</b>.\nAhora ${now}.`,
  checkedHourly: "Lo miro cada hora; el tipo cambia más o menos una vez al día.",
  condition: (base, direction, level) => `1 ${base} vale ${level} ${direction}`,
  farOff: "⚠️ Ese nivel queda lejos del tipo de hoy. ¿Está el par en el orden correcto?",
  alreadyThere: (what, now) => `Eso ya se cumple: ${what} (ahora ${now}). Elige otro nivel.`,
  reached: (what) => rich`🔔 <b>${what}</b>`,
  alertDone: "Esta alerta ya se cumplió y la he quitado.",
  blind: (what, source) =>
    `⚠️ ${source} lleva un día sin darme el tipo, así que no sé si ${what}. Sigo intentándolo.`,
};

export const RATE_WORDS = { en, es };
