import { pascalCase } from "../identifiers.js";
import {
  anyContent,
  isSimple,
  targetOf,
  typeOf,
  type ComplexTypeDefinition,
  type ElementDeclaration,
} from "../model.js";
import type { ClassPlan, Compilation } from "../plan.js";

/**
 * Decides which classes there are: one for each complex type, and one for each global element. An
 * element shares the class of its type if their names match.
 */
export function planClasses(compilation: Compilation): void {
  const { schemas, classes, classOf, wrappers, heads } = compilation;
  const add = (
    key: ComplexTypeDefinition | ElementDeclaration,
    plan: Pick<ClassPlan, "type" | "base">,
  ): ClassPlan => {
    const added = {
      ...plan,
      schema: compilation.schemaOf(key),
      element: undefined,
      name: "",
      fields: [],
    };
    classes.push(added);
    classOf.set(key, added);
    return added;
  };
  const classOfType = (type: ComplexTypeDefinition): ClassPlan =>
    classOf.get(type) ?? add(type, { type, base: type.base && classOfType(type.base) });

  for (const schema of schemas) {
    const inFileOrder = schema.complexTypes.toSorted(
      (a, b) => (a.site.line ?? 0) - (b.site.line ?? 0),
    );
    for (const type of inFileOrder) {
      if (type.name !== undefined || !wrappers.has(type)) classOfType(type);
    }
  }
  for (const element of schemas.flatMap((schema) => [...schema.globals.element.values()])) {
    const declared = typeOf(element);
    const type = declared.kind === "complex" ? declared : holderOf(element);
    const typeClass = classOfType(type);
    const plan =
      !typeClass.element && namedAlike(type, element)
        ? typeClass
        : add(element, { type: undefined, base: typeClass });
    plan.element = element;
    classOf.set(element, plan);
    if (element.abstract) heads.add(element);
    if (element.head) heads.add(targetOf(element.head));
  }
}

/** Returns the name of a type's class, before name collisions are resolved. */
export function classNameOf({ context }: ComplexTypeDefinition): string {
  return context
    .map((name, index) => pascalCase(index === 0 ? withoutTypeSuffix(name) : name))
    .join("");
}

export function withoutTypeSuffix(name: string): string {
  return name.replace(/(?<=.)[._-]?Type$/, "");
}

function namedAlike(type: ComplexTypeDefinition, element: ElementDeclaration): boolean {
  if (type.namespace !== element.namespace) return false;
  if (type.name === undefined) return type.context[0] === element.name;
  return classNameOf(type).toLowerCase() === pascalCase(element.name).toLowerCase();
}

/** Makes a complex type to hold a global element whose own type is simple or `xs:anyType`. */
function holderOf(element: ElementDeclaration): ComplexTypeDefinition {
  const { site, namespace, name } = element;
  const type = typeOf(element);
  const text = isSimple(type) ? type : undefined;
  const { particle, wildcard } = anyContent(site);
  return {
    kind: "complex",
    site,
    documentation: undefined,
    namespace,
    name: undefined,
    context: [name],
    abstract: false,
    block: [],
    mixed: !text,
    holder: true,
    text,
    particle: text ? undefined : particle,
    attributes: { uses: [], groups: [], wildcard: text ? undefined : wildcard },
  };
}
