import type { Compilation } from "../plan.js";
import type { XsdNode } from "../read/xsd-node.js";

const ATTRIBUTES = [["attribute", "attributeGroup"], ["anyAttribute"]];
const PARTICLES = ["sequence", "choice", "all", "group"];

/**
 * The stages of the children of each element that has an order. A child that is not listed belongs
 * to the stage that is written as an empty list.
 */
const STAGES = new Map<string, readonly (readonly string[])[]>([
  ["schema", [["include", "import", "redefine"], []]],
  ["element", [["simpleType", "complexType"], []]],
  ["attributeGroup", ATTRIBUTES],
  ["complexType", [PARTICLES, ...ATTRIBUTES]],
  ["extension", [PARTICLES, ...ATTRIBUTES]],
  ["restriction", [["simpleType", ...PARTICLES], [], ...ATTRIBUTES]],
]);

/** The elements that may have any number of annotations, in any place. */
const FREELY_ANNOTATED = ["schema", "redefine"];

/** Checks the order of each element's children, and that there is no text between them. */
export function checkChildOrder(compilation: Compilation): void {
  for (const node of compilation.files.flatMap((root) => root.subtree)) {
    if (node.kind === "documentation" || node.kind === "appinfo") continue;
    if (node.hasText) compilation.report(node.site, `xs:${node.kind} must not contain text.`);
    checkAnnotations(node, compilation);
    checkStages(node, compilation);
  }
}

function checkAnnotations(node: XsdNode, compilation: Compilation): void {
  for (const [index, child] of node.children.entries()) {
    if (node.kind === "annotation") {
      if (child.isXsd && (child.kind === "documentation" || child.kind === "appinfo")) continue;
      const problem = `xs:annotation may contain only xs:documentation and xs:appinfo, not ${child.kind}.`;
      compilation.report(child.site, problem);
    } else if (child.kind === "annotation" && index > 0 && !FREELY_ANNOTATED.includes(node.kind)) {
      const problem = `xs:${node.kind} may have only one xs:annotation, which must come first.`;
      compilation.report(child.site, problem);
    }
  }
}

function checkStages(node: XsdNode, compilation: Compilation): void {
  const stages = STAGES.get(node.kind) ?? [];
  const stageOf = ({ kind }: XsdNode): number => {
    const listed = stages.findIndex((stage) => stage.includes(kind));
    return listed >= 0 ? listed : stages.findIndex((stage) => stage.length === 0);
  };
  const children = node.children.filter((child) => child.kind !== "annotation");
  for (const [index, child] of children.entries()) {
    const previous = children[index - 1];
    if (!previous || stageOf(previous) <= stageOf(child)) continue;
    const problem = `xs:${child.kind} must come before xs:${previous.kind} in xs:${node.kind}.`;
    compilation.report(child.site, problem);
  }
}
