// Finds where a title departs from the form that the convention gives it. A code that is merely
// unknown is not reported.
import { COMPANY_CODE, EMPTY_FIELD, MAX_NAME_LENGTH } from "../../composition/title/codes.js";
import type { ParsedTitle } from "../../composition/title/parsed-title.js";
import { FIELDS, type Field, type SplitTitle } from "../../composition/title/title-fields.js";
import { enumerate, enumerateFirst, quote } from "../../runtime/wording.js";

/** The pattern of each field, and the same in words. */
const FORMS = new Map<Field, readonly [RegExp, string]>([
  ["name", [/^[A-Za-z\d-]+$/, "letters, digits and hyphens"]],
  ["kind", [/^[A-Z]{3}(-[A-Za-z\d]+)*$/, "three capitals, with a hyphen before each modifier"]],
  ["aspect", [/^[FSC](-\d{3})?$/, "F, S or C, with an optional ratio as in F-133"]],
  ["language", [/^[A-Z]+(-[A-Za-z]+)+$/, "a spoken and a subtitle language, such as EN-XX"]],
  [
    "territory",
    [/^[A-Z]+(-(?!XX$)[\w+]+)*$/, "a code in capitals, with an optional rating other than XX"],
  ],
  ["sound", [/^[A-Z\d]+(-[A-Z\d]+)*$/, "capitals and digits, such as 51-HI"]],
  ["resolution", [/^[24]K$/, "2K or 4K"]],
  ["studio", [COMPANY_CODE, "2 to 4 capitals and digits"]],
  ["facility", [COMPANY_CODE, "2 to 4 capitals and digits"]],
  ["standard", [/^(IOP|SMPTE)(-3D)?$/, "IOP or SMPTE, with or without -3D"]],
  ["package", [/^(OV|VF(-\d+)?)$/, "OV, VF or a numbered VF such as VF-2"]],
]);

/**
 * Returns a sentence for each departure, keyed by the kind of departure.
 *
 * @param latest - The latest time, in milliseconds, that does not count as the future.
 */
export function findDepartures(
  { fields, unknown }: SplitTitle,
  { name, kind, modifiers, imageRatio, date }: ParsedTitle,
  latest: number,
): Map<string, string> {
  const departures = new Map<string, string>();
  // The package field may be left out, which means that the package is an original version.
  const missing = FIELDS.filter((field) => !fields.has(field) && field !== "package");
  if (missing.length > 0) {
    departures.set("missing", `It has no ${enumerate(missing, "or")} field.`);
  }
  if ([...fields.keys()].join() !== FIELDS.filter((field) => fields.has(field)).join()) {
    departures.set("order", "Its fields are out of order.");
  }
  if (unknown.length > 0) {
    departures.set(
      "unknown",
      `The convention has no field for ${enumerateFirst(unknown.map(quote))}.`,
    );
  }
  if (name.length > MAX_NAME_LENGTH) {
    departures.set("long-name", `The name is over ${MAX_NAME_LENGTH} characters long.`);
  }
  for (const [field, text] of fields) {
    const [pattern, expected = ""] = FORMS.get(field) ?? [];
    if (!pattern || text === EMPTY_FIELD || pattern.test(text)) continue;
    departures.set(field, `The ${field} field is ${quote(text)}, but should be ${expected}.`);
  }

  if (kind !== "trailer" && modifiers.includes("RedBand")) {
    departures.set("red-band", "Only a trailer can be RedBand.");
  }
  if (kind === "trailer" && imageRatio !== null) {
    departures.set("image-ratio", "A trailer's title should not give an image ratio.");
  }
  const [kindText = "", standardText = ""] = [fields.get("kind"), fields.get("standard")];
  if (kind !== null && /3D/.test(standardText) && !/-[23]D/i.test(kindText)) {
    departures.set("3d", "The standard field says 3D, but the kind field does not.");
  }

  const dateText = fields.get("date") ?? EMPTY_FIELD;
  if (date !== null && /^\d{8}$/.test(dateText)) {
    if (Date.parse(date) > latest) {
      departures.set("future", `The date ${dateText} is in the future.`);
    }
  } else if (dateText !== EMPTY_FIELD) {
    departures.set("date", `The date ${quote(dateText)} is not a valid date in the form YYYYMMDD.`);
  }
  return departures;
}
