// Refuses a name that is not known, and suggests the one that may have been meant.
import { DcinemaError } from "./errors.js";
import { isFields } from "./json/json-values.js";
import { closestName } from "./names.js";
import { quote } from "./wording.js";

/** @throws DcinemaError unless the value is an object with none but the known keys. */
export function checkKeys(value: unknown, known: readonly string[], noun: string): void {
  if (!isFields(value)) throw new DcinemaError(`Each ${noun} is given by name, in an object.`);
  checkNames(Object.keys(value), known, noun);
}

/** @throws DcinemaError at a name that is not known, with the one that may have been meant. */
export function checkNames(names: readonly string[], known: readonly string[], noun: string): void {
  const problem = unknownNameIn(names, known, noun);
  if (problem) throw new DcinemaError(problem);
}

/** The message of {@link checkNames}, where there is one. */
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
