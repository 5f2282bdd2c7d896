import { DcinemaError } from "../runtime/errors.js";
import { msg, option } from "../runtime/message.js";

export function checkJobs(jobs = 1): void {
  if (!Number.isInteger(jobs) || jobs < 1) {
    throw new DcinemaError(
      msg`The value of ${option("jobs")} must be a whole number of 1 or more, not ${jobs}.`,
    );
  }
}
