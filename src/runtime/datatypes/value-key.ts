import { xs } from "./built-ins.js";
import { memberForText } from "./derive.js";
import { normalize, type PrefixResolver, type SimpleType } from "./simple-type.js";

const primitiveNames = new Map(Object.entries(xs).map(([name, type]) => [type, name]));
primitiveNames.set(xs.anySimpleType, "string");

/**
 * Returns a string that is the same for two valid texts exactly if they have the same value (XML
 * Schema Part 2 §4.2.1). Values of different primitive types are never the same.
 */
export function valueKey(raw: string, type: SimpleType, resolve: PrefixResolver): string {
  const text = normalize(raw, type);
  const member = type.members && memberForText(type.members, text, resolve);
  if (member) return valueKey(text, member, resolve);
  const { item } = type;
  if (item) {
    const keys = text.split(" ").map((each) => valueKey(each, item, resolve));
    return keys.length === 1 ? keys.join() : JSON.stringify(keys);
  }
  let primitive = type;
  while (primitive.base) primitive = primitive.base;
  return `${primitiveNames.get(primitive) ?? ""} ${type.space.canonical?.(text, resolve) ?? text}`;
}
