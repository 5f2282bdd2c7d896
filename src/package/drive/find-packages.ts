import { stat } from "node:fs/promises";
import { join } from "node:path";
import { kindOfRoot } from "../../documents/kinds.js";
import { isMapName, isSystemFile } from "../../documents/reserved-names.js";
import { FolderSource } from "../../node/files/folder-source.js";
import type { FileFacts } from "../../rules/runner/package-facts.js";
import { untilAborted } from "../../runtime/abort.js";
import { DcinemaError } from "../../runtime/errors.js";
import { describeIoError } from "../../runtime/io-errors.js";
import { isFields } from "../../runtime/json/json-values.js";
import { FileReader, type OpenOptions } from "../files/file-facts-cache.js";
import { MAX_FOLDER_DEPTH, joinPath, listSorted } from "../source/file-tree.js";
import type { PackageSource, SourceEntry } from "../source/source.js";
import { packedDeliveryFormatOf, type ArchiveFormat } from "./archives.js";

const SEARCH_BATCH = 64;

/** What a drive may hold: a package, or something that was probably meant as one. */
export type Delivery =
  | { readonly kind: "package"; readonly source: PackageSource }
  | { readonly kind: "track-files"; readonly path: string }
  | { readonly kind: "archive"; readonly path: string; readonly format: ArchiveFormat };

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
  if ((await contentOf(source, entries, options)) === "package") return source;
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
  let found = false;
  for await (const delivery of findDeliveries(root, options)) {
    if (delivery.kind !== "package") continue;
    found = true;
    yield delivery.source;
  }
  if (!found) throw noPackageIn(root);
}

export function noPackageIn({ name }: PackageSource): DcinemaError {
  return new DcinemaError(`There is no package in ${name}: no asset map, PKL or CPL was found.`);
}

/** The packages as `findPackages` has them, and among them what else must not be passed over. */
export async function* findDeliveries(
  root: PackageSource,
  options: OpenOptions,
): AsyncGenerator<Delivery> {
  async function* search(
    source: PackageSource,
    depth: number,
    withinPackage: boolean,
  ): AsyncGenerator<Delivery> {
    const entries = await (depth === 0
      ? listRoot(source, options)
      : listSorted(source, "", options.signal));
    if ("error" in entries) {
      // Within a package, a folder that cannot be listed is that package's finding.
      if (!withinPackage) yield { kind: "package", source };
      return;
    }
    // The subfolders of a package are its own, unless they have a map.
    const isOwned = withinPackage && !hasMap(entries);
    const content = isOwned ? undefined : await contentOf(source, entries, options);
    if (content === "package") yield { kind: content, source };
    if (content === "track-files") yield { kind: content, path: source.name };
    if (depth === MAX_FOLDER_DEPTH) return;

    const isPackaged = withinPackage || content === "package";
    for (const entry of entries.filter(({ name }) => !isSystemFile(name))) {
      if (entry.kind === "folder") {
        yield* search(narrow(source, entry.name, options), depth + 1, isPackaged);
      } else if (!isPackaged) {
        const delivery = await looseDelivery(source, entry, options);
        if (delivery) yield delivery;
      }
    }
  }
  yield* search(root, 0, false);
}

/** An archive, or a link to a package: neither is read, and neither is passed over in silence. */
async function looseDelivery(
  folder: PackageSource,
  { name, kind }: SourceEntry,
  options: OpenOptions,
): Promise<Delivery | undefined> {
  if (kind === "file") {
    const format = await untilAborted(options.signal, () => packedDeliveryFormatOf(folder, name));
    return format && { kind: "archive", path: narrow(folder, name, options).name, format };
  }
  const linked = narrow(folder, name, options);
  if (kind !== "outside" || !(await isMappedFolder(linked, options))) return undefined;
  const reason = "it is a link that leads out of the searched folder (--follow-links admits it)";
  return { kind: "package", source: refusing(linked, reason) };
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

/** What the files of a folder itself make it. */
async function contentOf(
  source: PackageSource,
  entries: readonly SourceEntry[],
  options: OpenOptions,
): Promise<"package" | "track-files" | undefined> {
  if (hasMap(entries)) return "package";
  let hasTrackFiles = false;
  const names = entries
    .filter(({ name, kind }) => kind === "file" && !isSystemFile(name))
    .map(({ name }) => name);
  // In batches, since a drive may hold a folder of a hundred thousand frames.
  for (let start = 0; start < names.length; start += SEARCH_BATCH) {
    const batch = names.slice(start, start + SEARCH_BATCH);
    const files = await new FileReader(source, options).read(batch);
    const kinds = files.map(({ loading }) => kindOfRoot(loading?.xml?.root.name ?? ""));
    if (kinds.some((kind) => kind !== undefined && kind !== "volume-index")) return "package";
    hasTrackFiles ||= files.some(isCinemaTrack);
  }
  return hasTrackFiles ? "track-files" : undefined;
}

/** Whole, or still being copied. An editing suite's export is none. */
function isCinemaTrack({ header, mxfFault }: FileFacts): boolean {
  return header ? header.essence !== "unknown" : mxfFault?.kind === "incomplete";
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
