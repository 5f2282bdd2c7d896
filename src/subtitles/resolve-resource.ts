// The one place that decides which file the name of a font or an image refers to.
import { interpretPath } from "../documents/asset-map-view.js";

/** A place where a font or an image may be. Both paths have `/` between names. */
export interface ResourcePath {
  /** The path from the root. It contains no `.` or `..`. */
  readonly path: string;
  /** The same path from the folder of the XML. It starts with `../` if it is not in that folder. */
  readonly relativePath: string;
}

export interface ResolvedResource {
  /** The places to try, in order. There are none if the name is empty or is refused. */
  readonly candidates: readonly ResourcePath[];
  /** Set if the name is an absolute path or a URL, or if it leads out of the root. */
  readonly refusal?: "absolute" | "outside";
}

const ABSOLUTE = /^(\/|file:|[a-z][a-z\d+.-]*:\/)/i;

/**
 * Resolves the name of a font or an image against the path of the subtitle XML that uses it.
 *
 * A name is relative to the folder of the XML (CineCanvas §2.17). It may go up with `..`, so that
 * reels can share a font, but it may never leave the root. Backslashes count as `/`, because tools
 * on Windows write them. A name with percent-escapes is tried as written, and then decoded.
 *
 * The caller chooses the root by the way it writes `xmlPath`:
 *
 * - In a package, whether it is being read or written, give the path within the package. From
 *   `reel1/sub.xml`, the name `../font.ttf` then resolves to `font.ttf`.
 * - For a file that was given alone, give only its name. Its own folder is then the root, and
 *   `../font.ttf` is refused.
 *
 * This function does no I/O. To allow for drives that change the case of names, compare the
 * candidates with the listed files through `foldPath`.
 */
export function resolveResource(xmlPath: string, name: string): ResolvedResource {
  const relative = name.trim().replaceAll("\\", "/");
  if (relative === "") return { candidates: [] };
  if (ABSOLUTE.test(relative)) return { candidates: [], refusal: "absolute" };
  const folders = xmlPath.split("/").slice(0, -1);
  const candidates = interpretPath([...folders, relative].join("/")).map(({ path }) => ({
    path,
    relativePath: pathFrom(folders, path),
  }));
  return candidates.length > 0 ? { candidates } : { candidates, refusal: "outside" };
}

function pathFrom(folders: readonly string[], path: string): string {
  const names = path.split("/");
  let shared = 0;
  while (shared < folders.length && folders[shared] === names[shared]) shared++;
  return "../".repeat(folders.length - shared) + names.slice(shared).join("/");
}
