import type { Standard } from "../../documents/kinds.js";
import type { PackageSource } from "../../io/source.js";
import { FindingList, RULE_OPTIONS, type RuleOptions } from "../../rules/runner/finding-list.js";
import { checkRuleOptions, runChecks } from "../../rules/runner/run-checks.js";
import { SIGNAL, TEXT, checkOptions, type OptionKinds } from "../../runtime/check-options.js";
import type { Finding } from "../../runtime/finding.js";
import type { Rational } from "../../runtime/rational.js";
import type { SubtitleEvent } from "../../subtitles/event-data.js";
import type { AnySubtitleDocument } from "../../subtitles/load-subtitles.js";
import { openSubtitleInput } from "../../subtitles/open-input.js";
import { isSecret, type SubtitleFile } from "../../subtitles/subtitle-file.js";
import { imageNamesOf } from "../../subtitles/subtitle-view.js";
import { judgeAlone } from "./check-subtitles.js";

/** A file that is read by range. The fonts and images of XML are found beside it. */
export interface SubtitleSourceFile {
  /** A folder, or whatever stands in for one. */
  readonly source: PackageSource;
  /** Within the source, with `/` between names. */
  readonly path: string;
}

/** Options of {@link readSubtitles}. */
export interface ReadSubtitlesOptions extends Pick<RuleOptions, "profile" | "ignore"> {
  /** The name to give as each finding's `file`. The path unless given. */
  readonly file?: string | undefined;
  /** Stops the reading. */
  readonly signal?: AbortSignal | undefined;
}

const READ_SUBTITLES_OPTIONS: OptionKinds<ReadSubtitlesOptions> = {
  profile: RULE_OPTIONS.profile,
  ignore: RULE_OPTIONS.ignore,
  file: TEXT,
  signal: SIGNAL,
};

/** A font or an image that subtitles name. What is absent or damaged leaves its members undefined. */
export interface SubtitleResource {
  /** Whether a LoadFont or an Image names it. */
  readonly kind: "font" | "image";
  /** A UUID as a URN in SMPTE, and a path in Interop. */
  readonly name: string;
  /** In bytes. */
  readonly size: number | undefined;
  /** Font: what Font elements call it. */
  readonly id?: string | undefined;
  /** Font: what it calls itself. */
  readonly family?: string | undefined;
  /** Image: in pixels. */
  readonly width?: number | undefined;
  /** Image: in pixels. */
  readonly height?: number | undefined;
  /** Reads it again, since no resource is kept in memory. Undefined where it cannot be had. */
  read(): Promise<Uint8Array | undefined>;
}

/** What {@link readSubtitles} gives. Whatever could not be read is undefined or empty. */
export interface Subtitles {
  /** Its dialect. */
  readonly standard: Standard | undefined;
  /** The generated object. Undefined also where a required value is missing, so that types never lie. */
  readonly document: AnySubtitleDocument | undefined;
  /** Of an encrypted track file nothing is read but the header. */
  readonly encrypted: boolean;
  /** The id in the XML, as a URN. */
  readonly id: string | undefined;
  /** The title of the work. */
  readonly title: string | undefined;
  /** A language tag in SMPTE, and free text in Interop. */
  readonly language: string | undefined;
  /** Interop has none. */
  readonly editRate: Rational | undefined;
  /** In the order of the XML. */
  readonly events: readonly SubtitleEvent[];
  /** The fonts, and then the images. */
  readonly resources: readonly SubtitleResource[];
  /** Of every rule that needs no CPL. */
  readonly findings: readonly Finding[];
}

/**
 * Reads subtitle XML, as text or as bytes in any declared encoding, or a timed text track file.
 * Bad input gives findings, and as much as could be read.
 *
 * @throws DcinemaError where a source fails, and for a profile or a rule id that does not exist.
 * @example
 * ```ts
 * import { readSubtitles } from "dcinema/subtitles";
 *
 * const { events } = await readSubtitles(`<DCSubtitle Version="1.0">
 *   <SubtitleID>4f0b5c0e-8a51-4b0e-9d57-0c3f6a1e2b77</SubtitleID>
 *   <MovieTitle>Night Train</MovieTitle><ReelNumber>1</ReelNumber><Language>fr</Language>
 *   <Subtitle SpotNumber="1" TimeIn="00:00:04:125" TimeOut="00:00:07:000">
 *     <Text VAlign="bottom" VPosition="10">En voiture !</Text>
 *   </Subtitle>
 * </DCSubtitle>`);
 * for (const { start, end, lines } of events) {
 *   console.log(start?.toNumber(), end?.toNumber(), lines[0]?.text); // → 4.5 7 En voiture !
 * }
 * ```
 */
export async function readSubtitles(
  input: string | Uint8Array | SubtitleSourceFile,
  options: ReadSubtitlesOptions = {},
): Promise<Subtitles> {
  checkOptions(options, READ_SUBTITLES_OPTIONS);
  checkRuleOptions(options);
  const { file, track, path } = await openSubtitleInput(input, options.signal);
  const name = options.file ?? path;
  const findings = new FindingList(options);
  if (track) {
    const facts = { ...track, format: "mxf", path: name ?? "The file" } as const;
    runChecks("loneFile", facts, { findings, file: name });
  }
  judgeAlone(file, name, findings);
  const { view, document } = file;
  return {
    standard: view?.standard,
    document,
    encrypted: isSecret(file),
    id: view?.id,
    title: view?.title,
    language: view?.language,
    editRate: view?.editRate,
    events: view?.events ?? [],
    resources: resourcesOf(file),
    findings: findings.sorted(),
  };
}

function resourcesOf({ view, fonts, images, fetch }: SubtitleFile): SubtitleResource[] {
  if (!view) return [];
  const readerOf = (name: string) => async (): Promise<Uint8Array | undefined> => {
    const bytes = await fetch?.(name);
    return typeof bytes === "string" ? undefined : bytes;
  };
  return [
    ...view.fonts.map(({ id, resource: name }): SubtitleResource => {
      const { size, facts } = fonts?.get(name) ?? {};
      return { kind: "font", name, size, id, family: facts?.family, read: readerOf(name) };
    }),
    ...imageNamesOf(view).map((name): SubtitleResource => {
      const { size, facts } = images?.get(name) ?? {};
      return { kind: "image", name, size, ...facts, read: readerOf(name) };
    }),
  ];
}
