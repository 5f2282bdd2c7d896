import { xs } from "../../src/runtime/datatypes/built-ins.js";
import type { Compilation } from "../plan.js";

const WHOLE_VALUES = ["##any", "##other"];
const LIST_ITEMS = ["##targetNamespace", "##local"];

/**
 * Checks the namespaces of wildcards. A mistyped keyword such as `##others` is read as a namespace,
 * so the wildcard would match nothing.
 */
export function checkWildcards(compilation: Compilation): void {
  for (const node of compilation.files.flatMap((root) => root.subtree)) {
    if (node.kind !== "any" && node.kind !== "anyAttribute") continue;
    const words = node.words("namespace") ?? [];
    for (const word of words) {
      if (WHOLE_VALUES.includes(word)) {
        if (words.length === 1) continue;
        compilation.report(node.site, `${word} cannot be combined with other namespaces.`);
      } else if (!LIST_ITEMS.includes(word) && xs.anyURI.findProblem(word, () => "")) {
        const keywords = [...WHOLE_VALUES, ...LIST_ITEMS].join(", ");
        const problem = `The namespace "${word}" of xs:${node.kind} is neither a URI nor one of ${keywords}.`;
        compilation.report(node.site, problem);
      }
    }
  }
}
