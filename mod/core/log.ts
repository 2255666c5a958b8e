import type { Clock } from "./clock.ts";
import { LoggableError, OperatorError } from "./errors.ts";

export const LOG_LEVELS = ["debug", "info", "warn", "error"] as const;
type LogLevel = typeof LOG_LEVELS[number];

/** Ids, counts and fixed words only: never a token, key, URL, position or anything a user typed. */
type LogFields = Record<string, string | number | boolean | undefined>;

/** `error` is the unfiltered original, for tests. It must not be printed. */
export type LogSink = (line: string, level: LogLevel, error?: unknown) => void;

export type Log = Record<LogLevel, (event: string, fields?: LogFields, error?: unknown) => void>;

/** Writes one JSON object a line. */
export function createLog(clock: Clock, lowest: LogLevel, sink: LogSink): Log {
  const at = (level: LogLevel): Log[LogLevel] => (event, fields, error) => {
    if (LOG_LEVELS.indexOf(level) < LOG_LEVELS.indexOf(lowest)) return;
    const time = new Date(clock.now()).toISOString();
    const cause = error === undefined ? {} : describeError(error);
    sink(JSON.stringify({ time, level, event, ...fields, ...cause }), level, error);
  };
  return { debug: at("debug"), info: at("info"), warn: at("warn"), error: at("error") };
}

/** Messages of unknown errors are left out: parsers and HTTP clients quote their input in them. */
export function describeError(error: unknown): LogFields {
  if (!(error instanceof Error)) return { error: typeof error };
  if (error instanceof LoggableError || error instanceof OperatorError) {
    return { error: error.name, reason: error.message };
  }
  const stack = error.stack ?? "";
  const frames = stack.slice(stack.indexOf(error.message) + error.message.length);
  return { error: error.name, at: frames.match(/[\w-]+\/[\w.-]+\.[jt]s:\d+/g)?.slice(0, 3).join(" < ") };
}
