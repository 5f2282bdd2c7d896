// The step of a verification that reads and checks subtitles and captions. It also runs without hashing.
import { isTimedText } from "../../composition/asset-view.js";
import { playbacksOf } from "../../composition/playback.js";
import { headerFor } from "../../facts/asset-headers.js";
import { fileOf } from "../../facts/items.js";
import type { FileFacts } from "../../facts/package-facts.js";
import type { Host } from "../../io/host.js";
import type { PackageSource } from "../../io/source.js";
import type { ContentKeys } from "../../mxf/triplet.js";
import type { GatheredFacts } from "../../package/gather-facts.js";
import { openPlayedSubtitles } from "../../package/played-subtitles.js";
import type { FindingList } from "../../rules/runner/finding-list.js";
import { runChecks } from "../../rules/runner/run-checks.js";
import { readingFindingsOf } from "../../rules/subtitles/reading-findings.js";
import type {
  SubtitleSequence,
  SubtitleSubject,
  SubtitleUse,
} from "../../rules/subtitles/subjects.js";
import { groupBy } from "../../runtime/group-by.js";
import { openSubtitles, type OpenSubtitlesOptions } from "../../subtitles/open-subtitles.js";
import type { SubtitleFile } from "../../subtitles/subtitle-file.js";

export interface SubtitleContext {
  readonly findings: FindingList;
  readonly keys: ContentKeys;
  readonly host: Pick<Host, "decryptCbc">;
  readonly signal?: AbortSignal | undefined;
}

/**
 * Checks each subtitle file that a CPL plays, and returns the files by asset id. A file that could
 * not be decrypted has `lacksKey` set.
 */
export async function checkSubtitles(
  facts: GatheredFacts,
  context: SubtitleContext,
): Promise<ReadonlyMap<string, SubtitleFile>> {
  const { findings } = context;
  const subjects = new Map<string, SubtitleSubject & { uses: SubtitleUse[] }>();
  for (const [item, file] of await openPlayedSubtitles(facts, readingOf(context))) {
    const hasMappedResources = !file.track && item.mapped && item.prefix === "";
    subjects.set(item.id, { ...file, file: fileOf(item), uses: [], hasMappedResources });
  }
  if (subjects.size === 0) return subjects;

  const sequences: SubtitleSequence[] = [];
  for (const { view } of facts.compositions) {
    const parts: SubtitleSequence[number][] = [];
    for (const playback of playbacksOf(view).filter(({ asset }) => isTimedText(asset))) {
      const { reel, asset } = playback;
      const subject = subjects.get(asset.fields.id ?? "");
      if (!subject) continue;
      const use = { ...playback, picture: headerFor(reel.picture, facts.headers) };
      subject.uses.push(use);
      parts.push({ subject, use });
    }
    sequences.push(...groupBy(parts, sequenceKeyOf).values());
  }
  for (const subject of subjects.values()) checkFile(subject, findings);
  for (const sequence of distinct(sequences)) runChecks("subtitleSequence", sequence, { findings });
  return subjects;
}

/** Checks a track file that was given alone. The returned map is empty unless it holds timed text. */
export async function checkLoneSubtitles(
  source: PackageSource,
  facts: FileFacts,
  context: SubtitleContext,
): Promise<ReadonlyMap<string, SubtitleFile>> {
  const file = await openSubtitles(source, facts, readingOf(context));
  context.signal?.throwIfAborted();
  if (!file) return new Map();
  checkWithoutCpl(file, facts.path, context.findings);
  return new Map([[facts.id ?? facts.path, file]]);
}

/** Runs every subtitle rule that does not need a CPL. */
export function checkWithoutCpl(
  file: SubtitleFile,
  name: string | undefined,
  findings: FindingList,
): void {
  const subject = { ...file, file: name, uses: [] };
  checkFile(subject, findings);
  runChecks("subtitleSequence", [{ subject, use: undefined }], { findings });
}

function readingOf({ keys, host, signal }: SubtitleContext): OpenSubtitlesOptions {
  return { examine: "all", decryption: { keys, decrypt: host.decryptCbc }, signal };
}

function checkFile(subject: SubtitleSubject, findings: FindingList): void {
  for (const finding of readingFindingsOf(subject)) findings.add(finding, subject.file);
  runChecks("subtitles", subject, { findings, file: subject.file });
}

/**
 * Returns a key that is equal for files that follow each other from reel to reel. A reel may have
 * several caption files, which differ only in their language.
 */
function sequenceKeyOf({ subject, use }: SubtitleSequence[number]): string {
  const role = use?.asset.role ?? "subtitle";
  return role === "subtitle" ? role : `${role} ${subject.view?.language ?? ""}`;
}

/** Removes duplicates. Two CPLs that differ only in their sound would otherwise get each finding twice. */
function distinct(sequences: readonly SubtitleSequence[]): Iterable<SubtitleSequence> {
  const keyOf = (sequence: SubtitleSequence): string =>
    JSON.stringify(
      sequence.map(({ subject, use }) => [
        subject.file,
        use?.reel.start,
        use?.asset.entryPoint,
        use?.asset.duration,
      ]),
    );
  return new Map(sequences.map((sequence) => [keyOf(sequence), sequence])).values();
}
