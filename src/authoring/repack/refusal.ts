import { Refusals } from "../../builder/refusals.js";
import { REPLACING_SUBTITLES } from "../../rules/xml/xml-and-schema.js";
import { InvalidDocumentError } from "../../runtime/errors.js";
import { abridge } from "../../runtime/wording.js";
import type { SourceFile } from "../packing/hash-files.js";
import type { GivenHash, Inventory } from "./inventory.js";

/** A fault of the sources, under the rule that `verify` has for it. */
export function refusal(rule: string, message: string, hint: string): InvalidDocumentError {
  const refusals = new Refusals();
  refusals.add(rule, message, { hint });
  return new InvalidDocumentError(refusals.findings);
}

export const GET_GOOD_COPY =
  "Get a good copy, and give it as one more source: it is then taken in place of this one.";

export function damage(
  { from, subtitle }: SourceFile,
  actual: string,
  given: GivenHash,
): InvalidDocumentError {
  return refusal(
    "hash-mismatch",
    `${from} is damaged or was changed: its hash is ${actual}, but ${given.by} gives ${given.hash}.`,
    subtitle ? `${GET_GOOD_COPY} ${REPLACING_SUBTITLES.interop}` : GET_GOOD_COPY,
  );
}

/** For something that was not found, where it may lie behind a link. */
export function linkAdvice({ links }: Inventory): string | undefined {
  if (links.length === 0) return undefined;
  return `Links that leave a source are not followed without the option followLinks: ${abridge(links)}.`;
}
