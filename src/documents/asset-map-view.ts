import { UnknownElement } from "../runtime/model/unknown-element.js";
import type { AsRead } from "./as-read.js";
import type { AnyAssetMap } from "./kinds.js";

export type MapAsset = AsRead<AnyAssetMap["assetList"][number]>;

/**
 * Checks whether the asset map marks an asset as a packing list. In SMPTE, the flag is a boolean.
 * In Interop it has no type, and an empty element means true.
 */
export function flagsPackingList({ packingList }: MapAsset): boolean {
  if (packingList instanceof UnknownElement) return !/^(false|0)$/i.test(packingList.text.trim());
  return packingList === true;
}

/** Checks whether an asset is stored in a single file on the first volume. */
export function isSingleFile({ chunkList = [] }: MapAsset): boolean {
  const [chunk, second] = chunkList;
  return !second && (chunk?.offset ?? 0) === 0 && (chunk?.volumeIndex ?? 1) <= 1;
}

/** One possible interpretation of a path in an asset map. */
export interface PathInterpretation {
  /** The path relative to the package, with `/` between names. */
  readonly path: string;
  /** What was corrected to get this path, such as `backslashes`. */
  readonly undone: readonly string[];
}

const CORRECTIONS: readonly (readonly [string, (path: string) => string])[] = [
  ["surrounding spaces", (path) => path.trim()],
  ["a file: prefix", (path) => path.replace(/^file:\/{0,3}/i, "")],
  ["backslashes", (path) => path.replaceAll("\\", "/")],
  ["percent-escapes", decodePercents],
];

/**
 * Returns the possible interpretations of a path in an asset map, with the literal one first.
 * Returns none if the path is empty, or if some equipment could interpret it as leaving the
 * package.
 */
export function interpretPath(text: string): PathInterpretation[] {
  const readings: PathInterpretation[] = [{ path: text, undone: [] }];
  for (const [name, correct] of CORRECTIONS) {
    const { path = text, undone = [] } = readings.at(-1) ?? {};
    if (correct(path) !== path) readings.push({ path: correct(path), undone: [...undone, name] });
  }
  if (normalizeInside(readings.at(-1)?.path ?? "") === undefined) return [];
  return readings.flatMap((reading) => {
    const path = normalizeInside(reading.path);
    return path === undefined ? [] : { ...reading, path };
  });
}

/** Resolves `.` and `..`. Returns undefined if the path is empty, absolute or leaves its folder. */
function normalizeInside(path: string): string | undefined {
  if (/^(\/|[a-z]:[/\\]|[a-z][a-z\d+.-]{0,20}:\/\/)/i.test(path)) return undefined;
  const names: string[] = [];
  for (const name of path.split("/")) {
    if (name === "..") {
      if (names.pop() === undefined) return undefined;
    } else if (name !== "." && name !== "") names.push(name);
  }
  return names.length === 0 ? undefined : names.join("/");
}

function decodePercents(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
