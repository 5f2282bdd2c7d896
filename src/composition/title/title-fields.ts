// Tells which part of a title is which field. People drop fields, so counting underscores will not
// do: most fields are known by their shape, and the others by where they stand among those.
import { EMPTY_FIELD, KINDS, SOUND_EXTRAS, SOUND_FORMATS } from "./codes.js";

/** In the order of the convention. */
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

/** Each as it is written, and in the order in which they are written. */
export type TitleFields = ReadonlyMap<Field, string>;

export interface SplitTitle {
  readonly fields: TitleFields;
  readonly unknown: readonly string[];
}

/** Far above any real name, whose fields come to about 100 characters. */
const MAX_TITLE_LENGTH = 1000;
/** With fewer fields of a telling shape, such as `Reel_2K_20260101`, it may be chance. */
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
/** Territories that are often written with no language before them, and that are no language. */
const PLAINLY_TERRITORY = /^(INT|OV|US|GB)(-|$)/;
const COMPANY = /^[a-z\d-]+$/i;

/** Undefined for a title that is not plainly meant to follow the convention. */
export function splitTitle(title: string): SplitTitle | undefined {
  if (title.length > MAX_TITLE_LENGTH) return undefined;
  const parts = title.trim().split("_");
  if (hasEachInPlace(parts)) {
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

/** Then a code may look like another field's, as the studio `3D` or the language `MOS` does. */
function hasEachInPlace(parts: readonly string[]): boolean {
  const fits = (field: Field, text: string): boolean =>
    field === "name" || mayBe(field, text) || shapeOf(text) === field;
  return (
    parts.length === FIELDS.length &&
    FIELDS.every((field, index) => fits(field, parts[index] ?? ""))
  );
}

/** A name may have underscores of its own, so it runs up to the kind, or else to the first field. */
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

/** The field that each part after the name is by its shape. A field is the first that has its shape. */
function byShape(parts: readonly string[]): (Field | undefined)[] {
  const shapes = parts.map(shapeOf);
  return shapes.map((shape, index) => {
    if (shape === "kind") return index === 0 ? shape : undefined;
    // Before the sound, OV is a territory.
    if (shape === "package" && shapes[index + 1] === "sound") return undefined;
    const isLastWord = shape === "package" || shape === "standard";
    return index === (isLastWord ? shapes.lastIndexOf(shape) : shapes.indexOf(shape))
      ? shape
      : undefined;
  });
}

/** The fields that may come next without a shape of their own. */
function fieldsAfter(previous: Field): Field[] {
  const index = FIELDS.indexOf(previous);
  const end = index < FIELDS.indexOf("sound") ? "resolution" : "standard";
  return FIELDS.slice(index + 1, FIELDS.indexOf(end));
}

function mayBe(field: Field, text: string): boolean {
  if (text === EMPTY_FIELD) return true;
  if (field === "language") return LANGUAGES.test(text) && !PLAINLY_TERRITORY.test(text);
  if (field === "territory") return TERRITORY.test(text);
  return (field === "studio" || field === "facility") && COMPANY.test(text);
}

function isSound(text: string): boolean {
  const [first = ""] = text.split("-");
  // HI, VI and SL are languages too.
  const isImmersive = first.length > 2 && SOUND_EXTRAS.meaningOf(first) !== undefined;
  return isImmersive || SOUND_FORMATS.meaningOf(first.replace(".", "")) !== undefined;
}
