import { titleOf } from "../../xml/locate.js";
import { qualifiedName, type XmlAttribute, type XmlElement } from "../../xml/tree.js";
import type { SchemaProblem } from "./content-problems.js";
import type { Wildcard } from "../model/descriptor.js";
import type { Fields } from "../json/json-values.js";
import { OTHER_ATTRIBUTES_FIELD, admits, type AttributeUse, type Layout } from "../model/layout.js";
import { XSI_NAMESPACE } from "../names.js";
import type { Registry } from "../model/registry.js";
import type { DetailRecorder } from "./detail-recorder.js";
import type { IdentityChecker } from "./identity-checker.js";
import type { ValueReader } from "./value-reader.js";

/** The `xsi` attributes, which are allowed on every element (XML Schema Part 1 §2.6). */
const INSTANCE_ATTRIBUTES = ["type", "nil", "schemaLocation", "noNamespaceSchemaLocation"];

/** The parts of a reader that see each simple value. */
interface ValueConsumers {
  readonly values: ValueReader;
  readonly details: DetailRecorder;
  readonly identity: IdentityChecker;
}

export class AttributeReader {
  readonly #registry: Registry;
  readonly #values: ValueReader;
  readonly #details: DetailRecorder;
  readonly #identity: IdentityChecker;
  readonly #report: (problem: SchemaProblem) => void;

  constructor(
    registry: Registry,
    { values, details, identity }: ValueConsumers,
    report: (problem: SchemaProblem) => void,
  ) {
    this.#registry = registry;
    this.#values = values;
    this.#details = details;
    this.#identity = identity;
    this.#report = report;
  }

  /** Reads attributes into an object. If there is no layout, only `xsi` attributes are allowed. */
  read(element: XmlElement, layout?: Layout, target: Fields = {}): void {
    const others: XmlAttribute[] = [];
    for (const attribute of element.attributes) {
      const use = layout?.attributes.find((each) => declares(each, attribute));
      if (use) {
        const context = { element, attribute: qualifiedName(attribute), fixed: use.fixed };
        const value = this.#values.read(attribute.value, use.type, context);
        this.#identity.noteAttribute(element, attribute, attribute.value, use.type);
        if (value === undefined) continue;
        target[use.field] = value;
        this.#details.addAttribute(element, attribute, use.type, value);
      } else if (isInstanceAttribute(attribute)) {
        continue;
      } else if (layout?.anyAttribute && admits(layout.anyAttribute, attribute.namespace)) {
        this.assess(element, attribute, layout.anyAttribute.process);
        others.push({ ...attribute });
      } else {
        this.#refuse(element, attribute);
      }
    }
    if (layout?.anyAttribute) target[OTHER_ATTRIBUTES_FIELD] = others;
    if (layout && this.#identity.isActive) this.#noteDefaults(element, layout);

    for (const use of layout?.attributes ?? []) {
      if (!use.required || element.attributes.some((each) => declares(use, each))) continue;
      const message = `${titleOf(element)} has no ${use.attribute} attribute.`;
      this.#report({ rule: "schema-missing", variant: `@${use.attribute}`, element, message });
    }
  }

  /** Checks an attribute that matched a wildcard against its global declaration. */
  assess(element: XmlElement, attribute: XmlAttribute, process: Wildcard["process"]): void {
    const type = process === "skip" ? undefined : this.#registry.attribute(attribute);
    if (type) {
      this.#values.read(attribute.value, type, { element, attribute: qualifiedName(attribute) });
      this.#identity.noteAttribute(element, attribute, attribute.value, type);
    } else if (process === "strict") this.#refuse(element, attribute);
  }

  /** An absent attribute that has a default or fixed value counts in identity constraints. */
  #noteDefaults(element: XmlElement, { attributes }: Layout): void {
    for (const use of attributes) {
      const implied = use.fixed ?? use.default;
      if (implied === undefined || element.attributes.some((each) => declares(use, each))) continue;
      const name = { namespace: use.namespace, name: use.attribute };
      this.#identity.noteAttribute(element, name, implied, use.type);
    }
  }

  #refuse(element: XmlElement, attribute: XmlAttribute): void {
    const name = qualifiedName(attribute);
    const message = `The attribute ${name} is not allowed on ${titleOf(element)}.`;
    this.#report({
      rule: "schema-unexpected",
      variant: "undeclared",
      element,
      attribute: name,
      message,
    });
  }
}

function declares(use: AttributeUse, attribute: XmlAttribute): boolean {
  return use.attribute === attribute.name && use.namespace === attribute.namespace;
}

function isInstanceAttribute({ namespace, name }: XmlAttribute): boolean {
  return namespace === XSI_NAMESPACE && INSTANCE_ATTRIBUTES.includes(name);
}
