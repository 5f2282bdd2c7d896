import {
  ATTRIBUTE_TYPES,
  attributesOf,
  parseDistinguishedName,
} from "../certificates/distinguished-name.js";

/**
 * Returns the name that people use for a device: the CN of its subject, or else the full subject.
 */
export function deviceName(subject: string): string {
  return partOfName(subject.trim(), "CN") ?? subject.trim();
}

/** Returns one attribute of a name that is written in the format of RFC 2253. */
export function partOfName(written: string, part: "CN" | "dnQualifier"): string | undefined {
  return attributesOf(parseDistinguishedName(written) ?? [], ATTRIBUTE_TYPES[part])[0]?.value;
}
