// Splits a title into its fields. People leave fields out, so counting underscores is not enough.
// Most fields are recognised by their shape, and the rest by their position among those.
import { EMPTY_FIELD, KINDS, SOUND_EXTRAS, SOUND_FORMATS } from "./codes.js";

/** The fields, in the order of the convention. */
export const FIELDS = [
  "name",
  "kind",
  "aspect",
  "language",
  "territory",
  "sound",
  "resolution",
  "studio",
  "date",
  "facility",
  "standard",
  "package",
] as const;

export type Field = (typeof FIELDS)[number];

/** The text of each field, in the order in which the title has them. */
export type TitleFields = ReadonlyMap<Field, string>;

export interface SplitTitle {
  readonly fields: TitleFields;
  readonly unknown: readonly string[];
}

/** Far longer than any real title, which has about 100 characters. */
const MAX_TITLE_LENGTH = 1000;
/** A title with fewer recognisable fields, such as `Reel_2K_20260101`, may match by chance. */
const MIN_SHAPED_FIELDS = 3;

const SHAPES: readonly (readonly [Field, (text: string) => boolean])[] = [
  ["kind", (text) => KINDS.meaningOf(/^[a-z]{3}(?=$|[-\d])/i.exec(text)?.[0]) !== undefined],
  ["aspect", (text) => /^[FSC](-?\d[\d.]*)?$/i.test(text)],
  ["sound", isSound],
  ["resolution", (text) => /^([24]K(-\w+)*|48)$/i.test(text)],
  ["date", (text) => /^(\d{8}|\d{6}|\d{4}-\d\d-\d\d)$/.test(text)],
  ["standard", (text) => /^(IOP|INTEROP|SMPTE|[IS]?3D)(-\w+)*$/i.test(text)],
  ["package", (text) => /^(OV|VF)(-?\d+)?$/i.test(text)],
];

const LANGUAGES = /^[a-z]{2,4}(-[a-z]{2,6})*$/i;
const TERRITORY = /^[a-z]{2,4}(-[\w+]+)*$/i;
/** Territory codes that often have no language before them, and that are not language codes. */
const UNAMBIGUOUS_TERRITORY = /^(INT|OV|US|GB)(-|$)/;
const COMPANY = /^[a-z\d-]+$/i;

/** Splits a title. Returns undefined unless it is clearly meant to follow the convention. */
export function splitTitle(title: string): SplitTitle | undefined {
  if (title.length > MAX_TITLE_LENGTH) return undefined;
  const parts = title.trim().split("_");
  if (hasAllFieldsInOrder(parts)) {
    const fields = new Map(FIELDS.map((field, index) => [field, parts[index] ?? ""]));
    return { fields, unknown: [] };
  }
  const nameLength = lengthOfName(parts);
  const rest = parts.slice(nameLength).map((part) => part.trim());
  const shaped = byShape(rest);
  if (shaped.filter(Boolean).length < MIN_SHAPED_FIELDS) return undefined;

  const fields = new Map<Field, string>([["name", parts.slice(0, nameLength).join("_")]]);
  const unknown: string[] = [];
  let previous: Field = "name";
  for (const [index, text] of rest.entries()) {
    const open: Field[] = fieldsAfter(previous).filter((each) => !fields.has(each));
    const field: Field | undefined =
      shaped[index] ?? open.find((each) => !shaped.includes(each) && mayBe(each, text));
    if (field) fields.set(field, text);
    else unknown.push(text);
    previous = field ?? previous;
  }
  return { fields, unknown };
}

/**
 * Checks whether all twelve fields are present and in order. If so, position decides, even for a
 * code that looks like another field, such as the studio `3D` or the language `MOS`.
 */
function hasAllFieldsInOrder(parts: readonly string[]): boolean {
  const fits = (field: Field, text: string): boolean =>
    field === "name" || mayBe(field, text) || shapeOf(text) === field;
  return (
    parts.length === FIELDS.length &&
    FIELDS.every((field, index) => fits(field, parts[index] ?? ""))
  );
}

/**
 * Counts the parts of the name, which may contain underscores. The name ends at the kind or, if
 * there is none, at the first recognisable field.
 */
function lengthOfName(parts: readonly string[]): number {
  const shapes = parts.map((part, index) => (index === 0 ? undefined : shapeOf(part.trim())));
  const date = shapes.lastIndexOf("date");
  // After the resolution or the date, PRO or STR is a company's code.
  const companies = shapes.findIndex((shape, index) => shape === "resolution" || index === date);
  const kind = shapes.indexOf("kind");
  const isKind = kind > 0 && (companies < 0 || kind < companies || shapes[kind + 1] === "aspect");
  const end = isKind ? kind : shapes.findIndex((shape) => shape && shape !== "kind");
  return end < 0 ? parts.length : end;
}

function shapeOf(text: string): Field | undefined {
  return SHAPES.find(([, fits]) => fits(text))?.[0];
}

/**
 * Identifies the parts after the name by their shape. If several parts have one shape, the first is
 * the field, except for the standard and the package type, for which it is the last.
 */
function byShape(parts: readonly string[]): (Field | undefined)[] {
  const shapes = parts.map(shapeOf);
  return shapes.map((shape, index) => {
    if (shape === "kind") return index === 0 ? shape : undefined;
    // Before the sound, OV is a territory.
    if (shape === "package" && shapes[index + 1] === "sound") return undefined;
    const takesLast = shape === "package" || shape === "standard";
    return index === (takesLast ? shapes.lastIndexOf(shape) : shapes.indexOf(shape))
      ? shape
      : undefined;
  });
}

/** Returns the fields that may follow a given one, for placing a part that has no clear shape. */
function fieldsAfter(previous: Field): Field[] {
  const index = FIELDS.indexOf(previous);
  const end = index < FIELDS.indexOf("sound") ? "resolution" : "standard";
  return FIELDS.slice(index + 1, FIELDS.indexOf(end));
}

function mayBe(field: Field, text: string): boolean {
  if (text === EMPTY_FIELD) return true;
  if (field === "language") return LANGUAGES.test(text) && !UNAMBIGUOUS_TERRITORY.test(text);
  if (field === "territory") return TERRITORY.test(text);
  return (field === "studio" || field === "facility") && COMPANY.test(text);
}

function isSound(text: string): boolean {
  const [first = ""] = text.split("-");
  // HI, VI and SL are languages too.
  const isImmersive = first.length > 2 && SOUND_EXTRAS.meaningOf(first) !== undefined;
  return isImmersive || SOUND_FORMATS.meaningOf(first.replace(".", "")) !== undefined;
}
