import { en } from "./en.ts";
import { es } from "./es.ts";

export type Words = typeof en;
export const WORDS = { en, es };
