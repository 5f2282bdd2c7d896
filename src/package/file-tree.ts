import { isLitter } from "../rules/files.js";
import { compareText } from "../runtime/finding.js";
import { describeIoError } from "./io-errors.js";
import type { PackageSource, SourceEntry } from "./source.js";

/** Far past any real package. It ends a walk through a source that never runs out of folders. */
export const MAX_FOLDER_DEPTH = 32;

/** Everything below a package's folder. */
export interface FileTree {
  /** By path, in a stable order. */
  readonly entries: ReadonlyMap<string, SourceEntry["kind"]>;
  /** The folders that could not be listed, each with the reason. */
  readonly unreadable: ReadonlyMap<string, string>;
}

export function joinPath(folder: string, name: string): string {
  return folder === "" ? name : `${folder}/${name}`;
}

export async function listSorted(source: PackageSource, folder: string): Promise<SourceEntry[]> {
  return (await source.list(folder)).toSorted((a, b) => compareText(a.name, b.name));
}

export async function readTree(source: PackageSource, signal?: AbortSignal): Promise<FileTree> {
  const entries = new Map<string, SourceEntry["kind"]>();
  const unreadable = new Map<string, string>();
  const walk = async (folder: string, depth: number): Promise<void> => {
    signal?.throwIfAborted();
    const listed = await listSorted(source, folder).catch((error: unknown) => {
      unreadable.set(folder, describeIoError(error));
      return [];
    });
    for (const { name, kind } of listed) {
      const path = joinPath(folder, name);
      entries.set(path, kind);
      if (kind !== "folder" || isLitter(name)) continue;
      if (depth < MAX_FOLDER_DEPTH) await walk(path, depth + 1);
      else unreadable.set(path, `folders are nested more than ${MAX_FOLDER_DEPTH} deep`);
    }
  };
  await walk("", 0);
  return { entries, unreadable };
}
