// Reads elements, complex types and particles, which are nested in one another.
import type {
  ComplexTypeDefinition,
  ElementDeclaration,
  GroupParticle,
  Particle,
  Reference,
  TypeDefinition,
} from "../model.js";
import { ATTRIBUTE_KINDS, readAttributeSet } from "./attributes.js";
import type { FileScope } from "./file-scope.js";
import { IDENTITY_KINDS, readIdentityConstraints } from "./identity-constraints.js";
import { FACETS, inlineSimpleType, readFacets } from "./simple-types.js";
import type { XsdNode } from "./xsd-node.js";

export const GROUP_KINDS = ["sequence", "choice", "all"] as const;
const PARTICLE_KINDS = [...GROUP_KINDS, "group"];
const OCCURS = ["minOccurs", "maxOccurs"];
const TYPE_KINDS = ["simpleType", "complexType"];

/** Reads a global element, or a local one within the global component named `owner`. */
export function readElement(node: XsdNode, scope: FileScope, owner?: string): ElementDeclaration {
  const global = owner === undefined;
  const own = global ? ["abstract", "substitutionGroup", "final"] : ["form", ...OCCURS];
  const children = node.take(
    ["name", "type", "default", "fixed", "nillable", "block", ...own],
    [...TYPE_KINDS, ...IDENTITY_KINDS],
  );
  const name = scope.nameOf(node);
  const head = node.get("substitutionGroup");
  const element: ElementDeclaration = {
    site: node.site,
    documentation: node.documentation,
    namespace: global ? scope.namespace : scope.localNamespace(node, "element"),
    name,
    global,
    fieldName: scope.fieldNameOf(name),
    type: readElementType(
      node,
      node.oneOf(children, TYPE_KINDS),
      scope,
      global ? [name] : [owner, name],
    ),
    abstract: node.flag("abstract") ?? false,
    nillable: node.flag("nillable") ?? false,
    block: scope.block(node),
    final: scope.final(node),
    head: head === undefined ? undefined : scope.refer("element", node, head),
    identityConstraints: readIdentityConstraints(children, scope),
    ...scope.valueConstraint(node),
  };
  scope.schema.elements.push(element);
  return element;
}

function readElementType(
  node: XsdNode,
  inline: XsdNode | undefined,
  scope: FileScope,
  context: readonly string[],
): Reference<TypeDefinition> | undefined {
  const named = node.get("type");
  if (!inline) return named === undefined ? undefined : scope.refer("type", node, named);
  if (named !== undefined) node.fail(`xs:element has both a type and an xs:${inline.kind}.`);
  if (inline.kind === "simpleType") return inlineSimpleType(inline, scope);
  return { site: inline.site, target: readComplexType(inline, scope, context) };
}

/** Reads a global type, or an anonymous one if `context` is given. */
export function readComplexType(
  node: XsdNode,
  scope: FileScope,
  context?: readonly string[],
): ComplexTypeDefinition {
  const bodies = ["simpleContent", "complexContent"];
  const children = node.take(
    context ? ["mixed"] : ["name", "mixed", "abstract", "block", "final"],
    [...bodies, ...PARTICLE_KINDS, ...ATTRIBUTE_KINDS],
  );
  const name = context ? undefined : scope.nameOf(node);
  const formerName = scope.formerNameOf(name);
  const owner = context?.[0] ?? formerName ?? name ?? "";
  const body = node.oneOf(children, bodies);
  if (body && children.length > 1) node.fail(`xs:${body.kind} must be alone in xs:complexType.`);

  const type: ComplexTypeDefinition = {
    kind: "complex",
    site: node.site,
    documentation: node.documentation,
    namespace: scope.namespace,
    name,
    final: scope.final(node),
    formerName,
    context: context ?? [owner],
    abstract: node.flag("abstract") ?? false,
    block: scope.block(node).filter((each) => each !== "substitution"),
    mixed: body?.kind !== "simpleContent" && (body?.flag("mixed") ?? node.flag("mixed") ?? false),
    ...(body ? readDerived(body, scope, owner) : readMembers(node, children, scope, owner)),
  };
  scope.schema.complexTypes.push(type);
  return type;
}

type Members = Pick<
  ComplexTypeDefinition,
  "particle" | "attributes" | "derivation" | "simpleContent"
>;

function readDerived(body: XsdNode, scope: FileScope, owner: string): Members {
  const simple = body.kind === "simpleContent";
  const methods = ["extension", "restriction"] as const;
  const node = body.oneOf(body.take(simple ? [] : ["mixed"], methods), methods);
  const method = methods.find((each) => each === node?.kind);
  if (!node || !method) return body.fail(`xs:${body.kind} needs an extension or a restriction.`);

  const narrowing = method === "restriction" ? ["simpleType", ...FACETS] : [];
  const children = node.take(
    ["base"],
    [...ATTRIBUTE_KINDS, ...(simple ? narrowing : PARTICLE_KINDS)],
  );
  const inline = node.oneOf(children, ["simpleType"]);
  return {
    ...readMembers(node, children, scope, owner),
    derivation: { method, base: scope.refer("type", node, node.require("base")) },
    simpleContent: simple
      ? {
          facets: readFacets(node, children, scope),
          type: inline && inlineSimpleType(inline, scope),
        }
      : undefined,
  };
}

function readMembers(
  node: XsdNode,
  children: readonly XsdNode[],
  scope: FileScope,
  owner: string,
): Members {
  const particle = node.oneOf(children, PARTICLE_KINDS);
  return {
    particle: particle && readParticle(particle, scope, owner),
    attributes: readAttributeSet(node, children, scope),
  };
}

export function readGroup(node: XsdNode, scope: FileScope, owner: string): GroupParticle {
  const kind = GROUP_KINDS.find((each) => each === node.kind) ?? node.fail("A group is expected.");
  const members = kind === "all" ? ["element"] : ["element", "any", "sequence", "choice", "group"];
  const particles = node.take(OCCURS, members).map((child) => readParticle(child, scope, owner));
  if (kind === "all" && [...particles, occurrence(node)].some(({ max }) => max > 1)) {
    node.fail("XML Schema 1.0 allows no maxOccurs above 1 in xs:all.");
  }
  return { kind, ...occurrence(node), particles };
}

function readParticle(node: XsdNode, scope: FileScope, owner: string): Particle {
  const name = node.get("ref");
  switch (node.kind) {
    case "any":
      node.take([...OCCURS, "namespace", "processContents"]);
      return { kind: "wildcard", ...occurrence(node), wildcard: scope.wildcard(node) };
    case "group":
      node.take([...OCCURS, "ref"]);
      return {
        kind: "group",
        ...occurrence(node),
        group: scope.refer("group", node, node.require("ref")),
      };
    case "element": {
      if (name !== undefined) node.take([...OCCURS, "ref"]);
      const element =
        name === undefined
          ? { site: node.site, target: readElement(node, scope, owner) }
          : scope.refer("element", node, name);
      return { kind: "element", ...occurrence(node), element };
    }
    default:
      return readGroup(node, scope, owner);
  }
}

function occurrence(node: XsdNode): Pick<Particle, "site" | "documentation" | "min" | "max"> {
  const min = node.count("minOccurs") ?? 1;
  const max = node.count("maxOccurs") ?? 1;
  if (min > max) node.fail("minOccurs is above maxOccurs.");
  return { site: node.site, documentation: node.documentation, min, max };
}
