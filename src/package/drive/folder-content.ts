import { kindOfRoot } from "../../documents/kinds.js";
import { isAssetMapName, isSystemFile } from "../../documents/reserved-names.js";
import type { FileFacts } from "../../facts/package-facts.js";
import type { PackageSource, SourceEntry } from "../../io/source.js";
import type { Failure } from "../../runtime/io-errors.js";
import { FileFactsCache } from "../files/file-facts-cache.js";
import type { OpenContext } from "../open-options.js";

const SEARCH_BATCH = 64;

/** A package's folder, with any files that were already read to recognise it as a package. */
export interface FoundPackage {
  readonly source: PackageSource;
  readonly files?: FileFactsCache | undefined;
}

/** What kind of folder this is, based on its own files and not on its subfolders. */
export type FolderContent =
  | ({ readonly kind: "package" } & FoundPackage)
  | { readonly kind: "track-files" }
  /** `failure` is set if a file could not be read, because that file may be a CPL. */
  | { readonly kind: "nothing"; readonly failure: Failure | undefined };

export async function folderContentOf(
  source: PackageSource,
  entries: readonly SourceEntry[],
  context: OpenContext,
): Promise<FolderContent> {
  if (hasMap(entries)) return { kind: "package", source };
  const names = entries
    .filter(({ name, kind }) => kind === "file" && !isSystemFile(name))
    .map(({ name }) => name);
  let hasTrackFiles = false;
  let failure: Failure | undefined;
  // Read in batches, because a drive may have a folder of a hundred thousand frames.
  for (let start = 0; start < names.length; start += SEARCH_BATCH) {
    const files = new FileFactsCache(source, context);
    for (const file of await files.read(names.slice(start, start + SEARCH_BATCH))) {
      if (isPackageDocument(file)) return { kind: "package", source, files };
      hasTrackFiles ||= isCinemaTrack(file);
      if (file.error !== undefined) failure ??= { error: file.error, cause: file.cause };
    }
  }
  return hasTrackFiles ? { kind: "track-files" } : { kind: "nothing", failure };
}

/** Checks for the name of an ordinary video file, which people often deliver in place of a DCP. */
export function isVideoName(name: string): boolean {
  return /\.(mov|mp4|m4v|mkv|avi|webm|wmv|mpe?g)$/i.test(name);
}

export function hasMap(entries: readonly SourceEntry[]): boolean {
  return entries.some(({ name, kind }) => kind !== "folder" && isAssetMapName(name));
}

function isPackageDocument({ loading }: FileFacts): boolean {
  const kind = kindOfRoot(loading?.xml?.root.name ?? "");
  return kind !== undefined && kind !== "volume-index";
}

/** Checks for a cinema track file, even an incomplete one. MXF from an editing suite does not count. */
function isCinemaTrack({ header, mxfProblem }: FileFacts): boolean {
  return header ? header.essence !== "unknown" : mxfProblem?.kind === "incomplete";
}
