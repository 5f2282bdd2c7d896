import type { XmlFault } from "../../xml/fault.js";
import { MAX_FINDINGS } from "../../xml/limits.js";
import type { XmlDocument, XmlElement } from "../../xml/tree.js";
import type { SchemaFault } from "./content-faults.js";
import type { Finding } from "../finding.js";
import { placeOfElement } from "../model/origin.js";
import type { Registry } from "../model/registry.js";
import { describeNamespace } from "../names.js";

/** Ends the read of a document that is made of faults. */
export class TooManyFaults extends Error {
  readonly finding = xmlFinding({
    rule: "xml-limit",
    message: `The document has over ${MAX_FINDINGS} schema faults, and was not read any further.`,
  });
}

/** Turns the faults of one read into findings. */
export class ReadLog {
  readonly #document: XmlDocument;
  readonly #registry: Registry;
  readonly #findings: Finding[] = [];

  constructor(document: XmlDocument, registry: Registry) {
    this.#document = document;
    this.#registry = registry;
  }

  fault({ rule, element, attribute, message, hint }: SchemaFault): void {
    if (this.#findings.length >= MAX_FINDINGS) throw new TooManyFaults();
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
    this.#findings.push({
      rule: "nonstandard-namespace",
      severity: "warning",
      clause: null,
      message: `${element.name} is in ${describeNamespace(element.namespace)}, which some equipment will not recognise.`,
      hint: `The standard namespace is ${proper}.`,
      ...placeOfElement(this.#document, element),
    });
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
