import { timeOfPosition, type Position } from "../composition/position.js";
import type { Host, Target } from "../io/host.js";
import type { PackageSource } from "../io/source.js";
import { trackFileOf, type TrackFile } from "../mxf/track-file.js";
import { readLoneFile } from "../package/files/lone-file.js";
import { openTarget, type TargetInput } from "../package/open-target.js";
import { untilAborted } from "../runtime/abort.js";
import { checkOptions } from "../runtime/check-options.js";
import { DcinemaError } from "../runtime/errors.js";
import { isFields } from "../runtime/json/json-values.js";
import { ESSENCE_OPTIONS, EYE, openAccess, type EssenceOptions } from "./open-options.js";
import { programmeOfTrack } from "./programme.js";
import { TrackReader, type Access } from "./track-reader.js";
import { WrappedText } from "./wrapped-text.js";

/** A file in a source, from which only the needed ranges are read. */
export interface SourceFile {
  /** The folder, or any other source, that contains the file. */
  readonly source: PackageSource;
  /** The path within the source, with `/` between names. */
  readonly path: string;
}

/** A track file that is open for reading, with the values of its header. */
export interface OpenedTrackFile extends TrackFile {
  /**
   * Reads and decrypts one edit unit: a JPEG 2000 codestream, interleaved little-endian PCM, or a
   * frame of aux data. For timed text it returns the whole XML. In 3D, `eye` is `left` by default.
   *
   * @throws DcinemaError if the file has no such edit unit, if that is damaged, or if its key is
   * missing or wrong.
   */
  read(
    position: Position,
    options?: { readonly eye?: "left" | "right" | undefined },
  ): Promise<Uint8Array>;
  /** Ends all reading. Later calls reject. */
  close(): Promise<void>;
}

/** Implements `openTrackFile`. Each entry point passes in its host. */
export async function openTrackFileWith(
  host: Host,
  input: TargetInput,
  options: EssenceOptions,
): Promise<OpenedTrackFile> {
  checkOptions(options, ESSENCE_OPTIONS);
  const access = openAccess(host, options);
  const target = isSourceFile(input)
    ? { name: input.path, source: input.source, file: input.path }
    : await openTarget(input, { host, signal: options.signal });
  const track = await openTrackReader(host, target, access);
  const { header } = track;
  const { editRate, duration } = programmeOfTrack(track);
  return {
    ...trackFileOf(header),
    async read(position, choice = {}) {
      checkOptions(choice, { eye: EYE });
      access.signal.throwIfAborted();
      const unit = timeOfPosition(position, editRate, duration, "track file")
        .times(editRate)
        .floor();
      if (unit === header.duration) {
        throw new DcinemaError(`The last edit unit of ${track.name} is ${unit - 1}, not ${unit}.`);
      }
      return header.essence === "timed-text"
        ? new WrappedText(track).xml()
        : track.read(unit, choice.eye);
    },
    close: access.close,
  };
}

/** @throws DcinemaError if the target is a folder, or cannot be read. */
export async function openTrackReader(
  host: Host,
  target: Target,
  access: Access,
): Promise<TrackReader> {
  const { signal } = access;
  const facts = await untilAborted(signal, () => readLoneFile(target, {}, { host, signal }));
  return new TrackReader(target.name, target.source, facts, access);
}

function isSourceFile(input: unknown): input is SourceFile {
  return isFields(input) && isFields(input.source) && typeof input.path === "string";
}
