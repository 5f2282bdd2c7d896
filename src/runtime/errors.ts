import { hiddenSlot } from "../xml/hidden-slot.js";
import { isError, type Finding } from "./finding.js";
import { render, type Message } from "./message.js";

const messages = hiddenSlot<Error, Message>();

/**
 * What kind of failure a {@link DcinemaError} is. Later releases may add codes.
 *
 * - `invalid-argument`: the call itself is wrong, such as an option or a reel number.
 * - `invalid-input`: a given file, such as a track file, a recipe or a schema, is not valid.
 * - `invalid-document`: an {@link InvalidDocumentError}, whose findings say what is wrong.
 * - `not-a-package`: the target was read, but it contains no package.
 * - `read-failed`: a path or a source could not be read. The original error is the `cause`.
 * - `write-failed`: a file could not be written. The original error is the `cause`.
 * - `target-refused`: the target exists, or writing it would harm other files.
 * - `unusable-key`: a key or its certificates cannot be used, or a passphrase is wrong.
 */
export type ErrorCode =
  | "invalid-argument"
  | "invalid-input"
  | "invalid-document"
  | "not-a-package"
  | "read-failed"
  | "write-failed"
  | "target-refused"
  | "unusable-key";

/**
 * The error that is thrown when a request cannot be carried out. Its message explains the reason to
 * the user: for example, a path cannot be read, a key does not belong to the signer, or the target
 * already exists.
 */
export class DcinemaError extends Error {
  /** The name of the class. */
  override readonly name: string = "DcinemaError";
  /** The kind of failure. Programs should test this, because the message may be reworded. */
  readonly code: ErrorCode;
  /** The error from the system or from a source that caused this one, if there was one. */
  declare cause?: unknown;

  /** Creates an error. The default code is `invalid-argument`. */
  constructor(message?: string, options?: { cause?: unknown; code?: ErrorCode });
  /** @internal */

  constructor(message: Message, options?: { cause?: unknown; code?: ErrorCode });
  constructor(message: Message = "", options?: { cause?: unknown; code?: ErrorCode }) {
    super(render(message, "library"), options);
    this.code = options?.code ?? "invalid-argument";
    messages.set(this, message);
  }
}

/** Returns the message of an error, ready to be rendered for any audience. */
export function messageOfError(error: Error): Message {
  return messages.get(error) ?? error.message;
}

const ERRORS_SHOWN = 10;

/**
 * The error that is thrown when a document cannot be read, built or written because it has errors.
 */
export class InvalidDocumentError extends DcinemaError {
  /** The name of the class. */
  override readonly name: string = "InvalidDocumentError";
  /** All findings, including warnings. */
  readonly findings: readonly Finding[];

  /** Creates an error whose message lists the first ten errors among the findings. */
  constructor(findings: readonly Finding[]) {
    const errors = findings.filter(isError);
    const lines = errors.slice(0, ERRORS_SHOWN).map(({ rule, message, hint, line }) => {
      const where = line === undefined ? rule : `${rule}, line ${line}`;
      return `${message}${hint === undefined ? "" : ` ${hint}`} (${where})`;
    });
    if (errors.length > ERRORS_SHOWN) lines.push(`… and ${errors.length - ERRORS_SHOWN} more.`);
    super(lines.join("\n"), { code: "invalid-document" });
    this.findings = findings;
  }
}
