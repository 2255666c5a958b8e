const folder = Deno.env.get("RECORDINGS_DIR");

/** A test that replays real replies. They are not part of the project, so without them it shows as skipped. */
export function contractTest(name: string, fn: () => Promise<void>) {
  Deno.test({ name, ignore: !folder, fn });
}

export function recording(path: string) {
  return Deno.readFile(`${folder}/${path}`);
}

export async function recordedText(path: string) {
  return new TextDecoder().decode(await recording(path));
}
