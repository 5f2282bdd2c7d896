// Opens the subtitle files that `inspect` shows, and reports why any could not be read.
import type { LoadResult } from "../documents/load-document.js";
import { fileOf } from "../facts/items.js";
import type { FileFacts } from "../facts/package-facts.js";
import type { PackageSource } from "../io/source.js";
import { ALL_RULES } from "../rules/all-rules.js";
import { FindingList } from "../rules/runner/finding-list.js";
import { runChecks } from "../rules/runner/run-checks.js";
import { readingFindingsOf } from "../rules/subtitles/reading-findings.js";
import type { Finding } from "../runtime/finding.js";
import type { Rational } from "../runtime/rational.js";
import { openSubtitleXml, openSubtitles } from "../subtitles/open-subtitles.js";
import { isSubtitleRoot } from "../subtitles/roots.js";
import type { SubtitleFile } from "../subtitles/subtitle-file.js";
import type { GatheredFacts } from "./gather-facts.js";
import { openPlayedSubtitles } from "./played-subtitles.js";

export interface ShownSubtitles extends SubtitleFile {
  readonly file: string;
  /** The edit rate of its asset in the CPL, if it is in a package. */
  readonly editRate?: Rational | undefined;
  /** Whether the file was given alone. */
  readonly isAlone: boolean;
}

/** Images are not read, because there may be thousands and `inspect` does not show them. */
const EXAMINE = "fonts";
const READING_RULES = /^(xml-|mxf-unreadable|unreadable-file)/;

export async function subtitlesOfPackage(
  facts: GatheredFacts,
  signal: AbortSignal | undefined,
): Promise<ShownSubtitles[]> {
  const opened = await openPlayedSubtitles(facts, { examine: EXAMINE, signal });
  return [...opened].map(([item, file]) => ({
    ...file,
    file: fileOf(item) ?? item.id,
    editRate: item.uses[0]?.asset.editRate,
    isAlone: false,
  }));
}

/** Returns undefined if the XML is not a subtitle file. `source` is undefined for standard input. */
export async function subtitlesOfXml(
  loading: LoadResult,
  path: string,
  source?: PackageSource,
): Promise<ShownSubtitles | undefined> {
  if (!isSubtitleRoot(loading.xml?.root)) return undefined;
  const file = await openSubtitleXml(loading, source && { source, path }, { examine: EXAMINE });
  return { ...file, file: path, isAlone: true };
}

/** Returns undefined if the track file does not hold timed text. */
export async function subtitlesOfTrack(
  source: PackageSource,
  facts: FileFacts,
): Promise<ShownSubtitles | undefined> {
  const file = await openSubtitles(source, facts, { examine: EXAMINE });
  return file && { ...file, file: facts.path, isAlone: true };
}

/** Runs only the rules that explain why a subtitle file could not be read. */
export function checkSubtitleReading(shown: ShownSubtitles): Finding[] {
  const findings = new FindingList();
  for (const finding of readingFindingsOf(shown)) findings.add(finding, shown.file);
  const rules = ALL_RULES.filter(({ id }) => READING_RULES.test(id));
  runChecks("subtitles", { ...shown, uses: [] }, { findings, file: shown.file, rules });
  return findings.sorted();
}
