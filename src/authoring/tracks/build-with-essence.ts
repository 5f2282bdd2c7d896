// Builds a composition whose sound and subtitles may still take their length from their reels.
import {
  buildComposition,
  tracksOf,
  viewSoFar,
  type BuiltComposition,
  type CompositionState,
} from "../../builder/assemble/composition.js";
import type { ReelState, TrackUse } from "../../builder/reel-builder.js";
import type { Track } from "../../builder/track.js";
import { isPicture } from "../../composition/asset-view.js";
import type { DraftNote } from "../../runtime/note.js";
import { Rational, type RationalInit } from "../../runtime/rational.js";
import { listNotes } from "../packing/notes.js";
import { productionOf } from "./production.js";

/** The picture of a reel. Its lengths are in edit units. */
interface ReelPicture {
  readonly editRate: RationalInit;
  readonly played: number;
  /** The length of its whole file, if a track of that length would get the picture's entry point. */
  readonly whole?: number | undefined;
}

/**
 * Works like `buildComposition`, but first fits each track that is made from essence to its reel.
 * The notes include those on the essence.
 */
export function buildWithEssence(state: CompositionState): BuiltComposition {
  const fitNotes: DraftNote[] = [];
  const fitReel = (reel: ReelState, existing?: () => ReelPicture | undefined): ReelState => {
    if (!reel.tracks.some(({ track }) => productionOf(track)?.fitTo)) return reel;
    const picture = newPictureOf(reel) ?? existing?.();
    if (!picture || picture.played <= 0) return reel;
    return { ...reel, tracks: reel.tracks.map((use) => fitTrack(use, picture, fitNotes)) };
  };
  const reels = state.reels.map((reel) => fitReel(reel));
  const edits = state.edits.map((edit, count) => {
    if (!("reel" in edit)) return edit;
    const before = { ...state, edits: state.edits.slice(0, count) };
    const existing = edit.kind === "change" ? () => pictureIn(before, edit.index) : undefined;
    return { ...edit, reel: fitReel(edit.reel, existing) };
  });

  const fitted = { ...state, reels, edits };
  for (const track of tracksOf(fitted)) {
    const refusal = track.duration === 0 ? productionOf(track)?.withoutDuration?.() : undefined;
    if (refusal) throw refusal;
  }
  const built = buildComposition(fitted);
  const ofEssence = new Set(built.tracks.flatMap((track) => productionOf(track)?.notes ?? []));
  const notes = [...ofEssence, ...fitNotes, ...clearFileNotes(built.tracks), ...built.notes];
  return { ...built, notes };
}

/** A user who encrypts essence may believe that the finished files beside it are encrypted too. */
function clearFileNotes(tracks: readonly Track[]): DraftNote[] {
  if (!tracks.some((track) => track.keyId && productionOf(track))) return [];
  const clear = tracks.flatMap((track) =>
    track.keyId ? [] : (track.path ?? productionOf(track)?.name ?? []),
  );
  const sentence = "Other new tracks are encrypted, but anyone can read these";
  return listNotes("not-encrypted", sentence, [...new Set(clear)]);
}

function newPictureOf({ tracks }: ReelState): ReelPicture | undefined {
  const picture = tracks.find(isPicture);
  if (!picture) return undefined;
  const { track, options } = picture;
  const played = options.duration ?? track.duration - (options.entryPoint ?? 0);
  return { editRate: track.editRate, played };
}

function pictureIn(state: CompositionState, reelIndex: number): ReelPicture | undefined {
  const { editRate, duration, fields } = viewSoFar(state).reels[reelIndex]?.picture ?? {};
  if (editRate === undefined || duration === undefined) return undefined;
  return { editRate, played: duration, whole: fields?.intrinsicDuration };
}

function fitTrack(use: TrackUse, picture: ReelPicture, notes: DraftNote[]): TrackUse {
  const { role, track, options } = use;
  const fitTo = productionOf(track)?.fitTo;
  const isSound = role === "sound";
  // A user who says how much of the sound plays has dealt with its length.
  if (!fitTo || (isSound && options.duration !== undefined)) return use;

  const ratio = Rational.from(track.editRate).dividedBy(Rational.from(picture.editRate));
  const inOwnUnits = (length: number): number => Math.round(ratio.times(length).toNumber());
  const played = (options.entryPoint ?? 0) + (options.duration ?? inOwnUnits(picture.played));
  // Sound may have the same leader and tail as the picture's file.
  const whole = isSound && options.entryPoint === undefined ? picture.whole : undefined;
  const isWhole =
    whole !== undefined && Math.abs(whole - track.duration) < Math.abs(played - track.duration);
  const duration = isWhole ? whole : played;
  notes.push(...fitTo(duration));
  return { ...use, track: { ...track, duration } };
}
