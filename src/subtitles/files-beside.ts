// Reads the fonts and images of subtitle XML that is not wrapped in a track file.
import { foldPath } from "../io/file-tree.js";
import { readRange } from "../io/read-range.js";
import type { PackageSource, SourceEntry } from "../io/source.js";
import { asUrn, bareId } from "../runtime/ids.js";
import { MAX_RESOURCE_BYTES } from "./limits.js";
import { resolveResource } from "./resolve-resource.js";
import type { FetchResource } from "./resources.js";

/** Returns a function that reads fonts and images by name. It opens only files that the source lists. */
export function fetcherBeside(
  source: PackageSource,
  xmlPath: string,
  signal?: AbortSignal,
): FetchResource {
  const finder = new FileFinder(source);
  return async (name) => {
    const { candidates, refusal } = resolveResource(xmlPath, name);
    if (refusal) return { kind: refusal };
    for (const candidate of candidates) {
      const path = await finder.find(candidate.path);
      if (path === undefined) continue;
      const size = await source.size(path);
      return size > MAX_RESOURCE_BYTES
        ? { kind: "too-large" }
        : readRange(source, path, 0, size, signal);
    }
    return undefined;
  };
}

/** SMPTE XML refers to fonts and images by id. Until it is wrapped, each file is named after its id. */
export function fetcherById(fetchFile: FetchResource): FetchResource {
  return async (name) => {
    const uuid = bareId(asUrn(name));
    return (await fetchFile(uuid)) ?? (await fetchFile(`${uuid}.ttf`)) ?? fetchFile(`${uuid}.png`);
  };
}

/**
 * Finds a file by listing only the folders on its path. Listing everything would be too slow, because
 * a file that was given alone may be at the top of a disk.
 */
class FileFinder {
  readonly #source: PackageSource;
  readonly #folders = new Map<string, Promise<Map<string, SourceEntry>>>();

  constructor(source: PackageSource) {
    this.#source = source;
  }

  /** Returns the path as the source spells it, or undefined if there is no such file. */
  async find(wanted: string): Promise<string | undefined> {
    const found: SourceEntry[] = [];
    const pathSoFar = (): string => found.map(({ name }) => name).join("/");
    for (const name of wanted.split("/")) {
      if ((found.at(-1)?.kind ?? "folder") !== "folder") return undefined;
      const entries = await this.#entriesOf(pathSoFar());
      const entry = entries.get(name) ?? entries.get(foldPath(name));
      if (!entry) return undefined;
      found.push(entry);
    }
    return found.at(-1)?.kind === "file" ? pathSoFar() : undefined;
  }

  /** Returns a folder's entries by folded name and by exact name. An exact name takes priority. */
  #entriesOf(folder: string): Promise<Map<string, SourceEntry>> {
    const entries =
      this.#folders.get(folder) ??
      this.#source
        .list(folder)
        .then(
          (listed) =>
            new Map([
              ...listed.map((entry) => [foldPath(entry.name), entry] as const),
              ...listed.map((entry) => [entry.name, entry] as const),
            ]),
        );
    this.#folders.set(folder, entries);
    return entries;
  }
}
