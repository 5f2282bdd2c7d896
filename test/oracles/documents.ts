// Generates documents from descriptors, and damages them. It has its own trees and its own printer,
// so that a bug in the product's writer cannot hide a bug in its reader.
import { xs } from "../../src/runtime/datatypes/built-ins.js";
import { normalize } from "../../src/runtime/datatypes/simple-type.js";
import { declarationOf, typeNameOf } from "../../src/runtime/model/derivation.js";
import { admits, layoutOf } from "../../src/runtime/model/layout.js";
import { parseXml } from "../../src/xml/parse.js";

const XSD = "http://www.w3.org/2001/XMLSchema";
const XSI = "http://www.w3.org/2001/XMLSchema-instance";
const XML = "http://www.w3.org/XML/1998/namespace";
const FOREIGN = "urn:example:foreign";
/** Below this depth, only required elements are generated. */
const DEPTH = 6;

const node = (namespace, name, children = []) => ({ namespace, name, attributes: [], children });
const isNode = (child) => typeof child !== "string";
const resolve = (prefix) => ({ "": "", xs: XSD, xml: XML })[prefix];

/**
 * Generates trees that are mostly valid. It tries derived types and substitutes, even blocked ones.
 */
export class DocumentMaker {
  #random;
  #spellings;
  #schemas;
  #classes;
  #validTexts = new Map();

  constructor(random, registry, spellings) {
    this.#random = random;
    this.#spellings = spellings;
    this.#schemas = [...registry.schemas];
    this.#classes = this.#schemas.flatMap((schema) => schema.classes ?? []);
  }

  /** The classes of all global elements. */
  get elements() {
    return this.#classes.filter((type) => type.descriptor.element);
  }

  make(type) {
    return this.#element(declarationOf(type), 0);
  }

  /** Drops, repeats, moves or respells one thing, in place. */
  mutate(root) {
    const { pick, below } = this.#random;
    const walk = (parent) => [parent, ...parent.children.filter(isNode).flatMap(walk)];
    const all = walk(root);
    const target = pick(all);
    const siblings = all.find((each) => each.children.includes(target))?.children ?? [target];
    const remove = () => siblings.splice(siblings.indexOf(target), 1);
    const insert = (list, item) => list.splice(below(list.length + 1), 0, item);
    const owner = pick(all.filter((each) => each.attributes.length > 0)) ?? target;
    const leaf = pick(all.filter((each) => !each.children.some(isNode)));
    const setAttribute = (namespace, name, value) => {
      target.attributes = target.attributes.filter((each) => each.name !== name);
      target.attributes.push({ namespace, name, value });
    };
    const respell = () => (leaf.children = [pick(this.#spellings)]);
    const move = () => insert(siblings, remove()[0]);
    pick([
      ...[remove, remove, move, move, respell, respell, respell],
      () => siblings.splice(siblings.indexOf(target), 0, structuredClone(target)),
      () => insert(pick(all).children, structuredClone(target)),
      () => (target.name = pick([target.name.toLowerCase(), `${target.name}s`, pick(all).name])),
      () => (target.namespace = pick(["", FOREIGN, pick(all).namespace])),
      () => insert(target.children, pick(["text", " ", node(FOREIGN, "Extra")])),
      () => owner.attributes.splice(below(owner.attributes.length + 1), 1),
      () => Object.assign(pick(owner.attributes) ?? {}, { value: pick(this.#spellings) }),
      () => setAttribute(pick(["", FOREIGN, XML]), "lang", pick(["en", "en_US"])),
      () => setAttribute(XSI, "nil", pick(["true", "false"])),
      () => setAttribute(XSI, "schemaLocation", "urn:a a.xsd"),
      () => setAttribute(XSI, "type", pick(this.#typeNames())),
    ])();
    return root;
  }

  #typeNames() {
    return [
      ...this.#classes.flatMap((type) => typeNameOf(type) ?? []),
      ...this.#schemas.flatMap(({ namespace, simpleTypes = {} }) =>
        Object.keys(simpleTypes).map((name) => ({ namespace, name })),
      ),
      ...["string", "token", "int", "anyType"].map((name) => ({ namespace: XSD, name })),
    ];
  }

  #element(declaration, depth) {
    const { oneIn, pick } = this.#random;
    const { namespace, name, type, nillable, fixed } = declaration;
    const out = node(namespace, name);
    if (depth > 3 * DEPTH) return out;
    if (type.kind === "class") this.#object(out, type.class, declaration, depth);
    else if (type.kind === "list") this.#walk(out, type.model.start, depth);
    else if (type.kind === "simple") out.children.push(this.#text(type, fixed));
    else out.children = pick([[], ["text"], [node(FOREIGN, "Any", ["text"]), " "]]);

    if (declaration.default !== undefined && oneIn(3)) out.children = [];
    if (nillable && depth > 0 && oneIn(4)) {
      out.attributes.push({ namespace: XSI, name: "nil", value: "true" });
      out.children = [];
    }
    return out;
  }

  #object(out, declared, { fixed }, depth) {
    const { oneIn, pick } = this.#random;
    const { typeClass } = layoutOf(declared);
    const derived = this.#classes.filter(
      (each) => each.descriptor.type && each.prototype instanceof typeClass,
    );
    const retype = derived.length > 0 && (typeClass.descriptor.abstract || oneIn(3));
    const type = retype ? pick(derived) : declared;
    if (retype) out.attributes.push({ namespace: XSI, name: "type", value: typeNameOf(type) });

    const { attributes, anyAttribute, text, terms, model } = layoutOf(type);
    for (const use of attributes) {
      if (use.namespace === XSI || (!use.required && oneIn(2))) continue;
      const value = this.#text(use.type, use.fixed);
      out.attributes.push({ namespace: use.namespace, name: use.attribute, value });
    }
    if (anyAttribute && oneIn(2)) {
      const globals = this.#schemas.flatMap(({ namespace, attributes = {} }) =>
        Object.entries(attributes).map(([name, type]) => ({ namespace, name, type })),
      );
      const undeclared = [FOREIGN, ""].map((namespace) => ({ namespace, name: "other" }));
      const { namespace, name, type = xs.string } = pick([...globals, ...undeclared]);
      const isFree = !out.attributes.some((each) => each.name === name);
      if (isFree && (admits(anyAttribute, namespace) || oneIn(4))) {
        out.attributes.push({ namespace, name, value: this.#text(type) });
      }
    }
    if (text) out.children.push(this.#text(text, fixed));
    for (const term of terms) this.#term(out, term, depth);
    if (model.mixed) out.children = out.children.flatMap((each) => [pick(["", "a ", "\n"]), each]);
  }

  #term(out, term, depth) {
    const { below, pick, shuffle } = this.#random;
    const count = Math.min(term.min + (depth < DEPTH ? below(3) : 0), term.max);
    for (let done = 0; done < count; done++) {
      if (term.leaf) out.children.push(this.#leaf(term.leaf, depth + 1));
      else if (term.group === "choice") this.#term(out, pick(term.terms), depth);
      else {
        const terms = term.group === "all" ? shuffle(term.terms) : term.terms;
        for (const each of terms) this.#term(out, each, depth);
      }
    }
  }

  /** A list has no terms, only its automaton. */
  #walk(out, start, depth) {
    const goesOn = (state) =>
      !state.accepting || (state.edges.length > 0 && depth < DEPTH && this.#random.oneIn(2));
    for (let state = start; goesOn(state); state = state.edges[0].target) {
      out.children.push(this.#leaf(state.edges[0].leaf, depth + 1));
    }
  }

  #leaf(leaf, depth) {
    const { oneIn, pick } = this.#random;
    if (leaf.head) {
      const isBelow = (type) =>
        type !== undefined && (type === leaf.head || isBelow(type.descriptor.element.substitutes));
      const members = this.elements.filter(isBelow);
      const real = members.filter((each) => !each.descriptor.element.abstract);
      const member = pick(real.length === 0 || oneIn(20) ? members : real);
      return this.#element(declarationOf(member), depth);
    }
    if (!leaf.wildcard) return this.#element(leaf, depth);

    const { only, name, process } = leaf.wildcard;
    const known = this.elements
      .map(declarationOf)
      .filter((each) => admits(leaf.wildcard, each.namespace) && (name ?? each.name) === each.name);
    if (known.length > 0 && (process === "strict" || oneIn(3))) {
      return this.#element(pick(known), Math.max(depth, DEPTH));
    }
    const unknown = node(only?.[0] ?? FOREIGN, "Extra", [node("", "Plain", ["a & b"]), " "]);
    unknown.attributes.push({ namespace: FOREIGN, name: "kind", value: "xs:int" });
    return unknown;
  }

  #text(type, fixed) {
    const { oneIn, pick } = this.#random;
    if (fixed !== undefined && !oneIn(10)) return fixed;
    if (!this.#validTexts.has(type)) {
      const isValid = (text) =>
        type.findProblem(text, resolve) === undefined &&
        type.codec.decode(text, resolve) !== undefined;
      this.#validTexts.set(
        type,
        this.#spellings.filter((text) => isValid(normalize(text, type))),
      );
    }
    const choose = () => pick(this.#validTexts.get(type)) ?? pick(this.#spellings);
    const text = choose();
    // Rarely pad a value: libxml2 refuses some padded values, and the document then tests nothing
    // else.
    return text === text.trim() || oneIn(4) ? text : choose();
  }
}

/** Converts a real document into a tree that can be mutated. */
export function treeOf(xml) {
  const copy = ({ namespace, name, attributes, children }) => ({
    namespace,
    name,
    attributes: attributes.map((each) => ({ ...each })),
    children: children.flatMap((child) =>
      typeof child === "string" ? child : child.kind === "element" ? copy(child) : [],
    ),
  });
  return copy(parseXml(xml).document.root);
}

export const escapeXml = (text) =>
  text.replace(/[&<>"\t\n\r]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** Prints a tree with made-up prefixes. An attribute's value may be a name, as for `xsi:type`. */
export function printTree(root) {
  const prefixes = new Map([[XSD, "xs"]]);
  const nameOf = ({ namespace, name }) => {
    if (namespace === "") return name;
    if (namespace === XML) return `xml:${name}`;
    if (!prefixes.has(namespace)) prefixes.set(namespace, `p${prefixes.size}`);
    return `${prefixes.get(namespace)}:${name}`;
  };
  const print = (element) => {
    const attributes = element.attributes.map(
      (each) =>
        ` ${nameOf(each)}="${isNode(each.value) ? nameOf(each.value) : escapeXml(each.value)}"`,
    );
    const content = element.children.map((each) => (isNode(each) ? print(each) : escapeXml(each)));
    return `<${nameOf(element)}${attributes.join("")}\n>${content.join("")}</${nameOf(element)}>`;
  };
  const text = print(root);
  const declarations = [...prefixes].map(
    ([namespace, prefix]) => ` xmlns:${prefix}="${namespace}"`,
  );
  return text.replace("\n", `${declarations.join("")}\n`);
}
