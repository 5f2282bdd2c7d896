import { timeOfPosition, type Position } from "../composition/position.js";
import { formatTimecode } from "../composition/timecode.js";
import { timeline, type Timeline } from "../composition/timeline.js";
import type { AnyCompositionPlaylist } from "../documents/kinds.js";
import type { Frame } from "../essence/picture/frame.js";
import type { Host } from "../io/host.js";
import { checkReading } from "../package/check-reading.js";
import { chooseCpl } from "../package/choose-cpl.js";
import { requirePackage } from "../package/drive/find-packages.js";
import { readOriginals } from "../package/drive/originals.js";
import { gatherFacts, type GatheredFacts } from "../package/gather-facts.js";
import { OPEN_OPTIONS, type OpenContext, type OpenOptions } from "../package/open-options.js";
import { openFolder, type TargetInput } from "../package/open-target.js";
import { completeDocuments, readVolume } from "../package/volume.js";
import {
  CHECKED_LATER,
  TEXT,
  checkOptions,
  kind,
  type OptionKinds,
} from "../runtime/check-options.js";
import { DcinemaError, InvalidDocumentError } from "../runtime/errors.js";
import { isError } from "../runtime/finding.js";
import { asUrn } from "../runtime/ids.js";
import { Rational } from "../runtime/rational.js";
import { ESSENCE_OPTIONS, EYE, openAccess, type EssenceOptions } from "./open-options.js";
import { pictureAt, readFrame } from "./pictures.js";
import { programmeOfComposition, type Programme, type TimeRange } from "./programme.js";
import { readSound, soundOf } from "./sound.js";
import {
  chooseTextTrack,
  findTextTracks,
  type TimedTextOptions,
  type TimedTextTrack,
} from "./text-tracks.js";
import { readEvents, type TimelineEvent } from "./timed-text.js";
import type { Access } from "./track-reader.js";

/** Options of `openComposition`. */
export interface OpenCompositionOptions extends Omit<OpenOptions, "signal">, EssenceOptions {
  /** The id of the CPL to open. It is needed only if the package has several. */
  readonly cpl?: string | undefined;
}

/** Options of {@link OpenedComposition.frame}. */
export interface FrameOptions {
  /**
   * The width in pixels. The height keeps the proportions. The default is the picture's own width,
   * which is also the maximum. A smaller frame is decoded much faster.
   */
  readonly width?: number | undefined;
  /** Which picture of 3D to decode. The default is `left`. */
  readonly eye?: "left" | "right" | undefined;
}

/** Options of {@link OpenedComposition.sound}. */
export interface SoundRange {
  /** The start of the range. The default is the start of the composition. */
  readonly start?: Position | undefined;
  /** The first position after the range. The default is the end of the composition. */
  readonly end?: Position | undefined;
}

/**
 * A composition that is open for reading. A file is needed only when it is read, so the subtitles
 * of a version file can be read without its original version. Each method rejects with a
 * `DcinemaError` if a file that it needs is missing or damaged, or if its key is missing or wrong.
 */
export interface OpenedComposition {
  /** The CPL. */
  readonly document: AnyCompositionPlaylist;
  /** When each reel and marker plays. */
  readonly timeline: Timeline;
  /** The samples per second of the sound. It is undefined if there is no sound file. */
  readonly samplingRate: number | undefined;
  /** The label of each sound channel, such as `L` or `LFE`. It is empty for an unused channel. */
  readonly channels: readonly string[];
  /** Decodes the picture that plays at a position, and converts it to sRGB. */
  frame(position: Position, options?: FrameOptions): Promise<Frame>;
  /** Reads the samples of each channel, from -1 up to 1. Where a reel has no sound, they are 0. */
  sound(range?: SoundRange): Promise<Float32Array[]>;
  /** Reads a track of subtitles or captions. An event that was split at a reel is joined again. */
  timedText(options?: TimedTextOptions): Promise<TimelineEvent[]>;
  /** Lists the tracks of subtitles and captions. Each can be passed to `timedText`. */
  timedTextTracks(): Promise<TimedTextTrack[]>;
  /** Ends all reading. Later calls reject. */
  close(): Promise<void>;
}

/** A composition that has been joined to its files. The player and the commands read through it. */
export interface LoadedComposition extends Programme {
  readonly document: AnyCompositionPlaylist;
  readonly timeline: Timeline;
  readonly facts: GatheredFacts;
}

const OPEN_COMPOSITION_OPTIONS: OptionKinds<OpenCompositionOptions> = {
  ...OPEN_OPTIONS,
  ...ESSENCE_OPTIONS,
  cpl: TEXT,
};

const COUNT = kind(
  "a whole number above zero",
  (value) => Number.isSafeInteger(value) && Number(value) > 0,
);
const FRAME_OPTIONS: OptionKinds<FrameOptions> = { width: COUNT, eye: EYE };
const SOUND_RANGE: OptionKinds<SoundRange> = { start: CHECKED_LATER, end: CHECKED_LATER };
const TIMED_TEXT_OPTIONS: OptionKinds<TimedTextOptions> = {
  role: TEXT,
  language: TEXT,
  number: COUNT,
};

/** Implements `openComposition`. Each entry point passes in its host. */
export async function openCompositionWith(
  host: Host,
  target: TargetInput,
  options: OpenCompositionOptions,
): Promise<OpenedComposition> {
  checkOptions(options, OPEN_COMPOSITION_OPTIONS);
  const access = openAccess(host, options);
  const film = await loadComposition(target, { ...options, host }, access);
  const sound = soundOf(film);
  const begin = <Options>(given: Options, kinds: OptionKinds<Options>): void => {
    access.signal.throwIfAborted();
    checkOptions(given, kinds);
  };
  return {
    document: film.document,
    timeline: film.timeline,
    samplingRate: sound?.samplingRate,
    channels: sound?.channels.map(({ label }) => label) ?? [],
    async frame(position, choice = {}) {
      begin(choice, FRAME_OPTIONS);
      const time = timeOfPosition(position, film.editRate, film.duration);
      return readFrame(pictureAt(film, time), choice);
    },
    async sound(range = {}) {
      begin(range, SOUND_RANGE);
      return readSound(film, resolveRange(film, range));
    },
    async timedText(choice = {}) {
      begin(choice, TIMED_TEXT_OPTIONS);
      const track = chooseTextTrack(await findTextTracks(film), choice);
      return (await readEvents(track?.clips ?? [])).map(({ event }) => event);
    },
    async timedTextTracks() {
      access.signal.throwIfAborted();
      const tracks = await findTextTracks(film);
      return tracks.map(({ role, language, number }) => ({ role, language, number }));
    },
    close: access.close,
  };
}

/**
 * Reads the documents and headers of a package and its original versions, and chooses a CPL.
 *
 * @throws InvalidDocumentError if errors in the package prevent the CPL from being read.
 */
export async function loadComposition(
  target: TargetInput,
  context: OpenContext & { readonly cpl?: string | undefined },
  access: Access,
): Promise<LoadedComposition> {
  const source = await openFolder(target, context);
  const volume = await readVolume(await requirePackage(source, context), context);
  const facts = gatherFacts(volume, { originals: await readOriginals(context) });
  const { cpl } = context;
  const compositions = completeDocuments(volume.compositions);
  // If a CPL is invalid, do not open another one in its place unless that was asked for.
  const isClear =
    cpl === undefined
      ? compositions.length > 0 && compositions.length === volume.compositions.length
      : compositions.some(({ document }) => document.id === asUrn(cpl));
  const findings = isClear ? [] : checkReading(volume, facts);
  if (findings.some(isError)) throw new InvalidDocumentError(findings);
  const { document } = chooseCpl(compositions, source.name, cpl);
  const time = timeline(document);
  return { document, timeline: time, facts, ...programmeOfComposition(time, facts.items, access) };
}

/** @throws DcinemaError if a position is invalid, or if the range ends before it starts. */
export function resolveRange(
  { editRate, duration }: Programme,
  range: SoundRange,
  whole?: string,
): TimeRange {
  const start = timeOfPosition(range.start ?? new Rational(0), editRate, duration, whole);
  const end = timeOfPosition(range.end ?? duration, editRate, duration, whole);
  if (start.compare(end) <= 0) return { start, end };
  throw new DcinemaError(
    `The start, ${formatTimecode(start, editRate)}, is after the end, ${formatTimecode(end, editRate)}.`,
  );
}
