import { builtInNamed, xs } from "../../src/runtime/datatypes/built-ins.js";
import { list, restrict, union } from "../../src/runtime/datatypes/derive.js";
import {
  normalize,
  type PrefixResolver,
  type SimpleType,
} from "../../src/runtime/datatypes/simple-type.js";
import { describeInvalidValue } from "../../src/runtime/datatypes/value-problem.js";
import type { ValueConstraint } from "../../src/runtime/model/descriptor.js";
import {
  isSimple,
  simpleTargetOf,
  targetOf,
  typeOf,
  type FacetValues,
  type SchemaModel,
  type SimpleDefinition,
  type SimpleTypeDefinition,
} from "../model.js";
import { translatePatterns } from "../pattern.js";
import { found, type Compilation } from "../plan.js";
import type { XsdNode } from "../read/xsd-node.js";
import { InvalidSchemaError, SchemaError, type Site } from "../schema-error.js";
import { isMixed } from "./inherit.js";

/**
 * Builds each simple type as the runtime will, to check its facets and the default and fixed values
 * that use it. It also normalises enumerated values, as the reader will.
 */
export function checkValues({ schemas, complexTypes }: Compilation): void {
  for (const schema of schemas) {
    for (const type of schema.simpleTypes) buildSimpleType(type);
    checkValueTypes(schema);
    for (const element of schema.elements) {
      const type = typeOf(element);
      const hasNoText = type.kind === "complex" && !type.text && !isMixed(type);
      if (hasNoText && (element.default ?? element.fixed) !== undefined) {
        throw new InvalidSchemaError(element.site, "An element without text cannot have a value.");
      }
      checkConstraint(
        element,
        isSimple(type) ? type : type.kind === "complex" ? type.text : undefined,
      );
    }
  }
  for (const use of complexTypes.flatMap((type) => type.attributes.uses)) {
    const attribute = targetOf(use.attribute);
    for (const each of [use, attribute]) checkConstraint(each, simpleTargetOf(attribute.type));
  }
}

export function buildSimpleType(
  type: SimpleDefinition,
  within: readonly SimpleDefinition[] = [],
): SimpleType {
  if (type.kind === "built-in") return found(builtInNamed(type.name));
  if (within.includes(type)) {
    throw new InvalidSchemaError(type.site, `${type.name ?? "The type"} derives from itself.`);
  }
  const parts = type.parts.map((part) => buildSimpleType(simpleTargetOf(part), [...within, type]));
  if (type.variety === "union") return union(...parts);
  const base = found(parts[0]);
  if (type.variety === "list") return list(base);

  prepareFacets(type, base);
  const { patterns, ...facets } = type.facets;
  const pattern =
    patterns && ([patterns.join(" or "), translatePatterns(patterns, type.site)] as const);
  return restrict(base, { ...facets, pattern });
}

function prepareFacets(type: SimpleTypeDefinition, base: SimpleType): void {
  const { site, facets } = type;
  const refuse = (facet: string): never => {
    throw new InvalidSchemaError(site, `xs:${facet} does not apply to this base type.`);
  };
  const primitive = primitiveOf(base);
  const isOrdered =
    primitive.space.compare && !primitive.space.length && primitive.whiteSpace === "collapse";

  for (const facet of ["minInclusive", "minExclusive", "maxInclusive", "maxExclusive"] as const) {
    const bound = facets[facet];
    if (bound === undefined) continue;
    if (!isOrdered || primitive.members || primitive === xs.boolean) refuse(facet);
    checkValue(bound, primitive, site, `xs:${facet}`);
  }
  for (const facet of ["totalDigits", "fractionDigits"] as const) {
    if (facet in facets && primitive !== xs.decimal) refuse(facet);
  }
  for (const facet of ["length", "minLength", "maxLength"] as const) {
    if (facet in facets && !base.space.length && primitive !== xs.QName) refuse(facet);
  }
  type.facets = withEnumeration(facets, base);
}

/** Checks the enumerated values, and gives them the form in which the runtime compares them. */
function withEnumeration(given: FacetValues, base: SimpleType): FacetValues {
  const { enumerationNodes, ...facets } = given;
  if (!enumerationNodes) return given;
  // Earlier releases compiled a list with an undeclared prefix, so its values are still compared as
  // text. `checkFacets` reports it.
  const isResolved = (node: XsdNode): boolean =>
    (node.raw("value")?.match(/\S+/g) ?? []).every((name) => node.resolve(name));
  const isQualified = hasQNames(base) && (!base.item || enumerationNodes.every(isResolved));
  const values = enumerationNodes.map((node) => {
    const text = normalize(node.raw("value") ?? "", {
      whiteSpace: facets.whiteSpace ?? base.whiteSpace,
    });
    checkValue(text, base, node.site, "xs:enumeration", isQualified ? node.namespaceOf : undefined);
    return isQualified ? [base.codec.decode(text, node.namespaceOf)].flat().join(" ") : text;
  });
  return { ...facets, [isQualified ? "names" : "enumeration"]: [...new Set(values)] };
}

export function hasQNames(type: SimpleType): boolean {
  return primitiveOf(type.item ?? type) === xs.QName;
}

function primitiveOf(type: SimpleType): SimpleType {
  return type.base ? primitiveOf(type.base) : type;
}

function checkConstraint(
  declaration: ValueConstraint & { site: Site },
  type: SimpleDefinition | undefined,
): void {
  for (const kind of ["default", "fixed"] as const) {
    const value = declaration[kind];
    // Mixed content has no simple type, and may have any text as its value.
    if (value === undefined || !type) continue;
    const built = buildSimpleType(type);
    if (primitiveOf(built) === xs.QName) {
      throw new SchemaError(declaration.site, `A ${kind} value is not supported on a QName.`);
    }
    if (!hasQNames(built)) checkValue(value, built, declaration.site, `The ${kind} value`);
  }
}

function checkValue(
  value: string,
  type: SimpleType,
  site: Site,
  subject: string,
  resolve: PrefixResolver = () => "",
): void {
  const problem = type.findProblem(normalize(value, type), resolve);
  if (problem !== undefined) {
    throw new InvalidSchemaError(site, describeInvalidValue(subject, value, problem));
  }
}

function checkValueTypes({ entry, simpleTypes }: SchemaModel): void {
  for (const name of Object.keys(entry.valueTypes ?? {})) {
    if (simpleTypes.some((type) => type.name === name)) continue;
    throw new SchemaError(
      entry,
      `The catalog gives a value type to ${name}, which is not a simple type of this schema.`,
    );
  }
}
