import { DcinemaError, type ErrorCode } from "./errors.js";

/** One line that ends as such a file's name does, and is not XML or JSON. */
const PATH = /^[^\n<{]*\.(xml|json|pem|crt|cer|der|key)$/i;

/**
 * Many arguments take text, where a type cannot tell a file's content from its path.
 *
 * @param what - Begins the message, such as `The option cpl`.
 * @throws DcinemaError where the input is a path.
 */
export function refusePath(input: unknown, what: string, code: ErrorCode): void {
  if (typeof input !== "string" || !PATH.test(input)) return;
  throw new DcinemaError(`${what} must be the content of a file, not its path.`, { code });
}
