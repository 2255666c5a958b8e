import { ServiceError } from "../core/services/mod.ts";

/** Gives a service's failure as a value, for callers that have somewhere else to turn. */
export async function orFailure<T>(answer: Promise<T>): Promise<T | ServiceError> {
  try {
    return await answer;
  } catch (error) {
    if (error instanceof ServiceError) return error;
    throw error;
  }
}
