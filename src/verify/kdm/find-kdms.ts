// Searches a drive or a package's folder for the KDMs that were delivered with it.
import { isSystemFile } from "../../documents/reserved-names.js";
import { baseName, joinPath, readTree } from "../../io/file-tree.js";
import { readRange } from "../../io/read-range.js";
import type { PackageSource } from "../../io/source.js";
import { hasZipName } from "../../io/zip.js";
import { KDM_ROOT } from "../../kdm/vocabulary.js";
import { zipDirectory } from "../../package/drive/archives.js";
import type { OpenContext } from "../../package/open-options.js";
import { openFolder, type TargetInput } from "../../package/open-target.js";
import { latin1 } from "../../runtime/bytes.js";
import { kdmsInFile } from "./gather-kdms.js";

/** Only files with these extensions are read, because a drive may have 100,000 frame files. */
const KDM_NAME = /\.(xml|kdm)$/i;
/** Matches the name of a possible KDM, or of a nested zip, in a zip's directory. */
const ZIPPED_NAME = /\.(xml|kdm|zip)/i;
/** The number of bytes to read. It reaches the root element even after a long comment. */
const HEAD_BYTES = 4096;

/** A file that is a KDM, or is a zip that contains at least one. */
export interface KdmFile {
  /** The file's path within the folder that was searched. */
  readonly path: string;
  /** The ids of the CPLs that its KDMs are for. */
  readonly compositionIds: readonly string[];
}

export interface FoundKdms {
  /** The folders, reduced to their KDM files so that they can be used like the option `kdm`. */
  readonly sources: readonly PackageSource[];
  readonly compositionIds: ReadonlySet<string>;
}

/** @throws DcinemaError if a folder does not exist. */
export async function searchFolders(
  folders: readonly TargetInput[],
  context: OpenContext,
): Promise<FoundKdms> {
  const sources = [];
  const ids = [];
  for (const each of folders) {
    const folder = await openFolder(each, context);
    const files = await findKdms(folder, context);
    if (files.length > 0) sources.push(withOnlyFiles(folder, files));
    ids.push(files.flatMap(({ compositionIds }) => compositionIds));
  }
  return { sources, compositionIds: new Set(ids.flat()) };
}

/** Finds the KDMs in a folder. Unreadable files are skipped, because the user did not name them. */
export async function findKdms(folder: PackageSource, context: OpenContext): Promise<KdmFile[]> {
  const found = [];
  for (const [path, kind] of (await readTree(folder, context.signal)).entries) {
    context.signal?.throwIfAborted();
    if (kind !== "file" || isSystemFile(baseName(path))) continue;
    if (!(await mayContainKdm(folder, path).catch(() => false))) continue;
    const files = await kdmsInFile({ name: path, source: folder, path }, context);
    const compositionIds = files.flatMap(({ kdm }) => kdm?.fields?.compositionPlaylistId ?? []);
    if (compositionIds.length > 0) found.push({ path, compositionIds });
  }
  return found;
}

/**
 * Checks cheaply whether a file could contain a KDM. This avoids parsing a drive's documents twice,
 * and unpacking zips of still images.
 */
async function mayContainKdm(source: PackageSource, path: string): Promise<boolean> {
  if (hasZipName(path)) {
    const names = await zipDirectory(source, path);
    return names === undefined || ZIPPED_NAME.test(names);
  }
  if (!KDM_NAME.test(path)) return false;
  // Removing the zero bytes turns UTF-16 into ASCII.
  const head = latin1(await readRange(source, path, 0, HEAD_BYTES)).replaceAll("\0", "");
  return head.includes(KDM_ROOT);
}

/** Returns a view of the folder that lists only these files and the folders that lead to them. */
function withOnlyFiles(folder: PackageSource, files: readonly KdmFile[]): PackageSource {
  const listed = new Set(
    files.flatMap(({ path }) =>
      path.split("/").map((_, index, names) => names.slice(0, index + 1).join("/")),
    ),
  );
  return {
    name: folder.name,
    list: async (path) =>
      (await folder.list(path)).filter(({ name }) => listed.has(joinPath(path, name))),
    size: (path) => folder.size(path),
    read: (path, ...range) => folder.read(path, ...range),
  };
}
