// Static imports behind one dynamic import. Imported dynamically itself, a file gets a getter for each of
// its bytes from `deno bundle`, which for the wasm takes seconds and hundreds of megabytes.
export { default as workerScript } from "./worker.js" with { type: "bytes" };
export { default as resvgScript } from "@resvg/resvg-wasm" with { type: "bytes" };
export { default as resvgWasm } from "@resvg/resvg-wasm/index_bg.wasm" with { type: "bytes" };
// Roboto, by the Roboto Project Authors, under the SIL Open Font License 1.1.
export { default as roboto } from "@expo-google-fonts/roboto/400Regular/Roboto_400Regular.ttf" with { type: "bytes" };
