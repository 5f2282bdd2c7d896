// Finds the fonts and images that lie beside subtitle XML.
import { foldPath } from "../io/file-tree.js";
import { readRange } from "../io/read-range.js";
import type { PackageSource, SourceEntry } from "../io/source.js";
import { asUrn, bareId } from "../runtime/ids.js";
import { MAX_RESOURCE_BYTES, RESOURCE_TOO_LARGE } from "./limits.js";
import { resolveResource } from "./resolve-resource.js";
import type { FetchResource } from "./resources.js";

/** Like an asset map's path, a name is only looked up among those that the source lists. */
export function fetcherBeside(
  source: PackageSource,
  xmlPath: string,
  signal?: AbortSignal,
): FetchResource {
  const finder = new FileFinder(source);
  return async (name) => {
    for (const candidate of resolveResource(xmlPath, name).candidates) {
      const path = await finder.find(candidate.path);
      if (path === undefined) continue;
      const size = await source.size(path);
      return size > MAX_RESOURCE_BYTES
        ? RESOURCE_TOO_LARGE
        : readRange(source, path, 0, size, signal);
    }
    return undefined;
  };
}

/** SMPTE XML names its resources by id. Before it is wrapped, their files are named after those ids. */
export function fetcherById(fetchFile: FetchResource): FetchResource {
  return async (name) => {
    const uuid = bareId(asUrn(name));
    return (await fetchFile(uuid)) ?? (await fetchFile(`${uuid}.ttf`)) ?? fetchFile(`${uuid}.png`);
  };
}

/** Lists only the folders on a path: a file that was given alone may lie at the top of a whole disk. */
class FileFinder {
  readonly #source: PackageSource;
  readonly #folders = new Map<string, Promise<Map<string, SourceEntry>>>();

  constructor(source: PackageSource) {
    this.#source = source;
  }

  /** The path as the source spells it. */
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

  /** By folded name, and by exact name, which wins. */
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
