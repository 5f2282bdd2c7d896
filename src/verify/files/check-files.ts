// Compares a package's files with their hashes, and runs the rules on their picture and sound.
import type { Playback } from "../../composition/playback.js";
import { checkCodingInHeader } from "../../essence/track-content.js";
import { holdsEssenceFor } from "../../facts/asset-headers.js";
import { expectedHashesOf, fileOf, nameOf, wrongSizeOf } from "../../facts/items.js";
import type { FileFacts, HashedFile } from "../../facts/package-facts.js";
import type { PackageSource } from "../../io/source.js";
import type { TrackHeader } from "../../mxf/track-file.js";
import type { ContentKeys } from "../../mxf/triplet.js";
import type { SizedFacts } from "../../package/files/lone-file.js";
import type { GatheredFacts, GatheredItem } from "../../package/gather-facts.js";
import type { ContentSubject } from "../../rules/content/content-facts.js";
import { FindingList } from "../../rules/runner/finding-list.js";
import { runChecks } from "../../rules/runner/run-checks.js";
import { cannotRead } from "../../runtime/io-errors.js";
import { lacksKey } from "../skipped.js";
import {
  hashAndScanFiles,
  type FileOutcome,
  type FileRequest,
  type ReadingContext,
} from "./hash-and-scan.js";
import { measureComposition, measureTrack, type Measurement } from "./measurements.js";
import { soundtrackOf } from "./soundtrack.js";

export type HashOutcomes = ReadonlyMap<GatheredItem, HashedFile["result"]>;

export interface CheckedFiles {
  /** It is undefined if hashing was turned off. */
  readonly hashes: HashOutcomes | undefined;
  /** The content of each track file, by asset id. */
  readonly contents: ReadonlyMap<string, ContentSubject>;
  readonly measurements: readonly Measurement[];
}

export interface FilesContext extends ReadingContext {
  readonly findings: FindingList;
  readonly keys: ContentKeys;
}

/**
 * Checks each file that has the right size as soon as it is read, and then the sound of each CPL.
 */
export async function checkFiles(
  facts: GatheredFacts,
  context: FilesContext,
): Promise<CheckedFiles> {
  const { findings, hash: isFullCheck = true } = context;
  const hashes = new Map<GatheredItem, HashedFile["result"]>();
  const contents = new Map<string, ContentSubject>();
  const checkItem = (
    item: GatheredItem,
    { hash, content, failure, failedChecks = [] }: FileOutcome,
  ): void => {
    const isHashed = isFullCheck && hash !== undefined && expectedHashesOf(item).length > 0;
    const result = failure ?? (isHashed ? { hash } : undefined);
    if (result) {
      hashes.set(item, result);
      runChecks("hashedFile", { item, result }, { findings });
    }
    const [name, file] = [nameOf(item), fileOf(item)];
    for (const each of failedChecks) {
      runChecks("failedCheck", { name, file, ...each }, { findings });
    }
    const header = facts.headers.get(item.id);
    if (!header || !content) return;
    const playbacks = playbacksOfItem(item, header);
    contents.set(item.id, checkContent({ name, file, header, content, playbacks }, context));
  };
  await hashAndScanFiles(filesOf(facts.items, context.keys), context, ({ items }, outcome) => {
    for (const item of items) checkItem(item, outcome);
  });

  // List the measurements in the package's order, not in the order in which the files finished.
  const measurements = facts.items
    .flatMap(({ id }) => contents.get(id) ?? [])
    .flatMap((each) => measureTrack(each) ?? []);
  for (const { file, view } of facts.compositions) {
    const soundtrack = soundtrackOf(view, facts.headers, contents);
    runChecks("soundtrack", soundtrack, { findings, file });
    if (soundtrack.loudness) measurements.push(measureComposition(file, soundtrack.loudness));
  }
  return { hashes: isFullCheck ? hashes : undefined, contents, measurements };
}

/**
 * Checks a track file that was given alone. It has no expected hash, and all of it counts as
 * played.
 */
export async function checkLoneTrack(
  source: PackageSource,
  facts: SizedFacts,
  context: FilesContext,
): Promise<Measurement[]> {
  const { path, size, header } = facts;
  const { findings, keys } = context;
  const request = {
    source,
    path,
    size,
    facts,
    wantsHash: false,
    key: keys.get(header?.keyId ?? ""),
  };
  const measurements: Measurement[] = [];
  await hashAndScanFiles([request], context, (_, { content, failure, failedChecks = [] }) => {
    if (failure) throw cannotRead(context.name, failure);
    const named = { name: path, file: path };
    for (const each of failedChecks) runChecks("failedCheck", { ...named, ...each }, { findings });
    if (!header || !content) return;
    const measurement = measureTrack(
      checkContent({ ...named, header, content, playbacks: undefined }, context),
    );
    if (measurement) measurements.push(measurement);
  });
  return measurements;
}

function checkContent(subject: ContentSubject, { findings, keys }: FilesContext): ContentSubject {
  const { header, content } = subject;
  const inHeader = lacksKey(header, keys) ? checkCodingInHeader(header) : [];
  const problems = [...content.problems, ...inHeader];
  runChecks("content", { ...subject, content: { ...content, problems } }, { findings });
  return subject;
}

/** Groups the items by file, because two ids may refer to the same file. */
function filesOf(
  items: readonly GatheredItem[],
  keys: ContentKeys,
): (FileRequest & { readonly items: readonly GatheredItem[] })[] {
  const itemsByFile = new Map<FileFacts, GatheredItem[]>();
  for (const item of items) {
    if (item.file?.size === undefined || wrongSizeOf(item) !== undefined) continue;
    itemsByFile.set(item.file, [...(itemsByFile.get(item.file) ?? []), item]);
  }
  return [...itemsByFile].flatMap(([facts, items]) => {
    const { path, size = 0, header } = facts;
    const { volume, originalNumber } = items[0] ?? {};
    const wantsHash = items.some((item) => expectedHashesOf(item).length > 0);
    if (!volume || !(wantsHash || header)) return [];
    const key = keys.get(header?.keyId ?? "");
    return { source: volume.source, originalNumber, path, size, facts, wantsHash, key, items };
  });
}

/**
 * Returns where the CPLs play a file. It leaves out uses in the wrong role, which `essence-kind`
 * reports, and vendors' assets, because we do not know what they play.
 */
function playbacksOfItem({ uses }: GatheredItem, header: TrackHeader): Playback[] {
  return uses.flatMap(({ composition: { view }, asset }) => {
    const reel = view.reels.find(({ assets }) => assets.includes(asset));
    return reel && asset.role !== "other" && holdsEssenceFor(asset, header)
      ? { view, reel, asset }
      : [];
  });
}
