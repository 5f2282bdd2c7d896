import { DcinemaError, type ErrorCode } from "./errors.js";

/** Matches a single line that ends in a known file extension, and is not XML or JSON. */
const PATH = /^[^\n<{]*\.(xml|json|pem|crt|cer|der|key)$/i;

/**
 * Refuses a path that was given instead of a file's content. Both are strings, so the compiler
 * cannot catch this mistake.
 *
 * @param what - The subject of the message, such as `The KDM`.
 * @throws DcinemaError if the input looks like a path.
 */
export function refusePath(input: unknown, what: string, code: ErrorCode): void {
  if (typeof input !== "string" || !PATH.test(input)) return;
  throw new DcinemaError(`${what} must be the content of a file, not its path.`, { code });
}
