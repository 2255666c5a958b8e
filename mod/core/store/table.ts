/** Keys are readable in the database files, so they carry ids only. Use `store.digest` to look up by a secret. */
export type Key = readonly (string | number)[];

interface TableOptions {
  /** Encrypted at rest. Anything a person typed, chose or sent belongs in a sealed table. */
  sealed: boolean;
  /** KV removes a row some time after this long without a write. It may still be read: check deadlines. */
  keepMs?: number;
  /** Recently used rows stay in memory when one process has the database to itself. For small, hot rows. */
  cached?: boolean;
}

/** Rows of `V` by `K`. A value is JSON data or one Uint8Array, of at most `MAX_VALUE_BYTES`. */
export interface Table<K extends Key, V> extends TableOptions {
  name: string;
  /** Never set: it only carries the types. */
  readonly row?: Row<K, V>;
}

export interface Row<K extends Key, V> {
  key: K;
  value: V;
}

/** Bounds are whole keys or their beginnings, and lie inside `prefix`. */
export interface Range {
  /** Keys that are longer than this and begin with it. */
  prefix?: Key;
  /** Inclusive. */
  start?: Key;
  /** Exclusive; for paging. */
  after?: Key;
  /** Exclusive. */
  end?: Key;
  limit?: number;
  reverse?: boolean;
}

/** What the store and a transaction have in common. */
export interface Reader {
  /** Throws `DamagedRecord` if the row is there and does not open. */
  get<K extends Key, V>(table: Table<K, V>, key: NoInfer<K>): Promise<V | undefined>;
  /** In key order. Damaged rows are logged and left out. */
  list<K extends Key, V>(table: Table<K, V>, range?: Range): Promise<Row<K, V>[]>;
}

const tables = new Map<string, TableOptions>();

/** Call once, at the top of a file. The name is part of the stored format: `<module>.<what>`. */
export function defineTable<K extends Key, V>(name: string, options: TableOptions): Table<K, V> {
  if (tables.has(name)) throw new Error(`Two tables are named ${name}`);
  tables.set(name, options);
  return { name, ...options };
}

/** For tools that copy rows without knowing what they hold. */
export function tableNamed(name: string): TableOptions | undefined {
  return tables.get(name);
}

export function kvKey(table: { name: string }, key: Key): Key {
  return [table.name, ...key];
}

export function kvSelector(table: { name: string }, range: Range): Deno.KvListSelector {
  const from = range.after ? [...range.after, ""] : range.start;
  const start = from && kvKey(table, from);
  const end = range.end && kvKey(table, range.end);
  if (start && end) return { start, end };
  const prefix = kvKey(table, range.prefix ?? []);
  return start ? { prefix, start } : end ? { prefix, end } : { prefix };
}

/** KV's order: part by part, strings before numbers, a key before its extensions. */
export function compareKeys(a: Key, b: Key): number {
  for (const [index, left] of a.entries()) {
    const right = b[index];
    if (right === undefined) return 1;
    if (typeof left !== typeof right) return typeof left === "string" ? -1 : 1;
    if (left !== right) return left < right ? -1 : 1;
  }
  return a.length - b.length;
}

export function inRange(key: Key, { prefix = [], start, after, end }: Range): boolean {
  return key.length > prefix.length && prefix.every((part, index) => part === key[index]) &&
    (!start || compareKeys(key, start) >= 0) && (!after || compareKeys(key, after) > 0) &&
    (!end || compareKeys(key, end) < 0);
}
