import { lines, rich } from "../../../mod/core/html.ts";

const en = {
  title: "🆘 Disaster reports",
  summary: "Report damage, people in danger or needs, and see the map",
  greeting:
    "Tell the responders about trapped or injured people, damage, or what you need. It takes three taps.",
  emergency: (phone: string | undefined) =>
    rich`☎️ If a life is in danger, call <b>${phone ?? "your local emergency number"}</b>.`,
  noGuarantee: "A report does not guarantee that help will come.",
  buttons: {
    report: "🆘 Report",
    map: "🗺 Map",
    faq: "❓ FAQ",
    about: "ℹ️ About",
    mine: "📋 My reports",
    tickets: "🎫 Tickets",
    responders: "👥 Responders",
    language: "🌐 English",
  },
  commands: {
    report: {
      description: "Report an emergency, damage or a need",
      usage: "[category] [place; description]",
    },
    map: { description: "See verified reports", usage: "[place]" },
    myreports: { description: "Follow your reports or add to them", usage: "[number] [text]" },
    faq: { description: "How reporting works" },
    tickets: {
      description: "For responders: list and export tickets",
      usage: "[state] [category] [distance] [place] [csv]",
    },
    ticket: { description: "For responders: see or change one ticket", usage: "<number> [action]" },
    responders: { description: "Name responders and their group", usage: "[add|remove|invite|here|off]" },
  },
  help: rich`On one line: <code>/report trapped 19.4326, -99.1332; two people, second floor</code>`,
  about:
    "Reports come from the public and are checked by the responders of whoever runs this bot. It is not an emergency service.",
  faq: [
    [
      "How do I report?",
      "Tap Report, choose what is happening and send the place. A description and photos are optional.",
    ],
    [
      "Will someone come?",
      "Responders read the reports and decide where to go first. I tell you each time yours changes.",
    ],
    ["I can't send my location.", "Type the address or a landmark. Coordinates or a map link work too."],
    ["My connection is bad.", "Skip the photo. Your report has arrived when I answer with its number."],
    [
      "Can I report for someone else?",
      "Yes. Send a pin where they are (📎 → Location), or type their address.",
    ],
    [
      "Who sees my report?",
      "Responders see all of it, with your Telegram name. The public map shows only verified reports, with no name, text or photo, and places those about people only to about 1 km.",
    ],
    ["Things have changed.", "In /myreports you can add to a report or say that help is no longer needed."],
  ],
  privacy: (kept: string) =>
    lines(
      `A report keeps its place, text and photos with your Telegram name and id. Responders and everyone in their group see all of it. Photos stay with Telegram. A ticket is deleted ${kept} after it is finished.`,
      "The public map shows the category, state, time and place of verified reports, and for reports about people only the area, to about 1 km. Its background comes from a tile provider, which sees your IP address and the area you look at.",
      "/forget removes your identity, text, typed address and photos. The anonymous ticket stays, with its category, position and history. It cannot take back what responders already got in Telegram or exported, and it lifts no block or hourly limit. What a responder did stays in a ticket's history under their id.",
    ),
  forgetResponder: "You stop being a responder.",
  forgetReporter:
    "Your reports stay as anonymous tickets. Responders can no longer contact you, you get no more news of them, and one with only a typed address loses that too.",
};

const es: typeof en = {
  title: "🆘 Reportes de desastre",
  summary: "Reporta daños, personas en peligro o necesidades, y mira el mapa",
  greeting:
    "Avisa al equipo de respuesta de personas atrapadas o heridas, de daños o de lo que necesitas. Bastan tres toques.",
  emergency: (phone) =>
    rich`☎️ Si hay vidas en peligro, llama al <b>${phone ?? "número local de emergencias"}</b>.`,
  noGuarantee: "Un reporte no garantiza que llegue ayuda.",
  buttons: {
    report: "🆘 Reportar",
    map: "🗺 Mapa",
    faq: "❓ Preguntas",
    about: "ℹ️ Acerca de",
    mine: "📋 Mis reportes",
    tickets: "🎫 Casos",
    responders: "👥 Equipo",
    language: "🌐 Español",
  },
  commands: {
    report: {
      description: "Reportar una emergencia, un daño o una necesidad",
      usage: "[categoría] [lugar; descripción]",
    },
    map: { description: "Ver los reportes verificados", usage: "[lugar]" },
    myreports: { description: "Seguir tus reportes o añadirles algo", usage: "[número] [texto]" },
    faq: { description: "Cómo funcionan los reportes" },
    tickets: {
      description: "Para el equipo: ver y exportar casos",
      usage: "[estado] [categoría] [distancia] [lugar] [csv]",
    },
    ticket: { description: "Para el equipo: ver o cambiar un caso", usage: "<número> [acción]" },
    responders: {
      description: "Nombrar al equipo de respuesta y su grupo",
      usage: "[añadir|quitar|invitar|aquí|ninguno]",
    },
  },
  help: rich`En una línea: <code>/report atrapados 19.4326, -99.1332; dos personas, segundo piso</code>`,
  about:
    "Los reportes vienen del público y los revisa el equipo de respuesta de quien administra este bot. No es un servicio de emergencias.",
  faq: [
    [
      "¿Cómo reporto?",
      "Toca Reportar, elige qué pasa y envía el lugar. La descripción y las fotos son opcionales.",
    ],
    [
      "¿Vendrá alguien?",
      "El equipo lee los reportes y decide adónde ir primero. Te aviso cada vez que el tuyo cambie.",
    ],
    [
      "No puedo enviar mi ubicación.",
      "Escribe la dirección o un punto de referencia. También sirven coordenadas o un enlace de mapa.",
    ],
    ["Tengo mala conexión.", "No envíes foto. Tu reporte ha llegado cuando te respondo con su número."],
    ["¿Puedo reportar por otra persona?", "Sí. Marca dónde está (📎 → Ubicación) o escribe su dirección."],
    [
      "¿Quién ve mi reporte?",
      "El equipo lo ve entero, con tu nombre de Telegram. El mapa público solo muestra reportes verificados, sin nombre, texto ni foto, y sitúa los de personas con un margen de 1 km.",
    ],
    [
      "La situación cambió.",
      "En /myreports puedes añadir algo a un reporte o decir que ya no hace falta ayuda.",
    ],
  ],
  privacy: (kept) =>
    lines(
      `Un reporte guarda su lugar, texto y fotos con tu nombre e id de Telegram. El equipo de respuesta y todos los de su grupo lo ven entero. Las fotos se quedan en Telegram. Un caso se borra ${kept} después de terminar.`,
      "El mapa público muestra la categoría, el estado, la hora y el lugar de los reportes verificados; de los reportes sobre personas, solo la zona, con un margen de 1 km. El fondo viene de un proveedor de mapas, que ve tu dirección IP y la zona que miras.",
      "/forget borra tu identidad, tus textos, la dirección escrita y las fotos. El caso queda anónimo, con su categoría, posición e historial. No puede retirar lo que el equipo ya recibió en Telegram o exportó, ni levanta un bloqueo o el límite por hora. Lo que hizo alguien del equipo queda en el historial con su id.",
    ),
  forgetResponder: "Dejas de ser parte del equipo de respuesta.",
  forgetReporter:
    "Tus reportes quedan como casos anónimos. El equipo ya no podrá contactarte, no recibirás más avisos, y un reporte que solo tenga una dirección escrita también la pierde.",
};

/** The menu, help and explanations. */
export const ABOUT_WORDS = { en, es };
