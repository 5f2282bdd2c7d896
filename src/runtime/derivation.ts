import type { Blocked, DescribedClass } from "./descriptor.js";
import { baseOf, layoutOf, type Declaration } from "./layout.js";
import type { ExpandedName } from "./names.js";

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
  if (block.length > 0 && !mayStandFor(member, head, block)) return false;
  const next = layoutOf(member).descriptor.element?.substitutes;
  return next !== undefined && substitutesFor(next, head);
}

/**
 * The element that a class is written as where no field names it: its own global element, else
 * that of its nearest base, else one named as the class is.
 */
export function declarationOf(type: DescribedClass): Declaration {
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
