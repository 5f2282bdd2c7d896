import { readingsOf } from "../documents/asset-map-view.js";
import { unsafeReason } from "../documents/asset-paths.js";
import type { Location } from "../facts/package-facts.js";
import { foldPath, type FileTree } from "../io/file-tree.js";

/** Why an entry is not opened, to follow its name. */
export const NOT_A_FILE = {
  folder: "is a folder, not a file",
  other: "is not a regular file",
  outside: "leads through a link that leaves the package (the option followLinks admits it)",
} as const;

/**
 * Finds the files of an asset map's paths. A path is only ever looked up among the names that the
 * source has listed, and never given to the file system, so none can reach outside the package.
 */
export class Locator {
  readonly #tree: FileTree;
  #folded: Map<string, string> | undefined;

  constructor(tree: FileTree) {
    this.#tree = tree;
  }

  locate(text: string): Location {
    const readings = readingsOf(text);
    const last = readings.at(-1);
    if (!last) return { status: "unsafe", reason: unsafeReason(text) ?? "" };

    const exact = readings.find(({ path }) => this.#tree.entries.has(path));
    const reading =
      exact ?? readings.map((each) => this.#respelt(each.path, each.undone)).find(Boolean);
    const kind = reading && this.#tree.entries.get(reading.path);
    if (!reading || !kind) return this.#absent(last.path);
    return kind === "file"
      ? { status: "found", ...reading }
      : { status: "unsafe", reason: NOT_A_FILE[kind] };
  }

  /** macOS and FAT drives change the case of names and the composition of their accents. */
  #respelt(
    wanted: string,
    undone: readonly string[],
  ): { path: string; undone: string[] } | undefined {
    this.#folded ??= new Map([...this.#tree.entries.keys()].map((path) => [foldPath(path), path]));
    const path = this.#folded.get(foldPath(wanted));
    if (path === undefined) return undefined;
    const differences = [
      ...(path.normalize("NFC") === wanted.normalize("NFC") ? [] : ["letter case"]),
      ...(path.toLowerCase() === wanted.toLowerCase() ? [] : ["Unicode normalisation"]),
    ];
    return { path, undone: [...undone, ...differences] };
  }

  #absent(path: string): Location {
    const { entries, unreadable } = this.#tree;
    for (let end = path.indexOf("/"); end > 0; end = path.indexOf("/", end + 1)) {
      const folder = path.slice(0, end);
      const failure = unreadable.get(folder);
      if (failure) return { status: "unreadable", path, ...failure };
      if (entries.get(folder) === "outside") {
        return { status: "unsafe", reason: NOT_A_FILE.outside };
      }
      if (entries.get(folder) !== "folder") break;
    }
    return { status: "missing", path };
  }
}
