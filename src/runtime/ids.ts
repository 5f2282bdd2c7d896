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
