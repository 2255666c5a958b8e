const en = {
  zoomIn: "Zoom in",
  zoomOut: "Zoom out",
  offline: "No connection. What you see may be out of date. Trying again…",
  gone: "This link has expired or was withdrawn.",
  tilesFailed: "The background map did not load. Positions are still shown.",
  needsScript: "This map needs JavaScript.",
};

const es: typeof en = {
  zoomIn: "Acercar",
  zoomOut: "Alejar",
  offline: "Sin conexión. Lo que ves puede estar desactualizado. Reintentando…",
  gone: "Este enlace ha caducado o se ha retirado.",
  tilesFailed: "No se pudo cargar el mapa de fondo. Las posiciones se siguen mostrando.",
  needsScript: "Este mapa necesita JavaScript.",
};

/** What the map itself says, whichever module shows it. */
export const WORDING = { en, es };
