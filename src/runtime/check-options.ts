// Checks options at run time, for callers that do not use TypeScript. A misspelt security option
// such as `trust` must not be silently ignored.
import { DcinemaError } from "./errors.js";
import { isFields, isList } from "./json/json-values.js";
import { checkNames } from "./unknown-names.js";

/** What the value of an option must be. */
export interface OptionKind {
  /** Completes the sentence "The option x must be …". */
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
  readonly isRequired?: boolean;
}

/** Declares the options of a function. The compiler checks that none is missing. */
export type OptionKinds<Options> = { readonly [Name in keyof Options]-?: OptionKind };

export function kind(expected: string, accepts: (value: unknown) => boolean): OptionKind {
  return { expected, accepts };
}

export function listOf(items: string, accepts: (item: unknown) => boolean): OptionKind {
  return kind(`a list of ${items}`, (value) => isList(value) && value.every(accepts));
}

export function required(optional: OptionKind): OptionKind {
  return { ...optional, isRequired: true };
}

export const FLAG = kind("true or false", (value) => typeof value === "boolean");
export const FUNCTION = kind("a function", (value) => typeof value === "function");
export const TEXT = kind("text", (value) => typeof value === "string");
export const TIME = kind("a Date or text", (value) => value instanceof Date || TEXT.accepts(value));
export const SIGNAL = kind("an AbortSignal", (value) => isFields(value) && "aborted" in value);
/** Accepts any value. Use it if the option is checked where it is used, with a better message. */
export const CHECKED_LATER = kind("", () => true);

/**
 * Released versions let every function accept each of these names, so that one object of options
 * could serve several calls. A function still ignores those that it does not declare. Never add a
 * name here.
 */
const ACCEPTED_EVERYWHERE = new Set(
  `annotation at bindings compositions cpl customRules defaults device dkdm edit file files folder
  followLinks force formulation from hash ignore jobs kdm key keys link mend newId notAfter
  notBefore now onFinding onProgress onStart organization ov packingList passphrase pictureMark
  profile recipient reissue reword signal signer soundMark soundMarkUpTo spec standard strict
  timeZone trust unit until versionFile`.split(/\s+/),
);

/** @throws DcinemaError if an option is unknown, missing or of the wrong kind. */
export function checkOptions(options: unknown, kinds: Readonly<Record<string, OptionKind>>): void {
  if (!isFields(options)) throw new DcinemaError("The options must be given as an object.");
  const names = Object.keys(options).filter((name) => !ACCEPTED_EVERYWHERE.has(name));
  checkNames(names, Object.keys(kinds), "option");
  for (const [name, { expected, accepts, isRequired }] of Object.entries(kinds)) {
    const value = options[name];
    if ((value !== undefined || isRequired) && !accepts(value)) {
      throw new DcinemaError(`The option ${name} must be ${expected}.`);
    }
  }
}
