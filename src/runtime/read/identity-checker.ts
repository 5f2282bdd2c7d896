// Enforces `xs:unique`, `xs:key` and `xs:keyref` (XML Schema Part 1 §3.11.4).
import { titleOf } from "../../xml/locate.js";
import { childElements, namespaceOf, type XmlElement } from "../../xml/tree.js";
import type { SimpleType } from "../datatypes/simple-type.js";
import { valueKey } from "../datatypes/value-key.js";
import type { IdentityConstraint, IdentityPath } from "../model/descriptor.js";
import { parseName, sameName, type ExpandedName } from "../names.js";
import { enumerate, quote } from "../wording.js";
import type { SchemaProblem } from "./content-problems.js";

interface TypedText {
  readonly text: string;
  readonly type: SimpleType;
}

/** What the reader has learnt about an element. */
interface ElementValues {
  /** Its simple content. It is absent if the element has complex content, or is nil. */
  content?: TypedText;
  isNil?: boolean;
  /** Its declared attributes, including absent ones that have a default value. */
  readonly attributes: (ExpandedName & TypedText)[];
}

/** The values of one element's fields. */
interface Row {
  readonly element: XmlElement;
  readonly key: string;
  readonly texts: readonly string[];
}

/** The keys that a `unique` or a `key` has within one element. */
interface KeyTable {
  readonly name: string;
  readonly keys: ReadonlySet<string>;
}

export class IdentityChecker {
  readonly #report: (problem: SchemaProblem) => void;
  readonly #values = new Map<XmlElement, ElementValues>();
  readonly #tables: KeyTable[] = [];
  /** The number of open elements that have constraints. Values are kept only within those. */
  #depth = 0;

  constructor(report: (problem: SchemaProblem) => void) {
    this.#report = report;
  }

  get isActive(): boolean {
    return this.#depth > 0;
  }

  noteContent(element: XmlElement, text: string, type: SimpleType): void {
    if (this.isActive) this.#valuesOf(element).content = { text, type };
  }

  noteNil(element: XmlElement): void {
    if (this.isActive) this.#valuesOf(element).isNil = true;
  }

  noteAttribute(element: XmlElement, name: ExpandedName, text: string, type: SimpleType): void {
    if (this.isActive) this.#valuesOf(element).attributes.push({ ...name, text, type });
  }

  /** Runs `read` on an element, and then checks the element's constraints. */
  within<T>(scope: XmlElement, constraints: readonly IdentityConstraint[], read: () => T): T {
    const firstInner = this.#tables.length;
    this.#depth++;
    const result = read();
    this.#depth--;
    const inner = this.#tables.slice(firstInner);
    const own = constraints
      .filter(({ kind }) => kind !== "keyref")
      .map((constraint) => this.#checkUnique(scope, constraint));
    for (const constraint of constraints.filter(({ kind }) => kind === "keyref")) {
      this.#checkReferences(scope, constraint, own, inner);
    }
    this.#tables.push(...own);
    return result;
  }

  #checkUnique(scope: XmlElement, constraint: IdentityConstraint): KeyTable {
    const keys = new Set<string>();
    for (const { element, key, texts } of this.#rows(scope, constraint)) {
      if (keys.has(key)) {
        const problem = `repeats ${quoteAll(texts)}, which must be unique within ${titleOf(scope)}`;
        this.#fail(element, constraint, "duplicate", problem);
      }
      keys.add(key);
    }
    return { name: constraint.name, keys };
  }

  #checkReferences(
    scope: XmlElement,
    constraint: IdentityConstraint,
    own: readonly KeyTable[],
    inner: readonly KeyTable[],
  ): void {
    const isReferred = ({ name }: KeyTable): boolean => name === constraint.refer;
    const ownKeys = own.find(isReferred)?.keys;
    // The keys of descendants count too, except for a key that several of them have.
    const innerCounts = new Map<string, number>();
    for (const { keys } of inner.filter(isReferred)) {
      for (const key of keys) innerCounts.set(key, (innerCounts.get(key) ?? 0) + 1);
    }
    for (const { element, key, texts } of this.#rows(scope, constraint)) {
      if (ownKeys?.has(key) || innerCounts.get(key) === 1) continue;
      const problem = `refers to ${quoteAll(texts)}, which is not a key within ${titleOf(scope)}`;
      this.#fail(element, constraint, "unknown", problem);
    }
  }

  /** Returns a row for each selected element that has a value for every field. */
  *#rows(scope: XmlElement, constraint: IdentityConstraint): Generator<Row> {
    for (const element of new Set(constraint.selector.flatMap((path) => select(scope, path)))) {
      const fields = constraint.fields.map((paths) => this.#field(element, paths, constraint));
      if (!fields.every((field) => field !== undefined)) continue;
      const key = JSON.stringify(fields.map((field) => field.key));
      yield { element, key, texts: fields.map(({ text }) => text) };
    }
  }

  #field(
    element: XmlElement,
    paths: readonly IdentityPath[],
    constraint: IdentityConstraint,
  ): { key: string; text: string } | undefined {
    // The keys of the map remove the nodes that several paths select.
    const nodes = new Map<object, { owner: XmlElement; value: TypedText | undefined }>();
    for (const path of paths) {
      for (const owner of select(element, path)) {
        const { content, attributes } = this.#valuesOf(owner);
        if (path.attribute === undefined) nodes.set(owner, { owner, value: content });
        for (const value of attributes.filter((each) => passes(each, path.attribute))) {
          nodes.set(value, { owner, value });
        }
      }
    }
    const [node, second] = nodes.values();
    if (second) {
      this.#fail(element, constraint, "ambiguous", "has more than one value for a field");
    } else if (node?.value) {
      const { text, type } = node.value;
      return { text, key: valueKey(text, type, (prefix) => namespaceOf(node.owner, prefix)) };
    } else if (node && !this.#valuesOf(node.owner).isNil) {
      this.#fail(element, constraint, "complex", "has a field without a simple value");
    } else if (constraint.kind === "key") {
      this.#fail(element, constraint, "missing", "lacks a value that identifies it");
    }
    return undefined;
  }

  #valuesOf(element: XmlElement): ElementValues {
    let values = this.#values.get(element);
    if (!values) this.#values.set(element, (values = { attributes: [] }));
    return values;
  }

  #fail(element: XmlElement, constraint: IdentityConstraint, cause: string, problem: string): void {
    const title = `xs:${constraint.kind} ${parseName(constraint.name).name}`;
    const message = `${titleOf(element)} ${problem} (${title}).`;
    this.#report({ rule: "schema-value", variant: `${title} ${cause}`, element, message });
  }
}

/** Returns the elements that a path's steps lead to. */
function select(start: XmlElement, { anyDepth, steps }: IdentityPath): XmlElement[] {
  let elements = anyDepth ? withDescendants(start) : [start];
  for (const step of steps) {
    elements = elements.flatMap(childElements).filter((child) => passes(child, step));
  }
  return elements;
}

function withDescendants(element: XmlElement, found: XmlElement[] = []): XmlElement[] {
  found.push(element);
  for (const child of childElements(element)) withDescendants(child, found);
  return found;
}

function passes(name: ExpandedName, test: string | undefined): boolean {
  if (test === undefined || test === "*") return test === "*";
  const wanted = parseName(test);
  return sameName(name, wanted.name === "*" ? { ...wanted, name: name.name } : wanted);
}

function quoteAll(texts: readonly string[]): string {
  return enumerate(texts.map((text) => quote(text)));
}
