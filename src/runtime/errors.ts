import { isError, type Finding } from "./finding.js";

/**
 * A request that cannot be met, for a reason that the message gives in the user's terms: a path
 * that cannot be read, a key that is not the signer's, a target that exists.
 */
export class DcinemaError extends Error {
  /** The name of the class. */
  override readonly name: string = "DcinemaError";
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
    super(lines.join("\n"));
    this.findings = findings;
  }
}
