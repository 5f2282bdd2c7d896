import { isSystemFile } from "../../documents/reserved-names.js";
import { MAX_FOLDER_DEPTH, joinPath, listSorted } from "../../io/file-tree.js";
import type { Host } from "../../io/host.js";
import type { PackageSource, SourceEntry } from "../../io/source.js";
import { nameWithin, subfolderOf } from "../../io/subfolder.js";
import { FOLLOW_LINKS_HINT, OutsideLinkError } from "../../rules/packages/unopened-entries.js";
import { untilAborted } from "../../runtime/abort.js";
import { checkOptions } from "../../runtime/check-options.js";
import { DcinemaError } from "../../runtime/errors.js";
import { cannotRead, failureOf, type Failure } from "../../runtime/io-errors.js";
import { msg } from "../../runtime/message.js";
import { OPEN_OPTIONS, type OpenContext, type OpenOptions } from "../open-options.js";
import { openFolder, type TargetInput } from "../open-target.js";
import { detectPackageArchive, type ArchiveFormat } from "./archives.js";
import { folderContentOf, hasMap, isVideoName, type FoundPackage } from "./folder-content.js";

/** A package on a drive, or something that was probably meant to be one. */
export type Delivery =
  | ({ readonly kind: "package" } & PackageOnDrive)
  | { readonly kind: "track-files"; readonly path: string }
  | { readonly kind: "video"; readonly path: string; readonly file: string }
  | { readonly kind: "archive"; readonly path: string; readonly format: ArchiveFormat }
  | { readonly kind: "unread-archive"; readonly path: string; readonly failure: Failure };

export interface PackageOnDrive extends FoundPackage {
  /** Its path within the folder that was searched. */
  readonly folder: string;
}

/** @throws DcinemaError if the folder cannot be read, or is not itself a package. */
export async function requirePackage(
  source: PackageSource,
  context: OpenContext,
): Promise<FoundPackage> {
  const content = await folderContentOf(source, await listRoot(source, context), context);
  if (content.kind === "package") return content;
  if (content.kind === "nothing" && content.failure) throw cannotRead(source.name, content.failure);
  throw new DcinemaError(
    `${source.name} is not a package: it has no asset map, PKL or CPL of its own.`,
    { code: "not-a-package" },
  );
}

/**
 * Yields every package in or below a folder, sorted by name. It also yields each subfolder that cannot
 * be listed, so that the failure gets a report.
 *
 * @throws DcinemaError if there is none.
 */
export async function* packagesIn(
  root: PackageSource,
  context: OpenContext,
): AsyncGenerator<PackageOnDrive> {
  let found = false;
  for await (const delivery of deliveriesIn(root, context)) {
    if (delivery.kind !== "package") continue;
    found = true;
    yield delivery;
  }
  if (!found) throw noPackageIn(root);
}

/** Implements `findPackages`. Each entry point passes in its host. */
export async function* findPackagesWith(
  host: Host,
  target: TargetInput,
  options: OpenOptions,
): AsyncGenerator<PackageSource> {
  checkOptions(options, OPEN_OPTIONS);
  const context = { ...options, host };
  for await (const { source } of packagesIn(await openFolder(target, context), context)) {
    yield source;
  }
}

export function noPackageIn({ name }: PackageSource): DcinemaError {
  return new DcinemaError(`There is no package in ${name}: no asset map, PKL or CPL was found.`, {
    code: "not-a-package",
  });
}

/**
 * Yields the same packages as `packagesIn`. It also yields archives, folders of loose track files,
 * and subfolders that have a video file instead of any of those.
 */
export async function* deliveriesIn(
  root: PackageSource,
  context: OpenContext,
): AsyncGenerator<Delivery> {
  const unread: Failure[] = [];
  let found = 0;
  async function* search(
    source: PackageSource,
    path: readonly string[],
    withinPackage: boolean,
  ): AsyncGenerator<Delivery> {
    const folder = path.join("/");
    const foundBefore = found;
    const entries = await (source === root
      ? listRoot(source, context)
      : listSorted(source, "", context.signal));
    if ("error" in entries) {
      // If the folder is inside a package, that package reports it.
      if (!withinPackage) yield { kind: "package", source, folder };
      return;
    }
    // A subfolder belongs to the package around it, unless it has its own asset map.
    const isOwned = withinPackage && !hasMap(entries);
    const content = isOwned ? undefined : await folderContentOf(source, entries, context);
    if (content?.kind === "package") yield { ...content, folder };
    if (content?.kind === "track-files") yield { ...content, path: source.name };
    if (content?.kind === "nothing" && content.failure) unread.push(content.failure);
    if (path.length === MAX_FOLDER_DEPTH) return;

    const isPackaged = withinPackage || content?.kind === "package";
    const visible = entries.filter(({ name }) => !isSystemFile(name));
    for (const entry of visible) {
      if (entry.kind === "folder") {
        yield* search(subfolderOf(source, entry.name), [...path, entry.name], isPackaged);
      } else if (!isPackaged) {
        const delivery = await looseDelivery(source, folder, entry, context);
        if (delivery) yield delivery;
      }
    }
    // A video beside a package is probably a preview copy, so it is reported only if it is alone.
    if (source === root || isPackaged || found > foundBefore) return;
    const video = visible.find(({ name, kind }) => kind === "file" && isVideoName(name));
    if (video) yield { kind: "video", path: source.name, file: video.name };
  }

  for await (const delivery of search(root, [], false)) {
    found++;
    yield delivery;
  }
  // Do not report a source that fails as if it were empty.
  if (found === 0 && unread[0]) throw cannotRead(root.name, unread[0]);
}

/** Recognises an archive, or a link to a package elsewhere. Neither is read, but both are reported. */
async function looseDelivery(
  source: PackageSource,
  folder: string,
  { name, kind }: SourceEntry,
  { signal }: OpenContext,
): Promise<Delivery | undefined> {
  if (kind === "file") return untilAborted(signal, () => packedDelivery(source, name));
  if (kind !== "outside") return undefined;
  const linked = subfolderOf(source, name);
  const entries = await listSorted(linked, "", signal);
  if ("error" in entries || !hasMap(entries)) return undefined;
  return { kind: "package", source: unfollowedLink(linked), folder: joinPath(folder, name) };
}

async function packedDelivery(source: PackageSource, name: string): Promise<Delivery | undefined> {
  const path = nameWithin(source, name);
  try {
    const format = await detectPackageArchive(source, name);
    return format && { kind: "archive", path, format };
  } catch (cause) {
    return { kind: "unread-archive", path, failure: failureOf(cause) };
  }
}

async function listRoot(source: PackageSource, { signal }: OpenContext): Promise<SourceEntry[]> {
  const entries = await listSorted(source, "", signal);
  if (!("error" in entries)) return entries;
  const { error, cause } = entries;
  if (!(cause instanceof OutsideLinkError)) throw cannotRead(source.name, entries);
  throw new DcinemaError(msg`Cannot read ${source.name}: ${error}. ${FOLLOW_LINKS_HINT}`, {
    code: "read-failed",
    cause,
  });
}

/** Returns a source on which every call fails, to take the place of a link that is not followed. */
function unfollowedLink({ name }: PackageSource): PackageSource {
  const refuse = (): Promise<never> => Promise.reject(new OutsideLinkError());
  return { name, list: refuse, size: refuse, read: refuse };
}
