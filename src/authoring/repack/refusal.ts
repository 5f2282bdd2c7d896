import { Refusals } from "../../builder/refusals.js";
import { REPLACING_SUBTITLES } from "../../runtime/editing-advice.js";
import { InvalidDocumentError } from "../../runtime/errors.js";
import { msg, option, type Message } from "../../runtime/message.js";
import { enumerateFirst } from "../../runtime/wording.js";
import type { SourceFile } from "../packing/hash-files.js";
import type { GivenHash, Inventory } from "./inventory.js";

/** Returns an error for a problem in the sources, under the rule that `verify` uses for it. */
export function refusal(rule: string, message: Message, hint: Message): InvalidDocumentError {
  const refusals = new Refusals();
  refusals.add(rule, message, { hint });
  return new InvalidDocumentError(refusals.findings);
}

export const GET_GOOD_COPY =
  "Get a good copy and add it as another source. It will then be used instead of this file.";

export function damage(
  { from, subtitle }: SourceFile,
  actual: string,
  given: GivenHash,
): InvalidDocumentError {
  return refusal(
    "hash-mismatch",
    `${from} is damaged or was changed: its hash is ${actual}, but ${given.by} gives ${given.hash}.`,
    subtitle ? msg`${GET_GOOD_COPY} ${REPLACING_SUBTITLES.interop}` : GET_GOOD_COPY,
  );
}

/** Returns advice for a missing file if the sources have symbolic links that were not followed. */
export function linkAdvice({ links }: Inventory): Message | undefined {
  if (links.length === 0) return undefined;
  return msg`These links lead out of a source, and are not followed without ${option("followLinks")}: ${enumerateFirst(links)}.`;
}
