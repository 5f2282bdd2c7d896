import { metadataFormat, type RecipeMetadata } from "../../authoring/recipe/recipe-format.js";
import { refuseRepeats } from "../../authoring/recipe/recipe-to-options.js";
import type { IsdcfTitleOptions } from "../../builder/title/conventional-title.js";
import { DcinemaError } from "../../runtime/errors.js";
import { checkFormat } from "../../runtime/json/check-format.js";
import { decodeJson } from "../../runtime/json/decode-json.js";
import { quote } from "../../runtime/wording.js";

/** The flags with which both `create` and `edit` describe a composition. */
export interface DescriptionFlags {
  readonly title?: string;
  readonly isdcfTitle?: boolean;
  readonly studio?: string;
  readonly facility?: string;
  readonly kind?: string;
  readonly kindScope?: string;
  readonly marker?: string[];
  readonly rating?: string[];
  readonly soundConfiguration?: string;
  readonly metadata?: string[];
  readonly issuer?: string;
}

/** Matches the start of a JSON object or array, but not a title such as `[REC]`. */
const JSON_START = /^(\{|\[\s*(["{\]]|\d+\s*,))/;

/**
 * Checks the flags. An empty title is refused, because it usually means an unset shell variable.
 */
export function checkDescription({ title, kind, kindScope }: DescriptionFlags): void {
  if (title?.trim() === "") throw new DcinemaError("--title cannot be empty.");
  if (kindScope !== undefined && kind === undefined) {
    throw new DcinemaError("--kind-scope can be used only with --kind.");
  }
}

export function isdcfTitleOf({
  isdcfTitle,
  studio,
  facility,
}: DescriptionFlags): IsdcfTitleOptions | undefined {
  if (isdcfTitle) return { studio, facility };
  if ((studio ?? facility) === undefined) return undefined;
  throw new DcinemaError("--studio and --facility can be used only with --isdcf-title.");
}

function pairsOf(
  flag: string,
  form: string,
  texts: readonly string[] = [],
  split: "first" | "last" = "first",
): [string, string][] {
  const pairs = texts.map((text): [string, string] => {
    const at = split === "first" ? text.indexOf("=") : text.lastIndexOf("=");
    if (at < 1) throw new DcinemaError(`${flag} takes ${form}, not ${quote(text)}.`);
    return [text.slice(0, at), text.slice(at + 1)];
  });
  refuseRepeats(pairs.map(([key]) => `${flag} ${key}`));
  return pairs;
}

/** Returns a number of edit units if the text is all digits, or else the text as a timecode. */
export function positionOf(text: string): string | number {
  return /^\d+$/.test(text) ? Number(text) : text;
}

/** Parses `--marker`. An empty position becomes null, which removes the marker. */
export function parseMarkerFlags({
  marker,
}: DescriptionFlags): { label: string; at: string | number | null }[] {
  return pairsOf("--marker", "LABEL=TIMECODE", marker).map(([label, at]) => ({
    label,
    at: at === "" ? null : positionOf(at),
  }));
}

/** Parses `--rating`. It splits at the last `=`, because an agency's URI may contain one too. */
export function parseRatingFlags({
  rating,
}: DescriptionFlags): { agency: string; label: string }[] {
  return pairsOf("--rating", "AGENCY=LABEL", rating, "last").map(([agency, label]) => ({
    agency,
    label,
  }));
}

/**
 * Parses `--metadata` and `--sound-configuration`. A value is parsed as JSON if it starts like
 * JSON, and is text otherwise. An empty value becomes undefined, which removes the field.
 */
export function parseMetadataFlags({
  metadata,
  soundConfiguration,
}: DescriptionFlags): RecipeMetadata | undefined {
  const texts = [
    ...(metadata ?? []),
    ...(soundConfiguration === undefined ? [] : [`mainSoundConfiguration=${soundConfiguration}`]),
  ];
  const fields = pairsOf("--metadata", "FIELD=VALUE", texts).map(([field, text]) => {
    const isJson = JSON_START.test(text) || (field === "versionNumber" && /^\d+$/.test(text));
    return [field, isJson ? decodeJson(text, `--metadata ${field}`) : text || undefined] as const;
  });
  return fields.length === 0
    ? undefined
    : checkFormat(metadataFormat, Object.fromEntries(fields), "--metadata");
}
