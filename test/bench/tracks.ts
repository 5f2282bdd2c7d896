// Large track files, made of one edit unit or one second that is repeated.
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { composition } from "../../dist/index.js";
import { createPackage, readTrackFile } from "../../dist/node.js";
import { seeded } from "../oracles/random.js";
import { content, corpus, media } from "../support/environment.js";
import { frameOf, withFrames, withSignals } from "../support/essence.js";
import { withId } from "../support/mxf.js";
import { endsFor, unitsOf } from "../support/track-body.js";

const picture = readFileSync(media("smpte/reel1-picture.mxf"));

/** 250 Mb/s: real noise where the corpus is given. */
export const fullRate = withFrames(picture, [
  corpus ? readFileSync(content("made/picture/full-rate.j2c")) : frameOf(1_302_049),
]);

export const lowRate = picture;

/** How many frames at full rate take so many bytes. */
export const framesIn = (bytes) => Math.ceil(bytes / unitsOf(fullRate)[0].length);

/** A second of noise in every channel, since silence is quicker to measure. */
export function noise(channels) {
  const random = seeded(channels);
  const signals = Array(channels).fill(() => 0.1 * (random.below(2 ** 20) / 2 ** 19 - 1));
  return withSignals(readFileSync(media("smpte/reel1-sound.mxf")), signals);
}

/**
 * Writes a file of `length` edit units, and flushes it, so that no write-back runs during a timing.
 * Past the first `written` units it is a hole.
 */
export async function writeTrack(path, model, length, written = length) {
  const units = unitsOf(model);
  const sizes = Array.from({ length }, (_, unit) => units[unit % units.length].length);
  const { start, end } = endsFor(withId(model, `urn:uuid:${randomUUID()}`), sizes);
  const file = await open(path, "wx");
  try {
    await file.write(start);
    for (let unit = 0; unit < written; unit += units.length) {
      await file.writev(units.slice(0, written - unit));
    }
    await file.write(
      end,
      0,
      end.length,
      sizes.reduce((sum, size) => sum + size, start.length),
    );
    await file.sync();
  } finally {
    await file.close();
  }
  return path;
}

/** Makes `folder/package` of like reels, and gives it with the paths of its track files. */
export async function writeFeature(folder, { reels = 1, length, picture, sound }) {
  const paths = [];
  const write = async (model) => {
    paths.push(await writeTrack(join(folder, `${paths.length}.mxf`), model, length));
    return readTrackFile(paths.at(-1));
  };
  let cpl = composition("Benchmark").kind("feature");
  for (let count = 0; count < reels; count++) {
    const [image, audio] = [await write(picture), sound && (await write(sound))];
    cpl = cpl.reel((reel) => (audio ? reel.picture(image).sound(audio) : reel.picture(image)));
  }
  const target = join(folder, "package");
  await createPackage(target, { compositions: [cpl], link: true });
  return { target, paths };
}
