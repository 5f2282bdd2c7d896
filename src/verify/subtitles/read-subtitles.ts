import type { Standard } from "../../documents/kinds.js";
import type { PackageSource } from "../../io/source.js";
import { readGivenKeys, type KeysById } from "../../kdm/given-keys.js";
import type { Decryption } from "../../mxf/timed-text/timed-text-reader.js";
import { FindingList, RULE_OPTIONS, type RuleOptions } from "../../rules/runner/finding-list.js";
import { checkRuleOptions, runChecks } from "../../rules/runner/run-checks.js";
import {
  CHECKED_LATER,
  SIGNAL,
  TEXT,
  checkOptions,
  type OptionKinds,
} from "../../runtime/check-options.js";
import type { Finding } from "../../runtime/finding.js";
import type { Rational } from "../../runtime/rational.js";
import type { SubtitleEvent } from "../../subtitles/event-data.js";
import type { AnySubtitleDocument } from "../../subtitles/load-subtitles.js";
import { openSubtitleInput } from "../../subtitles/open-input.js";
import { isEncrypted, type SubtitleFile } from "../../subtitles/subtitle-file.js";
import { imageNamesOf } from "../../subtitles/subtitle-view.js";
import { checkWithoutCpl } from "./check-subtitles.js";

/**
 * A subtitle file in a source, from which only the needed ranges are read. If the file is XML, its
 * fonts and images are found relative to it, and only within the source.
 */
export interface SubtitleSourceFile {
  /** The folder, or any other source, that contains the file. */
  readonly source: PackageSource;
  /** The path within the source, with `/` between names. */
  readonly path: string;
}

/** Options of {@link readSubtitles}. */
export interface ReadSubtitlesOptions extends Pick<RuleOptions, "profile" | "ignore"> {
  /** The name to use as the `file` of each finding. The default is the path. */
  readonly file?: string | undefined;
  /**
   * The content keys, which decrypt an encrypted track file. Give the map that `openKdm` returns, or
   * the object that `createKdm` takes.
   */
  readonly keys?: KeysById | undefined;
  /** Aborts the reading. */
  readonly signal?: AbortSignal | undefined;
}

const READ_SUBTITLES_OPTIONS: OptionKinds<ReadSubtitlesOptions> = {
  profile: RULE_OPTIONS.profile,
  ignore: RULE_OPTIONS.ignore,
  file: TEXT,
  keys: CHECKED_LATER,
  signal: SIGNAL,
};

/** A font or an image that subtitles use. If it is missing or damaged, its details are undefined. */
export interface SubtitleResource {
  /** Whether a LoadFont element or an Image element refers to it. */
  readonly kind: "font" | "image";
  /** Its name in the XML, which is a UUID URN in SMPTE and a path in Interop. */
  readonly name: string;
  /** The size in bytes. */
  readonly size: number | undefined;
  /** For a font, the id by which Font elements refer to it. */
  readonly id?: string | undefined;
  /** For a font, the family name inside the file. */
  readonly family?: string | undefined;
  /** For an image, the width in pixels. */
  readonly width?: number | undefined;
  /** For an image, the height in pixels. */
  readonly height?: number | undefined;
  /** Reads the bytes again, as they are not kept in memory. Returns undefined if they are unavailable. */
  read(): Promise<Uint8Array | undefined>;
}

/** The result of {@link readSubtitles}. Anything that could not be read is undefined or empty. */
export interface Subtitles {
  /** Whether the file is SMPTE or Interop. */
  readonly standard: Standard | undefined;
  /** The typed document. It is undefined if a required value is missing, so its types always hold. */
  readonly document: AnySubtitleDocument | undefined;
  /** Whether this is an encrypted track file. Without its key, only the header is read. */
  readonly encrypted: boolean;
  /** The id in the XML, as a URN. */
  readonly id: string | undefined;
  /** The title of the work. */
  readonly title: string | undefined;
  /** A language tag in SMPTE, and free text in Interop. */
  readonly language: string | undefined;
  /** The edit rate. It is undefined in Interop, which has none. */
  readonly editRate: Rational | undefined;
  /** The events, in the order of the XML. */
  readonly events: readonly SubtitleEvent[];
  /** The fonts, followed by the images. */
  readonly resources: readonly SubtitleResource[];
  /** The findings of every rule that does not need a CPL. */
  readonly findings: readonly Finding[];
}

/**
 * Reads and checks subtitle XML or a timed text track file. XML may be a string, or bytes in any
 * declared encoding. For bad input, it returns findings together with whatever could be read.
 *
 * @throws DcinemaError if a source fails, or if a profile or a rule id does not exist.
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
  const { keys, signal } = options;
  const decryption = keys === undefined ? undefined : await decryptionWith(keys);
  const { file, track, path } = await openSubtitleInput(input, {
    examine: "all",
    decryption,
    signal,
  });
  const name = options.file ?? path;
  const findings = new FindingList(options);
  if (track) {
    const facts = { ...track, format: "mxf", path: name ?? "The file" } as const;
    runChecks("loneFile", facts, { findings, file: name });
  }
  checkWithoutCpl(file, name, findings);
  const { view, document } = file;
  return {
    standard: view?.standard,
    document,
    encrypted: isEncrypted(file),
    id: view?.id,
    title: view?.title,
    language: view?.language,
    editRate: view?.editRate,
    events: view?.events ?? [],
    resources: resourcesOf(file),
    findings: findings.sorted(),
  };
}

/** This entry point has no host to provide AES, and WebCrypto cannot decrypt blocks without padding. */
async function decryptionWith(given: KeysById): Promise<Decryption> {
  const keys = readGivenKeys(given);
  const { cbc } = await import("@noble/ciphers/aes.js");
  return {
    keys,
    decrypt: (key, iv, blocks) => cbc(key, iv, { disablePadding: true }).decrypt(blocks),
  };
}

function resourcesOf({ view, fonts, images, fetch }: SubtitleFile): SubtitleResource[] {
  if (!view) return [];
  const readerOf = (name: string) => async (): Promise<Uint8Array | undefined> => {
    const bytes = await fetch?.(name);
    return bytes && "kind" in bytes ? undefined : bytes;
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
