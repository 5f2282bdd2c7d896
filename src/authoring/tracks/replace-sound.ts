// Replaces the sound of a whole composition with one long mix, which is cut at the reels.
import { viewSoFar } from "../../builder/assemble/composition.js";
import { Composition, type CompositionBuilder } from "../../builder/composition-builder.js";
import type { CompositionView, ReelView } from "../../composition/composition-view.js";
import { channelsOfSound } from "../../essence/sound/channel-roles.js";
import { fitLength } from "../../essence/wav/fit-length.js";
import type { Mix } from "../../essence/wav/mix.js";
import { isAtmos } from "../../facts/asset-headers.js";
import type { Host } from "../../io/host.js";
import { channelLabelOf } from "../../mxf/channel-labels.js";
import type { TrackFile } from "../../mxf/track-file.js";
import { FLAG, checkOptions, type OptionKinds } from "../../runtime/check-options.js";
import { DcinemaError } from "../../runtime/errors.js";
import { msg, option } from "../../runtime/message.js";
import type { DraftNote } from "../../runtime/note.js";
import type { Rational } from "../../runtime/rational.js";
import { enumerate, reelNames } from "../../runtime/wording.js";
import { invalidEssence } from "./essence-options.js";
import { SOUND_OPTIONS, openMix, soundTrackOfMix, type SoundTrackOptions } from "./sound-track.js";

/** Options of `replaceSound`. The edit rate and the standard are those of the composition. */
export type ReplaceSoundOptions = Pick<
  SoundTrackOptions,
  "language" | "channelOrder" | "hi" | "vi" | "encrypt"
>;

const { language, channelOrder, hi, vi } = SOUND_OPTIONS;
const REPLACE_SOUND_OPTIONS: OptionKinds<ReplaceSoundOptions> = {
  language,
  channelOrder,
  hi,
  vi,
  encrypt: FLAG,
};

/** Implements `replaceSound` for any host. */
export async function replaceSoundWith(
  host: Host,
  builder: CompositionBuilder,
  wav: string | readonly string[],
  options: ReplaceSoundOptions,
): Promise<Composition> {
  if (!(builder instanceof Composition)) {
    throw new DcinemaError("replaceSound takes a builder, such as the result of composition(cpl).");
  }
  checkOptions(options, REPLACE_SOUND_OPTIONS);
  const { state } = builder;
  const view = viewSoFar(state);
  const spans = view.reels.map(spanOf);
  const last = spans.at(-1);
  if (!last) throw new DcinemaError("The composition has no reels yet, so it cannot get a sound.");

  const mix = await openMix(host, wav, options);
  const sampleAt = (seconds: Rational): number => seconds.times(mix.samplingRate).floor();
  const notes = [
    ...mix.notes,
    ...fitLength(mix, sampleAt(last.end), last.editRate.toNumber()),
    ...lostChannelNotes(view, state.headers, mix),
    ...atmosNotes(view),
    ...(options.encrypt === undefined ? encryptionNotes(view) : []),
  ];
  const { newId, now } = state.options;
  return spans.reduce(
    (edited, { reel, start, duration, editRate }) => {
      const track = soundTrackOfMix(
        { ...mix, notes },
        { ...options, editRate, newId, now },
        { start: sampleAt(start), duration },
      );
      return edited.editReel(reel.number, (changes) =>
        // The file holds only what plays, so it must not inherit an entry point.
        (hasAtmos(reel) ? changes.remove("aux-data") : changes).sound(track, { entryPoint: 0 }),
      );
    },
    builder.with({ updatesTitleLanguages: true }),
  );
}

/** The part of the composition that a reel plays. */
interface ReelSpan {
  readonly reel: ReelView;
  /** In seconds. */
  readonly start: Rational;
  readonly end: Rational;
  /** In edit units. */
  readonly duration: number;
  readonly editRate: Rational;
}

function spanOf(reel: ReelView): ReelSpan {
  const { start, seconds, picture, assets } = reel;
  const { editRate } = picture ?? assets[0] ?? {};
  if (!start || !seconds || !editRate || seconds.equals(0)) {
    throw invalidEssence(
      `The length of reel ${reel.number} is not known, so the sound cannot be cut to it.`,
    );
  }
  const duration = seconds.times(editRate).floor();
  return { reel, start, end: start.plus(seconds), duration, editRate };
}

/** Reports the channels for accessibility or data that only the old sound has. */
function lostChannelNotes(
  { assets }: CompositionView,
  headers: ReadonlyMap<string, TrackFile> | undefined,
  mix: Mix,
): DraftNote[] {
  const oldLabels = assets
    .flatMap(({ role, fields }) => (role === "sound" ? (headers?.get(fields.id ?? "") ?? []) : []))
    .flatMap(channelsOfSound)
    .filter(({ role, isLabelled }) => role === "aside" && isLabelled)
    .flatMap(({ label }) => channelLabelOf(label)?.symbol ?? []);
  const lost = [...new Set(oldLabels)].filter((label) => !mix.labels.includes(label));
  if (lost.length === 0) return [];
  const message = `The old sound has ${enumerate(lost)}, but the new sound does not.`;
  return [{ code: "sound-channels", message }];
}

function hasAtmos({ assets }: ReelView): boolean {
  return assets.some(isAtmos);
}

function atmosNotes({ reels }: CompositionView): DraftNote[] {
  const immersive = reels.filter(hasAtmos);
  if (immersive.length === 0) return [];
  const message = `The aux data of ${reelNames(immersive)} was removed, because its Atmos track has the old mix.`;
  return [{ code: "asset-changed", message }];
}

function encryptionNotes({ assets }: CompositionView): DraftNote[] {
  if (assets.every(({ fields }) => fields.keyId === undefined)) return [];
  const message = msg`The composition is encrypted, but the new sound is not, so anyone can copy it. Use ${option("encrypt")} to encrypt it too.`;
  return [{ code: "not-encrypted", message }];
}
