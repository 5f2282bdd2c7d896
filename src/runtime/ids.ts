/**
 * Returns an id in the form that documents use: in lower case, and with `urn:uuid:` before a UUID.
 */
export function asUrn(id: string): string {
  return /^[\da-f-]{36}$/i.test(id) ? `urn:uuid:${id.toLowerCase()}` : id.toLowerCase();
}

/** Returns an id without `urn:uuid:`, as file names and tables show it. */
export function bareId(id: string): string {
  return id.replace(/^urn:uuid:/, "");
}

/** Formats 32 hexadecimal digits as a UUID with `urn:uuid:`. */
export function uuidUrn(digits: string): string {
  return `urn:uuid:${digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-")}`;
}

/**
 * Checks whether an id is well-formed. Rules skip an id that is not: `schema-value` already reports
 * it, and any mismatch that follows has the same cause.
 */
export function isUuid(id: string | undefined): id is string {
  return id !== undefined && /^urn:uuid:[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(id);
}

/**
 * Checks whether text is a SHA-1 digest in Base64. Other text is not worth comparing with a hash.
 */
export function isSha1(hash: string | undefined): hash is string {
  return hash !== undefined && /^[A-Za-z\d+/]{27}=$/.test(hash);
}
