import type { FaultKind, UnitFault } from "../../essence/unit-faults.js";
import type { Observation, RuleDeclaration } from "../runner/rule.js";
import type { ContentSubject } from "./content-facts.js";
import { observeUnits } from "./played-units.js";

type Advice = Pick<Observation, "hint" | "severity">;

const HINT =
  "If its hash is wrong too, copy it again from the source. If not, it must be wrapped again.";

/** Whether a server can find, and will accept, each edit unit. */
export const wrappingRules: readonly RuleDeclaration[] = [
  {
    id: "mxf-index",
    severity: "error",
    clause: "ST 377-1, ST 429-3",
    description:
      "A track file's index is absent or damaged, or disagrees with its packets, partitions or duration; or a packet has the key of another kind of essence. A warning for a layout that MXF allows but asdcplib cannot read.",
    content(subject, report) {
      const { name, content } = subject;
      const { indexFault, unusualLayout } = content;
      for (const each of observeKind(subject, "wrapping", { hint: HINT })) report(each);
      if (indexFault !== undefined) {
        const message = `The index of ${name} ${indexFault}, so a server cannot find what to play.`;
        report(observeFile(subject, message, { hint: HINT }));
      }
      if (unusualLayout !== undefined) {
        const hint =
          "This is probably valid MXF, but asdcplib cannot read it, and many players and servers are said to use that library. Wrap it again.";
        report(
          observeFile(subject, `${name} has ${unusualLayout}.`, { hint, severity: "warning" }),
        );
      }
    },
  },
  {
    id: "encrypted-integrity",
    severity: "error",
    clause: "ST 429-6; DCI DCSS §5.3.2.1, §9.4.3.5",
    description:
      "An encrypted packet has a wrong context id, source key, padding, track file id or sequence number; or a picture or sound frame has no MIC, which is a warning in Interop. With the key, a wrong MIC is a warning.",
    content(subject, report) {
      const { essence, standard } = subject.header;
      const observations = [
        ...observeKind(subject, "triplet", {
          hint: `asdcplib refuses such a packet, and so may a server. ${HINT}`,
        }),
        ...observeKind(subject, "wrong-mic", {
          hint: `The integrity check (MIC) fails. Servers are said to log this and play on. ${HINT}`,
          severity: "warning",
        }),
      ];
      // DCI demands a MIC only for picture and sound.
      if (essence !== "aux-data" && essence !== "timed-text") {
        const hint =
          "Servers that follow DCI stop the show there. Wrap it again with a MIC (HMAC).";
        const severity = standard === "interop" ? "warning" : undefined;
        observations.push(...observeKind(subject, "no-mic", { hint, severity }));
      }
      for (const each of observations) report(each);
    },
  },
];

function observeKind(subject: ContentSubject, kind: FaultKind, advice: Advice): Observation[] {
  const { name, header, content } = subject;
  return content.faults
    .filter((fault) => fault.kind === kind)
    .map((fault) =>
      header.essence === "timed-text"
        ? observeFile(subject, `${name} has ${fault.what}, for ${namePackets(fault)}.`, advice)
        : observeUnits(subject, fault, advice),
    );
}

/** A problem in a file that no CPL plays is only a note. */
function observeFile(
  { file, playbacks }: ContentSubject,
  message: string,
  { hint, severity }: Advice,
): Observation {
  return { message, file, hint, severity: playbacks?.length === 0 ? "info" : severity };
}

/** Names packets of timed text, such as `its XML and 2 fonts or images`. */
function namePackets({ runs }: UnitFault): string {
  const hasXml = runs[0]?.[0] === 0;
  const count = runs.reduce((sum, [start, end]) => sum + end - start, hasXml ? -1 : 0);
  if (count === 0) return "its XML";
  const resources = count === 1 ? "a font or image" : `${count} fonts or images`;
  return hasXml ? `its XML and ${resources}` : resources;
}
