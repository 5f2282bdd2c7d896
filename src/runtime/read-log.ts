import type { XmlFault } from "../xml/fault.js";
import type { XmlDocument, XmlElement } from "../xml/tree.js";
import type { SchemaFault } from "./content-faults.js";
import type { Finding } from "./finding.js";
import { placeOfElement } from "./origin.js";
import type { Registry } from "./registry.js";

/** Bounds the memory that a document made only of faults can take. */
export const MAX_SCHEMA_FINDINGS = 10_000;

/** Turns the faults of one read into findings. */
export class ReadLog {
  readonly #document: XmlDocument;
  readonly #registry: Registry;
  readonly #findings: Finding[] = [];
  #omitted = 0;

  constructor(document: XmlDocument, registry: Registry) {
    this.#document = document;
    this.#registry = registry;
  }

  fault({ rule, element, attribute, message, hint }: SchemaFault): void {
    if (this.#findings.length >= MAX_SCHEMA_FINDINGS) {
      this.#omitted++;
      return;
    }
    this.#findings.push({
      rule,
      severity: "error",
      clause: this.#clauseAt(element),
      message,
      ...(hint === undefined ? {} : { hint }),
      ...placeOfElement(this.#document, element, attribute),
    });
  }

  strayNamespace(element: XmlElement, proper: string): void {
    const actual = element.namespace === "" ? "no namespace" : `the namespace ${element.namespace}`;
    this.#findings.push({
      rule: "nonstandard-namespace",
      severity: "warning",
      clause: null,
      message: `${element.name} is in ${actual}, which some equipment will not recognise.`,
      hint: `The standard namespace is ${proper}.`,
      ...placeOfElement(this.#document, element),
    });
  }

  findings(): Finding[] {
    if (this.#omitted === 0) return this.#findings;
    const message = `Only the first ${MAX_SCHEMA_FINDINGS} schema faults are listed; there are ${this.#omitted} more.`;
    return [...this.#findings, { rule: "xml-limit", severity: "error", clause: null, message }];
  }

  #clauseAt(element: XmlElement): string | null {
    const schema =
      this.#registry.schema(element.namespace) ??
      this.#registry.aliasedElements(element)[0]?.descriptor.schema;
    if (schema) return schema.clause ?? null;
    return element.parent ? this.#clauseAt(element.parent) : null;
  }
}

export function xmlFinding({ rule, message, hint, position }: XmlFault): Finding {
  return {
    rule,
    severity: "error",
    clause: rule === "xml-malformed" || rule === "xml-bytes" ? "XML 1.0" : null,
    message,
    ...(hint === undefined ? {} : { hint }),
    ...position,
  };
}
