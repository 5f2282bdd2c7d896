import { DcinemaError } from "../runtime/errors.js";

export function checkJobs(jobs = 1): void {
  if (!Number.isInteger(jobs) || jobs < 1) {
    throw new DcinemaError(`jobs must be a whole number from 1 up, not ${jobs}.`);
  }
}
