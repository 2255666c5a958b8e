import { dirname, join, relative } from "node:path";
import { assert } from "./support/assert.ts";
import { ROOT } from "./support/process.ts";

const SHARED_HANDLERS = ["telegram", "web", "base", "cli", "standin"];

function* sourceFiles(folder: string): Generator<string> {
  for (const { name, isDirectory } of Deno.readDirSync(ROOT + folder)) {
    if (isDirectory) yield* sourceFiles(`${folder}/${name}`);
    else if (name.endsWith(".ts")) yield `${folder}/${name}`;
  }
}

const FILES = [...sourceFiles("mod"), ...sourceFiles("handlers")];

function importsOf(file: string) {
  const code = Deno.readTextFileSync(ROOT + file).replace(/^\s*(\/?\*|\/\/).*$/gm, "");
  return [...code.matchAll(/(?:from |import\()"([^"]+)"/g)].map(([, target = ""]) =>
    target.startsWith(".") ? relative(ROOT, join(ROOT, dirname(file), target)) : target
  );
}

function mayImport(file: string, target: string) {
  const [layer, part = ""] = file.split("/");
  const [targetLayer, targetPart = ""] = target.split("/");
  if (targetLayer === "tests" || target === "main.ts") return false;
  if (layer === "mod" && ["handlers", "grammy", "hono"].includes(targetLayer!)) return false;
  if (targetLayer !== "mod" && targetLayer !== "handlers") return true;
  const shared = targetLayer === "mod"
    ? targetPart === "core"
    : SHARED_HANDLERS.includes(targetPart) || targetPart.endsWith(".ts");
  return shared || targetPart === part || file === "handlers/modules.ts";
}

Deno.test("imports run one way, and no module imports another", () => {
  assert.ok(
    !mayImport("mod/core/jobs.ts", "mod/monitor/mod.ts") &&
      !mayImport("handlers/transit/mod.ts", "handlers/footsteps/mod.ts"),
  );
  const imports = FILES.flatMap((file) => importsOf(file).map((target) => [file, target] as const));
  assert.ok(imports.length > 300);
  assert.deepEqual(imports.filter(([file, target]) => !mayImport(file, target)), []);
});

/** The path of every entry. */
function shapeOf(words: unknown, path = ""): string[] {
  if (typeof words === "function") return [`${path}()`];
  if (typeof words !== "object" || Object.getPrototypeOf(words) !== Object.prototype) return [path];
  return Object.entries(words!).flatMap(([name, entry]) => shapeOf(entry, `${path}.${name}`)).sort();
}

Deno.test("every catalogue has every entry in both languages", async () => {
  let catalogues = 0;
  for (const file of FILES.filter((name) => name.includes("wording"))) {
    for (const [name, value] of Object.entries<{ en?: unknown; es?: unknown }>(await import(ROOT + file))) {
      if (!value?.en) continue;
      catalogues++;
      assert.deepEqual(shapeOf(value.es), shapeOf(value.en), `${file} ${name}`);
      assert.notEqual(value.es, value.en, `${file} ${name}`);
    }
  }
  assert.ok(catalogues >= 3);
});
