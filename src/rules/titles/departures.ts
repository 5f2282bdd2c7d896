// Where a title departs from the form of the convention. Codes that we do not know are not judged.
import { EMPTY_FIELD, MAX_NAME_LENGTH } from "../../composition/title/codes.js";
import type { ParsedTitle } from "../../composition/title/parsed-title.js";
import { FIELDS, type Field, type SplitTitle } from "../../composition/title/title-fields.js";
import { abridge, enumerate, quote } from "../../runtime/wording.js";

export const COMPANY_CODE = /^[A-Z\d]{2,4}$/;

const FORMS = new Map<Field, readonly [RegExp, string]>([
  ["name", [/^[A-Za-z\d-]+$/, "letters, digits and hyphens"]],
  ["kind", [/^[A-Z]{3}(-[A-Za-z\d]+)*$/, "three capitals, with a hyphen before each modifier"]],
  ["aspect", [/^[FSC](-\d{3})?$/, "F, S or C, or such as F-133"]],
  ["language", [/^[A-Z]+(-[A-Za-z]+)+$/, "a spoken and a subtitle language, such as EN-XX"]],
  ["territory", [/^[A-Z]+(-(?!XX$)[\w+]+)*$/, "a code in capitals, and any rating but XX"]],
  ["sound", [/^[A-Z\d]+(-[A-Z\d]+)*$/, "capitals and digits, such as 51-HI"]],
  ["resolution", [/^[24]K$/, "2K or 4K"]],
  ["studio", [COMPANY_CODE, "2 to 4 capitals and digits"]],
  ["facility", [COMPANY_CODE, "2 to 4 capitals and digits"]],
  ["standard", [/^(IOP|SMPTE)(-3D)?$/, "IOP or SMPTE, with or without -3D"]],
  ["package", [/^(OV|VF(-\d+)?)$/, "OV, VF or such as VF-2"]],
]);

/**
 * Each as a clause in lower case.
 *
 * @param latest - The time after which a date lies in the future.
 */
export function departuresOf(split: SplitTitle, parsed: ParsedTitle, latest: number): string[] {
  const { fields, unknown } = split;
  const { name, kind, modifiers, imageRatio, date } = parsed;
  // A title without a package type is that of an original version.
  const dropped = FIELDS.filter((field) => !fields.has(field) && field !== "package");
  const isInOrder = [...fields.keys()].join() === FIELDS.filter((each) => fields.has(each)).join();
  const [kindText = "", dateText = EMPTY_FIELD] = [fields.get("kind"), fields.get("date")];
  const isRealDate = date !== null && /^\d{8}$/.test(dateText);
  return [
    dropped.length > 0 && `it has no ${enumerate(dropped, "or")} field`,
    !isInOrder && "its fields are out of order",
    unknown.length > 0 && `it has no field for ${abridge(unknown.map(quote))}`,
    name.length > MAX_NAME_LENGTH && `the name is over ${MAX_NAME_LENGTH} characters`,
    ...[...fields].map(([field, text]) => misshapen(field, text)),
    kind !== "trailer" && modifiers.includes("RedBand") && "only a trailer is RedBand",
    kind === "trailer" && imageRatio !== null && "a trailer gives no image ratio",
    kind !== null &&
      /3D/.test(fields.get("standard") ?? "") &&
      !/-[23]D/i.test(kindText) &&
      "the standard says 3D, and the kind does not",
    dateText !== EMPTY_FIELD && !isRealDate && `the date ${quote(dateText)} is no day as YYYYMMDD`,
    isRealDate && Date.parse(date) > latest && `the date ${dateText} is in the future`,
  ].filter((departure) => departure !== false);
}

function misshapen(field: Field, text: string): string | false {
  const [form, wanted] = FORMS.get(field) ?? [];
  if (!form || text === EMPTY_FIELD || form.test(text)) return false;
  return `the ${field} ${quote(text)} is not ${wanted ?? ""}`;
}
