const folder = Deno.env.get("RECORDINGS_DIR");

/** For `Deno.test({ ignore })`: contract tests replay real replies, which are not part of the project. */
export const NO_RECORDINGS = !folder;

export function recording(path: string) {
  return Deno.readFile(`${folder}/${path}`);
}
