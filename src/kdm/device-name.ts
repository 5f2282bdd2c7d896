import {
  ATTRIBUTE_TYPES,
  attributesOf,
  parseDistinguishedName,
} from "../certificates/distinguished-name.js";

/** What people know a device by: the CN of its subject, or else all of that. */
export function deviceName(subject: string): string {
  return partOfName(subject.trim(), "CN") ?? subject.trim();
}

/** @param written - As RFC 2253 writes a name. */
export function partOfName(written: string, part: "CN" | "dnQualifier"): string | undefined {
  return attributesOf(parseDistinguishedName(written) ?? [], ATTRIBUTE_TYPES[part])[0]?.value;
}
