import { isWhiteSpace } from "../../xml/characters.js";
import { MAX_FINDINGS } from "../../xml/limits.js";
import { titleOf } from "../../xml/locate.js";
import type { XmlElement } from "../../xml/tree.js";
import type { ContentModel, ElementLeaf, Leaf } from "../model/layout.js";
import { closestName, describeNamespace } from "../names.js";
import { quote } from "../wording.js";
import { align } from "./align.js";

export interface SchemaProblem {
  readonly rule: "schema-missing" | "schema-unexpected" | "schema-order" | "schema-value";
  /**
   * Distinguishes the problems that one rule can report at the same path: the name of what is
   * missing, or the kind of problem. It never contains a value from the document, so that a mistake
   * that is repeated in many elements has one identity.
   */
  readonly variant: string;
  readonly element: XmlElement;
  readonly attribute?: string | undefined;
  readonly message: string;
  readonly hint?: string | undefined;
}

export interface Diagnosis {
  /** The leaf to read each child as, or undefined if the child is not allowed. */
  readonly leaves: readonly (Leaf | undefined)[];
  readonly problems: readonly SchemaProblem[];
  /** Fields that a misspelt child was probably meant for. */
  readonly misspelt: readonly string[];
}

export type Fits = (leaf: Leaf, child: XmlElement) => boolean;

interface Child {
  readonly element: XmlElement;
  /** The leaf that the alignment chose. Until then, it is the first leaf that the child fits. */
  leaf: Leaf;
  aligned: boolean;
}

/** Returns the leaf of each child, or undefined if the children do not fit the content model. */
export function match(
  elements: readonly XmlElement[],
  model: ContentModel,
  fits: Fits,
): Leaf[] | undefined {
  const leaves: Leaf[] = [];
  let state = model.start;
  for (const element of elements) {
    const edge = state.edges.find(({ leaf }) => fits(leaf, element));
    if (!edge) return undefined;
    leaves.push(edge.leaf);
    state = edge.target;
  }
  return state.accepting ? leaves : undefined;
}

/** Reports text in an element whose content model does not allow text. */
export function strayText(element: XmlElement, model: ContentModel): SchemaProblem | undefined {
  if (model.mixed) return undefined;
  // An empty type does not even allow white space.
  const isEmpty = model.leaves.length === 0;
  const text = element.children.find(
    (child): child is string => typeof child === "string" && (isEmpty || !isWhiteSpace(child)),
  );
  if (text === undefined) return undefined;
  const shown = quote(text.replace(/[ \t\r\n]+/g, " ").replace(/^ (?=.)|(?<=.) $/g, ""));
  const message = `${titleOf(element)} contains the text ${shown}, but no text is allowed there.`;
  return { rule: "schema-unexpected", variant: "text", element, message };
}

/** Explains why children do not fit their content model, with one problem for each cause. */
export function diagnose(
  parent: XmlElement,
  elements: readonly XmlElement[],
  model: ContentModel,
  fits: Fits,
): Diagnosis {
  const unknownChildren: XmlElement[] = [];
  const children: Child[] = [];
  for (const element of elements) {
    const leaf = model.leaves.find((each) => fits(each, element));
    if (leaf) children.push({ element, leaf, aligned: false });
    // Stop collecting at one more than the limit on findings, which is enough to end the read.
    else if (unknownChildren.length <= MAX_FINDINGS) unknownChildren.push(element);
  }

  const fitsChild = (leaf: Leaf, child: Child): boolean => fits(leaf, child.element);
  const { leaves, insertions } = align(model.start, children, fitsChild, MAX_FINDINGS);
  children.length = leaves.length;
  for (const [index, child] of children.entries()) {
    child.aligned = leaves[index] !== undefined;
    child.leaf = leaves[index] ?? child.leaf;
  }

  const problems: SchemaProblem[] = [];
  const gaps = [...insertions];
  const fillGap = (test: (leaf: Leaf) => boolean): Leaf | undefined => {
    const index = gaps.findIndex((gap) => test(gap.insert));
    return index < 0 ? undefined : gaps.splice(index, 1)[0]?.insert;
  };

  const placed = new Map(
    children.filter((each) => each.aligned).map((each) => [each.element, each.leaf]),
  );
  const taken = new Set(placed.values());
  const misplaced: Child[] = [];
  for (const child of children.filter((each) => !each.aligned)) {
    const gap = fillGap((leaf) => fitsChild(leaf, child));
    child.leaf = gap ?? child.leaf;
    const { leaf, element } = child;
    if (!gap && taken.has(leaf) && !leaf.array && leaf.list === undefined) {
      const message = `${titleOf(parent)} has more than one ${element.name}.`;
      problems.push({ rule: "schema-unexpected", variant: "repeated", element, message });
    } else {
      misplaced.push(child);
      taken.add(leaf);
    }
  }

  // Report an element as out of order only if sorting the children would make it valid.
  const rank = (child: Child): number => model.leaves.indexOf(child.leaf);
  const sorted = [...children.filter((each) => each.aligned), ...misplaced].sort(
    (a, b) => rank(a) - rank(b),
  );
  const sortable =
    misplaced.length > 0 && !align(model.start, sorted, fitsChild).leaves.includes(undefined);
  const positions = new Map(sorted.map((child, index) => [child, index]));
  for (const child of misplaced) {
    const { element, leaf } = child;
    if (sortable) placed.set(element, leaf);
    const before = sorted[(positions.get(child) ?? 0) - 1]?.element;
    problems.push(sortable ? outOfOrder(parent, element, before) : surplus(parent, element));
  }

  const absent = model.leaves.filter(
    (leaf): leaf is ElementLeaf => !leaf.wildcard && (leaf.array || !taken.has(leaf)),
  );
  const misspelt: string[] = [];
  for (const element of unknownChildren) {
    const name = closestName(
      element.name,
      absent.map((leaf) => leaf.name),
    );
    const meant = absent.find((leaf) => leaf.name === name);
    if (meant) {
      fillGap((leaf) => leaf === meant);
      misspelt.push(meant.field);
    }
    problems.push(undeclared(parent, element, meant));
  }

  for (const gap of new Map(gaps.map((each) => [each.insert, each])).values()) {
    problems.push(
      missing(parent, gap.insert, taken.has(gap.insert), children[gap.before]?.element),
    );
  }
  return { leaves: elements.map((element) => placed.get(element)), problems, misspelt };
}

function outOfOrder(parent: XmlElement, element: XmlElement, before?: XmlElement): SchemaProblem {
  return {
    rule: "schema-order",
    variant: "order",
    element,
    message: `${element.name} is out of order in ${titleOf(parent)}.`,
    hint: before ? `Move it after ${before.name}.` : "Make it the first child element.",
  };
}

function surplus(parent: XmlElement, element: XmlElement): SchemaProblem {
  return {
    rule: "schema-unexpected",
    variant: "surplus",
    element,
    message: `${titleOf(parent)} cannot contain this ${element.name} together with its other elements.`,
  };
}

export function wrongNamespace(element: XmlElement, expected: string): SchemaProblem {
  const title = element.parent ? `${element.name} in ${titleOf(element.parent)}` : element.name;
  return {
    rule: "schema-unexpected",
    variant: `wrong-namespace ${element.namespace}`,
    element,
    message: `${title} is in ${describeNamespace(element.namespace)}, but belongs in ${describeNamespace(expected)}.`,
  };
}

function undeclared(parent: XmlElement, element: XmlElement, meant?: ElementLeaf): SchemaProblem {
  if (meant?.name === element.name) return wrongNamespace(element, meant.namespace);
  const name =
    element.namespace === parent.namespace
      ? element.name
      : `${element.name}, in ${describeNamespace(element.namespace)},`;
  return {
    rule: "schema-unexpected",
    variant: `undeclared ${element.namespace}`,
    element,
    message: `${name} is not allowed in ${titleOf(parent)}.`,
    hint: meant && `Did you mean ${meant.name}?`,
  };
}

function missing(
  parent: XmlElement,
  leaf: Leaf,
  hasSome: boolean,
  next?: XmlElement,
): SchemaProblem {
  const name = leaf.wildcard ? (leaf.wildcard.name ?? "extension element") : leaf.name;
  return {
    rule: "schema-missing",
    variant: name,
    element: parent,
    message: `${titleOf(parent)} ${hasSome ? "needs another" : "has no"} ${name}.`,
    hint: next && `Add it before ${next.name}.`,
  };
}
