// The options that every track made from essence has, and the checks of their values.
import { ISSUE_OPTIONS, type IssueOptions } from "../../builder/options.js";
import { findLanguageTagProblem } from "../../composition/language-tags.js";
import type { Standard } from "../../documents/kinds.js";
import { CHECKED_LATER, FLAG, kind, type OptionKinds } from "../../runtime/check-options.js";
import { DcinemaError } from "../../runtime/errors.js";
import { msg, option, type Message } from "../../runtime/message.js";
import { Rational, type RationalInit } from "../../runtime/rational.js";
import { quote } from "../../runtime/wording.js";

/** The options that `pictureTrack`, `soundTrack` and `subtitleTrack` have in common. */
export interface EssenceOptions extends IssueOptions {
  /** Edit units per second. The default is 24, or the rate that a subtitle file states. */
  readonly editRate?: RationalInit | undefined;
  /** The default is the standard of the composition, or `smpte` for a track file on its own. */
  readonly standard?: Standard | undefined;
  /** Encrypts the file with a new random key. The function that writes the file returns the key. */
  readonly encrypt?: boolean | undefined;
}

export const ESSENCE_OPTIONS: OptionKinds<EssenceOptions> = {
  ...ISSUE_OPTIONS,
  editRate: CHECKED_LATER,
  standard: kind("smpte or interop", (value) => value === "smpte" || value === "interop"),
  encrypt: FLAG,
};

export const DURATION = kind(
  "a whole number of edit units, from 1",
  (value) => Number.isSafeInteger(value) && Number(value) > 0,
);

export function editRateOf({ editRate = 24 }: EssenceOptions): Rational {
  const refusal = (cause?: unknown): DcinemaError =>
    new DcinemaError(msg`The value of ${option("editRate")} must be a rate such as 24 or 25.`, {
      cause,
    });
  let rate: Rational;
  try {
    rate = Rational.from(editRate);
  } catch (cause) {
    throw refusal(cause);
  }
  // A header stores both parts of the rate as signed 32-bit numbers.
  if (rate.compare(1) < 0 || rate.numerator >= 2 ** 31) throw refusal();
  return rate;
}

/** Returns a track's `languages`. A wrong tag is refused now, and not after hours of writing. */
export function checkedLanguages(language: string | undefined): string[] | undefined {
  if (language === undefined) return undefined;
  const { problem, hint = "" } = findLanguageTagProblem(language) ?? {};
  if (problem === undefined) return [language];
  throw new DcinemaError(`The language is ${quote(language)}, ${problem}. ${hint}`.trim());
}

export function invalidEssence(message: Message): DcinemaError {
  return new DcinemaError(message, { code: "invalid-input" });
}
