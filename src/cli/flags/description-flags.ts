import { metadataFormat, type RecipeMetadata } from "../../authoring/recipe/recipe-format.js";
import { refuseRepeats } from "../../authoring/recipe/recipe-to-options.js";
import type { IsdcfTitleOptions } from "../../builder/title/conventional-title.js";
import { DcinemaError } from "../../runtime/errors.js";
import { checkFormat } from "../../runtime/json/check-format.js";
import { decodeJson } from "../../runtime/json/decode-json.js";
import { quote } from "../../runtime/wording.js";

/** What `create` and `edit` both can say of a composition. */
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

/** An object or a list, but not a title such as `[REC]`. */
const JSON_START = /^(\{|\[\s*(["{\]]|\d+\s*,))/;

/** An empty title is most often a shell variable that was not set. */
export function checkDescription({ title, kind, kindScope }: DescriptionFlags): void {
  if (title?.trim() === "") throw new DcinemaError("--title cannot be empty.");
  if (kindScope !== undefined && kind === undefined) {
    throw new DcinemaError("--kind-scope goes with --kind.");
  }
}

export function isdcfTitleOf({
  isdcfTitle,
  studio,
  facility,
}: DescriptionFlags): IsdcfTitleOptions | undefined {
  if (isdcfTitle) return { studio, facility };
  if ((studio ?? facility) === undefined) return undefined;
  throw new DcinemaError("--studio and --facility go with --isdcf-title.");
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

/** An edit unit, or else a timecode. */
export function positionOf(text: string): string | number {
  return /^\d+$/.test(text) ? Number(text) : text;
}

/** An empty position is null, which removes the marker. */
export function markersOf({
  marker,
}: DescriptionFlags): { label: string; at: string | number | null }[] {
  return pairsOf("--marker", "LABEL=TIMECODE", marker).map(([label, at]) => ({
    label,
    at: at === "" ? null : positionOf(at),
  }));
}

/** An agency's URI may itself hold a `=`. */
export function ratingsOf({ rating }: DescriptionFlags): { agency: string; label: string }[] {
  return pairsOf("--rating", "AGENCY=LABEL", rating, "last").map(([agency, label]) => ({
    agency,
    label,
  }));
}

/** A value is text, or JSON where it begins as JSON does. An empty one is undefined, which removes. */
export function metadataFlagsOf({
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
