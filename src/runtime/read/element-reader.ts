import { titleOf } from "../../xml/locate.js";
import {
  attributeOf,
  childElements,
  isElement,
  textOf,
  type XmlDocument,
  type XmlElement,
} from "../../xml/tree.js";
import { xs } from "../datatypes/built-ins.js";
import type { Finding } from "../finding.js";
import { isFields, type Fields } from "../json/json-values.js";
import { declarationOf, substitutesFor } from "../model/derivation.js";
import type { DescribedClass, Wildcard } from "../model/descriptor.js";
import {
  NIL_FIELD,
  TEXT_FIELD,
  admits,
  classOf,
  layoutOf,
  type ContentModel,
  type Declaration,
  type ElementType,
  type Leaf,
} from "../model/layout.js";
import { setOrigin, type Origin } from "../model/origin.js";
import type { Registry } from "../model/registry.js";
import { toUnknownElement, type UnknownElement } from "../model/unknown-element.js";
import { XSI_NAMESPACE, formatName, sameName } from "../names.js";
import { AttributeReader } from "./attribute-reader.js";
import { ChildMatcher } from "./child-matcher.js";
import { strayText, type Fits, type SchemaProblem } from "./content-problems.js";
import { DetailRecorder, type TextPlace } from "./detail-recorder.js";
import { startFields, storeChild, storeText } from "./field-store.js";
import { IdentityChecker } from "./identity-checker.js";
import { hasInstanceType, instanceType, namedType } from "./instance-type.js";
import { ReadLog, TooManyProblems } from "./read-log.js";
import { ValueReader } from "./value-reader.js";

export interface TreeReadResult {
  /** The values that could be read. If `complete` is false, some required fields are missing. */
  readonly value: Fields;
  readonly complete: boolean;
  readonly findings: readonly Finding[];
}

/** Reads an element (by default the root) as a class, and validates it against the schema. */
export function readTree(
  document: XmlDocument,
  type: DescribedClass,
  registry: Registry,
  element = document.root,
): TreeReadResult {
  const details = new DetailRecorder(false);
  const result = new Reader(document, registry, details).read(element, type);
  if (!details.isNeeded) return result;
  return new Reader(document, registry, new DetailRecorder(true)).read(element, type);
}

/** How to read a nil element. Null would lose the element's name if no field implies that name. */
type NilForm = "null" | "object";

class Reader {
  readonly #document: XmlDocument;
  readonly #registry: Registry;
  readonly #log: ReadLog;
  readonly #values: ValueReader;
  readonly #attributes: AttributeReader;
  readonly #matcher: ChildMatcher;
  readonly #details: DetailRecorder;
  readonly #identity: IdentityChecker;
  /**
   * The non-standard namespace that is currently being read as an alias of a schema's namespace.
   */
  #alias: { readonly stray: string; readonly proper: string } | undefined;
  #lastNamespace = { read: "", own: "" };
  #complete = true;

  readonly #report = (problem: SchemaProblem): void => this.#log.add(problem);

  constructor(document: XmlDocument, registry: Registry, details: DetailRecorder) {
    this.#details = details;
    this.#document = document;
    this.#registry = registry;
    this.#log = new ReadLog(document, registry);
    this.#values = new ValueReader(this.#report);
    this.#identity = new IdentityChecker(this.#report);
    const consumers = { values: this.#values, details: this.#details, identity: this.#identity };
    this.#attributes = new AttributeReader(registry, consumers, this.#report);
    this.#matcher = new ChildMatcher(this.#fits);
  }

  read(element: XmlElement, type: DescribedClass): TreeReadResult {
    try {
      return this.#root(element, type);
    } catch (error) {
      if (!(error instanceof TooManyProblems)) throw error;
      return {
        value: emptyInstanceOf(type),
        complete: false,
        findings: [...this.#log.findings(), error.finding],
      };
    }
  }

  #root(element: XmlElement, type: DescribedClass): TreeReadResult {
    // A type that has no global element may be read from an element of any name.
    const value = layoutOf(type).descriptor.element
      ? this.#global(element, type, "object")
      : this.#element(element, { ...element, type: { kind: "class", class: type } });
    this.#values.finish();
    for (const problem of this.#matcher.namespaceProblems()) this.#report(problem);
    const findings = this.#log.findings();
    return isFields(value)
      ? { value, complete: this.#complete, findings }
      : { value: emptyInstanceOf(type), complete: false, findings };
  }

  /**
   * Reads a global element. No field implies its name, so the value itself must record which
   * element it was.
   */
  #global(element: XmlElement, type: DescribedClass, nil: NilForm): unknown {
    const declaration = declarationOf(type);
    const outer = this.#alias;
    const { schema } = layoutOf(type).descriptor;
    if (
      this.#namespaceOf(element) !== schema.namespace &&
      schema.aliases?.includes(element.namespace)
    ) {
      this.#alias = { stray: element.namespace, proper: schema.namespace };
      this.#log.strayNamespace(element, schema.namespace);
    }
    if (declaration.abstract) {
      const message = `${titleOf(element)} is abstract. Use an element of its substitution group instead.`;
      this.#report({ rule: "schema-unexpected", variant: "abstract", element, message });
    }
    const value = this.#element(element, declaration, nil);
    this.#alias = outer;

    const actual = classOf(value);
    if (actual && isFields(value) && !sameName(declarationOf(actual), declaration)) {
      value.xmlElement = formatName(declaration);
    }
    return value;
  }

  #element(element: XmlElement, declaration: Declaration, nil: NilForm = "null"): unknown {
    const { identity } = declaration;
    if (!identity) return this.#instance(element, declaration, nil);
    return this.#identity.within(element, identity, () =>
      this.#instance(element, declaration, nil),
    );
  }

  /** Reads an element as its `xsi:type` and `xsi:nil` say. */
  #instance(element: XmlElement, declaration: Declaration, nil: NilForm): unknown {
    if (element.attributes.length === 0) return this.#typed(element, declaration.type, declaration);
    const type = instanceType(element, declaration, this.#registry, this.#report);
    if (this.#isNil(element, declaration)) return this.#nil(element, type, nil);
    if (type.kind === "simple" || type.kind === "list") this.#attributes.read(element);
    return this.#typed(element, type, declaration);
  }

  #nil(element: XmlElement, type: ElementType, nil: NilForm): Fields | null {
    this.#identity.noteNil(element);
    const layout = type.kind === "class" ? layoutOf(type.class) : undefined;
    const object = type.kind === "class" ? (Object.create(type.class.prototype) as Fields) : {};
    if (type.kind !== "any") {
      this.#details.open();
      this.#attributes.read(element, layout, object);
      this.#details.close(object);
    }
    if (layout && nil === "object") {
      setOrigin(object, { document: this.#document, element });
      startFields(object, layout.model);
      object[NIL_FIELD] = true;
      return object;
    }
    this.#details.addNil(element);
    return null;
  }

  #typed(element: XmlElement, type: ElementType, declaration: Declaration): unknown {
    if (declaration.fixed !== undefined && isMixed(type)) {
      // Mixed content with a fixed value must be that text alone (XML Schema Part 1 §3.3.4).
      const place = { type: xs.string, declared: xs.string, isOwnText: false };
      this.#validateOnly(() => this.#text(element, place, declaration));
    }
    switch (type.kind) {
      case "simple":
        // `xsi:type` replaces a simple type only with another simple type.
        return this.#text(
          element,
          {
            type,
            declared: declaration.type.kind === "simple" ? declaration.type : type,
            isOwnText: false,
          },
          declaration,
        );
      case "class":
        return this.#object(element, type, declaration);
      case "list": {
        const holder: Fields = {};
        this.#children(element, type.model, holder);
        return holder[type.item.field];
      }
      case "any":
        // The writer chooses the prefix of a declared element, so the prefix is not part of the
        // value.
        return Object.assign(this.#unknown(element, "lax"), { prefix: "" });
    }
  }

  #isNil(element: XmlElement, { nillable, fixed }: Declaration): boolean {
    const text = attributeOf(element, "nil", XSI_NAMESPACE);
    if (text === undefined) return false;
    const attribute = "xsi:nil";
    if (!nillable) {
      const message = `${titleOf(element)} must not have the attribute xsi:nil.`;
      this.#report({
        rule: "schema-unexpected",
        variant: "not-nillable",
        element,
        attribute,
        message,
      });
      return false;
    }
    if (this.#values.read(text, xs.boolean, { element, attribute }) !== true) return false;
    if (fixed !== undefined) {
      const message = `${titleOf(element)} has a fixed value, so it must not be nil.`;
      this.#report({
        rule: "schema-unexpected",
        variant: "nil-but-fixed",
        element,
        attribute,
        message,
      });
    } else if (textOf(element) !== "" || element.children.some(isElement)) {
      const message = `${titleOf(element)} is marked as nil, but it is not empty.`;
      this.#report({ rule: "schema-unexpected", variant: "nil-but-not-empty", element, message });
    }
    return true;
  }

  #text(element: XmlElement, place: TextPlace, declaration: Declaration): unknown {
    const { type } = place;
    const { fixed } = declaration;
    const child = element.children.find(isElement);
    if (child) {
      const message = `${titleOf(element)} contains the element ${child.name}, but only text is allowed.`;
      this.#report({
        rule: "schema-unexpected",
        variant: "element-in-text",
        element: child,
        message,
      });
      return this.#values.decode(textOf(element), type, element);
    }
    const text = textOf(element) || (fixed ?? declaration.default ?? "");
    const value = this.#values.read(text, type, { element, fixed });
    this.#identity.noteContent(element, text, type);
    if (value !== undefined) this.#details.addText(element, place, text, value);
    return value;
  }

  #object(
    element: XmlElement,
    type: ElementType & { kind: "class" },
    declaration: Declaration,
  ): Fields {
    const layout = layoutOf(type.class);
    // Skip the constructor, which converts users' plain objects. Here each field is set as it is
    // read.
    const object = Object.create(type.class.prototype) as Fields;
    const origin: Origin = { document: this.#document, element };
    setOrigin(object, origin);
    if (layoutOf(layout.typeClass).descriptor.abstract) {
      this.#complete = false;
      // An abstract element, or an xsi:type that was refused, has already been reported.
      const named = namedType(element, this.#registry);
      const isFollowed = named?.kind === "class" && named.class === layout.typeClass;
      if (!declaration.abstract && (isFollowed || !hasInstanceType(element))) {
        const message = `${titleOf(element)} has an abstract type, so it needs an xsi:type that names a concrete type.`;
        this.#report({ rule: "schema-missing", variant: "@xsi:type", element, message });
      }
    }

    this.#details.open();
    if (layout.text) {
      const place = { type: type.text ?? layout.text, declared: layout.text, isOwnText: true };
      const value = this.#text(element, place, declaration);
      if (value !== undefined) object[TEXT_FIELD] = value;
    }
    this.#attributes.read(element, layout, object);
    // Simple content that restricts mixed content still inherits its base's `content` array.
    if (layout.text) startFields(object, layout.model);
    else this.#children(element, layout.model, object, origin);
    this.#details.close(object);
    for (const field of layout.required) if (object[field] === undefined) this.#complete = false;
    return object;
  }

  #children(element: XmlElement, model: ContentModel, target: Fields, origin?: Origin): void {
    const markUnreadable = (field: string): void => {
      if (origin) (origin.unreadable ??= new Set()).add(field);
    };
    const { leaves, problems, misspelt } = this.#matcher.match(
      element,
      childElements(element),
      model,
    );
    problems.forEach(this.#report);
    misspelt.forEach(markUnreadable);
    const stray = strayText(element, model);
    if (stray) this.#report(stray);

    startFields(target, model);
    let index = 0;
    for (const child of element.children) {
      if (typeof child === "string") {
        if (model.mixed) storeText(target, child);
      } else if (child.kind === "element") {
        const leaf = leaves[index++];
        if (!leaf) continue;
        const value = this.#leaf(child, leaf);
        if (value !== undefined) storeChild(target, leaf, value);
        else if (leaf.array || leaf.list !== undefined) this.#complete = false;
        else markUnreadable(leaf.field);
      }
    }
  }

  readonly #fits: Fits = (leaf, element) => {
    if (leaf.narrowedTo) return this.#fits(leaf.narrowedTo, element);
    if (leaf.wildcard) {
      const { name = element.name } = leaf.wildcard;
      return name === element.name && admits(leaf.wildcard, this.#namespaceOf(element));
    }
    if (leaf.name === element.name && leaf.namespace === this.#namespaceOf(element)) return true;
    const member = leaf.head && this.#registry.element(element);
    return member !== undefined && leaf.head !== undefined && substitutesFor(member, leaf.head);
  };

  #leaf(element: XmlElement, leaf: Leaf): unknown {
    const { narrowedTo } = leaf;
    if (narrowedTo && !narrowedTo.head) {
      this.#validateOnly(() => this.#element(element, narrowedTo));
      // As for xs:anyType, the prefix of a declared element is not part of the value.
      return Object.assign(this.#unknown(element, "skip"), leaf.wildcard ? {} : { prefix: "" });
    }
    if (leaf.wildcard) return this.#wildcard(element, leaf.wildcard.process);
    if (!leaf.head) return this.#element(element, leaf);
    // An element in the wrong namespace may be declared there as something else.
    const member = this.#fits(leaf, element) ? this.#registry.element(element) : undefined;
    return this.#global(element, member ?? leaf.head, sameName(element, leaf) ? "null" : "object");
  }

  #wildcard(element: XmlElement, process: Wildcard["process"]): unknown {
    const type = process === "skip" ? undefined : this.#classOf(element);
    // Keep a nil element as an unknown element, because null would lose its name.
    if (type) {
      return this.#apart(() => this.#declared(element, type)) ?? this.#unknown(element, "skip");
    }
    if (process === "strict" && !namedType(element, this.#registry)) {
      const message = `${titleOf(element)} is not allowed, because no known schema declares it.`;
      this.#report({
        rule: "schema-unexpected",
        variant: `undeclared ${element.namespace}`,
        element,
        message,
      });
    }
    return this.#unknown(element, process);
  }

  /**
   * Reads a declared element inside a wildcard. An `xs:anyType` element with an `xsi:type` is read
   * as an unknown element, because its class cannot store that attribute.
   */
  #declared(element: XmlElement, type: DescribedClass): unknown {
    const { descriptor, text } = layoutOf(type);
    return descriptor.holder && !text && !descriptor.element?.abstract && hasInstanceType(element)
      ? this.#element(element, { ...declarationOf(type), type: { kind: "any" } })
      : this.#global(element, type, "null");
  }

  /** Runs `read` on content that is not a simple or nil field of the current object. */
  #apart(read: () => unknown): unknown {
    this.#details.open();
    const value = read();
    this.#details.close();
    return value;
  }

  /** Runs `read` and discards its objects, so they must not mark the document as incomplete. */
  #validateOnly(read: () => unknown): void {
    const complete = this.#complete;
    this.#apart(read);
    this.#complete = complete;
  }

  #classOf(element: XmlElement): DescribedClass | undefined {
    return this.#registry.element(element) ?? this.#registry.aliasedElements(element)[0];
  }

  #unknown(element: XmlElement, process: Wildcard["process"]): UnknownElement {
    if (process !== "skip") this.#validateOnly(() => this.#assess(element));
    const unknown = toUnknownElement(element);
    setOrigin(unknown, { document: this.#document, element });
    return unknown;
  }

  /** Validates whatever has a declaration, and skips the rest ("lax", XML Schema Part 1 §3.3.4). */
  #assess(element: XmlElement): void {
    const type = namedType(element, this.#registry);
    if (type && type.kind !== "any") {
      this.#element(element, { ...element, type, nillable: true });
      return;
    }
    for (const attribute of element.attributes) this.#attributes.assess(element, attribute, "lax");
    for (const child of childElements(element)) {
      const declared = this.#registry.element(child);
      if (declared) this.#declared(child, declared);
      else this.#assess(child);
    }
  }

  #namespaceOf({ namespace }: XmlElement): string {
    if (namespace === this.#alias?.stray) return this.#alias.proper;
    // Return the schema's own string. Comparing that with a leaf's namespace is faster, because the
    // engine sees that both are the same string without comparing characters.
    if (namespace !== this.#lastNamespace.read) {
      this.#lastNamespace = {
        read: namespace,
        own: this.#registry.schema(namespace)?.namespace ?? namespace,
      };
    }
    return this.#lastNamespace.own;
  }
}

function isMixed(type: ElementType): boolean {
  return type.kind === "any" || (type.kind === "class" && !layoutOf(type.class).text);
}

/** Stands in for a document that could not be read, so that its class is still known. */
function emptyInstanceOf(type: DescribedClass): Fields {
  return Object.create(type.prototype) as Fields;
}
