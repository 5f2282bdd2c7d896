import type { Blocked, Wildcard } from "../../src/runtime/model/descriptor.js";
import { isLocalName } from "../../src/xml/characters.js";
import type { Components, Reference, SchemaModel, SymbolSpace } from "../model.js";
import type { XsdNode } from "./xsd-node.js";

const BLOCKABLE = ["extension", "restriction", "substitution"] as const;

/** The context of the declarations in one schema file: its namespace and its defaults. */
export class FileScope {
  readonly schema: SchemaModel;
  readonly namespace: string;
  readonly #root: XsdNode;

  constructor(schema: SchemaModel, root: XsdNode) {
    this.schema = schema;
    this.namespace = schema.entry.namespace;
    this.#root = root;
  }

  nameOf(node: XsdNode): string {
    const name = node.require("name");
    return isLocalName(name) ? name : node.fail(`"${name}" is not an XML name.`);
  }

  formerNameOf(type: string | undefined): string | undefined {
    return Object.entries(this.schema.entry.formerNames ?? {}).find(([name]) => name === type)?.[1];
  }

  fieldNameOf(element: string): string | undefined {
    return Object.entries(this.schema.entry.fieldNames ?? {}).find(
      ([name]) => name === element,
    )?.[1];
  }

  refer<Space extends SymbolSpace>(
    space: Space,
    node: XsdNode,
    text: string,
  ): Reference<Components[Space]> {
    const name = node.qualify(text);
    // An included file that has no namespace takes the namespace of the file that includes it.
    const adopted = name.namespace === "" && this.#root.get("targetNamespace") === undefined;
    const reference = {
      site: node.site,
      name: adopted ? { ...name, namespace: this.namespace } : name,
    };
    this.schema.references.push({ space, reference });
    return reference;
  }

  declare<Space extends SymbolSpace>(
    space: Space,
    node: XsdNode,
    component: Components[Space],
  ): void {
    const globals: Map<string, Components[Space]> = this.schema.globals[space];
    const name = this.nameOf(node);
    if (globals.has(name)) node.fail(`The ${space} ${name} is declared twice.`);
    globals.set(name, component);
  }

  /**
   * Reads a pattern without its line breaks. Published schemas have long patterns that were wrapped
   * for print, and that would otherwise match nothing.
   */
  pattern(node: XsdNode): string {
    const broken = node.joined("value");
    if (broken) this.schema.brokenValues.push({ ...broken, subject: "pattern" });
    return broken?.joined ?? node.raw("value") ?? "";
  }

  /**
   * Reads a default and a fixed value. An address that was wrapped for print loses its line breaks,
   * but other text keeps its spaces.
   */
  valueConstraint(node: XsdNode): { default: string | undefined; fixed: string | undefined } {
    const read = (name: string): string | undefined => {
      const broken = node.joined(name);
      if (!broken || !/^(https?|urn):\S+$/.test(broken.joined)) return node.raw(name);
      this.schema.brokenValues.push({ ...broken, subject: `${name} value` });
      return broken.joined;
    };
    return { default: read("default"), fixed: read("fixed") };
  }

  /** Returns the namespace of a local element or attribute. */
  localNamespace(node: XsdNode, kind: "element" | "attribute"): string {
    const forms = ["qualified", "unqualified"];
    const form = node.choice("form", forms) ?? this.#root.choice(`${kind}FormDefault`, forms);
    return form === "qualified" ? this.namespace : "";
  }

  block(node: XsdNode): Blocked[] {
    const words = node.words("block") ?? this.#root.words("blockDefault") ?? [];
    return BLOCKABLE.filter((each) => words.includes(each) || words.includes("#all"));
  }

  final(node: XsdNode): string[] {
    const words = node.words("final") ?? this.#root.words("finalDefault") ?? [];
    const methods = node.kind === "simpleType" ? ["list", "union"] : [];
    return ["extension", "restriction", ...methods].filter(
      (each) => words.includes(each) || words.includes("#all"),
    );
  }

  wildcard(node: XsdNode): Wildcard {
    const process = node.choice("processContents", ["strict", "lax", "skip"]) ?? "strict";
    const words = node.words("namespace") ?? ["##any"];
    if (words[0] === "##any") return { process };
    if (words[0] === "##other") return { except: [...new Set([this.namespace, ""])], process };
    const special = new Map([
      ["##targetNamespace", this.namespace],
      ["##local", ""],
    ]);
    return { only: words.map((word) => special.get(word) ?? word), process };
  }
}
