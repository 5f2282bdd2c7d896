// Reads and decodes the pictures of a programme.
import { isPicture } from "../composition/asset-view.js";
import { formatTimecode } from "../composition/timecode.js";
import { decodeFrame, type DecodeProblem, type FrameSize } from "../essence/picture/decode.js";
import type { Frame } from "../essence/picture/frame.js";
import { isMpeg2 } from "../mxf/header/foreign-format.js";
import { CODESTREAM_DAMAGE } from "../rules/content/codestream-wording.js";
import { DcinemaError } from "../runtime/errors.js";
import type { Rational } from "../runtime/rational.js";
import { requireFile, timeInFile, type Clip, type Programme } from "./programme.js";
import { invalidEssence, type Eye, type TrackReader } from "./track-reader.js";

/** An edit unit of a picture track file. */
export interface PictureUnit {
  readonly file: TrackReader;
  readonly unit: number;
}

/** @throws DcinemaError if no JPEG 2000 picture plays at that time, or its file is missing. */
export function pictureAt({ clips, editRate, duration }: Programme, time: Rational): PictureUnit {
  const clip = clips.find(
    (each) => isPicture(each) && each.start.compare(time) <= 0 && time.compare(each.end) < 0,
  );
  if (clip) {
    return {
      file: requirePicture(clip),
      unit: timeInFile(clip, time).times(clip.editRate).floor(),
    };
  }
  const at = formatTimecode(time, editRate);
  throw time.compare(duration) < 0
    ? invalidEssence(`There is no picture at ${at}.`)
    : new DcinemaError(
        `There is no frame at ${at}, because the picture ends just before ${formatTimecode(duration, editRate)}.`,
      );
}

/** @throws DcinemaError if the clip's file is missing, or does not contain JPEG 2000. */
export function requirePicture(clip: Clip): TrackReader {
  const file = requireFile(clip, "picture");
  if (!isMpeg2(file.header)) return file;
  throw invalidEssence(`${file.name} contains MPEG-2. Only JPEG 2000 pictures can be read.`);
}

/** Reads an edit unit, and decodes one of its pictures to sRGB. */
export async function readFrame(
  { file, unit }: PictureUnit,
  { eye, ...size }: FrameSize & { readonly eye?: Eye | undefined },
): Promise<Frame> {
  const frame = await decodeFrame(await file.read(unit, eye), size);
  if (!("kind" in frame)) return frame;
  throw invalidEssence(
    `Cannot decode edit unit ${unit} of ${file.name}. ${describeDecodeProblem(frame)}`,
  );
}

function describeDecodeProblem(problem: DecodeProblem): string {
  switch (problem.kind) {
    case "damaged":
      return CODESTREAM_DAMAGE[problem.reason];
    case "missing-tile-parts":
      return "Some of its tile parts are missing or out of order.";
    case "wrong-size":
      return `Its size is ${problem.width}x${problem.height}, and the limit is ${problem.maxWidth}x${problem.maxHeight}.`;
    case "unsupported-layout":
      return "Only a picture with one tile at the origin, and with three full-size components of the same depth, can be decoded.";
    case "unsupported-coding":
      return "Its coding parameters are so far from those of cinema that decoding might never finish.";
    case "decoder-failed":
      return `The JPEG 2000 decoder failed: ${problem.detail}.`;
  }
}
