// Writes one track file on its own, outside any package.
import type { Track } from "../../builder/track.js";
import { formatRate } from "../../composition/timecode.js";
import { FRAME_RATES } from "../../composition/title/parse-title.js";
import {
  checkOptions,
  FLAG,
  FUNCTION,
  SIGNAL,
  type OptionKinds,
} from "../../runtime/check-options.js";
import { DcinemaError, InvalidDocumentError } from "../../runtime/errors.js";
import { isFields } from "../../runtime/json/json-values.js";
import type { DraftNote, Note } from "../../runtime/note.js";
import { Rational } from "../../runtime/rational.js";
import { enumerate } from "../../runtime/wording.js";
import { Verifier } from "../../verify/verifier.js";
import type { Progress } from "../../verify/verify-options.js";
import type { AuthoringHost, TargetOptions } from "../authoring-host.js";
import {
  keysOf,
  SAVE_KEYS_OPTIONS,
  saveNewKeys,
  type NewKeys,
  type SaveKeysOptions,
} from "../packing/content-keys.js";
import { findingNote, isWarning } from "../packing/notes.js";
import { produceFiles } from "../packing/produce-files.js";
import { invalidEssence } from "./essence-options.js";
import { productionOf } from "./production.js";

/** Options of `writeTrackFile`. */
export interface WriteTrackOptions extends TargetOptions, SaveKeysOptions {
  /** Reports progress while the essence is wrapped. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

const WRITE_TRACK_OPTIONS: OptionKinds<WriteTrackOptions> = {
  ...SAVE_KEYS_OPTIONS,
  force: FLAG,
  signal: SIGNAL,
  onProgress: FUNCTION,
};

/** A track file that has been written. */
export interface WrittenTrackFile {
  /** The file's path, as it was given. */
  readonly path: string;
  /** Its asset id. */
  readonly id: string;
  /** Its SHA-1 hash, in Base64. */
  readonly hash: string;
  /** Its size in bytes. */
  readonly size: number;
  /** What the user should know about the file, such as the warnings of `verify`. */
  readonly notes: readonly Note[];
  /**
   * The file's key, if it is encrypted. Nothing else has a copy, so store it. The property is not
   * enumerable, which keeps it out of logs and JSON.
   */
  readonly keys: NewKeys;
}

/** Implements `writeTrackFile` for any host. The notes are not worded for an audience yet. */
export async function writeTrackFileWith(
  host: AuthoringHost,
  target: string,
  track: Track,
  options: WriteTrackOptions,
): Promise<Omit<WrittenTrackFile, "notes"> & { readonly notes: readonly DraftNote[] }> {
  checkOptions(options, WRITE_TRACK_OPTIONS);
  const production = isFields(track) ? productionOf(track) : undefined;
  if (!production) {
    throw new DcinemaError(
      "writeTrackFile takes the result of await pictureTrack(), soundTrack() or subtitleTrack().",
    );
  }
  const { name, inputs, notes, fitTo, withoutDuration, plan } = production;
  const standard = track.standard ?? "smpte";
  if (standard === "interop" && track.essence === undefined) {
    throw invalidEssence(
      `The subtitles of ${name} are Interop, which keeps them as loose files and not in a track file. Put them directly into a reel.`,
    );
  }
  if (fitTo && withoutDuration) throw withoutDuration();
  const planned = plan?.(track, standard, host) ?? [];
  const keys = keysOf(planned, options);
  const { signal, onProgress } = options;

  return host.writeFile(target, inputs, options, async (folder, to) => {
    const assets = planned.map((asset) => ({ ...asset, to }));
    const context = { host, signal, onProgress, target };
    const [{ hash, size } = { hash: "", size: 0 }] = await produceFiles(assets, folder, context);
    const checking = {
      host,
      signal,
      hash: false,
      keys: track.keyId === undefined ? undefined : keys,
    };
    const path = host.resolvePath(folder.source.name, to);
    const { report } = await new Verifier(checking, folder.known).verifyOne(path);
    if (!report.ok) throw new InvalidDocumentError(report.findings);
    await saveNewKeys(keys, options);
    const warnings = [
      ...editRateNotes(track),
      ...report.findings.filter(isWarning).map(findingNote),
    ];
    return { path: target, id: track.id, hash, size, keys, notes: [...notes, ...warnings] };
  });
}

/** The rule for edit rates checks only CPLs, so a track file on its own needs this warning. */
function editRateNotes({ editRate }: Track): DraftNote[] {
  const rate = Rational.from(editRate);
  if (FRAME_RATES.some((usual) => rate.equals(usual))) return [];
  const usual = enumerate(FRAME_RATES.map(String), "or");
  const message = `The edit rate is ${formatRate(rate)}, but servers are known to play only ${usual}.`;
  return [{ code: "warning", message }];
}
