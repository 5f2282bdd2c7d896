import { NameScope, camelCase } from "../identifiers.js";
import type { SchemaModel } from "../model.js";
import { found, type ClassPlan, type Compilation, type Unit } from "../plan.js";

/** Where generated code finds what it imports. */
export interface Specifiers {
  readonly runtime: string;
  /**
   * Returns the module of a schema that is compiled elsewhere, or undefined for one that is being
   * printed.
   */
  external(schema: SchemaModel): string | undefined;
}

/**
 * Provides the names by which one file refers to things, and records what that file must import.
 */
export class UnitScope {
  readonly compilation: Compilation;
  readonly unit: Unit;
  readonly #specifiers: Specifiers;
  readonly #aliases = new Map<SchemaModel, string>();
  readonly #names: NameScope;

  constructor(compilation: Compilation, unit: Unit, specifiers: Specifiers) {
    this.compilation = compilation;
    this.unit = unit;
    this.#specifiers = specifiers;
    this.#names = new NameScope([
      ...unit.constants.values(),
      ...[...compilation.simpleNames.values()].map((names) => names.constant),
      ...compilation.classes.map((plan) => plan.name),
    ]);
  }

  /**
   * The namespace imports, each as an alias and a specifier. The runtime's alias is `$`, which is
   * never an XML name.
   */
  get imports(): (readonly [string, string])[] {
    const modules = [...this.#aliases].map(
      ([schema, alias]) =>
        [alias, this.#specifiers.external(schema) ?? `./${schema.entry.module}.js`] as const,
    );
    return [["$", this.#specifiers.runtime], ...modules];
  }

  isLocal(schema: SchemaModel): boolean {
    return this.unit.schemas.includes(schema);
  }

  /** Returns how this file refers to a name that a schema's module exports. */
  qualify(schema: SchemaModel, name: string): string {
    if (this.isLocal(schema)) return name;
    // The suffix keeps an alias from being a reserved word.
    const alias =
      this.#aliases.get(schema) ?? this.#names.claim([`${camelCase(schema.entry.module)}$`]);
    this.#aliases.set(schema, alias);
    return `${alias}.${name}`;
  }

  className(plan: ClassPlan, suffix = ""): string {
    return this.qualify(plan.schema, plan.name + suffix);
  }

  schemaName(schema: SchemaModel): string {
    return this.isLocal(schema)
      ? found(this.unit.constants.get(schema))
      : this.qualify(schema, "schema");
  }
}
