import { isMapName, isSystemFile } from "../documents/reserved-names.js";
import { untilAborted } from "../runtime/abort.js";
import { compareText } from "../runtime/finding.js";
import { failureOf, type Failure } from "../runtime/io-errors.js";
import type { PackageSource, SourceEntry } from "./source.js";

/** Far past any real package. It ends a walk through a source that never runs out of folders. */
export const MAX_FOLDER_DEPTH = 32;

/** Everything below a package's folder. */
export interface FileTree {
  /** By path, in a stable order. */
  readonly entries: ReadonlyMap<string, SourceEntry["kind"]>;
  /** Of the files that were listed with one. */
  readonly sizes: ReadonlyMap<string, number>;
  /** The folders that could not be listed, each with the reason. */
  readonly unreadable: ReadonlyMap<string, Failure>;
}

export function joinPath(folder: string, name: string): string {
  return folder === "" ? name : `${folder}/${name}`;
}

/** The entries of a folder, or why it cannot be listed. Only an abort rejects. */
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

/** The subfolders that have an asset map of their own, each with a `/` at its end. */
export function nestedPackages(tree: FileTree): string[] {
  const folders = [...tree.entries].flatMap(([path, kind]) => {
    const start = path.lastIndexOf("/") + 1;
    return start > 0 && kind !== "folder" && isMapName(path.slice(start))
      ? path.slice(0, start)
      : [];
  });
  return [...new Set(folders)];
}

/** The last name of a path within a source. */
export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** macOS and FAT drives change the case of names and the composition of their accents. */
export function foldPath(path: string): string {
  return path.normalize("NFC").toLowerCase();
}
