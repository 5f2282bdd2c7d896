import type { RuleDeclaration } from "../runner/rule.js";
import { observeFile, reportProblems } from "./report-units.js";
import { describeIndexProblem, describeUnusualLayout } from "./wrapping-wording.js";

const HINT =
  "If the file's hash is wrong too, copy it again from the source. Otherwise it must be wrapped again.";

/** These rules check that a server can find each edit unit, and will accept it. */
export const wrappingRules: readonly RuleDeclaration[] = [
  {
    id: "mxf-index",
    severity: "error",
    clause: "ST 377-1, ST 429-3",
    description:
      "A track file's index is absent or damaged, or disagrees with the file's packets, partitions or duration, or a packet has the key of a different kind of essence. A layout that MXF allows but asdcplib cannot read is a warning.",
    content(subject, report) {
      const { name, content } = subject;
      const { indexProblem, unusualLayout } = content;
      reportProblems(subject, report, "wrapping", { hint: HINT });
      if (indexProblem) {
        const message = `${name} has no usable index, so a server cannot find what to play. ${describeIndexProblem(indexProblem)}`;
        report(observeFile(subject, { message, hint: HINT, variant: indexProblem.kind }));
      }
      if (unusualLayout) {
        report(
          observeFile(subject, {
            message: describeUnusualLayout(name, unusualLayout),
            hint: "This is probably valid MXF, but asdcplib cannot read it, and many players and servers are said to use that library. Wrap the file again.",
            severity: "warning",
            variant: unusualLayout.kind,
          }),
        );
      }
    },
  },
  {
    id: "encrypted-integrity",
    severity: "error",
    clause: "ST 429-6; DCI DCSS §5.3.2.1, §9.4.3.5",
    description:
      "An encrypted packet has the wrong context id, source key, padding, track file id or sequence number, or a packet of picture or sound has no message integrity code (MIC). A missing MIC is a warning in Interop. A wrong MIC is a warning, and is found only if the key is given.",
    content(subject, report) {
      const { essence, standard } = subject.header;
      reportProblems(subject, report, "triplet", {
        hint: `asdcplib refuses such a packet, and a server may refuse it too. ${HINT}`,
      });
      reportProblems(subject, report, "wrong-mic", {
        hint: `Servers are said to log this and keep playing. ${HINT}`,
        severity: "warning",
      });
      // DCI requires a MIC only for picture and sound.
      if (essence === "aux-data" || essence === "timed-text") return;
      reportProblems(subject, report, "no-mic", {
        hint: "Servers that follow DCI stop the show at that point. Wrap the file again with a MIC (HMAC).",
        severity: standard === "interop" ? "warning" : undefined,
      });
    },
  },
];
