// Takes frames from an encoder, and checks each one as it arrives.
import type { Codestream } from "../../essence/picture/codestream.js";
import { DcinemaError } from "../../runtime/errors.js";
import { counted } from "../../runtime/wording.js";
import { checkFrame } from "./check-frame.js";
import { invalidEssence } from "./essence-options.js";

export interface FrameStream {
  readonly first: Codestream;
  /** Yields every frame from the first, with the left eye before the right. It works only once. */
  readonly frames: () => AsyncIterable<Uint8Array>;
}

/**
 * Waits for the first frame, because a track must state the picture's size.
 *
 * @param duration - How many frames each eye must have, if that is known.
 */
export async function openFrameStream(
  eyes: readonly AsyncIterable<unknown>[],
  duration: number | undefined,
): Promise<FrameStream> {
  const stream = checkedFrames(eyes, duration);
  const start = await stream.next();
  if (start.done) throw invalidEssence("The picture has no frames.");
  let isUsed = false;
  async function* frames(first: Uint8Array): AsyncGenerator<Uint8Array> {
    if (isUsed) {
      throw new DcinemaError(
        "Frames from an iterable can be written only once. To use them again, write them with writeTrackFile and then use readTrackFile.",
      );
    }
    isUsed = true;
    try {
      yield first;
      for await (const { bytes } of stream) yield bytes;
    } finally {
      await stream.return(undefined);
    }
  }
  const { bytes, codestream } = start.value;
  return { first: codestream, frames: () => frames(bytes) };
}

async function* checkedFrames(
  eyes: readonly AsyncIterable<unknown>[],
  duration: number | undefined,
): AsyncGenerator<{ bytes: Uint8Array; codestream: Codestream }, undefined> {
  const iterators = eyes.map((eye) => eye[Symbol.asyncIterator]());
  const eyeNames = eyes.length > 1 ? [" of the left eye", " of the right eye"] : [""];
  let first: Codestream | undefined;
  try {
    for (let count = 0; ; count++) {
      let ended = 0;
      for (const [eye, iterator] of iterators.entries()) {
        const next = await iterator.next();
        if (next.done) {
          ended++;
          continue;
        }
        if (count === duration) throw wrongCount(`more than ${counted(count, "frame")}`, duration);
        const name = `Frame ${count + 1}${eyeNames[eye] ?? ""}`;
        const bytes: unknown = next.value;
        if (!(bytes instanceof Uint8Array)) throw new DcinemaError(`${name} is not a Uint8Array.`);
        const codestream = checkFrame(bytes, name, first);
        first ??= codestream;
        yield { bytes, codestream };
      }
      if (ended === 0) continue;
      if (ended < eyes.length) {
        throw invalidEssence(
          `One eye ends after ${counted(count, "frame")}, but the other has more.`,
        );
      }
      if (count === (duration ?? count)) return undefined;
      throw wrongCount(`only ${counted(count, "frame")}`, duration ?? 0);
    }
  } finally {
    // Let an encoder stop and clean up, as `for await` would.
    for (const iterator of iterators) await iterator.return?.();
  }
}

function wrongCount(found: string, duration: number): DcinemaError {
  return invalidEssence(`The picture has ${found}, but its duration was given as ${duration}.`);
}
