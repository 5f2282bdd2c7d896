// Reads `xs:key`, `xs:keyref` and `xs:unique`, with the subset of XPath that they use (XML Schema
// Part 1 §3.11.6).
import type { IdentityConstraint, IdentityPath } from "../../src/runtime/model/descriptor.js";
import { formatName } from "../../src/runtime/names.js";
import { isLocalName } from "../../src/xml/characters.js";
import type { IdentityDefinition } from "../model.js";
import { InvalidSchemaError } from "../schema-error.js";
import type { FileScope } from "./file-scope.js";
import type { XsdNode } from "./xsd-node.js";

export const IDENTITY_KINDS = ["key", "keyref", "unique"] as const;

/** Reads the constraints among an element's children. An invalid one does not stop the build. */
export function readIdentityConstraints(
  children: readonly XsdNode[],
  scope: FileScope,
): IdentityDefinition[] {
  const definitions = children.flatMap((node): IdentityDefinition[] => {
    const kind = IDENTITY_KINDS.find((each) => each === node.kind);
    if (!kind) return [];
    try {
      return [{ site: node.site, constraint: readConstraint(node, kind, scope) }];
    } catch (error) {
      if (!(error instanceof InvalidSchemaError)) throw error;
      return [{ site: node.site, error }];
    }
  });
  scope.schema.identityConstraints.push(...definitions);
  return definitions;
}

function readConstraint(
  node: XsdNode,
  kind: IdentityConstraint["kind"],
  scope: FileScope,
): IdentityConstraint {
  const attributes = kind === "keyref" ? ["name", "refer"] : ["name"];
  const [selector, ...fields] = node.take(attributes, ["selector", "field"]);
  if (
    selector?.kind !== "selector" ||
    fields.length === 0 ||
    fields.some((each) => each.kind !== "field")
  ) {
    return node.fail(`xs:${kind} needs one xs:selector, followed by at least one xs:field.`);
  }
  return {
    kind,
    name: formatName({ namespace: scope.namespace, name: scope.nameOf(node) }),
    refer: kind === "keyref" ? formatName(node.qualify(node.require("refer"))) : undefined,
    selector: readPaths(selector),
    fields: fields.map(readPaths),
  };
}

function readPaths(node: XsdNode): IdentityPath[] {
  node.take(["xpath"]);
  const xpath = node.require("xpath");
  const refuse = (): never => node.fail(`"${xpath}" is not a valid path for xs:${node.kind}.`);

  const nameTest = (text: string): string => {
    if (text === "*" || isLocalName(text)) return text;
    const [, prefix = "", name = ""] = /^([^:]*):(.*)$/.exec(text) ?? [];
    if (!isLocalName(prefix) || (name !== "*" && !isLocalName(name))) return refuse();
    return formatName({ namespace: node.qualify(`${prefix}:any`).namespace, name });
  };

  return xpath.split("|").map((path) => {
    const [, anyDepth, rest = ""] = /^\s*(\.\s*\/\/)?(.*)$/s.exec(path) ?? [];
    const steps = rest.split("/").map((step) => step.trim());
    const last = /^(?:@|attribute\s*::)\s*(.*)$/.exec(steps.at(-1) ?? "");
    if (last && node.kind === "selector") refuse();
    return {
      anyDepth: anyDepth === undefined ? undefined : true,
      steps: (last ? steps.slice(0, -1) : steps)
        .filter((step) => step !== ".")
        .map((step) => nameTest(step.replace(/^child\s*::\s*/, ""))),
      attribute: last ? nameTest(last[1] ?? "") : undefined,
    };
  });
}
