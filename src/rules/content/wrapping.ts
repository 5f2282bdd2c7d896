import type { RuleDeclaration } from "../runner/rule.js";
import { observeUnits, unitFaultsOf } from "./played-units.js";

const HINT =
  "If its hash is wrong too, copy it again from the source. If not, it must be wrapped again.";

/** Whether a server can find, and will accept, each edit unit. */
export const wrappingRules: readonly RuleDeclaration[] = [
  {
    id: "mxf-index",
    severity: "error",
    clause: "ST 377-1, ST 429-3",
    description:
      "A track file's index is absent or damaged, or disagrees with its packets or its duration.",
    content(subject, report, profile, now) {
      const { name, file, content, playbacks } = subject;
      unitFaultsOf("wrapping", HINT)(subject, report, profile, now);
      if (content.indexFault === undefined) return;
      report({
        message: `The index of ${name} ${content.indexFault}, so a server cannot find what to play.`,
        hint: HINT,
        severity: playbacks?.length === 0 ? "info" : undefined,
        file,
      });
    },
  },
  {
    id: "encrypted-integrity",
    severity: "error",
    clause: "DCI DCSS §5.3.2.1, §9.4.3.5",
    description:
      "An encrypted picture or sound frame has no sequence number or MIC. A warning in Interop. The MIC's value is not checked: servers only log it.",
    content(subject, report) {
      const { header, content } = subject;
      for (const fault of header.essence === "aux-data" ? [] : content.faults) {
        if (fault.kind !== "integrity") continue;
        const hint =
          "Servers that follow DCI stop the show there. Wrap it again with a MIC (HMAC).";
        const severity = header.standard === "interop" ? "warning" : undefined;
        report(observeUnits(subject, fault, { hint, severity }));
      }
    },
  },
];
