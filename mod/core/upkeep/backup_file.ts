// A backup is text, one JSON value a line: a header, then `[key, value in base64]` for each row, then a
// summary, then the SHA-256 of all lines before it.
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { OperatorError } from "../errors.ts";
import { causeOf } from "./cause.ts";
import type { RawRow } from "./raw_rows.ts";

const FILE_FORMAT = 1;
const OPENING = '{"lookout_backup":';
/** Twice what the largest key and value take. */
const MAX_LINE = 200_000;
/** KV's limits. A row past them would stop a restore halfway. */
const MAX_KEY_BYTES = 2048;
const MAX_VALUE_BYTES = 65_536;

export interface Summary {
  createdAt: string;
  /** Of the Lookout that wrote it. */
  version: string;
  rows: number;
  /** Sealed rows that were already damaged when they were copied. */
  damaged: number;
  /** False if the database kept changing while it was read. */
  consistent: boolean;
}

/** JSON has no -0 and no Infinity, and KV tells them from other keys. */
type WrittenPart = string | number | { number: string };

export class BackupWriter {
  readonly #checksum = createHash("sha256");

  private constructor(private readonly write: (text: string) => Promise<void>) {}

  static async begin(write: (text: string) => Promise<void>): Promise<BackupWriter> {
    const writer = new BackupWriter(write);
    await writer.#lines([{ lookout_backup: FILE_FORMAT }]);
    return writer;
  }

  add(rows: readonly RawRow[]): Promise<void> {
    return this.#lines(
      rows.map(({ key, value }) => [key.map(writePart), Buffer.from(value).toString("base64")]),
    );
  }

  async end(summary: Summary): Promise<void> {
    await this.#lines([summary]);
    await this.write(JSON.stringify(this.#checksum.digest("hex")) + "\n");
  }

  #lines(values: readonly unknown[]): Promise<void> {
    const text = values.map((value) => JSON.stringify(value) + "\n").join("");
    this.#checksum.update(text);
    return this.write(text);
  }
}

export class BackupReader {
  /** Set once `rows` has reached the end and found the file whole. */
  summary!: Summary;

  constructor(readonly path: string) {}

  /** Damage shows at the latest after the last row, so trust none of them until then. */
  async *rows(): AsyncGenerator<RawRow> {
    await this.#requireBackup();
    const checksum = createHash("sha256");
    let last: unknown;
    let [count, ended] = [0, false];
    for await (const line of this.#lines()) {
      if (ended) throw this.#damaged("something follows its end");
      const value = this.#parse(line, ++count);
      if (typeof value === "string") {
        if (value !== checksum.digest("hex")) throw this.#damaged("its checksum does not match");
        ended = true;
        continue;
      }
      checksum.update(line + "\n");
      last = value;
      if (count === 1 && (value as { lookout_backup: unknown }).lookout_backup !== FILE_FORMAT) {
        throw new OperatorError(`${this.path} was written by a newer Lookout. Install that version.`);
      }
      if (Array.isArray(value)) yield this.#row(value, count);
    }
    if (!ended) throw this.#damaged("its end is missing");
    if (!isSummary(last)) throw this.#damaged("its summary is missing");
    this.summary = last;
  }

  async #requireBackup(): Promise<void> {
    const isBackup = await isBackupFile(this.path).catch((error: unknown) => {
      throw new OperatorError(`${this.path} cannot be read (${causeOf(error)}). Check the path.`);
    });
    if (isBackup) return;
    throw new OperatorError(
      `${this.path} is not a Lookout backup. Give the file that backup wrote; if it was compressed, unpack it first.`,
    );
  }

  /** Either kind of line end, since a copy by way of Windows may have changed them. */
  async *#lines(): AsyncGenerator<string> {
    const file = await Deno.open(this.path);
    let rest = "";
    for await (const text of file.readable.pipeThrough(new TextDecoderStream())) {
      const lines = (rest + text).split(/\r?\n/);
      rest = lines.pop() ?? "";
      if (rest.length > MAX_LINE) throw this.#damaged("a line is too long");
      yield* lines.filter(Boolean);
    }
    if (rest) yield rest;
  }

  #parse(line: string, count: number): unknown {
    try {
      return JSON.parse(line);
    } catch {
      throw this.#damaged(`line ${count} is broken or cut short`);
    }
  }

  #row([key, value]: unknown[], count: number): RawRow {
    const isKey = Array.isArray(key) && typeof key[0] === "string" && key.every(isWrittenPart) &&
      Buffer.byteLength(JSON.stringify(key)) <= MAX_KEY_BYTES;
    if (!isKey || typeof value !== "string" || Buffer.byteLength(value, "base64") > MAX_VALUE_BYTES) {
      throw this.#damaged(`line ${count} is no row`);
    }
    return { key: key.map(readPart), value: new Uint8Array(Buffer.from(value, "base64")) };
  }

  #damaged(how: string): OperatorError {
    return new OperatorError(`${this.path} is damaged: ${how}. Copy it again, or use another backup.`);
  }
}

/** Goes by how the file begins. */
export async function isBackupFile(path: string): Promise<boolean> {
  if (!(await Deno.stat(path)).isFile) return false;
  using file = await Deno.open(path);
  const start = Buffer.alloc(OPENING.length);
  await file.read(start);
  return start.toString() === OPENING;
}

function writePart(part: string | number): WrittenPart {
  if (Object.is(part, -0)) return { number: "-0" };
  return typeof part === "string" || Number.isFinite(part) ? part : { number: String(part) };
}

function isWrittenPart(part: unknown): part is WrittenPart {
  return typeof part === "string" || typeof part === "number" || typeof Object(part).number === "string";
}

function readPart(part: WrittenPart): string | number {
  return typeof part === "object" ? Number(part.number) : part;
}

function isSummary(value: unknown): value is Summary {
  const { createdAt, rows, damaged } = Object(value);
  return typeof createdAt === "string" && Number.isInteger(rows) && Number.isInteger(damaged);
}
