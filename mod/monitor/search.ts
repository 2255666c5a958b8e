import { fold } from "../core/text.ts";
import type { Monitor } from "./monitor.ts";
import { identityOf, readTarget, shownUrl } from "./target.ts";

// Folding 10,000 names or parsing as many addresses takes too long to do for every command.
const foldedNames = new WeakMap<Monitor, string>();
const identities = new WeakMap<Monitor, string>();

function remembered(
  memory: WeakMap<Monitor, string>,
  monitor: Monitor,
  make: (one: Monitor) => string,
): string {
  let text = memory.get(monitor);
  if (text === undefined) memory.set(monitor, text = make(monitor));
  return text;
}

function foldedName(monitor: Monitor): string {
  return remembered(foldedNames, monitor, ({ name }) => fold(name));
}

/** Those with exactly this name, or else this address. Without a scheme, any scheme will do. */
export function findExactly(monitors: readonly Monitor[], typed: string): Monitor[] {
  const name = fold(typed);
  const bare = name.replace(/^["'](.*)["']$/, "$1");
  const named = monitors.filter((monitor) => foldedName(monitor) === name || foldedName(monitor) === bare);
  if (named.length > 0) return named;
  const spellings = typed.includes("://")
    ? [typed]
    : ["https", "http", "tcp"].map((scheme) => `${scheme}://${typed}`);
  return spellings.map(readTarget).flatMap((target) => {
    if (typeof target === "string") return [];
    return [target, { ...target, kind: "node" as const }].flatMap((one) =>
      findSame(monitors, { ...one, name }) ?? []
    );
  });
}

/** The monitor that already watches this. */
export function findSame(
  monitors: readonly Monitor[],
  spec: Pick<Monitor, "kind" | "url" | "name">,
): Monitor | undefined {
  const identity = identityOf(spec);
  return monitors.find((one) =>
    one.kind === spec.kind && remembered(identities, one, identityOf) === identity
  );
}

/** Those whose name or shown address holds this text. */
export function findLoosely(monitors: readonly Monitor[], typed: string): Monitor[] {
  const part = fold(typed);
  return monitors.filter((monitor) =>
    foldedName(monitor).includes(part) ||
    (monitor.url.toLowerCase().includes(part) && shownUrl(monitor).toLowerCase().includes(part))
  );
}
