import { systemClock } from "../../mod/core/clock.ts";
import { openDatabase, requireKeyring } from "../../mod/core/database.ts";
import { OperatorError } from "../../mod/core/errors.ts";
import type { Config } from "../../mod/core/settings/config.ts";
import { backUp } from "../../mod/core/upkeep/backup.ts";
import type { Summary } from "../../mod/core/upkeep/backup_file.ts";
import { causeOf } from "../../mod/core/upkeep/cause.ts";
import { restore, verifyBackup } from "../../mod/core/upkeep/restore.ts";
import { rotateKey } from "../../mod/core/upkeep/rotation.ts";
import { readSetup } from "./open.ts";
import { databaseExists, databaseName, keyName, openStored } from "./stored.ts";
import { rows, showProgress } from "./terminal.ts";

export async function backupCommand(path: string, anyway: boolean): Promise<void> {
  const config = await configOfExistingDatabase();
  using stored = await openStored(config);
  const summary = await backUp(stored, path, {
    keyring: stored.keyring,
    clock: systemClock,
    anyway,
    progress: showProgress("Copying"),
    onChange: () => console.error("The database changed while it was read. Trying again shortly."),
  });
  console.log(`Backed up ${rows(summary.rows)} of ${databaseName(config)} to ${path}.`);
  console.log(`It opens only with the key in ${keyName(config)}. Keep a copy of that key somewhere else.`);
  warnAbout(summary);
}

export async function restoreCommand(path: string, checkOnly: boolean): Promise<void> {
  const { config } = await readSetup();
  const backup = await verifyBackup(path, await requireKeyring(config), showProgress("Verifying"));
  const { summary } = backup;
  console.log(`${path} is whole and the key opens it: ${rows(summary.rows)} from ${summary.createdAt}.`);
  warnAbout(summary);
  if (checkOnly) return;
  const { kv, close } = await openDatabase(config);
  await restore(kv, backup, showProgress("Restoring")).catch(stopped("restore")).finally(close);
  console.log(`Restored to ${databaseName(config)}. Whatever fell due meanwhile is done once the bot runs.`);
}

export async function rotateKeyCommand(): Promise<void> {
  const config = await configOfExistingDatabase();
  const { changed, damaged, retiredTo } = await rotateKey(config, showProgress).catch(stopped("rotate-key"));
  console.log(`Sealed ${rows(changed)} anew. The database now needs only the key in ${keyName(config)}.`);
  if (damaged > 0) console.log(`Warning: ${rows(damaged)} opened with no key before, and still will not.`);
  console.log(
    retiredTo
      ? `Earlier backups still need the old key, which is now in ${retiredTo}. Make a new backup and copy the new key; then move that file away, or delete it along with those backups.`
      : "You can take OLD_ENCRYPTION_KEYS out of the settings. Earlier backups still need the old key: make a new backup, and keep the old key for as long as you keep those.",
  );
}

async function configOfExistingDatabase(): Promise<Config> {
  const { config } = await readSetup();
  if (databaseExists(config)) return config;
  throw new OperatorError(
    `There is no database at ${databaseName(config)}. Run this in the bot's folder, with the bot's settings.`,
  );
}

function warnAbout({ damaged, consistent }: Summary): void {
  if (damaged > 0) console.log(`Warning: ${rows(damaged)} in it did not open when it was made.`);
  if (!consistent) console.log("Warning: the database changed while it was read, so its rows may not agree.");
}

function stopped(command: string): (error: unknown) => never {
  return (error) => {
    if (error instanceof OperatorError) throw error;
    throw new OperatorError(`${command} stopped partway (${causeOf(error)}). Mend that and run it again.`);
  };
}
