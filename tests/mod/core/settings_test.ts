import { readConfig, requireRunnable } from "../../../mod/core/settings/config.ts";
import { parseEnvFile, readEnvFile } from "../../../mod/core/settings/env_file.ts";
import { Settings } from "../../../mod/core/settings/setting.ts";
import { assert } from "../../support/assert.ts";

const read = (...sources: Record<string, string>[]) =>
  readConfig(new Settings(sources), ["monitor", "reports"]);

Deno.test("a .env reads the same however it was written", () => {
  const text = `# comment\nexport A = "x # y" # z\nb='2'\nC=“3”\nD=a#b  # note\n  E=\n$env:F="6"`;
  assert.deepEqual(parseEnvFile(text, ".env"), { A: "x # y", B: "2", C: "3", D: "a#b", E: "", F: "6" });
});

Deno.test("a broken line is named by number, never by content", () => {
  assert.throws(
    () => parseEnvFile("A=1\n123:secret", ".env"),
    /^OperatorError: Line 2 of \.env is not NAME=value\. [^:]*$/,
  );
  assert.throws(() => parseEnvFile('A="secret', ".env"), /Line 1 .* not closed/);
});

Deno.test("the environment outranks the file, and values may be untidy", () => {
  const config = read(
    { PORT: " 9000 ", ADMIN_IDS: '"1, 2;3"', REQUEST_TIMEOUT: "" },
    {
      PORT: "1",
      REQUEST_TIMEOUT: "2,5",
      MODULES: "Reports",
      PUBLIC_URL: "https://a.test/bot/",
      CHAT_ID: "-5",
    },
  );
  const { port, adminIds, requestTimeout, modules, publicUrl } = config;
  assert.deepEqual([port, adminIds, requestTimeout, modules, publicUrl], [
    9000,
    [1, 2, 3],
    2500,
    ["reports"],
    "https://a.test/bot",
  ]);
});

Deno.test("a bad setting says what it should be", () => {
  assert.throws(() => read({ MODULES: "monitr" }), /MODULES must be all, none, or some of: monitor, reports/);
  assert.throws(
    () => read({ MODULES: "monitor", PUBLIC_MODULES: "reports" }),
    /PUBLIC_MODULES .* some of: monitor\./,
  );
  assert.throws(() => read({ ADMIN_IDS: "@me" }), /numeric Telegram user id/);
  assert.throws(() => read({ ENCRYPTION_KEY: "short" }), /32 or more/);
  assert.throws(
    () => requireRunnable(read({ DENO_DEPLOY: "true" })),
    /needs BOT_TOKEN, PUBLIC_URL, ENCRYPTION_KEY/,
  );
});

Deno.test("an old code page is fine in comments and quotes, and is not guessed at in a value", async () => {
  const path = await Deno.makeTempFile();
  const save = (text: string) => Deno.writeFile(path, Uint8Array.from(text, (c) => c.charCodeAt(0)));
  await save("# caf\xe9\r\nPORT=\x9380\x94\r\n");
  assert.deepEqual(await readEnvFile(path), { PORT: "80" });
  await save("DATA_DIR=/home/jos\xe9");
  await assert.rejects(readEnvFile(path), /DATA_DIR .* Save the file as UTF-8/);
  await Deno.remove(path);
});
