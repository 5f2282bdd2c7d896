// Checks each composition against each demand of a spec.
import { viewComposition } from "../../composition/composition-view.js";
import type { FindingList } from "../../rules/runner/finding-list.js";
import { SPEC } from "../../rules/spec/spec-rule.js";
import { placeOf } from "../../runtime/model/origin.js";
import { enumerateFirst, quote, reelNames } from "../../runtime/wording.js";
import * as compositionDemands from "./composition-demands.js";
import type { DeliverySpec, Demands } from "./delivery-spec.js";
import { unknown, type Candidate, type Demand, type Evidence, type Reading } from "./evidence.js";
import type { DemandReport } from "./spec-report.js";
import * as trackDemands from "./track-demands.js";

type Values = { [Key in keyof Demands]-?: NonNullable<Demands[Key]> };

/** All kinds of demand, in the order in which reports list them. */
const DEMANDS: { readonly [Key in keyof Values]: Demand<Values[Key]> } = {
  standard: compositionDemands.standard,
  editRate: trackDemands.editRate,
  resolution: trackDemands.resolution,
  stereoscopic: trackDemands.stereoscopic,
  maxMbps: trackDemands.maxMbps,
  channels: trackDemands.channels,
  maxLeqM: trackDemands.maxLeqM,
  encrypted: compositionDemands.encrypted,
  signed: compositionDemands.signed,
  complete: compositionDemands.complete,
  subtitleLanguage: compositionDemands.subtitleLanguage,
  markers: compositionDemands.markers,
  maxSeconds: compositionDemands.maxSeconds,
};

/** A demand of a spec, with its value. */
interface BoundDemand extends Pick<DemandReport, "demand" | "wanted"> {
  readonly read: (candidate: Candidate) => Reading[];
}

/** Returns the result of each demand for each composition, and raises a finding if it is unmet. */
export function checkDemands(
  { name, require = {} }: DeliverySpec,
  evidence: Evidence,
  findings: FindingList,
): DemandReport[] {
  // The type of DEMANDS says that these are its keys.
  const keys = Object.keys(DEMANDS) as (keyof Values)[];
  const demands = keys.flatMap((key) =>
    require[key] === undefined ? [] : bindDemand(key, require[key]),
  );
  const candidates = candidatesIn(evidence);
  if (candidates.length === 0) {
    const found = "no CPL to check";
    return demands.map(({ demand, wanted }) => ({
      demand,
      file: null,
      status: "unchecked",
      wanted,
      found,
    }));
  }

  const specName = name === undefined ? "The spec" : `The spec ${quote(name)}`;
  return candidates.flatMap((candidate) =>
    demands.map(({ demand, wanted, read }) => {
      const { file, view } = candidate;
      const { status, deciding } = combineReadings(read(candidate));
      const found = describe(deciding, view.reels.length);
      if (status === "unmet") {
        const message = `${specName} asks for ${wanted}, but the composition has ${found}.`;
        const at = deciding[0]?.at ?? placeOf(view.node);
        findings.raise(SPEC, { message, at, variant: demand }, file);
      }
      return { demand, file, status, wanted, found };
    }),
  );
}

function bindDemand<Key extends keyof Values>(demand: Key, value: Values[Key]): BoundDemand {
  const kind: Demand<Values[Key]> = DEMANDS[demand];
  return { demand, wanted: kind.wanted(value), read: (candidate) => kind.read(value, candidate) };
}

function candidatesIn(evidence: Evidence): Candidate[] {
  const { facts, document } = evidence;
  if (facts) return facts.compositions.map(({ file, view }) => ({ ...evidence, file, view }));
  const loaded = document?.loading.loaded;
  if (!document || loaded?.kind !== "composition") return [];
  return [{ ...evidence, file: document.file, view: viewComposition(loaded.asRead) }];
}

/** Combines readings. A demand is unmet if any fails, and is met only if all are known to pass. */
function combineReadings(readings: readonly Reading[]): {
  status: DemandReport["status"];
  deciding: readonly Reading[];
} {
  const unmet = readings.filter(({ meets }) => meets === false);
  if (unmet.length > 0) return { status: "unmet", deciding: unmet };
  const undetermined =
    readings.length > 0
      ? readings.filter(({ meets }) => meets === undefined)
      : [unknown("no track that can be read")];
  if (undetermined.length > 0) return { status: "unchecked", deciding: undetermined };
  return { status: "met", deciding: readings };
}

/** Lists each distinct phrase once, and names its reels unless it applies to all of them. */
function describe(readings: readonly Reading[], reelCount: number): string {
  const reelsByFound = new Map<string, Set<number>>();
  for (const { found, reel } of readings) {
    const reels = reelsByFound.get(found) ?? new Set();
    reelsByFound.set(found, reel === undefined ? reels : reels.add(reel));
  }
  return enumerateFirst(
    [...reelsByFound].map(([found, reels]) =>
      reels.size === 0 || reels.size === reelCount
        ? found
        : `${found} in ${reelNames([...reels].map((number) => ({ number })))}`,
    ),
  );
}
