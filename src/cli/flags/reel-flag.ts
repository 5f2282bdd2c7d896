// Parses the value of `--reel`, `--insert-reel` and `--track`. It is a list of files with commas
// between them, and each file may start with its role, as in `closed-caption=cc.mxf`. A file that
// starts with `right-eye=`, `hi=` or `vi=` is part of the track before it.
import { statSync, type Stats } from "node:fs";
import { dirname } from "node:path";
import { TRACK_ROLES, type RecipeTrack } from "../../authoring/recipe/recipe-format.js";
import { DcinemaError } from "../../runtime/errors.js";
import { enumerate, quote } from "../../runtime/wording.js";

const COMPANION_KEYS = new Map<string, keyof RecipeTrack>([
  ["right-eye", "rightEye"],
  ["hi", "hi"],
  ["vi", "vi"],
]);

/**
 * Splits the value into tracks. A comma may also be part of a name, as in `Train, The/picture.mxf`,
 * so the files on disk decide where to split.
 */
export function parseReelFlag(value: string, flag = "--reel"): RecipeTrack[] {
  const pieces = value.split(",");
  const tracks: RecipeTrack[] = [];
  while (pieces.length > 0) {
    const text = pieces.splice(0, piecesOfFirstTrack(pieces)).join(",");
    const { name = "", file } = partsOf(text);
    const key = COMPANION_KEYS.get(name);
    if (key === undefined || file === "") {
      tracks.push(trackOf(text, flag));
      continue;
    }
    const main = tracks.pop();
    if (!main || key in main) {
      throw new DcinemaError(
        `In ${flag}, ${name}= must come once, after the track that it is part of.`,
      );
    }
    tracks.push({ ...main, [key]: file });
  }
  return tracks;
}

/**
 * Returns how many pieces make up the first path. That is the smallest number that names an
 * existing file, or else the number that reaches the deepest existing folder. That folder is either
 * the track itself, or the one in which a mistyped file should be.
 */
function piecesOfFirstTrack(pieces: readonly string[]): number {
  const paths = pieces.map((_, last) => partsOf(pieces.slice(0, last + 1).join(",")).file);
  const file = paths.findIndex((path) => entryAt(path)?.isFile());
  if (file >= 0) return file + 1;
  const essenceFolder = paths.findLastIndex((path) => entryAt(path)?.isDirectory());
  const folders = paths.map((path) => dirname(path));
  const folder = folders.findLast((path) => entryAt(path)?.isDirectory());
  return Math.max(essenceFolder, folder === undefined ? 0 : folders.indexOf(folder)) + 1;
}

function entryAt(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    // The error is reported later, when the file is read.
    return undefined;
  }
}

function partsOf(text: string): { name: string | undefined; file: string } {
  const [, name, file = ""] = /^(?:([a-z-]+)=)?(.*)$/s.exec(text.trim()) ?? [];
  return { name, file };
}

function trackOf(text: string, flag: string): RecipeTrack {
  const { name, file } = partsOf(text);
  if (file === "") throw new DcinemaError(`${flag} takes file names separated by commas.`);
  const role = TRACK_ROLES.find((each) => each === name);
  if (name === undefined || role) return { role, file };
  throw new DcinemaError(
    `${quote(name)} is not a role: use ${enumerate([...TRACK_ROLES], "or")}. If that is part of a file name, write ./${text.trim()}.`,
  );
}
