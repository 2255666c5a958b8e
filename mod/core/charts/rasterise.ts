import { Buffer } from "node:buffer";
import { type Asset, asset } from "../assets.ts";
import { SECOND } from "../clock.ts";

function embedded(name: keyof typeof import("./embedded.ts"), source: string): Asset {
  return asset(
    async () => ({ default: (await import("./embedded.ts"))[name] }),
    () => import.meta.resolve(source),
  );
}

const workerScript = embedded("workerScript", "./worker.js");
const resvgScript = embedded("resvgScript", "@resvg/resvg-wasm");
const resvgWasm = embedded("resvgWasm", "@resvg/resvg-wasm/index_bg.wasm");
const roboto = embedded("roboto", "@expo-google-fonts/roboto/400Regular/Roboto_400Regular.ttf");

const MAX_WAITING = 20;
const TIMEOUT_MS = 20 * SECOND;

/** Nothing is broken: the same chart can be asked for again in a few seconds. */
export class ChartsBusyError extends Error {
  override name = "ChartsBusyError";
}

// One worker for the whole process, since it is the process's memory that the queue bounds.
let worker: Worker | undefined;
let queue: Promise<unknown> = Promise.resolve();
let waiting = 0;

/**
 * Turns SVG into PNG, one picture at a time; `makeSvg` runs when its turn comes. A worker does the drawing,
 * so commands are not held up, and ends when none is waiting, since WebAssembly never returns memory.
 */
export async function rasterise(makeSvg: () => string): Promise<Uint8Array> {
  if (waiting >= MAX_WAITING) throw new ChartsBusyError(`${MAX_WAITING} charts are waiting to be drawn.`);
  waiting++;
  const png = queue.then(() => render(makeSvg()));
  queue = png.catch(stopWorker);
  try {
    return await png;
  } finally {
    if (--waiting === 0) stopWorker();
  }
}

function stopWorker(): void {
  worker?.terminate();
  worker = undefined;
}

async function render(svg: string): Promise<Uint8Array> {
  const [script, library, wasm, font] = await Promise.all([
    workerScript(),
    resvgScript(),
    resvgWasm(),
    roboto(),
  ]);
  // Starting a worker holds this thread for a moment; let waiting commands go first.
  await new Promise((resolve) => setTimeout(resolve));
  const current = worker ??= new Worker(moduleUrl(script), { type: "module" });
  const { promise, resolve, reject } = Promise.withResolvers<Uint8Array>();
  const fail = (reason: string): void => reject(new Error(`The chart could not be drawn: ${reason}`));
  current.onmessage = ({ data }: MessageEvent<{ png: Uint8Array } | { error: string }>): void =>
    "png" in data ? resolve(data.png) : fail(data.error);
  current.onerror = (event): void => {
    // Left alone, a worker's error ends the whole process.
    event.preventDefault();
    fail(event.message);
  };
  current.postMessage({ libraryUrl: moduleUrl(library), wasm, font, svg });
  const timer = setTimeout(() => fail("it took too long"), TIMEOUT_MS);
  return await promise.finally(() => clearTimeout(timer));
}

/** A single-file build has no second file to start a worker from. */
function moduleUrl(source: Uint8Array): string {
  return `data:text/javascript;base64,${Buffer.from(source).toString("base64")}`;
}
