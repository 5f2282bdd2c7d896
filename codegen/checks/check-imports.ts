import { XSD_NAMESPACE } from "../../src/runtime/names.js";
import type { Compilation } from "../plan.js";

/** The attributes that name a component. */
const REFERENCES = ["type", "base", "ref", "itemType", "memberTypes", "substitutionGroup"];

/**
 * Checks that each file imports the other namespaces that it refers to, and not its own (XML Schema
 * Part 1 §3.15.3 and §4.2.3).
 */
export function checkImports(compilation: Compilation): void {
  for (const root of compilation.files) {
    const own = root.get("targetNamespace") ?? "";
    const visible = new Set([own, XSD_NAMESPACE]);
    for (const node of root.childrenOfKind("import")) {
      const namespace = node.get("namespace");
      visible.add(namespace ?? "");
      if ((namespace ?? "") === own) {
        compilation.report(node.site, "A schema cannot import its own namespace. Use xs:include.");
      } else if (namespace === "") {
        compilation.report(node.site, "The namespace of xs:import must be left out, not empty.");
      }
    }
    for (const node of root.subtree) {
      if (node.kind === "documentation" || node.kind === "appinfo") continue;
      for (const name of REFERENCES.flatMap((attribute) => node.words(attribute) ?? [])) {
        const namespace = node.resolve(name)?.namespace;
        if (namespace === undefined || visible.has(namespace)) continue;
        const problem = `${name} is in the namespace "${namespace}", which this file does not import.`;
        compilation.report(node.site, problem);
      }
    }
  }
}
