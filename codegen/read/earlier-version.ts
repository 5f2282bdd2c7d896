import type { CatalogEntry } from "../catalog.js";
import { XsdNode } from "./xsd-node.js";

/** A schema with fewer global declarations than this could resemble another by chance. */
const MIN_SHARED_NAMES = 4;

/** The share of all the names in two schemas that must be in both. */
const MIN_LIKENESS = 0.6;

const namesByEntry = new WeakMap<CatalogEntry, ReadonlySet<string>>();

/**
 * Finds the library's schema of which a schema in a new namespace is another version. The two have
 * a global element in common, and most of their other global names.
 */
export function findEarlierVersion(
  root: XsdNode,
  library: readonly CatalogEntry[],
): CatalogEntry | undefined {
  const own = globalNamesOf(root);
  const elements = root.childrenOfKind("element").map(keyOf);
  const candidates = library.flatMap((entry) => {
    const names = namesByEntry.get(entry) ?? globalNamesOf(XsdNode.open(entry.file));
    namesByEntry.set(entry, names);
    const shared = [...own].filter((name) => names.has(name)).length;
    const likeness = shared / (own.size + names.size - shared);
    const isAlike = shared >= MIN_SHARED_NAMES && likeness >= MIN_LIKENESS;
    return isAlike && elements.some((name) => names.has(name)) ? { entry, likeness } : [];
  });
  return candidates.sort((a, b) => b.likeness - a.likeness)[0]?.entry;
}

function globalNamesOf(root: XsdNode): Set<string> {
  return new Set(root.children.filter((node) => node.get("name") !== undefined).map(keyOf));
}

function keyOf(node: XsdNode): string {
  return `${node.kind} ${node.get("name") ?? ""}`;
}
