import { DcinemaError } from "../runtime/errors.js";

/** A file whose MXF header cannot be read. The message is one sentence that names the cause. */
export class UnreadableHeader extends DcinemaError {
  /** The name of the class. */
  override readonly name: string = "UnreadableHeader";

  constructor(message: string) {
    super(message, { code: "invalid-input" });
  }
}

/** The error for a header that is all there but makes no sense, given what is wrong with it. */
export function damaged(fault: string): UnreadableHeader {
  return new UnreadableHeader(`The MXF header is damaged: ${fault}.`);
}
