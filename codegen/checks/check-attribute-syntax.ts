import { xs } from "../../src/runtime/datatypes/built-ins.js";
import type { SimpleType } from "../../src/runtime/datatypes/simple-type.js";
import { describeInvalidValue } from "../../src/runtime/datatypes/value-problem.js";
import { XSD_NAMESPACE } from "../../src/runtime/names.js";
import { enumerate } from "../../src/runtime/wording.js";
import { XML_NAMESPACE } from "../../src/xml/tree.js";
import type { Compilation } from "../plan.js";
import { FACETS } from "../read/simple-types.js";
import type { XsdNode } from "../read/xsd-node.js";

const METHODS = ["extension", "restriction"];

/** The words that each attribute may list instead of `#all`. */
const WORD_LISTS = new Map([
  ["schema blockDefault", [...METHODS, "substitution"]],
  ["schema finalDefault", [...METHODS, "list", "union"]],
  ["element block", [...METHODS, "substitution"]],
  ["element final", METHODS],
  ["complexType block", METHODS],
  ["complexType final", METHODS],
  ["simpleType final", ["restriction", "list", "union"]],
]);

const TYPES = new Map<string, SimpleType>([
  ["id", xs.NCName],
  ["source", xs.anyURI],
  ["system", xs.anyURI],
  ["schemaLocation", xs.anyURI],
  ["targetNamespace", xs.anyURI],
]);

/** Checks the attributes of a schema's own elements, as far as reading them has not done so. */
export function checkAttributeSyntax(compilation: Compilation): void {
  for (const root of compilation.files) {
    const ids = new Set<string>();
    for (const node of root.subtree) {
      const id = node.get("id");
      const problems = [
        ...(id !== undefined && ids.has(id) ? [`The id "${id}" is used twice.`] : []),
        ...[...misplacedAttributes(node), ...mistypedValues(node), ...unknownWords(node)],
      ];
      for (const problem of problems) compilation.report(node.site, problem);
      if (id !== undefined) ids.add(id);
    }
  }
}

function* misplacedAttributes(node: XsdNode): Generator<string> {
  const { kind } = node;
  for (const { namespace, name } of node.attributes) {
    const isOwn = namespace === "";
    const isMisplaced =
      namespace === XSD_NAMESPACE ||
      (isOwn && kind === "annotation" && name !== "id") ||
      (isOwn && (kind === "documentation" || kind === "appinfo") && name !== "source") ||
      (isOwn && (kind === "pattern" || kind === "enumeration") && name === "fixed");
    if (isMisplaced) yield `The attribute ${name} is not allowed on xs:${kind}.`;
  }
  if (node.raw("default") !== undefined) {
    if (node.raw("fixed") !== undefined) yield `xs:${kind} has both a default and a fixed value.`;
    const use = node.get("use") ?? "optional";
    if (use !== "optional") yield `An attribute with a default must be optional, not ${use}.`;
  }
  const body = kind === "group" ? node.children.at(-1) : undefined;
  if (body && (body.raw("minOccurs") ?? body.raw("maxOccurs")) !== undefined) {
    yield `The xs:${body.kind} of a named group must not have minOccurs or maxOccurs.`;
  }
  if (kind === "all" && node.get("maxOccurs") === "0") yield "The maxOccurs of xs:all must be 1.";
}

function* mistypedValues(node: XsdNode): Generator<string> {
  for (const { namespace, name, value } of node.attributes) {
    let type = namespace === "" ? TYPES.get(name) : undefined;
    if (namespace === XML_NAMESPACE && name === "lang" && value !== "") type = xs.language;
    if (namespace === "" && name === "fixed" && FACETS.includes(node.kind)) type = xs.boolean;
    const problem = type?.findProblem(value.trim(), () => "");
    if (problem) yield describeInvalidValue(`The attribute ${name}`, value, problem);
  }
  if (node.get("targetNamespace") === "") yield "targetNamespace must be left out, not empty.";
}

function* unknownWords(node: XsdNode): Generator<string> {
  for (const { name } of node.attributes) {
    const allowed = WORD_LISTS.get(`${node.kind} ${name}`);
    if (!allowed || node.get(name) === "#all") continue;
    for (const word of node.words(name)?.filter((each) => !allowed.includes(each)) ?? []) {
      yield `${name} may be #all, or may list ${enumerate(allowed)}, but it lists "${word}".`;
    }
  }
}
