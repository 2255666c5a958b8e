import { NEW_KEY, OLD_KEY } from "../../mod/core/upkeep/support.ts";
import { assert } from "../../support/assert.ts";
import { TOKEN } from "../../support/bot.ts";
import { Home, until } from "../../support/process.ts";
import { countThings, expectRun, keysOf, plantDatabase } from "./support.ts";

Deno.test("rotating the key file survives SIGKILL, resumes, and keeps the old key for old backups", async () => {
  await using home = new Home({ BOT_TOKEN: TOKEN });
  await plantDatabase(home, OLD_KEY, 4000);
  await expectRun(home, "backup old.backup", 0, /Backed up/);

  const cut = home.spawn({ args: ["rotate-key"] });
  await until("the new key", () => keysOf(home).length === 2);
  await cut.signal("SIGKILL");
  const [fresh, ...older] = keysOf(home);
  assert.deepEqual(older, [OLD_KEY]);
  assert.equal(await countThings(home, ...keysOf(home)), 4000);

  const said = await expectRun(home, "rotate-key", 0, /Earlier backups still need the old key/);
  assert.ok(!said.includes(OLD_KEY) && !said.includes(fresh!));
  assert.deepEqual(keysOf(home), [fresh]);
  assert.equal(await countThings(home, fresh!), 4000);

  const retired = `${home.folder}/data/lookout.retired-keys`;
  assert.equal((await Deno.stat(retired)).mode! & 0o777, 0o600);
  await expectRun(home, "restore old.backup --check", 1, /add it to OLD_ENCRYPTION_KEYS/);
  await expectRun(home, "restore old.backup --check", 0, /is whole/, {
    OLD_ENCRYPTION_KEYS: await Deno.readTextFile(retired),
  });
});

Deno.test("with ENCRYPTION_KEY the operator sets the new key, and is told how", async () => {
  await using home = new Home({ BOT_TOKEN: TOKEN });
  await plantDatabase(home, OLD_KEY, 5);
  await expectRun(home, "rotate-key", 1, /Move the present key to OLD_ENCRYPTION_KEYS/, {
    ENCRYPTION_KEY: OLD_KEY,
  });
  await expectRun(home, "rotate-key", 1, /key is not the one/, { ENCRYPTION_KEY: NEW_KEY });
  const both = { ENCRYPTION_KEY: NEW_KEY, OLD_ENCRYPTION_KEYS: OLD_KEY };
  await expectRun(home, "doctor", 1, /PROBLEM +Key: An old key still seals 6 rows/, both);
  await expectRun(home, "rotate-key", 0, /Sealed 6 rows anew.*\nYou can take OLD_ENCRYPTION_KEYS out/, both);
  assert.equal(await countThings(home, NEW_KEY), 5);
});
