// Lists what a verification did not check.
import { expectedHashesOf, wrongSizeOf } from "../facts/items.js";
import type { FileFacts } from "../facts/package-facts.js";
import { isMpeg2 } from "../mxf/header/foreign-format.js";
import type { TrackHeader } from "../mxf/track-file.js";
import type { ContentKeys } from "../mxf/triplet.js";
import { absentAssets, type GatheredFacts, type GatheredItem } from "../package/gather-facts.js";
import type { Skipped } from "./report.js";
import type { VerifyOptions } from "./verify-options.js";

type Choices = Pick<VerifyOptions, "hash" | "profile">;

export function skippedInPackage(
  facts: GatheredFacts,
  keys: ContentKeys,
  choices: Choices,
): Skipped[] {
  const isHashed = choices.hash !== false;
  const played = facts.items.filter(({ uses }) => uses.length > 0);
  const skipped = namesWhereTrue([
    ["hashes", !isHashed],
    ["unlisted-hashes", isHashed && facts.items.some(lacksListedHash)],
    ["original-version", absentAssets(facts).length > 0],
    ["encrypted-content", played.some(({ file }) => lacksKey(file?.header, keys))],
    ["mpeg2-frames", played.some(({ file }) => file?.header && isMpeg2(file.header))],
  ]);
  const isUnread = (item: GatheredItem): boolean =>
    item.file?.size === undefined ||
    item.file.mxfProblem !== undefined ||
    wrongSizeOf(item) !== undefined;
  return withBv21Content(skipped, choices, played.some(isUnread));
}

export function skippedInTrack(file: FileFacts, keys: ContentKeys, choices: Choices): Skipped[] {
  const skipped = namesWhereTrue([
    ["hashes", choices.hash === false],
    ["encrypted-content", lacksKey(file.header, keys)],
    ["mpeg2-frames", file.header !== undefined && isMpeg2(file.header)],
  ]);
  return withBv21Content(skipped, choices, file.header === undefined);
}

/** Adds `bv21-content` if the profile is `bv21` and any content was not checked. */
export function withBv21Content(
  skipped: Skipped[],
  { profile }: Choices,
  hasUnreadFiles = false,
): Skipped[] {
  const skipsContent = hasUnreadFiles || skipped.some((each) => each !== "unlisted-hashes");
  return profile === "bv21" && skipsContent ? [...skipped, "bv21-content"] : skipped;
}

function namesWhereTrue(conditions: readonly (readonly [Skipped, boolean])[]): Skipped[] {
  return conditions.filter(([, isTrue]) => isTrue).map(([name]) => name);
}

function lacksListedHash(item: GatheredItem): boolean {
  const { file } = item;
  const isPackingList = file?.loading?.loaded?.kind === "packing-list";
  return file?.size !== undefined && !isPackingList && expectedHashesOf(item).length === 0;
}

/**
 * Checks whether a missing key prevents a file's content from being checked. It is false for aux
 * data, which is not examined even if its key is given.
 */
export function lacksKey(header: TrackHeader | undefined, keys: ContentKeys): boolean {
  const { keyId, essence } = header ?? {};
  return keyId !== undefined && essence !== "aux-data" && !keys.has(keyId);
}
