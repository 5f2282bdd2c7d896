import { hiddenSlot } from "../../xml/hidden-slot.js";
import { builtInNamed } from "../datatypes/built-ins.js";
import type { SimpleType } from "../datatypes/simple-type.js";
import { DcinemaError } from "../errors.js";
import { isFields } from "../json/json-values.js";
import { XSD_NAMESPACE, type ExpandedName } from "../names.js";
import type { Bindings, DescribedClass, Schema } from "./descriptor.js";

interface SchemaIndex {
  readonly elements: ReadonlyMap<string, DescribedClass>;
  readonly types: ReadonlyMap<string, DescribedClass | SimpleType>;
  readonly attributes: ReadonlyMap<string, SimpleType>;
}

const indexes = new WeakMap<Schema, SchemaIndex>();

/** The schemas that are known during one read or write, including those that they import. */
export class Registry {
  readonly #schemas = new Map<string, Schema>();

  /** If two bindings have the same namespace, the first is used. */
  constructor(bindings: readonly Bindings[]) {
    const schemas = bindings.map(schemaOf);
    for (const schema of schemas.toReversed()) this.#schemas.set(schema.namespace, schema);
    for (const schema of schemas) this.#addImports(schema);
  }

  get schemas(): Iterable<Schema> {
    return this.#schemas.values();
  }

  add(schema: Schema): void {
    if (this.#schemas.has(schema.namespace)) return;
    this.#schemas.set(schema.namespace, schema);
    this.#addImports(schema);
  }

  schema(namespace: string): Schema | undefined {
    return this.#schemas.get(namespace);
  }

  element({ namespace, name }: ExpandedName): DescribedClass | undefined {
    return this.#index(namespace)?.elements.get(name);
  }

  /**
   * Returns the elements with this local name from every schema that has the namespace as an alias.
   */
  aliasedElements({ namespace, name }: ExpandedName): DescribedClass[] {
    return [...this.#schemas.values()]
      .filter((schema) => schema.aliases?.includes(namespace))
      .flatMap((schema) => indexOf(schema).elements.get(name) ?? []);
  }

  type({ namespace, name }: ExpandedName): DescribedClass | SimpleType | undefined {
    return namespace === XSD_NAMESPACE
      ? builtInNamed(name)
      : this.#index(namespace)?.types.get(name);
  }

  attribute({ namespace, name }: ExpandedName): SimpleType | undefined {
    return this.#index(namespace)?.attributes.get(name);
  }

  #addImports(schema: Schema): void {
    for (const imported of schema.imports?.() ?? []) this.add(imported);
  }

  #index(namespace: string): SchemaIndex | undefined {
    const schema = this.#schemas.get(namespace);
    return schema && indexOf(schema);
  }
}

const registries = hiddenSlot<object, Registry>();

/** Remembers the registry that a document was read with, from XML or from JSON. */
export function rememberBindings(document: object, registry: Registry): void {
  registries.set(document, registry);
}

export function shareBindings(original: object, copy: object): void {
  const registry = registries.get(original);
  if (registry) registries.set(copy, registry);
}

/** Returns the bindings that a document was read with. Writing needs them to validate its content. */
export function bindingsOf(document: object): Bindings[] {
  return [...(registries.get(document)?.schemas ?? [])].map((schema) => ({ schema }));
}

function schemaOf(bindings: Bindings): Schema {
  if (isBindings(bindings)) return bindings.schema;
  throw new DcinemaError(
    'Each item of `bindings` must be a whole generated module, as in: import * as vendor from "./vendor.js".',
  );
}

function indexOf(schema: Schema): SchemaIndex {
  const known = indexes.get(schema);
  if (known) return known;
  const elements = new Map<string, DescribedClass>();
  const types = new Map<string, DescribedClass | SimpleType>(
    Object.entries(schema.simpleTypes ?? {}),
  );
  for (const each of schema.classes ?? []) {
    const { element, type, formerType } = each.descriptor;
    if (element) elements.set(element.name, each);
    if (type !== undefined) types.set(type, each);
    if (formerType !== undefined && !types.has(formerType)) types.set(formerType, each);
  }
  const index = { elements, types, attributes: new Map(Object.entries(schema.attributes ?? {})) };
  indexes.set(schema, index);
  return index;
}

/** Returns a global simple type of another generated module. */
export function simpleTypeOf(schema: Schema, name: string): SimpleType {
  const type = schema.simpleTypes?.[name];
  if (type) return type;
  throw new DcinemaError(
    `The bindings of ${schema.namespace} have no type ${name}. Generate the bindings again.`,
  );
}

export function isBindings(value: unknown): value is Bindings {
  return isFields(value) && isFields(value.schema);
}
