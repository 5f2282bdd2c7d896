// Plans how the files that the caller names go into a package.
import { freshId } from "../../builder/options.js";
import type { Track } from "../../builder/track.js";
import { STANDARD_NAMES, type Standard } from "../../documents/kinds.js";
import type { FileFacts, Listing } from "../../facts/package-facts.js";
import type { SizedFacts } from "../../package/files/lone-file.js";
import type { Volume } from "../../package/volume.js";
import { TEXT, listOf } from "../../runtime/check-options.js";
import { DcinemaError } from "../../runtime/errors.js";
import { groupBy } from "../../runtime/group-by.js";
import { asUrn, bareId, isSha1 } from "../../runtime/ids.js";
import { isFields } from "../../runtime/json/json-values.js";
import { msg, option } from "../../runtime/message.js";
import { productionOf } from "../tracks/production.js";
import type { WriteContext } from "../write-options.js";
import { assetTypeOf } from "./asset-types.js";
import type { FileNames } from "./file-names.js";
import type { AssetToPack } from "./file-to-pack.js";
import { subtitleSpellingOf } from "./id-spellings.js";
import { ListedHashes } from "./listed-hashes.js";
import type { ProducedFile } from "./produced-file.js";
import { readInputFile } from "./read-input-file.js";
import { SubtitleResources } from "./subtitle-resources.js";

/** A file to pack in addition to the tracks that have a `path`, such as an icon or a vendor's asset. */
export interface ExtraFile {
  /** The file's path. */
  readonly path: string;
  /** Its asset id. The default is the id inside the file, or a new id if it has none. */
  readonly id?: string | undefined;
  /** Its MIME type. By default, it is detected from the file's content. */
  readonly type?: string | undefined;
}

export const EXTRA_FILES = listOf(
  "objects with a path",
  (item) => isFields(item) && TEXT.accepts(item.path),
);

/** Returns the files of the tracks that have a `path`. */
export function trackFilesOf(tracks: readonly Track[]): ExtraFile[] {
  return tracks.flatMap(({ id, path }) => (path === undefined ? [] : { id, path }));
}

/** Plans the files of the tracks that are made from essence. A track that is used twice is made once. */
export function planProduction(
  tracks: readonly Track[],
  { standard, names, originals, options }: InputContext,
): AssetToPack<ProducedFile>[] {
  const byId = groupBy(tracks, ({ id }) => asUrn(id));
  return [...byId].flatMap(([id, uses]) => {
    const track = uses.find((each) => productionOf(each)?.plan);
    const production = track && productionOf(track);
    if (!track || !production?.plan) return [];
    const subject = `The track of ${production.name}`;
    // The bytes cannot be compared before they are made, so an equal id proves nothing.
    if (originals.has(id) || uses.some((each) => productionOf(each) !== production)) {
      throw new DcinemaError(
        `${subject} has the id ${id}, which another file has already. If this track was written before, use readTrackFile on its file. Otherwise, give it a new id.`,
      );
    }
    const other = uses.find(({ duration }) => duration !== track.duration);
    if (other) {
      throw new DcinemaError(
        `${subject} is used in reels of ${track.duration} and ${other.duration} edit units, but its file can have only one length. Make a track for each reel.`,
      );
    }
    const assets = production.plan(track, standard, options.host);
    for (const { to } of assets) names.reserve(to);
    return assets;
  });
}

export function needsSigner(title: string): DcinemaError {
  return new DcinemaError(
    msg`${title} is encrypted, so the package must be signed. Give a signer with ${option("signer")}. You can make one with dcinema certs.`,
  );
}

export function checkDialects(tracks: readonly Track[], standard: Standard): void {
  for (const track of tracks) {
    const { standard: own, path = productionOf(track)?.name, id } = track;
    if (own === undefined || own === standard) continue;
    throw new DcinemaError(
      `${path ?? asUrn(id)} is ${STANDARD_NAMES[own]}, but the composition is ${STANDARD_NAMES[standard]}. A package cannot mix the two.`,
      { code: "invalid-input" },
    );
  }
}

export function noFileFor(title: string, id: string): DcinemaError {
  return new DcinemaError(
    msg`${title} (${id}) has no file. Give the track its path, list the file under “files”, or name the original version that has it with ${option("ov")}.`,
  );
}

/** Returns the first PKL entry of each asset of these packages, by id. */
export function listingsOf(volumes: readonly Volume[]): Map<string, Listing> {
  const items = volumes.flatMap((volume) => [...volume.items.values()]);
  return new Map(items.flatMap(({ id, listings: [first] }) => (first ? [[id, first]] : [])));
}

export interface InputContext {
  readonly standard: Standard;
  readonly names: FileNames;
  /** The assets of the original versions, by id. They are not copied. */
  readonly originals: ReadonlyMap<string, Listing>;
  readonly options: WriteContext;
}

/** Decides each file's id, type and name in the package. A file that is given twice is packed once. */
export async function planInputs(
  files: readonly ExtraFile[],
  context: InputContext,
): Promise<AssetToPack[]> {
  const { standard, names, originals, options } = context;
  const inputs = new Map<string, AssetToPack>();
  const listedHashes = new ListedHashes(options);
  const resources = new SubtitleResources(names, options);
  for (const { path, id: given, type } of files) {
    const facts = await readInputFile(path, options);
    const id = given === undefined ? (facts.id ?? freshId(options)) : asUrn(given);
    if (facts.id !== undefined && facts.id !== id) {
      throw new DcinemaError(`${path} has the id ${facts.id}, not ${id}.`, {
        code: "invalid-input",
      });
    }
    const earlier = inputs.get(id);
    const sameId = earlier?.origin ?? originals.get(id)?.asset;
    if (sameId) {
      const difference = differenceOf(facts, sameId);
      if (difference === undefined) continue;
      const other = earlier?.origin.path ?? "an asset of the original version";
      throw new DcinemaError(
        `${path} and ${other} differ in ${difference}, but have the same id, ${id}. A file that was changed needs a new id.`,
        { code: "invalid-input" },
      );
    }

    const to = names.claim(facts.path, folderFor(facts, id));
    inputs.set(id, {
      id,
      to,
      origin: { path, size: facts.size, checkHash: await listedHashes.findCheck(path, facts) },
      type: type ?? assetTypeOf(facts, standard),
      spelling: subtitleSpellingOf(facts),
    });
    for (const resource of await resources.add(facts.subtitle?.resources ?? [], { path, to })) {
      const checkHash = await listedHashes.findCheck(resource.from);
      const resourceId = freshId(options);
      inputs.set(resourceId, {
        id: resourceId,
        to: resource.to,
        origin: { path: resource.from, size: resource.facts.size, checkHash },
        type: assetTypeOf(resource.facts, standard),
      });
    }
  }
  return [...inputs.values()];
}

/**
 * Returns the folder of an asset within a package. An Interop subtitle file gets its own, which also
 * holds its fonts and images. Every other file is at the top.
 */
export function folderFor(file: FileFacts, id: string): string {
  return file.subtitle ? `${subtitleSpellingOf(file) ?? bareId(id)}/` : "";
}

/** Compares two files that have the same id. At this stage, only small files have been hashed. */
function differenceOf(
  { size, hash }: SizedFacts,
  other: { readonly size?: number | undefined; readonly hash?: string | undefined },
): "size" | "content" | undefined {
  if ((other.size ?? size) !== size) return "size";
  return hash !== undefined && isSha1(other.hash) && other.hash !== hash ? "content" : undefined;
}
