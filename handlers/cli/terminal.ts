import { SECOND } from "../../mod/core/clock.ts";
import type { Progress } from "../../mod/core/upkeep/raw_rows.ts";

const PROGRESS_EVERY_MS = SECOND;

export function rows(count: number): string {
  return `${count.toLocaleString("en")} ${count === 1 ? "row" : "rows"}`;
}

/** Short work prints nothing. It goes to standard error, so scripts read only the result. */
export function showProgress(stage: string): Progress {
  let shownAt = performance.now();
  return (count) => {
    if (performance.now() - shownAt < PROGRESS_EVERY_MS) return;
    shownAt = performance.now();
    console.error(`${stage}: ${rows(count)} so far`);
  };
}
