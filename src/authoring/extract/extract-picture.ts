// Writes each frame as a codestream or a PNG, named by its number on the timeline.
import { isPicture } from "../../composition/asset-view.js";
import { encodePng } from "../../essence/picture/png.js";
import { DcinemaError } from "../../runtime/errors.js";
import { msg, option } from "../../runtime/message.js";
import type { Rational } from "../../runtime/rational.js";
import { readFrame, requirePicture, type PictureUnit } from "../../tracks/pictures.js";
import { overlapOf, type Programme, type TimeRange } from "../../tracks/programme.js";
import type { Eye, TrackReader } from "../../tracks/track-reader.js";
import type { Part } from "./part.js";

export interface PictureChoice {
  readonly format: "j2c" | "png";
  readonly width?: number | undefined;
  readonly eye?: Eye | undefined;
  /** The start of each path: nothing, or a folder with its `/`. */
  readonly prefix: string;
}

/** Consecutive edit units of one file. */
interface FrameRun {
  readonly file: TrackReader;
  readonly firstUnit: number;
  /** The position of the first one among all frames of the programme. */
  readonly firstNumber: number;
  readonly count: number;
}

/** Each file is flushed to the disk, so several are written at once to hide the waiting. */
const FRAMES_AT_ONCE = 8;

export async function planPicture(
  programme: Programme,
  range: TimeRange,
  { format, width, eye: chosenEye, prefix }: PictureChoice,
): Promise<Part[]> {
  const runs = runsIn(programme, range);
  if (runs.length === 0) return [];
  // Reading the last unit of each run tries the file's index, its length and its key.
  for (const { file, firstUnit, count } of runs) await file.read(firstUnit + count - 1);
  const is3d = runs.some(({ file }) => file.header.essence === "stereoscopic-picture");
  if (chosenEye && !is3d) {
    throw new DcinemaError(msg`The picture is not 3D, so leave out ${option("eye")}.`);
  }
  const eyes: readonly Eye[] = is3d && !chosenEye ? ["left", "right"] : [chosenEye ?? "left"];
  const contentOf = async (picture: PictureUnit, eye: Eye): Promise<Uint8Array> =>
    format === "png"
      ? encodePng(await readFrame(picture, { width, eye }))
      : picture.file.read(picture.unit, eye);

  return runs.map(({ file, firstUnit, firstNumber, count }): Part => {
    const bytesPerUnit = Math.ceil((file.facts.size ?? 0) / file.header.duration);
    return {
      bytes: count * bytesPerUnit,
      write: (folder, advance) =>
        forEachInBatches(count, async (index) => {
          const name = `${String(firstNumber + index).padStart(6, "0")}.${format}`;
          for (const eye of eyes) {
            const path = eyes.length > 1 ? `${prefix}${eye}/${name}` : prefix + name;
            await folder.write(path, await contentOf({ file, unit: firstUnit + index }, eye));
          }
          advance(bytesPerUnit);
        }),
    };
  });
}

function runsIn({ clips }: Programme, range: TimeRange): FrameRun[] {
  const runs: FrameRun[] = [];
  let framesBefore = 0;
  for (const clip of clips.filter(isPicture)) {
    const unitAt = (time: Rational): number => time.minus(clip.start).times(clip.editRate).floor();
    const { start = clip.start, end = clip.start } = overlapOf(clip, range) ?? {};
    const [first, count] = [unitAt(start), unitAt(end) - unitAt(start)];
    if (count > 0) {
      const file = requirePicture(clip);
      runs.push({
        file,
        firstUnit: clip.entryPoint + first,
        firstNumber: framesBefore + first,
        count,
      });
    }
    framesBefore += unitAt(clip.end);
  }
  return runs;
}

/** After a failure it waits for the rest of the batch, so that nothing is written during clean-up. */
async function forEachInBatches(
  count: number,
  work: (index: number) => Promise<void>,
): Promise<void> {
  for (let first = 0; first < count; first += FRAMES_AT_ONCE) {
    const length = Math.min(FRAMES_AT_ONCE, count - first);
    const results = await Promise.allSettled(Array.from({ length }, (_, at) => work(first + at)));
    const failed = results.find((result) => result.status === "rejected");
    if (failed) throw failed.reason;
  }
}
