// Replays real replies of Alpaca through the bot. Expected figures are read from the recordings.
import { Big } from "../../../mod/trading/money.ts";
import { assert } from "../../support/assert.ts";
import { contractTest, recordedText } from "../../support/recordings.ts";
import { FAULTS } from "../../support/server.ts";
import { problem } from "./made_up_market.ts";
import { assertHas, startTrading } from "./support.ts";

const load = async (name) => JSON.parse(await recordedText(`broker/${name}.json`));
const body = async (name) => (await load(`${name}.transcribed`)).body;
const dollars = (amount) => "$" + Big(amount).abs().toFixed(2).replace(/\B(?=(\d{3})+\.)/g, ",");
const replay = (t, replies) => t.alpaca.intercept = (path) => replies[path] && Response.json(replies[path]);

contractTest("recorded: the account: its buying power is never offered", async () => {
  await using t = await startTrading();
  const account = await body("account");
  replay(t, { "/v2/account": account });
  const { text } = await t.ada.say("/balance");
  assertHas(text, dollars(account.equity), dollars(account.cash));
  assertHas(text, `to spend: ${dollars(account.non_marginable_buying_power)}`);
  assert.ok(!text.includes(dollars(account.buying_power)));
  assertHas(
    (await t.ada.say(`/quicktrade buy $${Big(account.cash).plus(1)} apple`)).text,
    "more than your cash",
  );
});

contractTest("recorded: the assets and a snapshot", async () => {
  await using t = await startTrading();
  const [assets, snapshots] = [await body("assets-sample"), await body("snapshot")];
  const each = Object.fromEntries(assets.map((asset) => [`/v2/assets/${asset.symbol}`, asset]));
  replay(t, { "/v2/assets": assets, ...each, "/v2/stocks/snapshots": snapshots });
  for (const { symbol, name, tradable, fractionable } of assets) {
    const { text } = await t.ada.say(`/quicktrade buy 0.5 ${name} at 10`);
    assertHas(text, !tradable ? "no US stock" : fractionable ? `Buy 0.5 ${symbol}` : "whole shares");
  }
  const { latestTrade, latestQuote, prevDailyBar } = snapshots.NVDA;
  const change = dollars(Big(latestTrade.p).minus(prevDailyBar.c));
  assertHas((await t.ada.say("/quote nvidia")).text, dollars(latestTrade.p), dollars(latestQuote.bp), change);
  assertHas((await t.ada.say("/quicktrade buy 3 nvidia")).text, dollars(Big(latestQuote.ap).times(3)));
});

contractTest("recorded: positions from before qty_available", async () => {
  await using t = await startTrading();
  const positions = JSON.parse((await load("positions-2020"))[0].response.body);
  const apple = positions.find(({ symbol }) => symbol === "AAPL");
  replay(t, { "/v2/positions": positions, "/v2/positions/AAPL": apple });
  const { text } = await t.ada.say("/portfolio");
  for (const { symbol, market_value, unrealized_pl, unrealized_plpc } of positions) {
    const percent = Big(unrealized_plpc).times(100).toFixed(2);
    assertHas(text, `${symbol} · ${dollars(market_value)}`, dollars(unrealized_pl), `${percent}%`);
  }
  assertHas((await t.ada.say("/quicktrade sell all apple")).text, `Sell ${apple.qty} AAPL`);
});

for (const answerLost of [false, true]) {
  contractTest(
    `recorded: an order is ${answerLost ? "refused as a duplicate" : "placed"}, then found filled`,
    async () => {
      await using t = await startTrading();
      const { request, body: placed } = await load("order-placed.transcribed");
      const [filled, duplicate] = [await body("order-filled"), await load("order-duplicate.transcribed")];
      const asset = { symbol: placed.symbol, name: "Made up", tradable: true, fractionable: true };
      const answers = answerLost
        ? [FAULTS.down(), Response.json(duplicate.body, { status: duplicate.status })]
        : [Response.json(placed)];
      t.alpaca.onPost = () => answers.shift();
      t.alpaca.intercept = (path) => {
        if (path.startsWith("/v2/assets")) return Response.json(path === "/v2/assets" ? [asset] : asset);
        if (!/^\/v2\/orders./.test(path)) return undefined;
        return answers.length > 0 ? problem(404, 40410000, "order not found") : Response.json(filled);
      };
      const total = dollars(Big(filled.filled_qty).times(filled.filled_avg_price));
      const told = await t.order(`buy ${dollars(placed.notional)} of ${placed.symbol}`);
      assertHas(
        told,
        `Bought ${filled.filled_qty} ${filled.symbol} at $${filled.filled_avg_price}, ${total} in all`,
      );
      assert.equal(t.alpaca.posts.length, answerLost ? 2 : 1);
      const { client_order_id } = t.alpaca.posts[0];
      for (const post of t.alpaca.posts) {
        assert.deepEqual(post, { ...request.json, notional: placed.notional, client_order_id });
      }
    },
  );
}
