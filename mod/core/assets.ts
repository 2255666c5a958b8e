/** A file that ships inside the program. It is read on first use and then kept. */
export type Asset = () => Promise<Uint8Array<ArrayBuffer>>;

/**
 * Both arguments name the same file. The import is what `deno bundle` and `deno compile` embed; the
 * address serves runtimes without bytes imports, such as Deno Deploy's.
 *
 *     asset(() => import("./map.css", { with: { type: "bytes" } }), () => import.meta.resolve("./map.css"))
 *
 * A bundle makes a getter for every byte of a file imported this way. Past some tens of kilobytes, import
 * the file statically in a module of its own and import that module here.
 */
export function asset(embedded: () => Promise<{ default: Uint8Array }>, address: () => string): Asset {
  let loaded: ReturnType<Asset> | undefined;
  return () =>
    loaded ??= embedded().then(
      (file) => file.default as Uint8Array<ArrayBuffer>,
      () => Deno.readFile(new URL(address())),
    );
}
