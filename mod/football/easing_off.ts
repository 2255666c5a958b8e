import { HOUR, MINUTE } from "../core/clock.ts";
import type { Core } from "../core/core.ts";
import { ServiceError } from "../core/services/mod.ts";

/** The pause after a failure is this share of how long the request has been failing. */
const PAUSE_SHARE = 0.05;
const MAX_PAUSE_MS = 10 * MINUTE;

/** Null once it works again. */
type Outage =
  | Pick<ServiceError, "service" | "problem" | "details"> & { since: number; retryAt: number }
  | null;

/** Asks ever more seldom while a request keeps failing: failures count against a daily quota too. */
export async function easingOff<T>(
  { scratch, store, clock }: Core,
  request: string,
  ask: () => Promise<T>,
): Promise<T> {
  const name = `football outage ${await store.digest(request)}`;
  const note = (value?: Outage): Promise<Outage | undefined> =>
    scratch.update<Outage, Outage | undefined>(name, HOUR, (result) => ({ result, value }));
  const outage = await note();
  if (outage && clock.now() < outage.retryAt) {
    throw new ServiceError(outage.service, outage.problem, outage.details);
  }
  try {
    const answer = await ask();
    if (outage) await note(null);
    return answer;
  } catch (error) {
    // A limit brings its own pause.
    if (!(error instanceof ServiceError) || error.problem === "limited") throw error;
    const { service, problem, details } = error;
    const now = clock.now();
    const since = outage?.since ?? now;
    const retryAt = now + Math.min((now - since) * PAUSE_SHARE, MAX_PAUSE_MS);
    await note({ service, problem, details, since, retryAt });
    throw error;
  }
}
