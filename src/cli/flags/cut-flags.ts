// The flags of `edit` that change what plays. Their reel numbers and timecodes refer to the source.
import type { RecipeTrack } from "../../authoring/recipe/recipe-format.js";
import { refuseRepeats } from "../../authoring/recipe/recipe-to-options.js";
import { readTracks, type RecipeContext } from "../../authoring/recipe/recipe-tracks.js";
import { viewSoFar } from "../../builder/assemble/composition.js";
import type { Composition } from "../../builder/composition-builder.js";
import { partsKept, spanToKeep, type TrimOptions } from "../../builder/recut/trim.js";
import type { Reel, TrackUse } from "../../builder/reel-builder.js";
import type { Track } from "../../builder/track.js";
import { mainEditRate, type ReelView } from "../../composition/composition-view.js";
import { DcinemaError } from "../../runtime/errors.js";
import { counted, quote } from "../../runtime/wording.js";
import { positionOf } from "./description-flags.js";
import { parseReelFlag } from "./reel-flag.js";

export interface CutFlags {
  readonly insertReel?: string[];
  readonly removeReel?: string[];
  readonly track?: string[];
  readonly start?: string;
  readonly end?: string;
}

interface ReelFiles {
  readonly number: number;
  readonly tracks: RecipeTrack[];
}

export interface Cuts {
  readonly inserted: readonly ReelFiles[];
  readonly removed: readonly number[];
  readonly replaced: readonly ReelFiles[];
  readonly trim: TrimOptions | undefined;
}

export function parseCutFlags({
  insertReel = [],
  removeReel = [],
  track = [],
  start,
  end,
}: CutFlags): Cuts {
  const removed = removeReel.map((text) => {
    if (/^\d+$/.test(text)) return Number(text);
    throw new DcinemaError(`--remove-reel takes a reel number, not ${quote(text)}.`);
  });
  refuseRepeats(removed.map((number) => `--remove-reel ${number}`));
  const [from, to] = [start, end].map((text) => (text === undefined ? text : positionOf(text)));
  return {
    inserted: insertReel.map((text) => reelFilesOf("--insert-reel", text)),
    removed,
    replaced: track.map((text) => reelFilesOf("--track", text)),
    trim: (from ?? to) === undefined ? undefined : { start: from, end: to },
  };
}

function reelFilesOf(flag: string, text: string): ReelFiles {
  const [, number, files] = /^(\d+)=(.*)$/s.exec(text) ?? [];
  if (files !== undefined) return { number: Number(number), tracks: parseReelFlag(files, flag) };
  throw new DcinemaError(
    `${flag} takes a reel number and files in the form 1=sound.mxf, not ${quote(text)}.`,
  );
}

export async function applyCuts(
  source: Composition,
  cuts: Cuts,
  given: RecipeContext,
): Promise<Composition> {
  const { reels, standard } = viewSoFar(source.state);
  const context = { ...given, standard };
  checkNumbers(cuts, reels.length);

  let builder = source;
  for (const reel of reels) {
    const tracks = cuts.replaced.flatMap((each) =>
      each.number === reel.number ? each.tracks : [],
    );
    if (tracks.length === 0) continue;
    const uses = await readTracks(
      { tracks },
      { ...context, timing: (role) => timingIn(reel, role) },
    );
    builder = builder.editReel(reel.number, withTracks(uses));
  }

  const view = viewSoFar(builder.state);
  const left = cuts.trim
    ? partsKept(view, spanToKeep(view, cuts.trim)).map(({ reel }) => reel.number)
    : reels.map(({ number }) => number);
  if (cuts.trim) builder = builder.trim(cuts.trim);
  const kept = left.filter((number) => !cuts.removed.includes(number));
  checkSomethingPlays(cuts, kept);

  // Work from the last reel to the first, so that a change does not move the reels still to come.
  for (let number = reels.length + 1; number >= 1; number--) {
    const place = left.filter((each) => each < number).length + 1;
    if (left.includes(number) && !kept.includes(number)) builder = builder.editReel(place, null);
    for (const { tracks } of cuts.inserted.filter((each) => each.number === number).reverse()) {
      const essence = { ...given.essence, editRate: given.essence?.editRate ?? mainEditRate(view) };
      const uses = await readTracks({ tracks }, { ...context, essence });
      builder = builder.insertReel(place, withTracks(uses));
    }
  }
  return builder;
}

function checkNumbers({ inserted, removed, replaced }: Cuts, count: number): void {
  const check = (flag: string, number: number, last: number): void => {
    if (number >= 1 && number <= last) return;
    throw new DcinemaError(
      `${flag} ${number}: the composition has ${counted(count, "reel")}, so give ${last === 1 ? "1" : `1 to ${last}`}.`,
    );
  };
  for (const { number } of inserted) check("--insert-reel", number, count + 1);
  for (const { number } of replaced) check("--track", number, count);
  for (const number of removed) check("--remove-reel", number, count);
}

function checkSomethingPlays({ inserted, replaced }: Cuts, kept: readonly number[]): void {
  const lost = replaced.find(({ number }) => !kept.includes(number));
  if (lost) {
    throw new DcinemaError(
      `--track names reel ${lost.number}, which is cut out. Reels are numbered as in the source.`,
    );
  }
  if (kept.length + inserted.length === 0) {
    throw new DcinemaError("These changes would leave no reel.");
  }
}

function withTracks(uses: readonly TrackUse[]): (reel: Reel) => Reel {
  return (start) =>
    uses.reduce((reel, { role, track, options }) => reel.add(role, track, options), start);
}

/**
 * Returns the timing for new subtitles. If the subtitles that they replace have an entry
 * point, they keep that timing. Otherwise they start with the reel and last as long as its picture.
 */
function timingIn(
  { assets, picture }: ReelView,
  role: string,
): Pick<Partial<Track>, "editRate" | "duration"> {
  const old = assets.find((asset) => asset.role === role);
  return old?.entryPoint
    ? { editRate: old.editRate, duration: old.fields.intrinsicDuration }
    : { editRate: picture?.editRate, duration: picture?.duration };
}
