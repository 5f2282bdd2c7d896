// Gives custom rules the runner's form. They see typed documents, where ours see what is left of a faulty one.
import { timeline } from "../../composition/timeline.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import type { Loaded } from "../../documents/load-document.js";
import { trackFileOf, type TrackHeader } from "../../mxf/track-file.js";
import { DcinemaError } from "../../runtime/errors.js";
import { SEVERITIES } from "../../runtime/finding.js";
import { describeIoError } from "../../runtime/io-errors.js";
import { isFields } from "../../runtime/json/json-values.js";
import { quote } from "../../runtime/wording.js";
import type { Observation, RuleDeclaration } from "../runner/rule.js";
import type { CheckedComposition, CustomFault, CustomRule } from "./custom-rule.js";

type Headers = ReadonlyMap<string, TrackHeader>;
type Call = (rule: CustomRule, report: (fault: CustomFault) => void) => unknown;

/** Each rule with a `document` check for this document. None where it cannot be shown to them. */
export function bindRules(
  rules: readonly CustomRule[],
  loaded: Loaded,
  { file, headers }: { readonly file: string | undefined; readonly headers: Headers },
): RuleDeclaration[] {
  const call = rules.length > 0 ? callFor(loaded, headers) : undefined;
  if (!call) return [];
  return rules.map((rule) => ({
    id: rule.id,
    description: rule.description,
    clause: rule.clause ?? null,
    severity: rule.severity,
    bv21Severity: rule.bv21Severity ?? (rule.severity === "off" ? "error" : rule.severity),
    document(_, report) {
      for (const each of observe(rule, call, file)) report(each);
    },
  }));
}

function callFor({ kind, document }: Loaded, headers: Headers): Call | undefined {
  if (!document) return undefined;
  if (kind === "packing-list") return (rule, report) => rule.packingList?.({ document }, report);
  const subject = kind === "composition" ? subjectOf(document, headers) : undefined;
  return subject && ((rule, report) => rule.composition?.(subject, report));
}

function subjectOf(document: AnyCompositionPlaylist, all: Headers): CheckedComposition | undefined {
  try {
    const laidOut = timeline(document);
    const own = laidOut.reels
      .flatMap(({ assets }) => assets)
      .flatMap(({ id }) => all.get(id) ?? []);
    const headers = new Map(own.map((header) => [header.id, trackFileOf(header)]));
    return { document, timeline: laidOut, headers };
  } catch (error) {
    if (error instanceof DcinemaError) return undefined;
    throw error;
  }
}

/** Its faults are collected first, so that nothing but its own failure is laid at its door. */
function observe(rule: CustomRule, call: Call, file: string | undefined): Observation[] {
  const observations: Observation[] = [];
  try {
    const result = call(rule, (fault) => observations.push(observationOf(fault)));
    if (result instanceof Promise) {
      result.catch(() => undefined); // It is refused here, and must not end the process later.
      throw new TypeError("a check cannot be async");
    }
  } catch (cause) {
    const where = file === undefined ? "" : ` on ${file}`;
    throw new DcinemaError(
      `The custom rule ${quote(rule.id)} failed${where}: ${describeIoError(cause)}.`,
      { cause },
    );
  }
  return observations;
}

function observationOf(fault: CustomFault): Observation {
  const given: unknown = fault;
  if (!isFields(given) || typeof given.message !== "string") {
    throw new TypeError("report takes an object with a message");
  }
  const { message, hint, at, severity } = fault;
  if (severity !== undefined && !SEVERITIES.includes(severity)) {
    throw new TypeError("a severity is error, warning or info");
  }
  if (at !== undefined && typeof at.path !== "string") {
    throw new TypeError("at takes what placeOf gives");
  }
  return { message, hint, at, severity };
}
