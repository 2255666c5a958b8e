import { html } from "hono/html";
import { mapAssets, type MapPage, mapPage, tileOrigins } from "../../../handlers/web/map/mod.ts";
import { assert } from "../../support/assert.ts";

const page = (changes: Partial<MapPage> = {}) =>
  mapPage({ language: "en", title: "Map", scripts: [], ...changes });

Deno.test("every file a page names is served, compressed and revalidated", async () => {
  const markup = await (await page({ clustering: true })).text();
  const paths = [...markup.match(/\/assets\/[^"]+/g)!, "/assets/map/map.js"];
  assert.equal(paths.length, 6);
  for (const path of paths) {
    const get = (headers: Record<string, string>) => mapAssets.request(path, { headers });
    const plain = await get({ "accept-encoding": "gzip;q=0" });
    assert.match(
      plain.headers.get("content-type")!,
      path.endsWith(".css") ? /^text\/css/ : /^text\/javascript/,
    );
    assert.equal(plain.headers.get("x-content-type-options"), "nosniff");
    const packed = await get({ "accept-encoding": "br, gzip;q=0.5", "if-none-match": '"older"' });
    assert.equal(packed.headers.get("content-encoding"), "gzip");
    const unpacked = new Response(packed.body!.pipeThrough(new DecompressionStream("gzip")));
    assert.equal(await unpacked.text(), await plain.text());
    assert.equal((await get({ "if-none-match": plain.headers.get("etag")! })).status, 304);
  }
  assert.equal((await mapAssets.request("/assets/map/page.ts")).status, 404);
});

Deno.test("the policy admits the tile server's pictures and no other origin", async () => {
  const policy = async (tiles?: MapPage["tiles"]) =>
    (await page({ tiles })).headers.get("content-security-policy")!;
  const withTiles = await policy({ url: "https://{s}.tiles.test/{z}/{x}/{y}.png?key=1", attribution: "" });
  assert.equal(
    withTiles.replace(" https://a.tiles.test https://b.tiles.test https://c.tiles.test", ""),
    await policy(),
  );
  assert.match(withTiles, /img-src 'self' data: https:/);
  assert.match(await policy(), /^default-src 'none'/);
  assert.doesNotMatch(await policy(), /http|unsafe|\*/);
});

Deno.test("a tile address that cannot work is refused with the reason", () => {
  assert.deepEqual(tileOrigins("http://127.0.0.1:81/{z}/{x}/{-y}{r}.png"), ["http://127.0.0.1:81"]);
  assert.throws(() => tileOrigins("https://tiles.test/"), /lacks \{z\}/);
  assert.throws(() => tileOrigins("https://tiles.test/{z}/{x}/{y}?k={apikey}"), /placeholder/);
  assert.throws(() => tileOrigins("tiles.test/{z}/{x}/{y}"), /needs http/);
  assert.throws(() => tileOrigins("https://a;script-src/{z}/{x}/{y}"), /host name/);
  assert.throws(() => tileOrigins("https://me:pw@tiles.test/{z}/{x}/{y}"), /login/);
});

Deno.test("a secret page is not stored, indexed or named to the tile server", async () => {
  const { headers } = await page({ secret: true });
  assert.equal(headers.get("cache-control"), "no-store");
  assert.match(headers.get("x-robots-tag")!, /noindex/);
  assert.equal(headers.get("referrer-policy"), "strict-origin");
  assert.equal((await page()).headers.get("x-robots-tag"), null);
});

Deno.test("text stays text in the title, panel and config", async () => {
  const text = "</script><!--<img src=x>";
  for (const panel of [text, html`<p>${text}</p>`]) {
    const markup = await (await page({ title: text, panel, config: { text } })).text();
    assert.doesNotMatch(markup, /<img|<!--/);
    assert.equal(JSON.parse(/id="map-data">(.*?)<\/script>/s.exec(markup)![1]).config.text, text);
  }
});

Deno.test("a page speaks its language and finds its files below a base path", async () => {
  const markup = await (await page({ language: "es", basePath: "/bot/", scripts: ["/assets/a/a.js"] }))
    .text();
  assert.match(markup, /lang="es".*Sin conexión/s);
  assert.match(markup, /src="\/bot\/assets\/a\/a.js"/);
  assert.doesNotMatch(markup, /"\/assets|cluster/);
});
