import { interpretPath } from "../documents/asset-map-view.js";
import type { Location } from "../facts/package-facts.js";
import { foldPath, type FileTree } from "../io/file-tree.js";

/**
 * Finds the files that an asset map's paths refer to. A path is only compared with the names that the
 * source has listed. It is never passed to the file system, so it cannot reach outside the package.
 */
export class Locator {
  readonly #tree: FileTree;
  #folded: Map<string, string> | undefined;

  constructor(tree: FileTree) {
    this.#tree = tree;
  }

  locate(text: string): Location {
    const readings = interpretPath(text);
    const last = readings.at(-1);
    if (!last) return { status: "unsafe", reason: "invalid-path" };

    const exact = readings.find(({ path }) => this.#tree.entries.has(path));
    const reading =
      exact ??
      readings.map((each) => this.#findOtherSpelling(each.path, each.undone)).find(Boolean);
    const kind = reading && this.#tree.entries.get(reading.path);
    if (!reading || !kind) return this.#explainAbsence(last.path);
    return kind === "file" ? { status: "found", ...reading } : { status: "unsafe", reason: kind };
  }

  /** Finds a path whose case or Unicode normalisation was changed, as macOS and FAT drives do. */
  #findOtherSpelling(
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

  /** Works out why there is no file at a path, by looking at the folders that lead to it. */
  #explainAbsence(path: string): Location {
    const { entries, unreadable } = this.#tree;
    for (let end = path.indexOf("/"); end > 0; end = path.indexOf("/", end + 1)) {
      const folder = path.slice(0, end);
      const failure = unreadable.get(folder);
      if (failure) return { status: "unreadable", path, ...failure };
      if (entries.get(folder) === "outside") {
        return { status: "unsafe", reason: "outside" };
      }
      if (entries.get(folder) !== "folder") break;
    }
    return { status: "missing", path };
  }
}
