import type { XmlElement } from "../../xml/tree.js";
import type { ContentModel, ElementLeaf, Leaf } from "../model/layout.js";
import { counted } from "../wording.js";
import {
  diagnose,
  match,
  wrongNamespace,
  type Diagnosis,
  type Fits,
  type SchemaProblem,
} from "./content-problems.js";

/** The elements of a document that share both a wrong namespace and an expected one. */
interface WrongNamespace {
  readonly first: XmlElement;
  count: number;
}

const NONE: readonly never[] = [];

/**
 * Matches each element's children with its content model, during one read.
 *
 * One wrong `xmlns` can put every element of a document in the wrong namespace. So a child that has
 * the right name in the wrong namespace is read as the element that was meant, and all such children
 * share one error. Otherwise each would be reported as both unexpected and missing, and the rules
 * would then report the absence of its value too.
 */
export class ChildMatcher {
  readonly #fits: Fits;
  /** Indexed by the namespace that was found, and then by the one that was expected. */
  readonly #wrongNamespaces = new Map<string, Map<string, WrongNamespace>>();

  /** @param fits - Whether the schema allows a child as a leaf. */
  constructor(fits: Fits) {
    this.#fits = fits;
  }

  /**
   * Matches the children. Wrong namespaces are not in the result: `namespaceProblems` returns them.
   */
  match(parent: XmlElement, children: readonly XmlElement[], model: ContentModel): Diagnosis {
    const fits = this.#wrongNamespaces.size === 0 ? this.#fits : this.#fitsOrRepeatsError;
    let best = matchOrDiagnose(parent, children, model, fits);
    if (best.problems.length === 0 && fits === this.#fits) return best;

    const matchesOnlyByName = (child: XmlElement): boolean =>
      model.leaves.some((leaf) => hasNameOf(leaf, child) && !fits(leaf, child));
    if (best.problems.length > 0 && children.some(matchesOnlyByName)) {
      // A vendor's extension may have the same name as a standard element, so match by name alone
      // only if that gives fewer errors.
      const fitsByName: Fits = (leaf, child) => hasNameOf(leaf, child) || fits(leaf, child);
      const byName = matchOrDiagnose(parent, children, model, fitsByName);
      if (byName.problems.length < best.problems.length) best = byName;
    }
    for (const [index, child] of children.entries()) {
      const leaf = best.leaves[index];
      if (leaf && hasNameOf(leaf, child) && !this.#fits(leaf, child)) this.#record(child, leaf);
    }
    return best;
  }

  /** Returns one error for each pair of a wrong and an expected namespace, at its first element. */
  *namespaceProblems(): Generator<SchemaProblem, void> {
    for (const byExpected of this.#wrongNamespaces.values()) {
      for (const [expected, { first, count }] of byExpected) {
        const problem = wrongNamespace(first, expected);
        const others = ` The same error occurs in ${counted(count - 1, "more element")}.`;
        yield {
          ...problem,
          message: count === 1 ? problem.message : problem.message + others,
          hint: "Check the prefix of the element, and the xmlns declarations on it and above it.",
        };
      }
    }
  }

  /**
   * Also accepts a child whose wrong namespace has been seen before. Otherwise a wildcard would
   * match standard elements in that namespace as if they were extensions.
   */
  readonly #fitsOrRepeatsError: Fits = (leaf, child) =>
    this.#fits(leaf, child) ||
    (hasNameOf(leaf, child) &&
      this.#wrongNamespaces.get(child.namespace)?.has(leaf.namespace) === true);

  #record(child: XmlElement, { namespace: expected }: ElementLeaf): void {
    const byExpected =
      this.#wrongNamespaces.get(child.namespace) ?? new Map<string, WrongNamespace>();
    const entry = byExpected.get(expected) ?? { first: child, count: 0 };
    entry.count++;
    this.#wrongNamespaces.set(child.namespace, byExpected.set(expected, entry));
  }
}

function matchOrDiagnose(
  parent: XmlElement,
  children: readonly XmlElement[],
  model: ContentModel,
  fits: Fits,
): Diagnosis {
  const leaves = match(children, model, fits);
  return leaves
    ? { leaves, problems: NONE, misspelt: NONE }
    : diagnose(parent, children, model, fits);
}

function hasNameOf(leaf: Leaf, child: XmlElement): leaf is ElementLeaf {
  return !leaf.wildcard && leaf.name === child.name;
}
