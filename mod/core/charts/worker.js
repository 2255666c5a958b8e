// Turns SVG into PNG. It is started from its own text, so it is plain JavaScript and is sent all it needs.
let loaded;

async function load({ libraryUrl, wasm }) {
  const library = await import(libraryUrl);
  await library.initWasm(wasm);
  return library;
}

self.onmessage = async ({ data }) => {
  try {
    const { Resvg } = await (loaded ??= load(data));
    const drawing = new Resvg(data.svg, { font: { fontBuffers: [data.font] } });
    const image = drawing.render();
    self.postMessage({ png: image.asPng() });
    image.free();
    drawing.free();
  } catch (error) {
    self.postMessage({ error: String(error) });
  }
};
