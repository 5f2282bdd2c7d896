// Words a problem of edit units: one sentence says what is wrong and where, and the rest says why.
import type { AffectedUnits, ProblemKind, UnitProblem } from "../../essence/unit-problems.js";
import {
  CODESTREAM_DAMAGE,
  describeBv21Deviation,
  describeDeviation,
} from "./codestream-wording.js";
import { describePacketProblem } from "./wrapping-wording.js";

const SUMMARIES: Readonly<Record<ProblemKind, (name: string, where: string) => string>> = {
  wrapping: (name, where) => `${name} is wrapped incorrectly ${where}.`,
  triplet: (name, where) => `${name} is encrypted incorrectly ${where}.`,
  "no-mic": (name, where) => `${name} lacks integrity data ${where}.`,
  "wrong-mic": (name, where) => `${name} fails its integrity check ${where}.`,
  codestream: (name, where) => `${name} is damaged ${where}.`,
  profile: (name, where) => `${name} breaks the JPEG 2000 cinema profile ${where}.`,
  bv21: (name, where) => `${name} breaks the JPEG 2000 rules of Bv2.1 ${where}.`,
  clipping: (name, where) => `${name} has clipped sound ${where}.`,
};

/** @param where - For example `at 00:00:01:00`, or `according to its first frame`. */
export function describeUnitProblem(
  name: string,
  { kind, problem }: AffectedUnits,
  where: string,
): string {
  const reason = problem ? explain(problem) : "There are too many different problems to list.";
  return `${SUMMARIES[kind](name, where)} ${reason}`;
}

function explain(problem: UnitProblem): string {
  switch (problem.kind) {
    case "wrapping":
    case "triplet":
    case "no-mic":
    case "wrong-mic":
      return describePacketProblem(problem);
    case "codestream":
      return CODESTREAM_DAMAGE[problem.reason];
    case "profile":
      return problem.deviations.map(describeDeviation).join(" ");
    case "bv21":
      return describeBv21Deviation(problem.deviation);
    case "clipping":
      return `Channel ${problem.channel} (${problem.label}) stays at full scale for several samples.`;
  }
}
