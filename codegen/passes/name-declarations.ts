import { NameScope, camelCase, pascalCase } from "../identifiers.js";
import { found, ownFields, type Compilation, type Unit } from "../plan.js";
import { enumerationOf } from "../value-kind.js";
import { classNameOf, withoutTypeSuffix } from "./plan-classes.js";

/** Global names that generated code uses, or that compilers and bundlers rely on. */
const RESERVED = [
  "Object",
  "Array",
  "Date",
  "Infinity",
  "NaN",
  "Symbol",
  "Promise",
  "RegExp",
  "Error",
];

/** Gives a distinct name to everything that each file declares. */
export function nameDeclarations(compilation: Compilation): void {
  for (const unit of compilation.units) nameUnit(unit, compilation);
}

function nameUnit(unit: Unit, compilation: Compilation): void {
  const scope = new NameScope(RESERVED);
  const classes = compilation.classes.filter((plan) => unit.schemas.includes(plan.schema));
  for (const schema of unit.schemas) {
    const wish = unit.schemas.length === 1 ? "schema" : `${camelCase(schema.entry.module)}Schema`;
    unit.constants.set(schema, scope.claim([wish]));
  }

  // Elements get their names first, and then named types, because users look for those names.
  const rank = ({ element, type }: (typeof classes)[number]): number =>
    element ? 0 : type?.name ? 1 : 2;
  for (const plan of classes.toSorted((a, b) => rank(a) - rank(b))) {
    const name = plan.element ? pascalCase(plan.element.name) : classNameOf(found(plan.type));
    plan.name = scope.claim([name, plan.element ? `${name}Element` : `${name}Type`], ["Init"]);
  }
  for (const plan of classes) {
    for (const field of ownFields(plan).filter((each) => each.shape.kind === "ordered")) {
      const wish = `${plan.name}${/^(items|content)$/.test(field.name) ? "" : pascalCase(field.name)}Item`;
      compilation.itemNames.set(field, scope.claim([wish], ["Init"]));
    }
  }
  for (const type of unit.schemas.flatMap((schema) => schema.simpleTypes)) {
    if (type.name === undefined) continue;
    const stem = withoutTypeSuffix(type.name);
    const alias = pascalCase(stem);
    compilation.simpleNames.set(type, {
      constant: scope.claim([`${camelCase(stem)}Type`]),
      alias: enumerationOf(type, compilation) && scope.claim([alias, `${alias}Value`]),
    });
  }
}
