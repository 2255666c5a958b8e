/** Something the operator must put right. Its message is one line, safe to print, and names the way out. */
export class OperatorError extends Error {
  override name = "OperatorError";
}

/** An error whose message holds nothing a user sent, so the log may carry it. */
export class LoggableError extends Error {
  override name = "LoggableError";
}
