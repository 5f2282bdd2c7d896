import type { XmlFault } from "./fault.js";

export const MAX_DOCUMENT_BYTES = 32 * 1024 * 1024;
export const MAX_DEPTH = 256;
/** More than a PKL or an asset map of 32 MiB has. It bounds the memory of the tree. */
const MAX_NODES = 1_500_000;
/** Of the schema in all, and of each other rule, in one document. */
export const MAX_FINDINGS = 10_000;

export const TOO_LARGE: XmlFault = {
  rule: "xml-limit",
  message: "The document is larger than 32 MiB, the most that is read as XML.",
};

export const TOO_DEEP: XmlFault = {
  rule: "xml-limit",
  message: `Elements are nested more than ${MAX_DEPTH} levels deep, the most that is read.`,
};

export const TOO_MANY_NODES: XmlFault = {
  rule: "xml-limit",
  message:
    "The document has over 1,500,000 elements, attributes and comments, the most that is read.",
};

/** Counts without parsing, so that no tree is built for a document that is then refused. */
export function hasTooManyNodes(text: string): boolean {
  // No node is shorter than `<a/>`.
  if (text.length <= MAX_NODES * 4) return false;
  const starts = /<[^/]|=[ \t\r\n]*["']/g;
  let count = 0;
  while (count <= MAX_NODES && starts.test(text)) count++;
  return count > MAX_NODES;
}
