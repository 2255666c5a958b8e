const en = {
  title: "Verified reports",
  fullTitle: "All tickets",
  fullWarning: "For responders only. Do not share this link. Unplaced tickets are not here: see /tickets.",
  filters: "Filters",
  note: "Reports about people are placed only to about 1 km. A place without reports may still be unsafe.",
  showAll: "Show all",
  gone: "This link has expired or was withdrawn. Send /map to the bot for a new one.",
  /** Sent to the browser, which fills in the braces. */
  script: {
    loading: "Loading…",
    none: "No reports in view.",
    one: "1 report in view.",
    many: "{count} reports in view.",
    some: "The {shown} most urgent of {count} reports. Zoom in for the rest.",
    approximate: "Approximate position, to about 1 km.",
    failed: "The details did not load. Close this and try again.",
    photo: "Photo",
  },
};

const es: typeof en = {
  title: "Reportes verificados",
  fullTitle: "Todos los casos",
  fullWarning:
    "Solo para el equipo. No compartas este enlace. Los casos sin ubicar no salen aquí: mira /tickets.",
  filters: "Filtros",
  note:
    "Los reportes sobre personas se sitúan con un margen de 1 km. Un lugar sin reportes puede no ser seguro.",
  showAll: "Ver todo",
  gone: "Este enlace caducó o se retiró. Envía /map al bot para recibir otro.",
  script: {
    loading: "Cargando…",
    none: "No hay reportes a la vista.",
    one: "1 reporte a la vista.",
    many: "{count} reportes a la vista.",
    some: "Los {shown} más urgentes de {count} reportes. Acerca el mapa para ver el resto.",
    approximate: "Posición aproximada, con un margen de 1 km.",
    failed: "No se cargaron los detalles. Cierra esto e inténtalo de nuevo.",
    photo: "Foto",
  },
};

export const MAP_WORDS = { en, es };
