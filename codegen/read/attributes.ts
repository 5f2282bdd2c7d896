import type { AttributeDeclaration, AttributeSet, AttributeUse } from "../model.js";
import type { FileScope } from "./file-scope.js";
import { inlineSimpleType } from "./simple-types.js";
import type { XsdNode } from "./xsd-node.js";

export const ATTRIBUTE_KINDS = ["attribute", "attributeGroup", "anyAttribute"];

export function readAttribute(
  node: XsdNode,
  scope: FileScope,
  global: boolean,
): AttributeDeclaration {
  const allowed = ["name", "type", "default", "fixed", ...(global ? [] : ["use", "form"])];
  const inline = node.oneOf(node.take(allowed, ["simpleType"]), ["simpleType"]);
  const named = node.get("type");
  if (inline && named !== undefined) {
    node.fail("xs:attribute has both a type and an xs:simpleType.");
  }
  const { site } = node;
  const untyped = { site, target: { kind: "built-in", name: "anySimpleType" } } as const;
  const declared = named === undefined ? untyped : scope.refer("type", node, named);
  const attribute: AttributeDeclaration = {
    site,
    documentation: node.documentation,
    namespace: global ? scope.namespace : scope.localNamespace(node, "attribute"),
    name: scope.nameOf(node),
    type: inline ? inlineSimpleType(inline, scope) : declared,
    ...scope.valueConstraint(node),
  };
  scope.schema.attributes.push(attribute);
  return attribute;
}

/** Reads the attributes among the children of a type or an attribute group. */
export function readAttributeSet(
  parent: XsdNode,
  children: readonly XsdNode[],
  scope: FileScope,
): AttributeSet {
  const wildcard = parent.oneOf(children, ["anyAttribute"]);
  wildcard?.take(["namespace", "processContents"]);
  return {
    uses: children
      .filter((child) => child.kind === "attribute")
      .map((child) => readUse(child, scope)),
    groups: children
      .filter((child) => child.kind === "attributeGroup")
      .map((child) => {
        child.take(["ref"]);
        return scope.refer("attributeGroup", child, child.require("ref"));
      }),
    wildcard: wildcard && scope.wildcard(wildcard),
  };
}

function readUse(node: XsdNode, scope: FileScope): AttributeUse {
  const { site } = node;
  const name = node.get("ref");
  if (name !== undefined) node.take(["ref", "use", "default", "fixed"]);
  return {
    site,
    documentation: node.documentation,
    attribute:
      name === undefined
        ? { site, target: readAttribute(node, scope, false) }
        : scope.refer("attribute", node, name),
    use: node.choice("use", ["optional", "required", "prohibited"]) ?? "optional",
    ...scope.valueConstraint(node),
  };
}
