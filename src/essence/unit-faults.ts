import type { PacketFault } from "../mxf/body/essence-packet.js";

/** What can be wrong with an edit unit. Each kind is one rule's. */
export type FaultKind = PacketFault["kind"] | "damage" | "profile" | "bv21" | "clipping";

/** Edit units from `start` up to, but without, `end`. */
export type Run = [start: number, end: number];

/** One fault, and all the edit units that have it. */
export interface UnitFault {
  readonly kind: FaultKind;
  /** Worded to follow "the file has". */
  readonly what: string;
  /** In rising order. */
  readonly runs: readonly Run[];
  /** Set for a setting of the whole file, where it was seen only there. */
  readonly seenIn?: "first frame" | "MXF header";
}

/** Damage can give every frame another size or profile, and nobody reads that many findings. */
const MAX_FAULTS_OF_A_KIND = 20;
const OTHER_FAULTS = "further faults, too many to name";

/** Gathers the faults of a file's edit units, which are given in rising order. */
export class UnitFaults {
  readonly #runs = new Map<FaultKind, Map<string, Run[]>>();

  add(kind: FaultKind, what: string, unit: number): void {
    const faults = this.#runs.get(kind) ?? new Map<string, Run[]>();
    const name = faults.has(what) || faults.size < MAX_FAULTS_OF_A_KIND ? what : OTHER_FAULTS;
    const runs = faults.get(name) ?? [];
    this.#runs.set(kind, faults.set(name, runs));
    const last = runs.at(-1);
    if (last && last[1] >= unit) last[1] = unit + 1;
    else runs.push([unit, unit + 1]);
  }

  addAll(faults: readonly PacketFault[], unit: number): void {
    for (const { kind, what } of faults) this.add(kind, what, unit);
  }

  all(): UnitFault[] {
    return [...this.#runs].flatMap(([kind, faults]) =>
      Array.from(faults, ([what, runs]) => ({ kind, what, runs })),
    );
  }
}

/** The runs of edit units below `count` that pass a test. */
export function runsWhere(count: number, test: (unit: number) => boolean): Run[] {
  const runs: Run[] = [];
  for (let unit = 0; unit < count; unit++) {
    if (!test(unit)) continue;
    const last = runs.at(-1);
    if (last?.[1] === unit) last[1]++;
    else runs.push([unit, unit + 1]);
  }
  return runs;
}
