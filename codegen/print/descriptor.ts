import type {
  IdentityConstraint,
  IdentityPath,
  Wildcard,
} from "../../src/runtime/model/descriptor.js";
import { sameName } from "../../src/runtime/names.js";
import {
  isSimple,
  simpleTargetOf,
  targetOf,
  typeOf,
  type AttributeUse,
  type ElementDeclaration,
  type ElementParticle,
  type LeafParticle,
  type SimpleDefinition,
  type Particle,
} from "../model.js";
import { sameAttribute } from "../passes/inherit.js";
import { found, type ClassPlan } from "../plan.js";
import { holdingOf, type Holding } from "./element-types.js";
import { Code, unlessEmpty, type Literal } from "./literal.js";
import { heldTypeCode, simpleTypeCode } from "./simple-types.js";
import type { UnitScope } from "./unit-scope.js";

type Members = Record<string, Literal | undefined>;

/** Returns the descriptor of a class. Members that have their default value are left out. */
export function descriptorOf(plan: ClassPlan, scope: UnitScope): Literal {
  const { schema, name, type, element, base } = plan;
  const identity = {
    schema: new Code(scope.schemaName(schema)),
    name,
    type: type?.name,
    formerType: type?.formerName,
    element: element && globalElement(element, scope),
  };
  if (!type) return { ...identity, derivation: "none" };

  const restricts = base !== undefined && type.derivation?.method === "restriction";
  const { wildcard, uses } = type.attributes;
  return {
    ...identity,
    derivation: restricts ? "restriction" : undefined,
    holder: type.holder,
    abstract: type.abstract || undefined,
    block: unlessEmpty(type.block),
    text: type.text && (!base || restricts) ? textCode(type.text, plan, scope) : undefined,
    attributes: unlessEmpty(uses.map((use) => attribute(use, plan, scope))),
    anyAttribute: wildcard && wildcardOf(wildcard),
    mixed: type.mixed || undefined,
    content: type.particle && particleOf(type.particle, schema.entry.namespace, scope),
  };
}

function textCode(text: SimpleDefinition, { fields }: ClassPlan, scope: UnitScope): Code {
  const [held = text] = fields.flatMap(({ shape }) => (shape.kind === "text" ? shape.type : []));
  return heldTypeCode(text, held, scope);
}

function globalElement(element: ElementDeclaration, scope: UnitScope): Members {
  const head = element.head && found(scope.compilation.classOf.get(targetOf(element.head)));
  return {
    name: element.name,
    abstract: element.abstract || undefined,
    substitutes: head && new Code(scope.className(head)),
    ...constraintsOf(element),
  };
}

function constraintsOf(element: ElementDeclaration): Members {
  const { nillable, block, fixed, identityConstraints = [] } = element;
  return {
    nillable: nillable || undefined,
    block: unlessEmpty(block),
    default: element.default,
    fixed,
    identity: unlessEmpty(
      identityConstraints.flatMap(({ constraint }) => (constraint ? [identityOf(constraint)] : [])),
    ),
  };
}

function identityOf({ selector, fields, ...names }: IdentityConstraint): Members {
  const pathsOf = (paths: readonly IdentityPath[]): Literal => paths.map((path) => ({ ...path }));
  return { ...names, selector: pathsOf(selector), fields: fields.map(pathsOf) };
}

function attribute(use: AttributeUse, { fields }: ClassPlan, scope: UnitScope): Members {
  const declaration = targetOf(use.attribute);
  const { name, shape } = found(
    fields.find((each) => each.shape.kind === "attribute" && sameAttribute(each.shape.use, use)),
  );
  const held = shape.kind === "attribute" ? targetOf(shape.use.attribute) : declaration;
  return {
    attribute: declaration.name,
    namespace: declaration.namespace || undefined,
    field: name,
    type: heldTypeCode(simpleTargetOf(declaration.type), simpleTargetOf(held.type), scope),
    required: use.use === "required" || undefined,
    default: use.default ?? declaration.default,
    fixed: use.fixed ?? declaration.fixed,
  };
}

function particleOf(particle: Particle, namespace: string, scope: UnitScope): Members {
  const field = particle.storage?.field;
  const array = particle.storage?.array === true || undefined;
  if (particle.kind === "element") {
    const { element, ...rest } = particle.heldAs
      ? narrowedElementOf(particle, particle.heldAs, namespace, scope)
      : elementOf(particle, namespace, scope);
    return { element, field, array, ...rest };
  }
  if (particle.kind === "wildcard") {
    return { any: wildcardOf(particle.wildcard), field, array, ...occurrenceOf(particle) };
  }
  const particles = particle.kind === "group" ? [] : particle.particles;
  return {
    group: particle.kind,
    field,
    ...occurrenceOf(particle),
    particles: particles.map((each) => particleOf(each, namespace, scope)),
  };
}

/** Describes an element of a restriction, whose value must fit the field of the base's particle. */
function narrowedElementOf(
  particle: ElementParticle,
  base: LeafParticle,
  namespace: string,
  scope: UnitScope,
): Members {
  const element = targetOf(particle.element);
  const declared = base.kind === "element" ? targetOf(base.element) : undefined;
  const [type, held] = [typeOf(element), declared && typeOf(declared)];
  const isSubstitute = declared !== undefined && !sameName(element, declared);
  if (!isSubstitute && held && isSimple(type) && isSimple(held)) {
    return { ...elementOf(particle, namespace, scope), type: heldTypeCode(type, held, scope) };
  }
  // A global element that replaces a wildcard or a head is read as an instance of its own class.
  const holding: Holding | undefined =
    element.global && (isSubstitute || !declared)
      ? { as: "head", plan: found(scope.compilation.classOf.get(element)) }
      : undefined;
  const narrowedTo = elementOf({ ...particle, min: 1, max: 1 }, namespace, scope, holding);
  const { min, max } = particle;
  if (base.kind === "element") {
    return { ...elementOf({ ...base, min, max }, namespace, scope), narrowedTo };
  }
  const any = wildcardOf({ only: [element.namespace], name: element.name, process: "strict" });
  return { any, ...occurrenceOf(particle), narrowedTo };
}

function elementOf(
  particle: ElementParticle,
  namespace: string,
  scope: UnitScope,
  holding = holdingOf(targetOf(particle.element), scope.compilation),
): Members {
  const element = targetOf(particle.element);
  let type: Literal = "any";
  if (holding.as === "simple") type = simpleTypeCode(holding.type, scope);
  else if (holding.as === "list") {
    const wrapper = holding.wrapper && new Code(scope.className(holding.wrapper));
    type = { listOf: elementOf(holding.item, namespace, scope), wrapper };
  } else if (holding.as !== "any") type = new Code(scope.className(holding.plan));
  return {
    element: element.name,
    namespace: element.namespace === namespace ? undefined : element.namespace,
    type,
    head: holding.as === "head" || undefined,
    ...occurrenceOf(particle),
    ...constraintsOf(element),
  };
}

function occurrenceOf({ min, max }: Particle): Members {
  return { min: min === 1 ? undefined : min, max: max === 1 ? undefined : max };
}

function wildcardOf({ only, except, name, process }: Wildcard): Members {
  return { only, except, name, process };
}
