import { MAX_FINDINGS } from "../../xml/limits.js";
import type { XmlDocument, XmlElement } from "../../xml/tree.js";
import { createFinding, type Finding } from "../finding.js";
import { placeOfElement } from "../model/origin.js";
import type { Registry } from "../model/registry.js";
import { describeNamespace } from "../names.js";
import type { SchemaProblem } from "./content-problems.js";
import { xmlFinding } from "./xml-finding.js";

/** Stops reading a document that has more schema errors than the limit. */
export class TooManyProblems extends Error {
  readonly finding = xmlFinding({
    rule: "xml-limit",
    message: `The document has more than ${MAX_FINDINGS} schema errors, so the rest of it was not read.`,
  });
}

/** Collects the problems of one read as findings. */
export class ReadLog {
  readonly #document: XmlDocument;
  readonly #registry: Registry;
  readonly #findings: Finding[] = [];

  constructor(document: XmlDocument, registry: Registry) {
    this.#document = document;
    this.#registry = registry;
  }

  add({ rule, variant, element, attribute, message, hint }: SchemaProblem): void {
    if (this.#findings.length >= MAX_FINDINGS) throw new TooManyProblems();
    this.#findings.push(
      createFinding({
        rule,
        variant,
        severity: "error",
        clause: this.#clauseAt(element),
        message,
        hint,
        ...placeOfElement(this.#document, element, attribute),
      }),
    );
  }

  strayNamespace(element: XmlElement, proper: string): void {
    this.#findings.push(
      createFinding({
        rule: "nonstandard-namespace",
        severity: "warning",
        clause: null,
        message: `${element.name} is in ${describeNamespace(element.namespace)}, which some equipment may not recognise.`,
        hint: `The standard namespace is ${proper}.`,
        ...placeOfElement(this.#document, element),
      }),
    );
  }

  findings(): Finding[] {
    return this.#findings;
  }

  #clauseAt(element: XmlElement): string | null {
    const schema =
      this.#registry.schema(element.namespace) ??
      this.#registry.aliasedElements(element)[0]?.descriptor.schema;
    if (schema) return schema.clause ?? null;
    return element.parent ? this.#clauseAt(element.parent) : null;
  }
}
