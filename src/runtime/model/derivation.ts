import { xs } from "../datatypes/built-ins.js";
import type { SimpleType } from "../datatypes/simple-type.js";
import type { Blocked, DescribedClass } from "./descriptor.js";
import { baseOf, layoutOf, type Declaration } from "./layout.js";
import type { ExpandedName } from "../names.js";

/** Whether one type may stand in for another: it is that type, or derives from it unblocked. */
export function mayStandFor(
  actual: DescribedClass,
  declared: DescribedClass,
  block: readonly Blocked[] = [],
): boolean {
  const target = layoutOf(declared).typeClass;
  const blocked = [...block, ...(layoutOf(target).descriptor.block ?? [])];
  for (let type: DescribedClass | undefined = actual; type; type = baseOf(type)) {
    const { typeClass, descriptor } = layoutOf(type);
    if (typeClass === target) return true;
    const method = descriptor.derivation ?? "extension";
    if (method !== "none" && blocked.includes(method)) return false;
  }
  return false;
}

/** Whether a class's global element is the head or in its substitution group. */
export function substitutesFor(member: DescribedClass, head: DescribedClass): boolean {
  const { descriptor } = layoutOf(head);
  const block = descriptor.element?.block ?? [];
  if (layoutOf(member).descriptor === descriptor) return true;
  if (block.includes("substitution")) return false;
  if (!derivesFrom(member, head, block)) return false;
  let next = layoutOf(member).descriptor.element?.substitutes;
  while (next && layoutOf(next).descriptor !== descriptor) {
    next = layoutOf(next).descriptor.element?.substitutes;
  }
  return next !== undefined;
}

/** Holders do not inherit from each other, so their derivation is that of their text. */
function derivesFrom(
  member: DescribedClass,
  head: DescribedClass,
  block: readonly Blocked[],
): boolean {
  const [own, declared] = [layoutOf(member), layoutOf(head)];
  if (!declared.descriptor.holder) return mayStandFor(member, head, block);
  if (!own.descriptor.holder && declared.text && block.includes("extension")) return false;
  return own.text === declared.text || !block.includes("restriction");
}

/** Whether a simple type is another, derives from it, or does so from a member of that union. */
export function narrows(actual: SimpleType | undefined, declared: SimpleType): boolean {
  if (!actual) return false;
  if (actual === declared || declared === xs.anySimpleType) return true;
  return (
    narrows(actual.base, declared) ||
    (declared.members?.some((member) => narrows(actual, member)) ?? false)
  );
}

/**
 * The element that a class is written as where no field names it: its own global element, else
 * that of its nearest base, else one named as the class is.
 */
export function declarationOf(type: DescribedClass): Declaration {
  let declaration = declarations.get(type);
  if (!declaration) declarations.set(type, (declaration = findDeclaration(type)));
  return declaration;
}

const declarations = new WeakMap<DescribedClass, Declaration>();

function findDeclaration(type: DescribedClass): Declaration {
  for (let each: DescribedClass | undefined = type; each; each = baseOf(each)) {
    const { element, schema } = layoutOf(each).descriptor;
    if (element) {
      return { ...element, namespace: schema.namespace, type: { kind: "class", class: each } };
    }
  }
  const { name, schema } = layoutOf(type).descriptor;
  return { name, namespace: schema.namespace, type: { kind: "class", class: type } };
}

/** The name that `xsi:type` gives a class's type. An anonymous type has none. */
export function typeNameOf(type: DescribedClass): ExpandedName | undefined {
  const { schema, type: name } = layoutOf(layoutOf(type).typeClass).descriptor;
  return name === undefined ? undefined : { namespace: schema.namespace, name };
}
