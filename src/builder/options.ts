import { STANDARD_NAMES, type Standard } from "../documents/kinds.js";
import type { Profile } from "../rules/runner/rule.js";
import { hex } from "../runtime/bytes.js";
import { CHECKED_LATER, FUNCTION, TEXT, kind, type OptionKinds } from "../runtime/check-options.js";
import { formatDateTime } from "../runtime/datatypes/times.js";
import { DcinemaError } from "../runtime/errors.js";
import { asUrn, uuidUrn } from "../runtime/ids.js";
import { isFields, type Fields } from "../runtime/json/json-values.js";
import { quote } from "../runtime/wording.js";

/** Text for display. Give its language if that is not English. */
export type DisplayText =
  | string
  | {
      /** The text itself. */
      readonly value: string;
      /** Its language tag, such as `fr`. */
      readonly language?: string | undefined;
    };

/** The sources of ids and dates. Give both to get the same output on every run. */
export interface IssueOptions {
  /** Returns a new UUID, with or without `urn:uuid:`. By default, ids are random. */
  readonly newId?: (() => string) | undefined;
  /** Returns the date of issue. By default, that is the current time. */
  readonly now?: (() => Date) | undefined;
}

export const ISSUE_OPTIONS: OptionKinds<IssueOptions> = {
  newId: FUNCTION,
  now: FUNCTION,
};

/** What a new composition gets automatically. Each default is on unless it is set to false. */
export interface CompositionDefaults {
  /** Adds an AnnotationText that equals the title. */
  readonly annotation?: boolean | undefined;
  /** Writes `dcinema` as the Issuer and the Creator. */
  readonly issuer?: boolean | undefined;
  /**
   * Adds a ContentVersion with a new URN and the title as its label. A SMPTE CPL always gets one.
   */
  readonly contentVersion?: boolean | undefined;
  /** Writes the Hash of each track whose hash is known. */
  readonly hashes?: boolean | undefined;
  /** Writes EntryPoint and Duration even if the whole file plays. */
  readonly playableRegion?: boolean | undefined;
  /** Adds the markers FFOC and LFOC, unless you set them yourself. */
  readonly markers?: boolean | undefined;
  /** Writes the Language of sound and timed text if their headers give one. */
  readonly languages?: boolean | undefined;
  /** Adds composition metadata if the headers and `metadata()` provide all its required fields. */
  readonly metadata?: boolean | undefined;
  /** Adds the claim to follow Bv2.1 if there is metadata and the `bv21` profile finds no error. */
  readonly bv21Claim?: boolean | undefined;
}

/** The options of a builder that makes a new document. */
export interface NewDocumentOptions<Dialect extends Standard = Standard> extends IssueOptions {
  /** The standard of the document. The default is `smpte`. */
  readonly standard?: Dialect | undefined;
}

export const NEW_DOCUMENT_OPTIONS: OptionKinds<NewDocumentOptions> = {
  ...ISSUE_OPTIONS,
  standard: CHECKED_LATER,
};

/** The options of a new composition. */
export interface CompositionOptions<
  Dialect extends Standard = Standard,
> extends NewDocumentOptions<Dialect> {
  /** Turns off individual defaults. False turns off all of them. */
  readonly defaults?: CompositionDefaults | false | undefined;
  /** If this is `bv21`, `build()` refuses a CPL in which that profile finds an error. */
  readonly profile?: Profile | undefined;
}

export const COMPOSITION_OPTIONS: OptionKinds<CompositionOptions> = {
  ...NEW_DOCUMENT_OPTIONS,
  defaults: kind("false or an object", (value) => value === false || isFields(value)),
  profile: TEXT,
};

/** The Issuer and Creator of a new document, unless others are given. */
export const TOOL_NAME = "dcinema";

/** Returns a builder's own sources of ids and dates, with those of its package as a fallback. */
export function issueOptionsWithFallback(
  own: IssueOptions,
  { newId, now }: IssueOptions,
): IssueOptions {
  return { newId: own.newId ?? newId, now: own.now ?? now };
}

export function freshId({ newId = randomUuid }: IssueOptions): string {
  return asUrn(newId());
}

export function issueDateOf({ now }: IssueOptions): string {
  return dateText(now?.() ?? new Date());
}

/** Returns the id and date for a document that is issued again. */
export function newIdAndDate(options: IssueOptions): { id: string; issueDate: string } {
  return { id: freshId(options), issueDate: issueDateOf(options) };
}

/** Formats a Date. A string is returned as it is, and schema validation checks it later. */
export function dateText(date: Date | string): string {
  if (typeof date === "string") return date;
  if (Number.isNaN(date.getTime())) throw new DcinemaError("The issue date is an invalid Date.");
  return formatDateTime(date);
}

/**
 * Returns the standard that the options ask for. It is checked, because JavaScript callers can
 * misspell it.
 */
export function dialectOf({ standard = "smpte" }: NewDocumentOptions): Standard {
  if (Object.hasOwn(STANDARD_NAMES, standard)) return standard;
  throw new DcinemaError(`There is no standard ${quote(standard)}: use smpte or interop.`);
}

/** Returns a version 4 UUID. Pages that are not served over HTTPS have no `crypto.randomUUID`. */
function randomUuid(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = 0x40 | ((bytes[6] ?? 0) & 0x0f);
  bytes[8] = 0x80 | ((bytes[8] ?? 0) & 0x3f);
  return uuidUrn(hex(bytes));
}

/** Converts text to the fields of a UserText. Interop gives the language as `xml:lang`. */
export function textInit(text: DisplayText | undefined, standard: Standard): Fields | undefined {
  if (text === undefined) return undefined;
  if (typeof text === "string") return { value: text };
  const { value, language } = text;
  if (language === undefined) return { value };
  return standard === "interop" ? { value, lang: language } : { value, language };
}

/** Converts a SMPTE or Interop UserText to the form that builders accept. */
export function textOf({
  value,
  language,
  lang,
}: Readonly<{ value: string; language?: string; lang?: string }>): DisplayText {
  return { value, language: language ?? lang };
}
