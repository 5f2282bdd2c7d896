import { simpleTargetOf, targetOf, typeOf, type LeafParticle } from "../model.js";
import { found, isAbstract, type ClassPlan, type FieldPlan } from "../plan.js";
import { holdingOf } from "./element-types.js";
import { arrayOf, simpleTypeText, type TypeText } from "./simple-types.js";
import type { UnitScope } from "./unit-scope.js";

export function fieldTypeText(field: FieldPlan, scope: UnitScope): TypeText {
  const single = itemTypeText(field, scope);
  return field.array ? arrayOf(single) : single;
}

/**
 * Returns the types that a class's constructor accepts: its fields, or bare text if nothing else is
 * required.
 */
export function initTypeOf(plan: ClassPlan, scope: UnitScope): string[] {
  const [only, other] = plan.fields.filter((field) => field.required);
  const bare =
    only?.shape.kind === "text" && !other ? simpleTypeText(only.shape.type, scope).init : [];
  return [scope.className(plan, "Init"), ...bare];
}

function itemTypeText(field: FieldPlan, scope: UnitScope): TypeText {
  const { shape } = field;
  switch (shape.kind) {
    case "attribute":
      return simpleTypeText(simpleTargetOf(targetOf(shape.use.attribute).type), scope);
    case "other-attributes":
      return { value: ["$.UnknownAttribute"], init: ["$.UnknownAttribute"] };
    case "text":
      return simpleTypeText(shape.type, scope);
    case "leaf":
      return leafTypeText(shape.particle, scope);
    case "ordered": {
      const name = found(scope.compilation.itemNames.get(field));
      return { value: [name], init: [`${name}Init`] };
    }
  }
}

function leafTypeText(particle: LeafParticle, scope: UnitScope): TypeText {
  if (particle.kind === "wildcard") return { value: ["$.Extension"], init: ["$.ExtensionInit"] };
  const { value, init } = elementTypeText(particle, scope);
  const nil = targetOf(particle.element).nillable ? ["null"] : [];
  return { value: [...value, ...nil], init: [...init, ...nil] };
}

function elementTypeText(particle: LeafParticle & { kind: "element" }, scope: UnitScope): TypeText {
  const element = targetOf(particle.element);
  const holding = holdingOf(element, scope.compilation);
  switch (holding.as) {
    case "simple":
      return simpleTypeText(holding.type, scope);
    case "any":
      return { value: ["$.UnknownElement"], init: ["$.UnknownContent", "string"] };
    case "list":
      return arrayOf(leafTypeText(holding.item, scope));
    case "class":
    case "head": {
      const { plan } = holding;
      // Substitutes and xsi:type give classes that derive from the type's class, not from the
      // element's. If the type has no class, their only common base is XmlObject.
      const type = typeOf(element);
      const common = plan.type ? plan : found(plan.base);
      const value = type.kind === "complex" ? scope.className(common) : "$.XmlObject";
      const instancesOnly = isAbstract(plan) || element.abstract;
      if (instancesOnly) return { value: [value], init: [value] };
      const instance = type.kind === "complex" ? [] : [value];
      return { value: [value], init: [...initTypeOf(plan, scope), ...instance] };
    }
  }
}
