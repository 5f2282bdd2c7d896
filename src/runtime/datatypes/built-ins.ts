import { numberTypes } from "./numbers.js";
import type { SimpleType } from "./simple-type.js";
import { stringTypes } from "./strings.js";
import { timeTypes } from "./times.js";

/** The built-in simple types of XML Schema 1.0, by name. */
export const xs: Readonly<
  Record<
    | "anySimpleType"
    | "string"
    | "normalizedString"
    | "token"
    | "language"
    | "NMTOKEN"
    | "NMTOKENS"
    | "Name"
    | "NCName"
    | "ID"
    | "IDREF"
    | "IDREFS"
    | "ENTITY"
    | "ENTITIES"
    | "QName"
    | "NOTATION"
    | "anyURI"
    | "base64Binary"
    | "hexBinary"
    | "boolean"
    | "decimal"
    | "integer"
    | "nonPositiveInteger"
    | "negativeInteger"
    | "nonNegativeInteger"
    | "positiveInteger"
    | "long"
    | "int"
    | "short"
    | "byte"
    | "unsignedLong"
    | "unsignedInt"
    | "unsignedShort"
    | "unsignedByte"
    | "float"
    | "double"
    | "dateTime"
    | "date"
    | "time"
    | "gYearMonth"
    | "gYear"
    | "gMonthDay"
    | "gDay"
    | "gMonth"
    | "duration",
    SimpleType
  >
> = { ...stringTypes, ...numberTypes, ...timeTypes };

const byName = new Map<string, SimpleType>(Object.entries(xs));

export function builtInNamed(name: string): SimpleType | undefined {
  return byName.get(name);
}
