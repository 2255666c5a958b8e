/** What the system said about a file or database, on one line and without any web address. */
export function causeOf(error: unknown): string {
  const [line = ""] = (error instanceof Error ? error.message : "unknown").split("\n");
  return line.replace(/ \(os error.*/, "").replace(/https?:\S+/g, "<address>");
}
