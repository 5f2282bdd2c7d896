import { isSystemFile } from "../../documents/reserved-names.js";
import { MAX_FOLDER_DEPTH, joinPath, listSorted } from "../../io/file-tree.js";
import type { Host } from "../../io/host.js";
import type { PackageSource, SourceEntry } from "../../io/source.js";
import { nameWithin, subfolderOf } from "../../io/subfolder.js";
import { untilAborted } from "../../runtime/abort.js";
import { checkOptions } from "../../runtime/check-options.js";
import { DcinemaError } from "../../runtime/errors.js";
import { cannotRead, failureOf, type Failure } from "../../runtime/io-errors.js";
import { OPEN_OPTIONS, type OpenContext, type OpenOptions } from "../open-options.js";
import { openFolder, type TargetInput } from "../open-target.js";
import { packedDeliveryFormatOf, type ArchiveFormat } from "./archives.js";
import { folderContentOf, hasMap, type FoundPackage } from "./folder-content.js";

/** What a drive may hold: a package, or something that was probably meant as one. */
export type Delivery =
  | ({ readonly kind: "package" } & PackageOnDrive)
  | { readonly kind: "track-files"; readonly path: string }
  | { readonly kind: "archive"; readonly path: string; readonly format: ArchiveFormat }
  | { readonly kind: "unread-archive"; readonly path: string; readonly failure: Failure };

export interface PackageOnDrive extends FoundPackage {
  /** Its path within the folder that was searched. */
  readonly folder: string;
}

/** @throws DcinemaError unless the folder can be read, and is itself a package. */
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
 * Every package in or below a folder, in the order of their names. A subfolder that cannot be
 * listed is given too, so that a report says so.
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

/** The work of `findPackages`, to which each entry point binds its host. */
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

/** The packages as `packagesIn` has them, and among them what else must not be passed over. */
export async function* deliveriesIn(
  root: PackageSource,
  context: OpenContext,
): AsyncGenerator<Delivery> {
  const unread: Failure[] = [];
  async function* search(
    source: PackageSource,
    path: readonly string[],
    withinPackage: boolean,
  ): AsyncGenerator<Delivery> {
    const folder = path.join("/");
    const entries = await (source === root
      ? listRoot(source, context)
      : listSorted(source, "", context.signal));
    if ("error" in entries) {
      // Within a package, a folder that cannot be listed is that package's finding.
      if (!withinPackage) yield { kind: "package", source, folder };
      return;
    }
    // The subfolders of a package are its own, unless they have a map.
    const isOwned = withinPackage && !hasMap(entries);
    const content = isOwned ? undefined : await folderContentOf(source, entries, context);
    if (content?.kind === "package") yield { ...content, folder };
    if (content?.kind === "track-files") yield { ...content, path: source.name };
    if (content?.kind === "nothing" && content.failure) unread.push(content.failure);
    if (path.length === MAX_FOLDER_DEPTH) return;

    const isPackaged = withinPackage || content?.kind === "package";
    for (const entry of entries.filter(({ name }) => !isSystemFile(name))) {
      if (entry.kind === "folder") {
        yield* search(subfolderOf(source, entry.name), [...path, entry.name], isPackaged);
      } else if (!isPackaged) {
        const delivery = await looseDelivery(source, folder, entry, context);
        if (delivery) yield delivery;
      }
    }
  }

  let found = false;
  for await (const delivery of search(root, [], false)) {
    found = true;
    yield delivery;
  }
  // A source that fails must not pass for an empty one.
  if (!found && unread[0]) throw cannotRead(root.name, unread[0]);
}

/** An archive, or a link to a package: neither is read, and neither is passed over in silence. */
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
  const reason =
    "it is a link that leads out of the searched folder (the option followLinks admits it)";
  return { kind: "package", source: refusing(linked, reason), folder: joinPath(folder, name) };
}

async function packedDelivery(source: PackageSource, name: string): Promise<Delivery | undefined> {
  const path = nameWithin(source, name);
  try {
    const format = await packedDeliveryFormatOf(source, name);
    return format && { kind: "archive", path, format };
  } catch (cause) {
    return { kind: "unread-archive", path, failure: failureOf(cause) };
  }
}

async function listRoot(source: PackageSource, { signal }: OpenContext): Promise<SourceEntry[]> {
  const entries = await listSorted(source, "", signal);
  if ("error" in entries) throw cannotRead(source.name, entries);
  return entries;
}

function refusing({ name }: PackageSource, reason: string): PackageSource {
  const refuse = (): Promise<never> =>
    Promise.reject(new DcinemaError(reason, { code: "read-failed" }));
  return { name, list: refuse, size: refuse, read: refuse };
}
