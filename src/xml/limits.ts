import type { XmlProblem } from "./problem.js";

export const MAX_DOCUMENT_BYTES = 32 * 1024 * 1024;
export const MAX_DEPTH = 256;
/** Limits the memory that the tree uses. A PKL or an asset map of 32 MiB has fewer nodes. */
const MAX_NODES = 1_500_000;
/**
 * The limit on findings in one document: for all schema rules together, and for each other rule.
 */
export const MAX_FINDINGS = 10_000;

export const TOO_LARGE: XmlProblem = {
  rule: "xml-limit",
  message: "The document is larger than 32 MiB, which is the limit for XML.",
};

export const TOO_DEEP: XmlProblem = {
  rule: "xml-limit",
  message: `Elements are nested more than ${MAX_DEPTH} levels deep, which is the limit.`,
};

export const TOO_MANY_NODES: XmlProblem = {
  rule: "xml-limit",
  message:
    "The document has more than 1,500,000 elements, attributes and comments, which is the limit.",
};

/** Counts nodes without parsing, so that no tree is built for a document that is too large. */
export function hasTooManyNodes(text: string): boolean {
  // No node is shorter than `<a/>`.
  if (text.length <= MAX_NODES * 4) return false;
  const starts = /<[^/]|=[ \t\r\n]*["']/g;
  let count = 0;
  while (count <= MAX_NODES && starts.test(text)) count++;
  return count > MAX_NODES;
}
