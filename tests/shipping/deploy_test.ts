import { assert } from "../support/assert.ts";
import { smoke } from "./smoke.ts";
import { run, startWorkshop } from "./support.ts";

const DEPLOY_RUNTIME = "2.5.0";

Deno.test(`Deploy mode passes the smoke test on Deno ${DEPLOY_RUNTIME}`, async () => {
  await using shop = await startWorkshop();
  await run(["npm", "install", "--prefix", `${shop.folder}/old`, `deno@${DEPLOY_RUNTIME}`], shop.folder);
  const locate = 'console.log(require("deno/install_api.cjs").runInstall())';
  const deno = (await run(["node", "--eval", locate], `${shop.folder}/old`)).printed;
  assert.ok((await run([deno, "--version"], shop.folder)).printed.startsWith(`deno ${DEPLOY_RUNTIME} `));

  const { deploy, unstable: _, ...config } = JSON.parse(
    await Deno.readTextFile(`${shop.checkout}/deno.json`),
  );
  const env = { DENO_DIR: `${shop.folder}/cache` };
  // Newer runtimes trust the authority that npm was given without being told.
  const authority = Deno.env.get("DENO_CERT") ?? Deno.env.get("NODE_EXTRA_CA_CERTS");
  const trust = authority ? { DENO_CERT: authority } : undefined;
  await run([deno, ...deploy.install.split(" ").slice(1)], shop.checkout, { ...env, ...trust });
  await shop.assertUntouched();

  // Deploy promises KV and cron, and no other unstable feature.
  await Deno.writeTextFile(`${shop.checkout}/deno.json`, JSON.stringify(config));
  const given = ["-A", "--unstable-kv", "--unstable-cron", "--cached-only"];
  await smoke([deno, "run", ...given, `${shop.checkout}/${deploy.runtime.entrypoint}`], {
    env,
    deploy: true,
  });
});
