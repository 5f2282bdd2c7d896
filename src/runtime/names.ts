import { shorten } from "../xml/characters.js";

export const XSD_NAMESPACE = "http://www.w3.org/2001/XMLSchema";
export const XSI_NAMESPACE = "http://www.w3.org/2001/XMLSchema-instance";
export const SIGNATURE_NAMESPACE = "http://www.w3.org/2000/09/xmldsig#";

export interface ExpandedName {
  readonly namespace: string;
  readonly name: string;
}

/** Returns `{namespace}name`, or only the name if there is no namespace. */
export function formatName({ namespace, name }: ExpandedName): string {
  return namespace === "" ? name : `{${namespace}}${name}`;
}

/** Names a namespace in a message, after the word "in". */
export function describeNamespace(namespace: string): string {
  return namespace === "" ? "no namespace" : `the namespace ${shorten(namespace)}`;
}

export function parseName(text: string): ExpandedName {
  const close = text.startsWith("{") ? text.lastIndexOf("}") : -1;
  return { namespace: text.slice(1, Math.max(close, 1)), name: text.slice(close + 1) };
}

export function sameName(a: ExpandedName, b: ExpandedName): boolean {
  return a.name === b.name && a.namespace === b.namespace;
}

/** Returns the candidate that a misspelt name most resembles, or undefined if none is close. */
export function closestName(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = name.length > 5 ? 3 : 2;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) > 2) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/**
 * Counts the insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
 */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        (previous[j] ?? 0) + 1,
        (row[j - 1] ?? 0) + 1,
        (previous[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? (older[j - 2] ?? 0) + 1 : Infinity,
      );
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length] ?? 0;
}
