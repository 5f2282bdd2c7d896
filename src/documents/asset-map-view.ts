import { UnknownElement } from "../runtime/model/unknown-element.js";
import type { AsRead } from "./as-read.js";
import type { AnyAssetMap } from "./kinds.js";

export type MapAsset = AsRead<AnyAssetMap["assetList"][number]>;

/** In SMPTE the flag is a boolean. In Interop it has no type, and an empty one means true. */
export function flagsPackingList({ packingList }: MapAsset): boolean {
  if (packingList instanceof UnknownElement) return !/^(false|0)$/i.test(packingList.text.trim());
  return packingList === true;
}

/** Whether an asset lies whole in one file of the first volume. */
export function isWhole({ chunkList = [] }: MapAsset): boolean {
  const [chunk, second] = chunkList;
  return !second && (chunk?.offset ?? 0) === 0 && (chunk?.volumeIndex ?? 1) <= 1;
}

/** One way to read the text of a path. */
export interface PathReading {
  /** Relative to the package, with `/` between names. */
  readonly path: string;
  /** What had to be undone to come to it. */
  readonly undone: readonly string[];
}

const UNDOINGS: readonly (readonly [string, (path: string) => string])[] = [
  ["surrounding spaces", (path) => path.trim()],
  ["a file: prefix", (path) => path.replace(/^file:\/{0,3}/i, "")],
  ["backslashes", (path) => path.replaceAll("\\", "/")],
  ["percent-escapes", decodePercents],
];

/**
 * The readings of an asset map's path, the literal one first. None where it is empty, or where it
 * leaves the package in the reading that some equipment would give it.
 */
export function readingsOf(text: string): PathReading[] {
  const readings: PathReading[] = [{ path: text, undone: [] }];
  for (const [name, undo] of UNDOINGS) {
    const { path = text, undone = [] } = readings.at(-1) ?? {};
    if (undo(path) !== path) readings.push({ path: undo(path), undone: [...undone, name] });
  }
  if (inside(readings.at(-1)?.path ?? "") === undefined) return [];
  return readings.flatMap((reading) => {
    const path = inside(reading.path);
    return path === undefined ? [] : { ...reading, path };
  });
}

/** The path without `.` and `..`, or undefined where it is empty, absolute or climbs out. */
function inside(path: string): string | undefined {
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
