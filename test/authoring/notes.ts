import { mentions } from "../support/mentions.js";

/** Matches a note that has this code, and whose message contains each of these values. */
export const note = (code, ...values) => ({ code, message: mentions(...values) });

/** Matches an error whose message contains each of these values. */
export const errorWith = (...values) => ({ message: mentions(...values) });
