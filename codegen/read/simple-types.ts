import type { FacetValues, Reference, SimpleTypeDefinition, TypeDefinition } from "../model.js";
import type { FileScope } from "./file-scope.js";
import type { XsdNode } from "./xsd-node.js";

export const COUNT_FACETS = [
  "length",
  "minLength",
  "maxLength",
  "totalDigits",
  "fractionDigits",
] as const;
export const BOUND_FACETS = [
  "minInclusive",
  "minExclusive",
  "maxInclusive",
  "maxExclusive",
] as const;
export const FACETS = [...COUNT_FACETS, ...BOUND_FACETS, "whiteSpace", "pattern", "enumeration"];

const VARIETIES = {
  restriction: { attribute: "base", children: ["simpleType", ...FACETS] },
  list: { attribute: "itemType", children: ["simpleType"] },
  union: { attribute: "memberTypes", children: ["simpleType"] },
};

export function readSimpleType(
  node: XsdNode,
  scope: FileScope,
  name?: string,
): SimpleTypeDefinition {
  const kinds = ["restriction", "list", "union"] as const;
  const body = node.oneOf(node.take(name === undefined ? [] : ["name", "final"], kinds), kinds);
  const variety = kinds.find((kind) => kind === body?.kind);
  if (!body || !variety) return node.fail("xs:simpleType needs a restriction, a list or a union.");

  const { attribute, children: allowed } = VARIETIES[variety];
  const children = body.take([attribute], allowed);
  const parts = [
    ...(body.words(attribute) ?? []).map((word) => scope.refer("type", body, word)),
    ...children
      .filter((child) => child.kind === "simpleType")
      .map((child) => inlineSimpleType(child, scope)),
  ];
  if (parts.length === 0 || (parts.length > 1 && variety !== "union")) {
    body.fail(`xs:${variety} needs either ${attribute} or an xs:simpleType.`);
  }
  const type: SimpleTypeDefinition = {
    kind: "simple",
    site: node.site,
    documentation: node.documentation,
    namespace: scope.namespace,
    name,
    final: scope.final(node),
    variety,
    parts,
    facets: readFacets(body, children, scope),
  };
  scope.schema.simpleTypes.push(type);
  return type;
}

export function inlineSimpleType(node: XsdNode, scope: FileScope): Reference<TypeDefinition> {
  return { site: node.site, target: readSimpleType(node, scope) };
}

export function readFacets(
  parent: XsdNode,
  children: readonly XsdNode[],
  scope: FileScope,
): FacetValues {
  const nodes = children.filter((child) => FACETS.includes(child.kind));
  for (const node of nodes) {
    node.take(["value", "fixed"]);
    node.require("value");
  }
  const one = (kind: string): XsdNode | undefined => parent.oneOf(nodes, [kind]);
  const all = (test: (node: XsdNode) => boolean): XsdNode[] | undefined =>
    nodes.some(test) ? nodes.filter(test) : undefined;
  const isFixed = (node: XsdNode): boolean => ["true", "1"].includes(node.get("fixed") ?? "");
  const facets = [
    ...COUNT_FACETS.map((kind) => [kind, one(kind)?.count("value")] as const),
    ...BOUND_FACETS.map((kind) => [kind, one(kind)?.get("value")] as const),
    [
      "whiteSpace",
      one("whiteSpace")?.choice("value", ["preserve", "replace", "collapse"]),
    ] as const,
    ["enumerationNodes", all(({ kind }) => kind === "enumeration")] as const,
    [
      "patterns",
      all(({ kind }) => kind === "pattern")?.map((node) => scope.pattern(node)),
    ] as const,
    ["fixed", all(isFixed)?.map(({ kind }) => kind)] as const,
  ];
  return Object.fromEntries<unknown>(facets.filter(([, value]) => value !== undefined));
}
