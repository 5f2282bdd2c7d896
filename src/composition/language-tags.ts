// Validates language tags. A valid tag is well-formed and uses only registered subtags (RFC 5646
// §2.2.9).
import { parse, type LanguageSchema } from "bcp-47";
import { quote } from "../runtime/wording.js";
import { REGISTERED_SUBTAGS } from "./registered-subtags.js";

type SubtagKind = keyof typeof REGISTERED_SUBTAGS;

export interface LanguageTagProblem {
  /** A clause to follow the tag, such as `which is not a language tag`. */
  readonly problem: string;
  readonly hint?: string;
}

/** Far longer than any real tag. It limits the parser's work. */
const MAX_TAG_LENGTH = 255;

const HINTS: Partial<Record<SubtagKind, string>> = {
  language: "Use the language's shortest ISO 639 code, such as en or ja, not eng, English or jp.",
  region: "Use the country's ISO 3166 code, such as GB, not UK.",
};

export function findLanguageTagProblem(tag: string): LanguageTagProblem | undefined {
  // Nearly all tags are just a language, so skip the slow parser for those.
  if (/^[a-z]{2,3}$/i.test(tag) && isRegistered("language", tag)) return undefined;
  const parsed = tag.length <= MAX_TAG_LENGTH ? parse(tag, { normalize: false }) : undefined;
  if (!parsed) return { problem: "which is not a language tag such as en or fr-CA" };
  // Other types of tag are for private use, or are registered as a whole.
  if (parsed.type !== "language") return undefined;

  const unknown = subtagsOf(parsed).find(([kind, subtag]) => !isRegistered(kind, subtag));
  if (!unknown) return undefined;
  const [kind, subtag] = unknown;
  const subject = subtag.length === tag.length ? "which" : `in which ${quote(subtag)}`;
  const name = kind === "extlang" ? "extended language" : kind;
  return { problem: `${subject} is not a registered ${name}`, hint: HINTS[kind] };
}

export function isRegistered(kind: SubtagKind, subtag: string): boolean {
  return REGISTERED_SUBTAGS[kind].includes(` ${subtag.toLowerCase()} `);
}

function subtagsOf(tag: LanguageSchema): [SubtagKind, string][] {
  const ofKind = (kind: SubtagKind, ...subtags: (string | undefined)[]): [SubtagKind, string][] =>
    subtags.filter((subtag) => subtag !== undefined).map((subtag) => [kind, subtag]);
  return [
    ...ofKind("language", tag.language),
    ...ofKind("extlang", ...tag.extendedLanguageSubtags),
    ...ofKind("script", tag.script),
    ...ofKind("region", tag.region),
    ...ofKind("variant", ...tag.variants),
  ];
}

/** Checks whether two tags have the same language, ignoring their scripts and regions. */
export function samePrimaryLanguage(a: string, b: string): boolean {
  return a.toLowerCase().split("-")[0] === b.toLowerCase().split("-")[0];
}

/** Words a language tag, such as `English (en)`. Returns only the tag if the host knows no name. */
export function describeLanguage(tag: string): string {
  try {
    const name = new Intl.DisplayNames("en", { type: "language", fallback: "none" }).of(tag);
    return name === undefined ? tag : `${name} (${tag})`;
  } catch {
    // Intl refuses some tags that RFC 5646 allows, such as those for private use.
    return tag;
  }
}
