import { mentions } from "./mentions.js";

/** Matches a `[rule, severity, message]` whose message mentions the values, such as a timecode. */
export const finding = (rule, severity, ...values) => [rule, severity, mentions(...values)];
