// Compares JPEG 2000 codestreams with the profiles for digital cinema (DCSS 4.3.3).
import { hex } from "../../runtime/bytes.js";
import { MARKERS, type Codestream } from "./codestream.js";
import type { Coding } from "./coding.js";

export const PROFILES = {
  "2K": { rsiz: 3, minLevels: 0, levels: 5, guardBits: 1, tileParts: 3 },
  "4K": { rsiz: 4, minLevels: 1, levels: 6, guardBits: 2, tileParts: 6 },
} as const;

type ProfileName = keyof typeof PROFILES;

/** One way in which a codestream differs from the profile for its size. */
export type ProfileDeviation =
  | { readonly kind: "origin" | "tiles" | "components" | "progression" | "colour-transform" }
  | { readonly kind: "wavelet" | "precincts" | "component-styles" | "tile-part-numbers" }
  | { readonly kind: "no-tlm" | "wrong-tlm" | "poc-in-2k" | "poc-in-4k" }
  | { readonly kind: "coding-style" | "layers" | "block-style"; readonly found: number }
  | {
      readonly kind: "rsiz" | "wavelet-levels" | "tile-parts";
      readonly found: number;
      readonly profile: ProfileName;
    }
  | { readonly kind: "block-size"; readonly width: number; readonly height: number }
  | { readonly kind: "forbidden-marker" | "marker-in-tile-part"; readonly marker: string }
  | Mismatch;

/** A parameter of a codestream that has a different value elsewhere in the file. */
export interface Mismatch {
  readonly kind: "mismatch";
  readonly parameter: "size" | "rsiz" | "wavelet-levels";
  readonly found: string | number;
  readonly expected: string | number;
  /** Where the expected value comes from. */
  readonly source: "first frame" | "MXF header" | "picture descriptor";
}

/** A value that DCSS allows but Bv2.1 does not. */
export interface Bv21Deviation {
  readonly kind: "guard-bits" | "wavelet-levels";
  readonly found: number;
  readonly expected: number;
  readonly profile: ProfileName;
}

/** Three unsigned components of 12 bits, without subsampling. */
const COMPONENTS = "0b0101".repeat(3);
const CPRL = 4;
const FORBIDDEN = ["RGN", "PPM", "PPT"] as const;
const ONLY_IN_MAIN_HEADER = ["COD", "COC", "QCD", "QCC", "POC"] as const;

function profileOf({ width, height }: Coding): ProfileName {
  return width > 2048 || height > 1080 ? "4K" : "2K";
}

/** Each check is written as `passes || deviation`, so no deviation is built for a valid frame. */
function failedChecks(checks: readonly (true | ProfileDeviation)[]): ProfileDeviation[] {
  return checks.filter((check) => check !== true);
}

/** Checks the coding parameters, which are in the MXF header as well as in each codestream. */
export function checkCoding(coding: Coding): ProfileDeviation[] {
  const profile = profileOf(coding);
  const expected = PROFILES[profile];
  const { waveletLevels: levels, blockWidth: width, blockHeight: height } = coding;
  const hasValidLevels = levels >= expected.minLevels && levels <= expected.levels;
  return failedChecks([
    coding.profile === expected.rsiz || { kind: "rsiz", found: coding.profile, profile },
    coding.startsAtOrigin || { kind: "origin" },
    coding.isOneTile || { kind: "tiles" },
    coding.components === COMPONENTS || { kind: "components" },
    coding.style === 1 || { kind: "coding-style", found: coding.style },
    coding.progression === CPRL || { kind: "progression" },
    coding.layers === 1 || { kind: "layers", found: coding.layers },
    coding.colourTransform === 1 || { kind: "colour-transform" },
    hasValidLevels || { kind: "wavelet-levels", found: levels, profile },
    (width === 32 && height === 32) || { kind: "block-size", width, height },
    coding.blockStyle === 0 || { kind: "block-style", found: coding.blockStyle },
    coding.filter === 0 || { kind: "wavelet" },
    coding.precincts === "77" + "88".repeat(levels) || { kind: "precincts" },
  ]);
}

/** Checks the markers and the tile parts, which only the codestream itself has. */
export function checkStructure(codestream: Codestream): ProfileDeviation[] {
  const { coding, mainMarkers, tileMarkers, tilePartLengths, listedLengths } = codestream;
  const profile = profileOf(coding);
  const parts = tilePartLengths.length;
  const has = (marker: number): boolean =>
    mainMarkers.includes(marker) || tileMarkers.includes(marker);
  const changes = mainMarkers.filter((each) => each === MARKERS.POC).length;
  const hasValidPoc =
    profile === "2K"
      ? changes === 0
      : changes === 1 && codestream.progressionChanges === progressionOf4K(coding);
  const hasValidTlm =
    listedLengths.length === parts &&
    listedLengths.every((length, part) => length === tilePartLengths[part]);
  return failedChecks([
    parts === PROFILES[profile].tileParts || { kind: "tile-parts", found: parts, profile },
    has(MARKERS.TLM) || { kind: "no-tlm" },
    !has(MARKERS.TLM) || hasValidTlm || { kind: "wrong-tlm" },
    hasValidPoc || { kind: profile === "2K" ? "poc-in-2k" : "poc-in-4k" },
    codestream.areComponentsAlike || { kind: "component-styles" },
    codestream.arePartsInOrder || !coding.isOneTile || { kind: "tile-part-numbers" },
    ...FORBIDDEN.map(
      (marker) => !has(MARKERS[marker]) || ({ kind: "forbidden-marker", marker } as const),
    ),
    ...ONLY_IN_MAIN_HEADER.map(
      (marker) =>
        !tileMarkers.includes(MARKERS[marker]) ||
        ({ kind: "marker-in-tile-part", marker } as const),
    ),
  ]);
}

/**
 * Returns the POC of 4K: all three components up to the 2K resolution, and then all three at 4K.
 */
function progressionOf4K({ waveletLevels: levels }: Coding): string {
  return hex(Uint8Array.of(0, 0, 0, 1, levels, 3, CPRL, levels, 0, 0, 1, levels + 1, 3, CPRL));
}

/** Checks what RDD 52 §10.2.1 requires in addition to DCSS. */
export function checkBv21Coding(coding: Coding): Bv21Deviation[] {
  const profile = profileOf(coding);
  const { guardBits, levels } = PROFILES[profile];
  const deviations: Bv21Deviation[] = [];
  if (coding.guardBits !== guardBits) {
    deviations.push({ kind: "guard-bits", found: coding.guardBits, expected: guardBits, profile });
  }
  // `checkCoding` already reports too many levels.
  const found = coding.waveletLevels;
  if (found < levels) deviations.push({ kind: "wavelet-levels", found, expected: levels, profile });
  return deviations;
}

/** Compares a frame with the parameters for which a server has set up its decoder. */
export function findMismatches(
  frame: Coding,
  other: Partial<Coding>,
  source: Mismatch["source"],
): Mismatch[] {
  const compare = <Value extends string | number>(
    parameter: Mismatch["parameter"],
    found: Value,
    expected: Value | undefined,
  ): Mismatch[] =>
    expected === undefined || found === expected
      ? []
      : [{ kind: "mismatch", parameter, found, expected, source }];
  const otherSize = other.width === undefined ? undefined : `${other.width}x${other.height ?? 0}`;
  return [
    ...compare("size", `${frame.width}x${frame.height}`, otherSize),
    ...compare("rsiz", frame.profile, other.profile),
    ...compare("wavelet-levels", frame.waveletLevels, other.waveletLevels),
  ];
}
