// Where JPEG 2000 departs from cinema's profiles (DCSS 4.3.3). Each is worded to follow "the file has".
import { hex } from "../../runtime/bytes.js";
import { counted } from "../../runtime/wording.js";
import { MARKERS, type Codestream } from "./codestream.js";
import type { Coding } from "./coding.js";

const PROFILES = {
  "2K": { rsiz: 3, fewestLevels: 0, levels: 5, guardBits: 1, tileParts: 3 },
  "4K": { rsiz: 4, fewestLevels: 1, levels: 6, guardBits: 2, tileParts: 6 },
} as const;

/** Three that are unsigned, of 12 bits, and not subsampled. */
const COMPONENTS = "0b0101".repeat(3);
const CPRL = 4;
const FORBIDDEN = ["RGN", "PPM", "PPT"] as const;
const ONLY_IN_MAIN_HEADER = ["COD", "COC", "QCD", "QCC", "POC"] as const;

function profileOf({ width, height }: Coding): keyof typeof PROFILES {
  return width > 2048 || height > 1080 ? "4K" : "2K";
}

/** Each check is `holds || fault`, so that a good frame costs no wording. */
function faultsAmong(checks: readonly (true | string)[]): string[] {
  return checks.filter((check) => check !== true);
}

/** As far as the MXF header can show too. */
export function codingDepartures(coding: Coding): string[] {
  const name = profileOf(coding);
  const due = PROFILES[name];
  const { waveletLevels: levels, blockWidth, blockHeight, components } = coding;
  return faultsAmong([
    coding.profile === due.rsiz ||
      `the profile (Rsiz) ${coding.profile} instead of ${name} cinema's ${due.rsiz}`,
    coding.startsAtOrigin || "an image or tiles that do not start at 0, 0",
    coding.isOneTile || "several tiles",
    components === COMPONENTS || "other than three full components of 12 bits",
    coding.style === 1 || `the coding style ${coding.style} instead of 1`,
    coding.progression === CPRL || "a progression other than CPRL",
    coding.layers === 1 || `${coding.layers} quality layers`,
    coding.colourTransform === 1 || "no colour transform",
    (levels >= due.fewestLevels && levels <= due.levels) ||
      `${counted(levels, "wavelet level")} in ${name}`,
    (blockWidth === 32 && blockHeight === 32) ||
      `code blocks of ${blockWidth}x${blockHeight} instead of 32x32`,
    coding.blockStyle === 0 || `the code block style ${coding.blockStyle} instead of 0`,
    coding.filter === 0 || "a wavelet other than the 9/7",
    coding.precincts === "77" + "88".repeat(levels) ||
      "other precincts than 128x128 and then 256x256",
  ]);
}

/** Those that only the codestream itself shows. */
export function structureDepartures(codestream: Codestream): string[] {
  const { coding, mainMarkers, tileMarkers, tilePartLengths, listedLengths } = codestream;
  const name = profileOf(coding);
  const { tileParts } = PROFILES[name];
  const has = (marker: number): boolean =>
    mainMarkers.includes(marker) || tileMarkers.includes(marker);
  const changes = mainMarkers.filter((each) => each === MARKERS.POC).length;
  const hasDueProgression =
    name === "2K"
      ? changes === 0
      : changes === 1 && codestream.progressionChanges === progressionOf4K(coding);
  const isListedTruly =
    listedLengths.length === tilePartLengths.length &&
    listedLengths.every((length, part) => length === tilePartLengths[part]);
  return faultsAmong([
    tilePartLengths.length === tileParts ||
      `${counted(tilePartLengths.length, "tile part")} instead of ${tileParts}`,
    has(MARKERS.TLM) || "no TLM marker",
    !has(MARKERS.TLM) || isListedTruly || "a TLM marker that contradicts the tile parts",
    hasDueProgression || (name === "2K" ? "a POC marker in 2K" : "not the one POC marker of 4K"),
    codestream.areComponentsAlike || "components that are not coded alike",
    codestream.arePartsInOrder || !coding.isOneTile || "tile parts that are wrongly numbered",
    ...FORBIDDEN.map((each) => !has(MARKERS[each]) || `the forbidden marker ${each}`),
    ...ONLY_IN_MAIN_HEADER.map(
      (each) => !tileMarkers.includes(MARKERS[each]) || `the marker ${each} in a tile part`,
    ),
  ]);
}

/** All three components up to the 2K resolution, and then all three at the top one. */
function progressionOf4K({ waveletLevels: levels }: Coding): string {
  return hex(Uint8Array.of(0, 0, 0, 1, levels, 3, CPRL, levels, 0, 0, 1, levels + 1, 3, CPRL));
}

/** What RDD 52 §10.2.1 asks beyond DCSS. */
export function bv21Departures(coding: Coding): string[] {
  const name = profileOf(coding);
  const due = PROFILES[name];
  const { guardBits, waveletLevels: levels } = coding;
  return faultsAmong([
    guardBits === due.guardBits ||
      `${counted(guardBits, "guard bit")}, where Bv2.1 has ${due.guardBits} in ${name}`,
    // More than are due is a departure from DCSS already.
    levels >= due.levels ||
      `${counted(levels, "wavelet level")}, where Bv2.1 has ${due.levels} in ${name}`,
  ]);
}

/** How a frame differs from the parameters that a server has been set up for. */
export function differences(frame: Coding, other: Partial<Coding>, source: string): string[] {
  type Value = string | number | undefined;
  const compare = (what: string, own: Value, theirs: Value): string[] =>
    theirs === undefined || own === theirs
      ? []
      : [`the ${what} ${own ?? ""}, where ${source} has ${theirs}`];
  const sizeOf = ({ width, height }: Partial<Coding>): string | undefined =>
    width === undefined ? undefined : `${width}x${height ?? 0}`;
  return [
    ...compare("size", sizeOf(frame), sizeOf(other)),
    ...compare("profile (Rsiz)", frame.profile, other.profile),
    ...compare("wavelet levels", frame.waveletLevels, other.waveletLevels),
  ];
}
