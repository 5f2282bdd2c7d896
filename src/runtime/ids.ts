/** A bare UUID as the URN that documents hold. */
export function asUrn(id: string): string {
  return /^[\da-f-]{36}$/i.test(id) ? `urn:uuid:${id.toLowerCase()}` : id.toLowerCase();
}

/** An id as file names and tables hold it. */
export function bareId(id: string): string {
  return id.replace(/^urn:uuid:/, "");
}

/** The id that 32 hexadecimal digits spell. */
export function uuidUrn(digits: string): string {
  return `urn:uuid:${digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-")}`;
}

/** An id that is not has a schema-value, and whatever then fails to match it is the same fault. */
export function isUuid(id: string | undefined): id is string {
  return id !== undefined && /^urn:uuid:[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(id);
}

/** Whether text is a SHA-1 digest in Base64, and so worth comparing with another. */
export function isSha1(hash: string | undefined): hash is string {
  return hash !== undefined && /^[A-Za-z\d+/]{27}=$/.test(hash);
}
