import type { Context } from "hono";
import { type Language, languageOf } from "../../../mod/core/wording.ts";

/** The first language we have: the tag that a link `named`, then those that the browser asks for. */
export function pageLanguage(c: Context, named = ""): Language | undefined {
  const tags = [named, ...c.req.header("accept-language")?.split(",") ?? []];
  return tags.map((tag) => languageOf(tag.split(";")[0]?.trim())).find(Boolean);
}
