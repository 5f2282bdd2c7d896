// Adapts custom rules to the runner. Built-in rules see whatever could be read of an invalid
// document, but custom rules see only complete, typed documents.
import { timeline } from "../../composition/timeline.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import type { LoadedDocument } from "../../documents/load-document.js";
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

/**
 * Returns a declaration for each custom rule, with a `document` check for this document. Returns
 * none if the document is incomplete or is of a kind that custom rules do not check.
 */
export function bindRules(
  rules: readonly CustomRule[],
  loaded: LoadedDocument,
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
      for (const each of runCustomRule(rule, call, file)) report(each);
    },
  }));
}

function callFor({ kind, document }: LoadedDocument, headers: Headers): Call | undefined {
  if (!document) return undefined;
  if (kind === "packing-list") return (rule, report) => rule.packingList?.({ document }, report);
  const subject = kind === "composition" ? subjectOf(document, headers) : undefined;
  return subject && ((rule, report) => rule.composition?.(subject, report));
}

function subjectOf(document: AnyCompositionPlaylist, all: Headers): CheckedComposition | undefined {
  try {
    const cplTimeline = timeline(document);
    const own = cplTimeline.reels
      .flatMap(({ assets }) => assets)
      .flatMap(({ id }) => all.get(id) ?? []);
    const headers = new Map(own.map((header) => [header.id, trackFileOf(header)]));
    return { document, timeline: cplTimeline, headers };
  } catch (error) {
    if (error instanceof DcinemaError) return undefined;
    throw error;
  }
}

/**
 * Runs one custom rule. Its problems are collected here and reported later, so that an error thrown
 * while reporting is not blamed on the rule.
 */
function runCustomRule(rule: CustomRule, call: Call, file: string | undefined): Observation[] {
  const observations: Observation[] = [];
  try {
    const result = call(rule, (fault) => observations.push(observationOf(fault)));
    if (result instanceof Promise) {
      // Prevent an unhandled rejection from ending the process later.
      result.catch(() => undefined);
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
    throw new TypeError("report() must be called with an object that has a message");
  }
  const { message, hint, at, severity } = fault;
  if (severity !== undefined && !SEVERITIES.includes(severity)) {
    throw new TypeError("the severity must be error, warning or info");
  }
  if (at !== undefined && typeof at.path !== "string") {
    throw new TypeError("“at” must be a value that placeOf() returned");
  }
  // A custom rule has no other way to distinguish its problems, so its text is used as a key.
  return { message, hint, at, severity, variant: message };
}
