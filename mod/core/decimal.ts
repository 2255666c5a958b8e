import { tidy } from "./text.ts";
import type { DecimalMark } from "./wording.ts";

/** Numbers are plain decimal strings such as `1250.5`, ready for big.js. */
export interface TypedDecimal {
  value: string;
  /** Set when the text can be read two ways: `1,250` gives 1250, and here 1.25. Tell the user which was taken. */
  otherwise?: string;
}

const MAX_LENGTH = 30;

/**
 * Reads an unsigned number with either decimal mark and any usual grouping: `1,250.50`, `1.250,50`, `1 250,5`.
 * A lone mark before exactly three digits is the decimal mark only if it is the person's `usualMark`.
 */
export function parseDecimal(typed: string, usualMark: DecimalMark = "."): TypedDecimal | undefined {
  const text = tidy(typed.normalize("NFKC"));
  if (text.length > MAX_LENGTH) return undefined;
  const [usual, other] = [usualMark, usualMark === "." ? "," : "."].map((mark) => readWithMark(text, mark));
  const value = usual ?? other;
  if (value === undefined) return undefined;
  return other !== undefined && other !== value ? { value, otherwise: other } : { value };
}

function readWithMark(text: string, mark: string): string | undefined {
  const [whole = "", fraction = "", ...extra] = text.split(mark);
  const grouped = /^[1-9]\d{0,2}([., '’])\d{3}(\1\d{3})*$/.test(whole);
  if (extra.length > 0 || !/^\d*$/.test(fraction) || !(grouped || /^\d*$/.test(whole))) return undefined;
  if (whole + fraction === "") return undefined;
  const digits = whole.replace(/\D/g, "").replace(/^0+/, "") || "0";
  return `${digits}.${fraction}`.replace(/\.?0*$/, "");
}
