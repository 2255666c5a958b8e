import { randomToken, sameSecret } from "./ids.ts";
import type { Config } from "./settings/config.ts";
import { defineTable, type Reader, type Store, type Tx, unlessDamaged } from "./store/mod.ts";

export type Role = "admin" | "member" | "stranger";

/** Decided in chat. It outranks `ALLOWED_USERS`, but not `ADMIN_IDS`. */
const grants = defineTable<[personId: number], Role>("core.grants", { sealed: false, cached: true });

interface Username {
  username: string;
  /** Whoever first used it. Usernames change hands, so access does not follow it further. */
  personId?: number;
  /** Decided in chat before anyone used it. */
  role?: Role;
}
const usernames = defineTable<[digest: string], Username>("core.usernames", { sealed: true });
/** The listed username that let a person in, so that taking it off the list shuts them out again. */
const bindings = defineTable<[personId: number], string>("core.bindings", { sealed: true, cached: true });
const claims = defineTable<["admin"], string>("core.claims", { sealed: true });

/** Who may use the bot. */
export class Access {
  constructor(
    private readonly store: Store,
    private readonly config: Pick<Config, "adminIds" | "allowedUsers" | "publicModules">,
  ) {}

  async roleOf(personId: number, reader: Reader = this.store): Promise<Role> {
    const { adminIds, allowedUsers } = this.config;
    if (adminIds.includes(personId)) return "admin";
    // A damaged row may have been a denial.
    const granted = await reader.get(grants, [personId]).catch((error) =>
      unlessDamaged(error) ?? "stranger" as const
    );
    if (granted) return granted;
    if (allowedUsers.includes(personId)) return "member";
    const bound = allowedUsers.length > 0 && await reader.get(bindings, [personId]).catch(unlessDamaged);
    return bound && allowedUsers.includes(bound) ? "member" : "stranger";
  }

  /**
   * Like `roleOf`, and applies what was decided about a username to the first person who comes with it.
   * `lastName` is the username they were last seen with: decisions about that one went to their id.
   */
  async admit(tx: Tx, personId: number, typedName?: string, lastName?: string): Promise<Role> {
    const role = await this.roleOf(personId);
    if (!typedName) return role;
    const username = typedName.toLowerCase();
    const listed = this.config.allowedUsers.includes(username);
    if (role !== "stranger" && typedName === lastName && !listed) return role;
    const key: [string] = [await this.store.digest(username)];
    const known = await tx.get(usernames, key).catch((error) =>
      unlessDamaged(error) ?? "unreadable" as const
    );
    if (known === "unreadable" || known?.personId !== undefined) return role;
    const applies = known ? role !== "stranger" || known.role !== "stranger" : listed;
    if (!applies) return role;
    tx.set(usernames, key, { username, personId });
    if (known?.role) tx.set(grants, [personId], known.role);
    else tx.set(bindings, [personId], username);
    return await this.roleOf(personId, tx);
  }

  /** By id, or by a username that nobody has used here yet. */
  async grant(tx: Tx, who: number | string, role: Role): Promise<void> {
    if (typeof who === "number") tx.set(grants, [who], role);
    else tx.set(usernames, [await this.store.digest(who)], { username: who, role });
  }

  /** The person a username was bound to. */
  async ownerOf(username: string): Promise<number | undefined> {
    const key: [string] = [await this.store.digest(username)];
    return (await this.store.get(usernames, key).catch(unlessDamaged))?.personId;
  }

  /** Erases a person's usernames. One in `ALLOWED_USERS` stays bound, or it would let in its next holder. */
  async forgetUsernames(tx: Tx, personId: number): Promise<void> {
    const { allowedUsers } = this.config;
    for await (const { key, value } of this.store.scan(usernames)) {
      if (value.personId === personId && !allowedUsers.includes(value.username)) tx.delete(usernames, key);
    }
    const bound = await tx.peek(bindings, [personId]).catch(unlessDamaged);
    if (!bound || !allowedUsers.includes(bound)) tx.delete(bindings, [personId]);
  }

  /** Everyone with access: ids, and usernames that wait for their first use. */
  async everyone(): Promise<{ who: number | string; role: Role }[]> {
    const { adminIds, allowedUsers } = this.config;
    const named = (await this.store.list(usernames)).map((row) => row.value);
    const candidates = new Set([
      ...adminIds,
      ...(await this.store.keys(grants)).map(([id]) => id),
      ...named.map(({ personId, username }) => personId ?? username),
      ...allowedUsers.filter((who) => !named.some(({ username }) => username === who)),
    ]);
    const people = await Promise.all([...candidates].map(async (who) => ({
      who,
      role: typeof who === "number"
        ? await this.roleOf(who)
        : named.find(({ username }) => username === who)?.role ?? "member",
    })));
    return people.filter(({ role }) => role !== "stranger");
  }

  /** For work that outlasts a turn: whether the person who asked for it may still use that module. */
  async mayUse(module: string, personId: number): Promise<boolean> {
    return this.config.publicModules.includes(module) || await this.roleOf(personId) !== "stranger";
  }

  /** Without those who are listed by a username and have not been seen yet. */
  async admins(): Promise<number[]> {
    const everyone = await this.everyone();
    return everyone.flatMap(({ who, role }) => role === "admin" && typeof who === "number" ? [who] : []);
  }

  /** The one-time secret that makes its bearer an admin, while there is none. */
  async claimToken(): Promise<string | undefined> {
    if (await this.#hasAdmin()) return undefined;
    return await this.store.transact(async (tx) => {
      const token = await tx.get(claims, ["admin"]).catch(unlessDamaged) ?? randomToken();
      tx.set(claims, ["admin"], token);
      return token;
    });
  }

  async claim(tx: Tx, personId: number, token: string): Promise<boolean> {
    const expected = await tx.get(claims, ["admin"]);
    if (!expected || !await sameSecret(token, expected) || await this.#hasAdmin()) return false;
    tx.delete(claims, ["admin"]);
    tx.set(grants, [personId], "admin");
    return true;
  }

  async #hasAdmin(): Promise<boolean> {
    return this.config.adminIds.length > 0 ||
      (await this.store.list(grants)).some((row) => row.value === "admin");
  }
}
