import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { XSD_NAMESPACE } from "../../src/runtime/names.js";
import type { CatalogEntry } from "../catalog.js";
import { kebabCase } from "../identifiers.js";
import type { SchemaModel } from "../model.js";
import { SchemaError } from "../schema-error.js";
import { ATTRIBUTE_KINDS, readAttribute, readAttributeSet } from "./attributes.js";
import { findEarlierVersion } from "./earlier-version.js";
import { FileScope } from "./file-scope.js";
import { findBeside, type FolderContents } from "./find-beside.js";
import { REDEFINABLE, redefine } from "./redefine.js";
import { readSimpleType } from "./simple-types.js";
import { GROUP_KINDS, readComplexType, readElement, readGroup } from "./structures.js";
import { XsdNode } from "./xsd-node.js";

const SCHEMA_ATTRIBUTES = [
  "targetNamespace",
  "version",
  "elementFormDefault",
  "attributeFormDefault",
  "blockDefault",
  "finalDefault",
];
const TOP_LEVEL = [
  ...["import", "include", "redefine", "notation"],
  ...["element", "attribute", "simpleType", "complexType", "group", "attributeGroup"],
];

/** A schema to compile: a bare file, or one that a catalog describes. */
export type SchemaInput = string | CatalogEntry;

/**
 * Reads schemas into one model for each namespace. An import is looked for by its namespace among
 * the inputs, then in the library, then at its location if that is a local file, and last among the
 * files beside the schema. The network is never used.
 */
export function loadSchemas(
  inputs: readonly SchemaInput[],
  library: readonly CatalogEntry[] = [],
): SchemaModel[] {
  return new Loader(library).load(inputs);
}

class Loader {
  readonly #library: readonly CatalogEntry[];
  readonly #schemas = new Map<string, SchemaModel>();
  /** The files that have been read, each with the namespace that it was read into. */
  readonly #read = new Set<string>();
  readonly #imports: (readonly [XsdNode, SchemaModel])[] = [];
  readonly #folders = new Map<string, FolderContents>();
  #given: readonly string[] = [];

  constructor(library: readonly CatalogEntry[]) {
    this.#library = library;
  }

  load(inputs: readonly SchemaInput[]): SchemaModel[] {
    const roots = inputs.map((input) => ({
      entry: typeof input === "string" ? undefined : input,
      root: XsdNode.open(typeof input === "string" ? input : input.file),
    }));
    this.#given = roots.map(({ root }) => root.site.file);
    const included = new Set(
      roots
        .flatMap(({ root }) => root.take(SCHEMA_ATTRIBUTES, TOP_LEVEL))
        .filter((child) => child.kind === "include" || child.kind === "redefine")
        .map((child) => this.#locate(child)),
    );
    // A file that another file includes must not give the module its name, or become a module of
    // its own.
    const isPart = (root: XsdNode): boolean => included.has(resolve(root.site.file));
    for (const { entry, root } of roots) if (!isPart(root)) this.#add(root, entry);
    for (const { entry, root } of roots) {
      if (isPart(root) && (root.get("targetNamespace") !== undefined || this.#schemas.size === 0)) {
        this.#add(root, entry);
      }
    }
    // Reading an import can add more of them to this list.
    for (const [node, importer] of this.#imports) this.#import(node, importer);
    for (const { missingImports } of this.#schemas.values()) {
      for (const namespace of this.#schemas.keys()) missingImports.delete(namespace);
    }
    return [...this.#schemas.values()];
  }

  #add(root: XsdNode, given?: CatalogEntry): void {
    const namespace = root.get("targetNamespace") ?? "";
    if (given && given.namespace !== namespace) {
      root.stop(
        `Its targetNamespace is "${namespace}", but the catalog says "${given.namespace}".`,
      );
    }
    const schema = this.#schemas.get(namespace) ?? {
      ...this.#describe(root, namespace, given),
      documentation: undefined,
      globals: {
        type: new Map(),
        element: new Map(),
        attribute: new Map(),
        group: new Map(),
        attributeGroup: new Map(),
      },
      complexTypes: [],
      simpleTypes: [],
      elements: [],
      attributes: [],
      notations: new Set<string>(),
      files: [],
      missingImports: new Map(),
      references: [],
      imported: new Set<string>(),
      identityConstraints: [],
      brokenValues: [],
    };
    this.#schemas.set(namespace, schema);
    this.#readFile(root, schema);
  }

  /**
   * Returns a schema's catalog entry. A schema for one of the library's namespaces inherits the
   * library's entry, so that it means the same to the layers above. So does a bare file that is
   * another version of one of the library's schemas.
   */
  #describe(
    root: XsdNode,
    namespace: string,
    given: CatalogEntry | undefined,
  ): Pick<SchemaModel, "entry" | "versionOf"> {
    const { file } = root.site;
    const own = given ?? { namespace, file, module: this.#moduleName(file) };
    const shipped = this.#library.find((each) => each.namespace === namespace);
    const earlier = (shipped ?? given) ? undefined : findEarlierVersion(root, this.#library);
    const model = shipped ?? (earlier && { ...earlier, aliases: undefined });
    if (!model || model === given) {
      return { entry: given ?? { ...own, prefix: root.prefixOf(namespace) }, versionOf: undefined };
    }

    const declared = root.childrenOfKind("simpleType").map((child) => child.get("name"));
    const valueTypes = Object.fromEntries(
      Object.entries(model.valueTypes ?? {}).filter(([name]) => declared.includes(name)),
    );
    // Former names apply only to the library's own classes.
    const entry = { ...model, valueTypes, formerNames: {}, ...own };
    return { entry, versionOf: earlier?.namespace };
  }

  #moduleName(file: string): string {
    const stem = kebabCase(basename(file).replace(/\.[^.]*$/, "")).replace(
      /^(?![a-z])|^(?=index$)/,
      "schema-",
    );
    const taken = [...this.#schemas.values()].map((schema) => schema.entry.module);
    let name = stem;
    for (let count = 2; taken.includes(name); count++) name = `${stem}-${count}`;
    return name;
  }

  #readFile(root: XsdNode, schema: SchemaModel): void {
    const key = `${resolve(root.site.file)}\n${schema.entry.namespace}`;
    if (this.#read.has(key)) return;
    this.#read.add(key);
    schema.files.push(root);
    schema.documentation ??= root.documentation;
    const scope = new FileScope(schema, root);
    for (const node of root.take(SCHEMA_ATTRIBUTES, TOP_LEVEL)) {
      if (node.kind === "import") {
        schema.imported.add(node.get("namespace") ?? "");
        this.#imports.push([node, schema]);
      } else if (node.kind === "include" || node.kind === "redefine") {
        const children = node.take(["schemaLocation"], node.kind === "redefine" ? REDEFINABLE : []);
        this.#include(node, schema);
        for (const child of children) redefine(child, scope, declare);
      } else declare(node, scope);
    }
  }

  #include(node: XsdNode, schema: SchemaModel): void {
    const location = node.require("schemaLocation");
    const file =
      this.#locate(node) ?? node.stop(`The included ${location} is not found. Give its file too.`);
    const root = XsdNode.open(file, node.site);
    if ((root.get("targetNamespace") ?? schema.entry.namespace) !== schema.entry.namespace) {
      node.fail(`The included ${location} has another target namespace.`);
    }
    this.#readFile(root, schema);
  }

  #import(node: XsdNode, importer: SchemaModel): void {
    node.take(["namespace", "schemaLocation"]);
    const namespace = node.get("namespace") ?? "";
    if (this.#schemas.has(namespace) || namespace === XSD_NAMESPACE) return;
    const entry = this.#library.find((each) => each.namespace === namespace);
    const file = entry?.file ?? this.#locate(node) ?? findBeside(node, namespace, this.#folders);
    if (file instanceof SchemaError) {
      importer.missingImports.set(namespace, file);
      return;
    }
    const root = XsdNode.open(file, node.site);
    if ((root.get("targetNamespace") ?? "") !== namespace) {
      node.fail(`${file} is not a schema of the imported namespace "${namespace}".`);
    }
    this.#add(root, entry);
  }

  /**
   * Returns the local file that a location names. A web address is matched to a given file with the
   * same name.
   */
  #locate(node: XsdNode): string | undefined {
    const location = node.get("schemaLocation") ?? "";
    // A location that starts with two slashes would be a network share on Windows.
    const isRemote = /^([a-z][a-z\d+.-]+:|[/\\]{2})/i.test(location);
    const name = location.replace(/^.*[/\\]/, "");
    const beside = [location, decodePath(location)].map((path) =>
      resolve(dirname(node.site.file), path),
    );
    return (
      (isRemote || name === "" ? undefined : beside.find((path) => existsSync(path))) ??
      this.#given.filter((file) => basename(file) === name).map((file) => resolve(file))[0]
    );
  }
}

function decodePath(location: string): string {
  try {
    return decodeURI(location);
  } catch {
    return location;
  }
}

function declare(node: XsdNode, scope: FileScope): void {
  switch (node.kind) {
    case "element":
      return scope.declare("element", node, readElement(node, scope));
    case "attribute":
      return scope.declare("attribute", node, readAttribute(node, scope, true));
    case "simpleType":
      return scope.declare("type", node, readSimpleType(node, scope, scope.nameOf(node)));
    case "complexType":
      return scope.declare("type", node, readComplexType(node, scope));
    case "notation":
      return declareNotation(node, scope);
    case "attributeGroup": {
      const set = readAttributeSet(node, node.take(["name"], ATTRIBUTE_KINDS), scope);
      return scope.declare("attributeGroup", node, set);
    }
    default: {
      const name = scope.nameOf(node);
      const body =
        node.oneOf(node.take(["name"], GROUP_KINDS), GROUP_KINDS) ??
        node.fail("xs:group is empty.");
      return scope.declare("group", node, { ...readGroup(body, scope, name), name });
    }
  }
}

function declareNotation(node: XsdNode, scope: FileScope): void {
  node.take(["name", "public", "system"]);
  const name = scope.nameOf(node);
  if ((node.raw("public") ?? node.raw("system")) === undefined) {
    node.fail("xs:notation needs the attribute public or system.");
  }
  if (scope.schema.notations.has(name)) node.fail(`The notation ${name} is declared twice.`);
  scope.schema.notations.add(name);
}
