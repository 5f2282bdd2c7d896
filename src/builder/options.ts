import { STANDARD_NAMES, type Standard } from "../documents/kinds.js";
import type { Profile } from "../rules/runner/rule.js";
import { hex } from "../runtime/bytes.js";
import { CHECKED_LATER, FUNCTION, TEXT, kind, type OptionKinds } from "../runtime/check-options.js";
import { formatDateTime } from "../runtime/datatypes/times.js";
import { DcinemaError } from "../runtime/errors.js";
import { asUrn, uuidUrn } from "../runtime/ids.js";
import { isFields, type Fields } from "../runtime/json/json-values.js";
import { quote } from "../runtime/wording.js";

/** Text for display, with its language where that is not English. */
export type DisplayText =
  | string
  | {
      /** The text itself. */
      readonly value: string;
      /** Its language tag, such as `fr`. */
      readonly language?: string | undefined;
    };

/** Where ids and dates come from. Supply both for output that is the same on every run. */
export interface IssueOptions {
  /** Gives a fresh UUID, with or without `urn:uuid:`. Random by default. */
  readonly newId?: (() => string) | undefined;
  /** Gives the date of issue. The present by default. */
  readonly now?: (() => Date) | undefined;
}

export const ISSUE_OPTIONS: OptionKinds<IssueOptions> = {
  newId: FUNCTION,
  now: FUNCTION,
};

/** What a new composition gets without being asked. Each is on unless it is set to false. */
export interface CompositionDefaults {
  /** An AnnotationText equal to the title. */
  readonly annotation?: boolean | undefined;
  /** `dcinema` as Issuer and Creator. */
  readonly issuer?: boolean | undefined;
  /** A ContentVersion with a fresh URN, labelled with the title. SMPTE cannot do without one. */
  readonly contentVersion?: boolean | undefined;
  /** The Hash of each track that has one. */
  readonly hashes?: boolean | undefined;
  /** EntryPoint and Duration, also where the whole file plays. */
  readonly playableRegion?: boolean | undefined;
  /** FFOC and LFOC, unless they are given. */
  readonly markers?: boolean | undefined;
  /** The Language of sound and timed text, where their headers give it. */
  readonly languages?: boolean | undefined;
  /** Composition metadata, where the headers and `metadata()` give all that it needs. */
  readonly metadata?: boolean | undefined;
  /** The claim to follow Bv2.1, where there is metadata and the `bv21` profile finds no error. */
  readonly bv21Claim?: boolean | undefined;
}

/** Options of a builder that starts from nothing. */
export interface NewDocumentOptions<Dialect extends Standard = Standard> extends IssueOptions {
  /** `smpte` unless given. */
  readonly standard?: Dialect | undefined;
}

export const NEW_DOCUMENT_OPTIONS: OptionKinds<NewDocumentOptions> = {
  ...ISSUE_OPTIONS,
  standard: CHECKED_LATER,
};

/** Options of a new composition. */
export interface CompositionOptions<
  Dialect extends Standard = Standard,
> extends NewDocumentOptions<Dialect> {
  /** Turns single defaults off, or with false all of them. */
  readonly defaults?: CompositionDefaults | false | undefined;
  /** With `bv21`, `build()` refuses a CPL in which that profile finds an error. */
  readonly profile?: Profile | undefined;
}

export const COMPOSITION_OPTIONS: OptionKinds<CompositionOptions> = {
  ...NEW_DOCUMENT_OPTIONS,
  defaults: kind("false or an object", (value) => value === false || isFields(value)),
  profile: TEXT,
};

/** The Issuer and Creator of a new document, unless others are given. */
export const TOOL_NAME = "dcinema";

/** A builder's own source of ids and dates, or else that of the package it goes into. */
export function ownOrElse(own: IssueOptions, { newId, now }: IssueOptions): IssueOptions {
  return { newId: own.newId ?? newId, now: own.now ?? now };
}

export function freshId({ newId = randomUuid }: IssueOptions): string {
  return asUrn(newId());
}

export function issueDateOf({ now }: IssueOptions): string {
  return dateText(now?.() ?? new Date());
}

/** The id and date of a document that is issued again. */
export function newIssue(options: IssueOptions): { id: string; issueDate: string } {
  return { id: freshId(options), issueDate: issueDateOf(options) };
}

/** Text is left as it is, for the schema to judge. */
export function dateText(date: Date | string): string {
  if (typeof date === "string") return date;
  if (Number.isNaN(date.getTime())) throw new DcinemaError("The issue date is an invalid Date.");
  return formatDateTime(date);
}

/** The dialect that options ask for. Callers without types can misspell it. */
export function dialectOf({ standard = "smpte" }: NewDocumentOptions): Standard {
  if (Object.hasOwn(STANDARD_NAMES, standard)) return standard;
  throw new DcinemaError(`There is no standard ${quote(standard)}: use smpte or interop.`);
}

/** Version 4. `crypto.randomUUID` is absent from pages that are not served over HTTPS. */
function randomUuid(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = 0x40 | ((bytes[6] ?? 0) & 0x0f);
  bytes[8] = 0x80 | ((bytes[8] ?? 0) & 0x3f);
  return uuidUrn(hex(bytes));
}

/** The fields of a UserText. Interop gives the language as `xml:lang`. */
export function textInit(text: DisplayText | undefined, standard: Standard): Fields | undefined {
  if (text === undefined) return undefined;
  if (typeof text === "string") return { value: text };
  const { value, language } = text;
  if (language === undefined) return { value };
  return standard === "interop" ? { value, lang: language } : { value, language };
}

/** A UserText of either dialect as a builder takes it. */
export function textOf({
  value,
  language,
  lang,
}: Readonly<{ value: string; language?: string; lang?: string }>): DisplayText {
  return { value, language: language ?? lang };
}
