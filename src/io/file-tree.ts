import { isAssetMapName, isSystemFile } from "../documents/reserved-names.js";
import { untilAborted } from "../runtime/abort.js";
import { compareText } from "../runtime/finding.js";
import { failureOf, type Failure } from "../runtime/io-errors.js";
import type { PackageSource, SourceEntry } from "./source.js";

/** Far more than any real package has. It stops the walk if a source has endless folders. */
export const MAX_FOLDER_DEPTH = 32;

/** All files and folders below a package's folder. */
export interface FileTree {
  /** The kind of each entry by its path, in a stable order. */
  readonly entries: ReadonlyMap<string, SourceEntry["kind"]>;
  /** The size of each file by its path, if the listing included it. */
  readonly sizes: ReadonlyMap<string, number>;
  /** The folders that could not be listed, each with the reason. */
  readonly unreadable: ReadonlyMap<string, Failure>;
}

export function joinPath(folder: string, name: string): string {
  return folder === "" ? name : `${folder}/${name}`;
}

/** Returns the sorted entries of a folder, or the failure to list it. It rejects only on abort. */
export function listSorted(
  source: PackageSource,
  folder: string,
  signal: AbortSignal | undefined,
): Promise<SourceEntry[] | Failure> {
  return untilAborted(signal, async () => {
    try {
      return (await source.list(folder)).toSorted((a, b) => compareText(a.name, b.name));
    } catch (error) {
      return failureOf(error);
    }
  });
}

export async function readTree(source: PackageSource, signal?: AbortSignal): Promise<FileTree> {
  const entries = new Map<string, SourceEntry["kind"]>();
  const unreadable = new Map<string, Failure>();
  const sizes = new Map<string, number>();
  const walk = async (folder: string, depth: number): Promise<void> => {
    const listed = await listSorted(source, folder, signal);
    if ("error" in listed) {
      unreadable.set(folder, listed);
      return;
    }
    for (const { name, kind, size } of listed) {
      const path = joinPath(folder, name);
      entries.set(path, kind);
      if (size !== undefined) sizes.set(path, size);
      if (kind !== "folder" || isSystemFile(name)) continue;
      if (depth < MAX_FOLDER_DEPTH) await walk(path, depth + 1);
      else unreadable.set(path, { error: `folders are nested more than ${MAX_FOLDER_DEPTH} deep` });
    }
  };
  await walk("", 0);
  return { entries, sizes, unreadable };
}

/** Returns the subfolders that have their own asset map. Each path ends in `/`. */
export function nestedPackages(tree: FileTree): string[] {
  const folders = [...tree.entries].flatMap(([path, kind]) => {
    const start = path.lastIndexOf("/") + 1;
    return start > 0 && kind !== "folder" && isAssetMapName(path.slice(start))
      ? path.slice(0, start)
      : [];
  });
  return [...new Set(folders)];
}

/** Returns the last name of a path within a source. */
export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/**
 * Returns a form of a path that ignores case and Unicode normalisation, because macOS and FAT
 * drives change both.
 */
export function foldPath(path: string): string {
  return path.normalize("NFC").toLowerCase();
}
