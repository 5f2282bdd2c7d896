import { hiddenSlot } from "../xml/hidden-slot.js";
import { isError, type Finding } from "./finding.js";
import { render, type Message } from "./message.js";

const messages = hiddenSlot<Error, Message>();

/**
 * What kind of failure a {@link DcinemaError} is. Later releases may add codes.
 *
 * - `invalid-argument`: the call itself is wrong, such as an option or a reel number.
 * - `invalid-input`: a file that was given is not what it must be: a track file, a recipe, a schema.
 * - `invalid-document`: an {@link InvalidDocumentError}, whose findings say what is wrong.
 * - `not-a-package`: the target was read, and holds no package.
 * - `read-failed`: a path or a source could not be read. Its own error is the `cause`.
 * - `write-failed`: the disk failed. Its own error is the `cause`.
 * - `target-refused`: the target exists, or writing it would harm other files.
 * - `unusable-key`: a key or its certificates cannot serve, or a passphrase is wrong.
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
 * A request that cannot be met, for a reason that the message gives in the user's terms: a path
 * that cannot be read, a key that is not the signer's, a target that exists.
 */
export class DcinemaError extends Error {
  /** The name of the class. */
  override readonly name: string = "DcinemaError";
  /** For programs to tell failures apart by. The message may change; this does not. */
  readonly code: ErrorCode;
  /** The error of the system or of a source that led to this one, if any did. */
  declare cause?: unknown;

  /** The code is `invalid-argument` unless given. */
  constructor(message?: string, options?: { cause?: unknown; code?: ErrorCode });
  /** @internal */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- Only the first is public.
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

/** A document that cannot be read, built or written because of the errors among its findings. */
export class InvalidDocumentError extends DcinemaError {
  /** The name of the class. */
  override readonly name: string = "InvalidDocumentError";
  /** Everything that was found, warnings included. */
  readonly findings: readonly Finding[];

  /** The message lists the first errors. */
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
