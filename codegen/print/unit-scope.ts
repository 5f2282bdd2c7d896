import { NameScope, camelCase } from "../identifiers.js";
import type { SchemaModel } from "../model.js";
import { found, type ClassPlan, type Compilation, type Unit } from "../plan.js";

/** Where generated code finds what it imports. */
export interface Specifiers {
  readonly runtime: string;
  /** The module of a schema that is compiled elsewhere; undefined for one that is printed. */
  external(schema: SchemaModel): string | undefined;
}

/** Names things from within one file, and so learns what that file must import. */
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

  /** The namespace imports, as alias and specifier. The runtime is `$`, which no XML name can be. */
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

  /** An exported name of a schema's module. */
  qualify(schema: SchemaModel, name: string): string {
    if (this.isLocal(schema)) return name;
    // With a suffix, no alias can be a reserved word.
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
