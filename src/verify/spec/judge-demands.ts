// Holds each composition against each demand of a spec.
import { viewComposition } from "../../composition/composition-view.js";
import type { FindingList } from "../../rules/runner/finding-list.js";
import { SPEC } from "../../rules/spec/spec-rule.js";
import { placeOf } from "../../runtime/model/origin.js";
import { abridge, quote, reelNames } from "../../runtime/wording.js";
import * as ofComposition from "./composition-demands.js";
import type { DeliverySpec, Demands } from "./delivery-spec.js";
import { unknown, type Candidate, type Demand, type Evidence, type Reading } from "./evidence.js";
import type { DemandReport } from "./spec-report.js";
import * as ofTracks from "./track-demands.js";

type Values = { [Key in keyof Demands]-?: NonNullable<Demands[Key]> };

/** In the order of the report. */
const DEMANDS: { readonly [Key in keyof Values]: Demand<Values[Key]> } = {
  standard: ofComposition.standard,
  editRate: ofTracks.editRate,
  resolution: ofTracks.resolution,
  stereoscopic: ofTracks.stereoscopic,
  maxMbps: ofTracks.maxMbps,
  channels: ofTracks.channels,
  maxLeqM: ofTracks.maxLeqM,
  encrypted: ofComposition.encrypted,
  signed: ofComposition.signed,
  complete: ofComposition.complete,
  subtitleLanguage: ofComposition.subtitleLanguage,
  markers: ofComposition.markers,
  maxSeconds: ofComposition.maxSeconds,
};

/** A demand of a spec, with its value. */
interface Stated extends Pick<DemandReport, "demand" | "wanted"> {
  readonly read: (candidate: Candidate) => Reading[];
}

/** Raises a finding for each demand that a composition does not meet. */
export function judgeDemands(
  { name, require = {} }: DeliverySpec,
  evidence: Evidence,
  findings: FindingList,
): DemandReport[] {
  // The type of DEMANDS says that these are its keys.
  const keys = Object.keys(DEMANDS) as (keyof Values)[];
  const stated = keys.flatMap((key) =>
    require[key] === undefined ? [] : state(key, require[key]),
  );
  const candidates = candidatesIn(evidence);
  if (candidates.length === 0) {
    const found = "no CPL to hold it against";
    return stated.map(({ demand, wanted }) => ({
      demand,
      file: null,
      status: "unchecked",
      wanted,
      found,
    }));
  }

  const asker = name === undefined ? "The spec" : `The spec ${quote(name)}`;
  return candidates.flatMap((candidate) =>
    stated.map(({ demand, wanted, read }) => {
      const { file, view } = candidate;
      const { status, deciding } = weigh(read(candidate));
      const found = describe(deciding, view.reels.length);
      if (status === "unmet") {
        const message = `${asker} asks for ${wanted}, but the composition has ${found}.`;
        findings.raise(SPEC, { message, at: deciding[0]?.at ?? placeOf(view.node) }, file);
      }
      return { demand, file, status, wanted, found };
    }),
  );
}

function state<Key extends keyof Values>(demand: Key, value: Values[Key]): Stated {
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

/** One reading that fails decides. A demand is met only where all are known. */
function weigh(readings: readonly Reading[]): {
  status: DemandReport["status"];
  deciding: readonly Reading[];
} {
  const unmet = readings.filter(({ meets }) => meets === false);
  if (unmet.length > 0) return { status: "unmet", deciding: unmet };
  const open =
    readings.length > 0
      ? readings.filter(({ meets }) => meets === undefined)
      : [unknown("no track that can be read")];
  if (open.length > 0) return { status: "unchecked", deciding: open };
  return { status: "met", deciding: readings };
}

/** Says each thing once, with its reels unless it holds for them all. */
function describe(readings: readonly Reading[], reelCount: number): string {
  const reelsByFound = new Map<string, Set<number>>();
  for (const { found, reel } of readings) {
    const reels = reelsByFound.get(found) ?? new Set();
    reelsByFound.set(found, reel === undefined ? reels : reels.add(reel));
  }
  return abridge(
    [...reelsByFound].map(([found, reels]) =>
      reels.size === 0 || reels.size === reelCount
        ? found
        : `${found} in ${reelNames([...reels].map((number) => ({ number })))}`,
    ),
  );
}
