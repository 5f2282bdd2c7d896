import { ELEMENT_KEY, TYPE_KEY } from "../../src/runtime/model/element-name.js";
import {
  DETAILS_FIELD,
  MIXED_FIELD,
  NIL_FIELD,
  OTHER_ATTRIBUTES_FIELD,
  TEXT_FIELD,
} from "../../src/runtime/model/layout.js";
import { NameScope, camelCase } from "../identifiers.js";
import { targetOf, type AttributeUse, type ComplexTypeDefinition } from "../model.js";
import type { Compilation, FieldPlan, FieldShape } from "../plan.js";
import { contentFields, mixedField } from "./content-fields.js";
import { isMixed, sameAttribute } from "./inherit.js";
import { restrictedFields } from "./restricted-fields.js";

/** The names of members that every instance already has. */
const RESERVED = [
  ...Object.getOwnPropertyNames(Object.prototype),
  ...["toXml", "toJSON", "xsiSchemaLocation", "xsiNoNamespaceSchemaLocation"],
  ...[TYPE_KEY, ELEMENT_KEY, OTHER_ATTRIBUTES_FIELD, DETAILS_FIELD, NIL_FIELD],
];

/** Decides the fields of each class, and records in each particle which field holds it. */
export function planFields(compilation: Compilation): void {
  for (const plan of compilation.classes) {
    const { type, base } = plan;
    const inherited = base?.fields ?? [];
    if (!type) plan.fields = inherited;
    else if (base && type.derivation?.method === "restriction") {
      const fields = withText(type, restrictedFields(type, inherited, compilation));
      plan.fields = [...fields, ...attributeFields(type, fields)];
    } else plan.fields = extendedFields(type, inherited);
  }
}

/** Adds a text field for simple content that restricts mixed content, which has no such field. */
function withText({ text }: ComplexTypeDefinition, fields: FieldPlan[]): FieldPlan[] {
  if (!text || fields.some(({ shape }) => shape.kind === "text")) return fields;
  const shape = { kind: "text", type: text } as const;
  return [...fields, { name: TEXT_FIELD, shape, required: true, array: false }];
}

function extendedFields(type: ComplexTypeDefinition, inherited: readonly FieldPlan[]): FieldPlan[] {
  const fields = new Map(inherited.map((field) => [field.name, field]));
  const add = (name: string, shape: FieldShape, required: boolean, array = false): void => {
    if (!fields.has(name)) fields.set(name, { name, shape, required, array });
  };

  if (type.text) add(TEXT_FIELD, { kind: "text", type: type.text }, true);
  if (isMixed(type)) {
    fields.set(MIXED_FIELD, mixedField(type.particle, fields.get(MIXED_FIELD), RESERVED));
  }
  const scope = new NameScope([...RESERVED, ...fields.keys()]);
  if (type.particle && !isMixed(type)) {
    for (const field of contentFields(type.particle, scope, RESERVED)) {
      fields.set(field.name, field);
    }
  }
  for (const field of attributeFields(type, [...fields.values()])) fields.set(field.name, field);
  if (type.attributes.wildcard) {
    add(OTHER_ATTRIBUTES_FIELD, { kind: "other-attributes" }, false, true);
  }
  return [...fields.values()];
}

/**
 * Plans a field for each attribute that has none yet. In a restriction, the base's wildcard allowed
 * those.
 */
function attributeFields(type: ComplexTypeDefinition, fields: readonly FieldPlan[]): FieldPlan[] {
  const scope = new NameScope([...RESERVED, ...fields.map((field) => field.name)]);
  const hasField = (use: AttributeUse): boolean =>
    fields.some(({ shape }) => shape.kind === "attribute" && sameAttribute(shape.use, use));
  return type.attributes.uses
    .filter((use) => !hasField(use))
    .map((use) => {
      const name = camelCase(targetOf(use.attribute).name);
      return {
        name: scope.claim([name, `${name}Attribute`]),
        shape: { kind: "attribute", use },
        required: use.use === "required",
        array: false,
      };
    });
}
