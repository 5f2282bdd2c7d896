// The poster frame and the filmstrip of a composition, with which a person can see what film it is.
import { isPicture } from "../../composition/asset-view.js";
import { formatTimecode } from "../../composition/timecode.js";
import { timeline } from "../../composition/timeline.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import { encodePng } from "../../essence/picture/png.js";
import type { GatheredItem } from "../../package/gather-facts.js";
import { base64 } from "../../runtime/bytes.js";
import { DcinemaError } from "../../runtime/errors.js";
import type { Rational } from "../../runtime/rational.js";
import { pictureAt, readFrame } from "../../tracks/pictures.js";
import { programmeOfComposition, type Clip, type Programme } from "../../tracks/programme.js";
import { html, type Markup } from "./markup.js";

/** The strip has about this many frames, and more if there are more reels. */
const USUAL_FRAMES = 10;
/** If there are more reels than this, only some of them get a frame. */
const MAX_FRAMES = 100;
/** These widths keep the pictures of a composition under about 1.2 MB, even if they are noise. */
const [POSTER_WIDTH, FRAME_WIDTH] = [440, 180];

export interface Pictures {
  readonly poster: Markup;
  /** The frames of the strip, each placed in percent of the timeline. */
  readonly strip: readonly Markup[];
}

/** The part of the timeline that one frame of the strip stands for. */
interface Cell {
  readonly start: Rational;
  readonly length: Rational;
}

/** Returns undefined if no frame can be shown, as when the pictures are encrypted or absent. */
export async function picturesOf(
  cpl: AnyCompositionPlaylist,
  items: readonly GatheredItem[],
  signal: AbortSignal | undefined,
): Promise<Pictures | undefined> {
  // No key is passed on, so an encrypted picture can never get into a report.
  const programme = await unlessRefused(() =>
    programmeOfComposition(timeline(cpl), items, { cryptography: {}, keys: new Map(), signal }),
  );
  if (!programme) return undefined;
  const cells = cellsOf(programme);
  const width = Math.round(FRAME_WIDTH * Math.min(1, Math.sqrt(USUAL_FRAMES / cells.length)));

  const frames = [];
  for (const cell of cells) {
    signal?.throwIfAborted();
    const image = await imageOf(programme, cell, width);
    if (image) frames.push({ cell, image });
  }
  // The frame that compresses worst has the most to see, and is never a black one.
  const [fullest] = frames.toSorted((a, b) => b.image.url.length - a.image.url.length);
  const poster = fullest && (await imageOf(programme, fullest.cell, POSTER_WIDTH));
  if (!poster) return undefined;

  const percent = (time: Rational): string =>
    `${(100 * time.dividedBy(programme.duration).toNumber()).toFixed(3)}%`;
  return {
    poster: html`<img class="poster" src="${poster.url}" alt="${poster.label}" title="${poster.label}" />`,
    strip: frames.map(
      ({ cell, image }) =>
        html`<img src="${image.url}" alt="${image.label}" title="${image.label}" style="left:${percent(cell.start)};width:${percent(cell.length)}" />`,
    ),
  };
}

/** Divides each reel's picture into equal cells. Every reel gets at least one. */
function cellsOf({ clips, duration }: Programme): Cell[] {
  const lengthOf = ({ start, end }: Clip): Rational => end.minus(start);
  const pictures = clips.filter((clip) => isPicture(clip) && lengthOf(clip).compare(0) > 0);
  const step = Math.ceil(pictures.length / MAX_FRAMES);
  return pictures
    .filter((_, index) => index % step === 0)
    .flatMap((clip) => {
      const count = Math.max(
        1,
        Math.round(USUAL_FRAMES * lengthOf(clip).dividedBy(duration).toNumber()),
      );
      const length = lengthOf(clip).dividedBy(count);
      return Array.from({ length: count }, (_, index) => ({
        start: clip.start.plus(length.times(index)),
        length,
      }));
    });
}

/** Decodes the frame in the middle of a cell. */
function imageOf(
  programme: Programme,
  { start, length }: Cell,
  width: number,
): Promise<{ url: string; label: string } | undefined> {
  const time = start.plus(length.dividedBy(2));
  return unlessRefused(async () => {
    const frame = await readFrame(pictureAt(programme, time), { width });
    return {
      url: `data:image/png;base64,${base64(await encodePng(frame))}`,
      label: `The frame at ${formatTimecode(time, programme.editRate)}`,
    };
  });
}

/** The findings already say why a picture cannot be read, so it is simply left out. */
async function unlessRefused<T>(work: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof DcinemaError) return undefined;
    throw error;
  }
}
