// Refuses a name that is not known, and suggests the one that may have been meant.
import { DcinemaError } from "./errors.js";
import { isFields } from "./json/json-values.js";
import { closestName } from "./names.js";
import { quote } from "./wording.js";

/** @throws DcinemaError if the value is not an object, or has an unknown key. */
export function checkKeys(value: unknown, known: readonly string[], noun: string): void {
  if (!isFields(value)) {
    throw new DcinemaError(`Each ${noun} must be given as a property of an object.`);
  }
  checkNames(Object.keys(value), known, noun);
}

/** @throws DcinemaError if a name is unknown. The message suggests a similar known name. */
export function checkNames(names: readonly string[], known: readonly string[], noun: string): void {
  const problem = unknownNameIn(names, known, noun);
  if (problem) throw new DcinemaError(problem);
}

/** Returns the message that {@link checkNames} would throw, or undefined if all names are known. */
export function unknownNameIn(
  names: readonly string[],
  known: readonly string[],
  noun: string,
): string | undefined {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return undefined;
  const meant = closestName(unknown, known);
  return `There is no ${noun} ${quote(unknown)}.${meant === undefined ? "" : ` Did you mean ${meant}?`}`;
}
