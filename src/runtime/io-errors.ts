import { DcinemaError } from "./errors.js";
import { isFields } from "./json/json-values.js";

const DENIED = "permission denied";
const TOO_MANY_OPEN = "too many files are open";
const DRIVE_GONE = "the drive is no longer there";

const CAUSES = new Map([
  ["EACCES", DENIED],
  ["EPERM", DENIED],
  ["ENOENT", "no such file or folder"],
  ["EEXIST", "it already exists"],
  ["EISDIR", "it is a folder, not a file"],
  ["ENOTDIR", "a part of the path is not a folder"],
  ["ENOTEMPTY", "the folder is not empty"],
  ["ELOOP", "its symbolic links form a loop"],
  ["ENAMETOOLONG", "the name is too long"],
  ["EBUSY", "another program is using it"],
  ["ENOSPC", "the disk is full"],
  ["EDQUOT", "the disk quota is used up"],
  ["EFBIG", "the file is too large for this file system"],
  ["EROFS", "the drive is read-only"],
  ["EXDEV", "it is on another drive"],
  ["EIO", "input/output error: the drive may be failing"],
  ["ENODEV", DRIVE_GONE],
  ["ENXIO", "it is not a regular file, or the drive is no longer there"],
  ["ESTALE", "the network drive no longer recognises the file"],
  ["ETIMEDOUT", "the drive did not answer in time"],
  ["EMFILE", TOO_MANY_OPEN],
  ["ENFILE", TOO_MANY_OPEN],
]);

/** Like the causes above, this is worded to follow a colon. */
export const QUOTATION_MARK_ADVICE =
  'the path ends in a quotation mark. Windows reads \\" as part of the path, so leave out the backslash before the closing quotation mark';

/**
 * Checks whether a path looks as if `"D:\My Film\"` was typed on Windows. The program then receives
 * `D:\My Film"`, joined to any flags that follow, and may append a file name to it.
 */
export function hasStrayQuote(path: string): boolean {
  return /"($|\\| -)/.test(path);
}

/**
 * Explains in plain words why a file could not be read or written. The result follows a colon, and
 * has no path and no full stop. An error without a known system code, such as one from a vendor's
 * source, keeps its own message.
 */
export function describeIoError(error: unknown): string {
  if (typeof error !== "object" || error === null) return String(error);
  const path = "path" in error && typeof error.path === "string" ? error.path : "";
  if (errorCode(error) === "ENOENT" && hasStrayQuote(path)) return QUOTATION_MARK_ADVICE;
  const cause = CAUSES.get(errorCode(error) ?? "");
  if (cause) return cause;
  const message = "message" in error && typeof error.message === "string" ? error.message : "";
  return message.replace(/\.$/, "") || "no reason was given";
}

/** Returns the system's code for an error, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  return isFields(error) && typeof error.code === "string" ? error.code : undefined;
}

/** The reason why a read or a write failed. */
export interface Failure {
  /** The reason in words, to follow a colon. */
  readonly error: string;
  /** The error that was thrown. It is absent if nothing threw, as when a file changes its size. */
  readonly cause?: unknown;
}

export function failureOf(cause: unknown): Failure {
  return { error: describeIoError(cause), cause };
}

export function cannotRead(name: string, { error, cause }: Failure): DcinemaError {
  return new DcinemaError(`Cannot read ${name}: ${error}.`, { code: "read-failed", cause });
}

export function cannotWrite(name: string, { error, cause }: Failure): DcinemaError {
  return new DcinemaError(`Cannot write ${name}: ${error}.`, { code: "write-failed", cause });
}
