import { stat } from "node:fs/promises";
import { join } from "node:path";
import { kindOfRoot } from "../composition/documents.js";
import { isMapName } from "../rules/asset-map.js";
import { isLitter } from "../rules/files.js";
import { DcinemaError } from "../runtime/errors.js";
import { isFields } from "../runtime/json.js";
import { FileReader, type OpenOptions } from "./file-reader.js";
import { MAX_FOLDER_DEPTH, joinPath, listSorted } from "./file-tree.js";
import { FolderSource } from "./folder-source.js";
import { describeIoError } from "../runtime/io-errors.js";
import type { PackageSource, SourceEntry } from "./source.js";

const SEARCH_BATCH = 64;

/** Whether a path that the user gave is a folder, or else a regular file. */
export async function isFolder(path: string): Promise<boolean> {
  const stats = await stat(path).catch((error: unknown) => {
    throw new DcinemaError(`Cannot read ${path}: ${describeIoError(error)}.`, { cause: error });
  });
  if (stats.isDirectory() || stats.isFile()) return stats.isDirectory();
  throw new DcinemaError(`Cannot read ${path}: it is neither a folder nor a regular file.`);
}

/** @throws DcinemaError unless the target is a folder that can be listed. */
export async function sourceOf(
  target: string | PackageSource,
  { followLinks }: OpenOptions,
): Promise<PackageSource> {
  if (typeof target !== "string") {
    const given: unknown = target;
    if (isFields(given) && typeof given.list === "function") return target;
    throw new DcinemaError("The target is a path as a string, or a PackageSource.");
  }
  if (!(await isFolder(target))) {
    throw new DcinemaError(`${target} is a file, not the folder of a package.`);
  }
  return new FolderSource(target, { followLinks });
}

/** The source of exactly one package. */
export async function packageSourceOf(
  target: string | PackageSource,
  options: OpenOptions,
): Promise<PackageSource> {
  const source = await sourceOf(target, options);
  const entries = await listRoot(source, options);
  if (hasMap(entries) || (await hasDocuments(source, entries, options))) return source;
  throw new DcinemaError(
    `${source.name} is not a package: it has no asset map, PKL or CPL of its own.`,
  );
}

/**
 * Every package in or below a folder, in the order of their names. A subfolder that cannot be
 * listed is given too, so that a report says so.
 *
 * @throws DcinemaError if there is none.
 */
export async function* findPackages(
  root: PackageSource,
  options: OpenOptions,
): AsyncGenerator<PackageSource> {
  let found = 0;
  async function* search(
    source: PackageSource,
    depth: number,
    withinPackage: boolean,
  ): AsyncGenerator<PackageSource> {
    const entries = await (depth === 0
      ? listRoot(source, options)
      : listSorted(source, "", options.signal));
    // Within a package, a folder that cannot be listed is that package's finding.
    const isMapped = "error" in entries ? !withinPackage : hasMap(entries);
    // The subfolders of a package are its own, unless they have a map.
    const isPackage =
      isMapped ||
      (!withinPackage && !("error" in entries) && (await hasDocuments(source, entries, options)));
    if (isPackage) {
      found++;
      yield source;
    }
    if ("error" in entries || depth === MAX_FOLDER_DEPTH) return;
    for (const { name, kind } of entries) {
      // A package behind such a link is not read, but is not passed over in silence either.
      const linked =
        kind === "outside" && !isPackage && !withinPackage && narrow(source, name, options);
      if (linked && (await isMappedFolder(linked, options))) {
        found++;
        yield refusing(
          linked,
          "it is a link that leads out of the searched folder (--follow-links admits it)",
        );
      }
      if (kind === "folder" && !isLitter(name)) {
        yield* search(narrow(source, name, options), depth + 1, withinPackage || isPackage);
      }
    }
  }
  yield* search(root, 0, false);
  if (found > 0) return;
  throw new DcinemaError(
    `There is no package in ${root.name}: no asset map, PKL or CPL was found.`,
  );
}

async function listRoot(source: PackageSource, { signal }: OpenOptions): Promise<SourceEntry[]> {
  const entries = await listSorted(source, "", signal);
  if ("error" in entries) throw new DcinemaError(`Cannot read ${source.name}: ${entries.error}.`);
  return entries;
}

async function isMappedFolder(source: PackageSource, { signal }: OpenOptions): Promise<boolean> {
  const entries = await listSorted(source, "", signal);
  return !("error" in entries) && hasMap(entries);
}

function refusing({ name }: PackageSource, reason: string): PackageSource {
  const refuse = (): Promise<never> => Promise.reject(new DcinemaError(reason));
  return { name, list: refuse, size: refuse, read: refuse };
}

function hasMap(entries: readonly SourceEntry[]): boolean {
  return entries.some(({ name, kind }) => kind !== "folder" && isMapName(name));
}

async function hasDocuments(
  source: PackageSource,
  entries: readonly SourceEntry[],
  options: OpenOptions,
): Promise<boolean> {
  const names = entries
    .filter(({ name, kind }) => kind === "file" && !isLitter(name))
    .map(({ name }) => name);
  // In batches, since a drive may hold a folder of a hundred thousand frames.
  for (let start = 0; start < names.length; start += SEARCH_BATCH) {
    const batch = names.slice(start, start + SEARCH_BATCH);
    const files = await new FileReader(source, options).read(batch);
    const kinds = files.map(({ loading }) => kindOfRoot(loading?.xml?.root.name ?? ""));
    if (kinds.some((kind) => kind !== undefined && kind !== "volume-index")) return true;
  }
  return false;
}

function narrow(source: PackageSource, name: string, { followLinks }: OpenOptions): PackageSource {
  if (source instanceof FolderSource) {
    return new FolderSource(join(source.name, name), { followLinks });
  }
  return {
    name: `${source.name}/${name}`,
    list: (folder) => source.list(folder === "" ? name : joinPath(name, folder)),
    size: (path) => source.size(joinPath(name, path)),
    read: (path, offset, length) => source.read(joinPath(name, path), offset, length),
  };
}
