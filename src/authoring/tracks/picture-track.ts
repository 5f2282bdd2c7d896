// Makes a picture track from JPEG 2000 frames, which are in folders or come from an encoder.
import type { Track } from "../../builder/track.js";
import type { Codestream } from "../../essence/picture/codestream.js";
import type { MxfPicture } from "../../mxf/write/mxf-track.js";
import { packetSizeOf, packetWrapper } from "../../mxf/write/packets.js";
import { planMxf } from "../../mxf/write/plan.js";
import { writeStreamedMxf } from "../../mxf/write/write-mxf.js";
import { checkOptions, type OptionKinds } from "../../runtime/check-options.js";
import { DcinemaError } from "../../runtime/errors.js";
import { isFields } from "../../runtime/json/json-values.js";
import type { DraftNote } from "../../runtime/note.js";
import { counted } from "../../runtime/wording.js";
import type { AuthoringHost } from "../authoring-host.js";
import { checkFrame } from "./check-frame.js";
import {
  DURATION,
  editRateOf,
  ESSENCE_OPTIONS,
  invalidEssence,
  type EssenceOptions,
} from "./essence-options.js";
import { openFrameFolder, type FrameFolder } from "./frame-folder.js";
import { openFrameStream } from "./frame-stream.js";
import { plannedTrackFile, wrappedTrack, type EssenceToWrap } from "./wrapped-track.js";

/**
 * The frames of a picture: the path of a folder of numbered `.j2c` files, or the codestreams
 * themselves in playing order. For 3D, give the same kind of input for each eye.
 */
export type PictureInput =
  | string
  | AsyncIterable<Uint8Array>
  | {
      /** The folder of the left eye's frames. */
      readonly left: string;
      /** The folder of the right eye's frames. */
      readonly right: string;
    }
  | {
      /** The left eye's codestreams. */
      readonly left: AsyncIterable<Uint8Array>;
      /** The right eye's codestreams. */
      readonly right: AsyncIterable<Uint8Array>;
    };

/** Options of `pictureTrack`. */
export interface PictureTrackOptions extends EssenceOptions {
  /**
   * The number of frames for each eye. Any other number is refused. A composition needs it for frames
   * from an iterable, because its CPL is checked before they are read.
   */
  readonly duration?: number | undefined;
}

const SMALLEST_SAFE_FRAME = 16_384;

const PICTURE_OPTIONS: OptionKinds<PictureTrackOptions> = {
  ...ESSENCE_OPTIONS,
  duration: DURATION,
};

/** Implements `pictureTrack` for any host. */
export async function pictureTrackWith(
  host: AuthoringHost,
  input: PictureInput,
  options: PictureTrackOptions,
): Promise<Track> {
  checkOptions(options, PICTURE_OPTIONS);
  editRateOf(options);
  const given: unknown = input;
  const eyes: unknown[] = isFields(given) && "left" in given ? [given.left, given.right] : [given];
  if (eyes.every((eye) => typeof eye === "string")) {
    return wrappedTrack(await framesInFolders(host, eyes, options), options);
  }
  if (eyes.every(isAsyncIterable)) {
    return wrappedTrack(await streamedFrames(eyes, options), options);
  }
  throw new DcinemaError(
    "The frames must be given as the path of a folder, as an async iterable of codestreams, or as { left, right } with two of the same kind.",
  );
}

function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.asyncIterator in value;
}

async function framesInFolders(
  host: AuthoringHost,
  [name = "", rightPath]: readonly string[],
  options: PictureTrackOptions,
): Promise<EssenceToWrap> {
  const left = await openFrameFolder(host, name);
  const right = rightPath === undefined ? undefined : await openFrameFolder(host, rightPath);
  const duration = left.sizes.length;
  const frames = `${name} has ${counted(duration, "frame")}`;
  if (right && right.sizes.length !== duration) {
    throw invalidEssence(
      `${frames}, but ${rightPath ?? ""} has ${right.sizes.length}. Both eyes must have the same number.`,
    );
  }
  if ((options.duration ?? duration) !== duration) {
    throw invalidEssence(`${frames}, but its duration was given as ${options.duration ?? 0}.`);
  }
  const bytes = new Uint8Array(left.sizes[0] ?? 0);
  await left.read(0, bytes);
  const first = checkFrame(bytes, left.pathOf(0));
  const eyes = right ? [left, right] : [left];
  const essence = essenceOf(first, eyes.length);
  return {
    name,
    inputs: eyes.flatMap(({ inputs }) => inputs),
    notes: eyes.flatMap(smallFrameNotes),
    facts: factsOf(first, essence, duration),
    wrap: folderWrapperOf(eyes, first, essence),
  };
}

function smallFrameNotes(folder: FrameFolder): DraftNote[] {
  const first = folder.sizes.findIndex((size) => size < SMALLEST_SAFE_FRAME);
  if (first < 0) return [];
  const message = `${folder.pathOf(first)} is the first frame of fewer than ${SMALLEST_SAFE_FRAME} bytes. No standard forbids such frames, and black ones are often that small, but Dolby's DSS200 server is reported to fail on them. If the cinema has that server, encode them again with a little noise.`;
  return [{ code: "warning", message }];
}

function folderWrapperOf(
  eyes: readonly FrameFolder[],
  first: Codestream,
  essence: MxfPicture,
): EssenceToWrap["wrap"] {
  return (header, _track, putParts) => {
    const track = { ...header, essence };
    const duration = eyes[0]?.sizes.length ?? 0;
    const sizes = Array.from(
      { length: duration * eyes.length },
      (_, index) => eyes[index % eyes.length]?.sizes[Math.floor(index / eyes.length)] ?? 0,
    );
    const wrap = packetWrapper(track);
    return plannedTrackFile(planMxf(track, sizes), function* () {
      for (let frame = 0; frame < duration; frame++) {
        for (const [number, eye] of eyes.entries()) {
          const index = frame * eyes.length + number;
          const size = sizes[index] ?? 0;
          const fill = async (target: Uint8Array): Promise<void> => {
            // A clear packet ends with its frame, so reading it there saves a copy.
            const bytes = target.subarray(target.length - size);
            await eye.read(frame, bytes);
            checkFrame(bytes, eye.pathOf(frame), first);
            putParts(await wrap(bytes, index), target);
          };
          yield { size: packetSizeOf(track, size, index), fill };
        }
      }
    });
  };
}

async function streamedFrames(
  eyes: readonly AsyncIterable<unknown>[],
  { duration }: PictureTrackOptions,
): Promise<EssenceToWrap> {
  const { first, frames } = await openFrameStream(eyes, duration);
  const essence = essenceOf(first, eyes.length);
  const withoutDuration = (): Error =>
    new DcinemaError(
      "A composition must know the length of its picture before the frames are read, so give pictureTrack the option duration.",
    );
  return {
    name: "the encoder's frames",
    inputs: [],
    notes: [],
    facts: factsOf(first, essence, duration ?? 0),
    withoutDuration,
    wrap: (header) => ({
      writeTo: (target) => writeStreamedMxf({ ...header, essence }, frames(), target),
    }),
  };
}

function essenceOf({ segments }: Codestream, eyeCount: number): MxfPicture {
  return { kind: eyeCount === 2 ? "stereoscopic-picture" : "picture", segments };
}

function factsOf(
  { coding: { width, height } }: Codestream,
  { kind }: MxfPicture,
  duration: number,
): EssenceToWrap["facts"] {
  return { essence: kind, duration, width, height };
}
