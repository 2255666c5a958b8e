import type { Category, State } from "../../../mod/reports/ticket.ts";

export const CATEGORY_SIGNS: Record<Category, string> = {
  trapped: "🆘",
  injured: "🚑",
  fire: "🔥",
  flood: "🌊",
  damage: "🏚",
  road: "🚧",
  needs: "💧",
  other: "❓",
};

const en = {
  categories: {
    trapped: "People trapped",
    injured: "People injured",
    fire: "Fire or gas",
    flood: "Flooding",
    damage: "Building damage",
    road: "Blocked road",
    needs: "Water, food, shelter",
    other: "Something else",
  } satisfies Record<Category, string>,
  states: {
    open: "Open",
    verified: "Verified",
    assigned: "Assigned",
    closed: "Closed",
    rejected: "Rejected",
    duplicate: "Duplicate",
  } satisfies Record<State, string>,
  ago: (time: string) => `${time} ago`,
  justNow: "just now",
};

const es: typeof en = {
  categories: {
    trapped: "Gente atrapada",
    injured: "Gente herida",
    fire: "Incendio o gas",
    flood: "Inundación",
    damage: "Edificio dañado",
    road: "Vía bloqueada",
    needs: "Agua, comida, refugio",
    other: "Otra cosa",
  },
  states: {
    open: "Abierto",
    verified: "Verificado",
    assigned: "Asignado",
    closed: "Cerrado",
    rejected: "Rechazado",
    duplicate: "Duplicado",
  },
  ago: (time) => `hace ${time}`,
  justNow: "ahora mismo",
};

/** What reporters, responders and the map all call things. */
export const NAMES = { en, es };
