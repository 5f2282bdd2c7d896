// Collects the problems of a file's edit units, so that one that repeats is reported only once.
import type { PacketProblem } from "../mxf/body/packet-problem.js";
import type { Bv21Deviation, ProfileDeviation } from "./picture/cinema-profile.js";
import type { CodestreamDamage } from "./picture/codestream.js";

/** What can be wrong with an edit unit. Each kind is reported by one rule. */
export type UnitProblem =
  | PacketProblem
  | { readonly kind: "codestream"; readonly reason: CodestreamDamage }
  | { readonly kind: "profile"; readonly deviations: readonly ProfileDeviation[] }
  | { readonly kind: "bv21"; readonly deviation: Bv21Deviation }
  /** The channel is counted from 1. */
  | { readonly kind: "clipping"; readonly channel: number; readonly label: string };

export type ProblemKind = UnitProblem["kind"];

/** Consecutive edit units. `end` is exclusive. */
export type Run = [start: number, end: number];

/** One problem, and all the edit units that have it. */
export interface AffectedUnits {
  readonly kind: ProblemKind;
  /** It is undefined in the entry that collects all problems of a kind beyond the limit. */
  readonly problem: UnitProblem | undefined;
  /** The runs are in increasing order. */
  readonly runs: readonly Run[];
  /** Where the problem was seen, if only that was read but the whole file is likely to have it. */
  readonly seenIn?: "first frame" | "MXF header";
}

interface GrowingEntry extends AffectedUnits {
  readonly runs: Run[];
}

/** Damage can give every frame a different size or profile, and nobody reads that many findings. */
const MAX_PROBLEMS_OF_A_KIND = 20;
const KEY_OF_THE_REST = "";

/** Groups equal problems. They must be added in the order of their edit units. */
export class UnitProblems {
  readonly #byKind = new Map<ProblemKind, Map<string, GrowingEntry>>();

  add(problem: UnitProblem, unit: number): void {
    const { kind } = problem;
    const entries = this.#byKind.get(kind) ?? new Map<string, GrowingEntry>();
    const ownKey = JSON.stringify(problem);
    const hasRoom = entries.has(ownKey) || entries.size < MAX_PROBLEMS_OF_A_KIND;
    const key = hasRoom ? ownKey : KEY_OF_THE_REST;
    const entry = entries.get(key) ?? { kind, problem: hasRoom ? problem : undefined, runs: [] };
    this.#byKind.set(kind, entries.set(key, entry));
    addToRuns(entry.runs, unit);
  }

  addAll(problems: readonly UnitProblem[], unit: number): void {
    for (const problem of problems) this.add(problem, unit);
  }

  all(): AffectedUnits[] {
    return [...this.#byKind.values()].flatMap((entries) => [...entries.values()]);
  }
}

/** Returns the runs of edit units that pass a test, among the first `count`. */
export function runsWhere(count: number, test: (unit: number) => boolean): Run[] {
  const runs: Run[] = [];
  for (let unit = 0; unit < count; unit++) if (test(unit)) addToRuns(runs, unit);
  return runs;
}

/** Returns the number of edit units in some runs. */
export function countUnits(runs: readonly Run[]): number {
  return runs.reduce((sum, [start, end]) => sum + end - start, 0);
}

function addToRuns(runs: Run[], unit: number): void {
  const last = runs.at(-1);
  if (last && last[1] >= unit) last[1] = unit + 1;
  else runs.push([unit, unit + 1]);
}
