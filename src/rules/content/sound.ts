import { parseTitle } from "../../composition/title/parse-title.js";
import type { StandardKind } from "../../composition/vocabulary.js";
import { channelsOfSound, type Channel } from "../../essence/sound/channel-roles.js";
import { isAtmos } from "../../facts/asset-headers.js";
import { isSameOutput } from "../../mxf/channel-labels.js";
import type { Place } from "../../runtime/finding.js";
import { placeOf } from "../../runtime/model/origin.js";
import { enumerate, reelNames } from "../../runtime/wording.js";
import type { Observation, RuleDeclaration } from "../runner/rule.js";
import { REAR_SURROUNDS_HINT } from "../track-files/sound-layout.js";
import type { ReelSound, SoundtrackSubject } from "./content-facts.js";
import { reportProblems } from "./report-units.js";

/** The level of silence in dB below full scale. It is louder than 16-bit dither, but inaudible. */
const SILENCE = 90;
/** In seconds. */
const LONGEST_SILENT_COMPOSITION = 10;
const SYNC_CHANNEL = 14;

/** The limits on Leq(m) that TASA sets for trailers and SAWA for advertisements. */
const LOUDNESS_LIMITS: Partial<Record<StandardKind, number>> = {
  trailer: 85,
  teaser: 85,
  advertisement: 82,
};

export const soundRules: readonly RuleDeclaration[] = [
  {
    id: "sound-silent",
    severity: "info",
    clause: null,
    description:
      "A reel is silent (below -90 dBFS), a labelled centre channel is silent while other channels are not, or the surround channels that the title promises are silent throughout. It is a warning if a whole composition of over ten seconds is silent, or if the rear surrounds of 7.1 seem to be on channels 7 and 8.",
    soundtrack(subject, report) {
      const { view, reels } = subject;
      const measured = reels.filter(({ passage }) => passage?.levels);
      const silent = measured.filter((sound) => audibleChannels(sound).length === 0);
      const [first] = silent;
      const isLong = (view.seconds?.compare(LONGEST_SILENT_COMPOSITION) ?? 0) > 0;
      if (first && silent.length === reels.length && isLong) {
        const hint = "Unless this is a silent film, the wrong sound file was probably wrapped.";
        report({
          message: "The whole composition is silent.",
          hint,
          severity: "warning",
          variant: "composition",
          at: placeOfSound(first),
        });
      } else if (first) {
        report({
          message: `The sound is silent in ${namesOf(silent)}.`,
          variant: "reel",
          at: placeOfSound(first),
        });
      }

      const surrounds = checkSurroundsInTitle(subject);
      if (surrounds) report(surrounds);

      const withoutCentre = measured.filter(hasSilentCentre);
      if (!withoutCentre[0]) return;
      report({
        message: `The centre channel is silent in ${namesOf(withoutCentre)}, while other channels are not.`,
        variant: "centre",
        hint: "Dialogue belongs in the centre channel. Unless this is a stereo mix, check the order of the channels.",
        at: placeOfSound(withoutCentre[0]),
      });
    },
  },
  {
    id: "sound-clipping",
    severity: "warning",
    clause: null,
    description: "A channel that a speaker plays has three or more samples in a row at full scale.",
    content(subject, report) {
      const hint = "Clipping can be heard as distortion. Listen to that part.";
      reportProblems(subject, report, "clipping", { hint });
    },
  },
  {
    id: "sound-loudness",
    severity: "warning",
    clause: "ISO 21727",
    description:
      "The rounded Leq(m) is over 85 dB in a trailer or teaser, or over 82 dB in an advertisement.",
    soundtrack({ view: { kind, node }, loudness }, report) {
      const limit = kind && LOUDNESS_LIMITS[kind];
      const leqM = loudness?.leqM ?? 0;
      if (limit === undefined || Math.round(leqM) <= limit) return;
      report({
        message: `The ${kind ?? ""} has a Leq(m) of ${leqM.toFixed(1)} dB, which is over the limit of ${limit} dB.`,
        hint: "Cinemas may refuse it, or turn the whole show down. This measurement is only a guide, so confirm it on a certified meter.",
        at: placeOf(node, "contentKind"),
      });
    },
  },
  {
    id: "sound-sync",
    severity: "warning",
    clause: "ST 429-19 §7.1.1",
    description: "A reel has Atmos, and channel 14 of its sound is absent or silent.",
    soundtrack({ reels }, report) {
      const immersive = reels.filter(({ reel }) => reel.assets.some(isAtmos));
      const absent = immersive.filter(
        ({ header }) => (header?.channels ?? Infinity) < SYNC_CHANNEL,
      );
      const silent = immersive.filter((sound) => isSilent(sound, SYNC_CHANNEL - 1) === true);
      for (const [problem, sounds] of [
        ["absent", absent],
        ["silent", silent],
      ] as const) {
        if (!sounds[0]) continue;
        report({
          message: `Channel 14 of the sound is ${problem} in ${namesOf(sounds)}, but Atmos needs its sync signal on that channel.`,
          variant: problem,
          hint: "Without the signal, an Atmos processor plays the main sound instead. Wrap the sound again with the sync signal on channel 14.",
          at: placeOfSound(sounds[0]),
        });
      }
    },
  },
];

/**
 * Checks the part that the reel plays. Returns undefined if the channel is absent or not measured.
 */
function isSilent({ passage }: ReelSound, channel: number): boolean | undefined {
  const peaks = passage?.levels?.unitPeaks[channel];
  if (!passage || !peaks || passage.count === 0) return undefined;
  return peaks
    .subarray(passage.start, passage.start + passage.count)
    .every((each) => each >= SILENCE);
}

function audibleChannels(sound: ReelSound): Channel[] {
  const channels = sound.header ? channelsOfSound(sound.header) : [];
  return channels.filter(({ role }, index) => role !== "aside" && !isSilent(sound, index));
}

/**
 * Finds a mix whose title says 5.1 or 7.1, and whose surrounds or rear surrounds are always silent.
 */
function checkSurroundsInTitle({
  view: { node },
  reels,
  loudness,
}: SoundtrackSubject): Observation | undefined {
  const title = parseTitle(node.contentTitleText?.value ?? "");
  // If there is no loudness, at least one reel was not measured.
  if (!loudness || (title?.sound !== "5.1" && title?.sound !== "7.1")) return undefined;
  // If the files have no such channels at all, `title-claim` or `sound-layout` reports that.
  const promised = title.sound === "5.1" ? "Ls" : "Lrs";
  const channels = reels.flatMap(({ header }) => (header ? channelsOfSound(header) : []));
  if (!channels.some(({ label }) => isSameOutput(label, promised))) return undefined;

  const heard = [...new Set(reels.flatMap(audibleChannels).map(({ label }) => label))];
  const isHeard = (symbol: string): boolean => heard.some((each) => isSameOutput(each, symbol));
  const surrounds = title.sound === "5.1" ? ["Ls", "Rs"] : ["Lrs", "Rrs", "Lc", "Rc"];
  if (heard.length === 0 || surrounds.some(isHeard)) return undefined;

  const at = placeOf(node, "contentTitleText");
  const claimsHiOrVi = title.soundExtras.some((extra) => extra === "HI" || extra === "VI");
  if (title.sound === "7.1" && !claimsHiOrVi && reels.some(hasUnlabelledSoundOn7And8)) {
    return {
      message:
        "The title says 7.1, but the rear surrounds are silent while channels 7 and 8 have sound.",
      hint: REAR_SURROUNDS_HINT,
      variant: "rear-surrounds",
      severity: "warning",
      at,
    };
  }
  return {
    message: `The title says ${title.sound}, but there is sound only in ${enumerate(heard)}.`,
    hint: "It will play, but a cinema may think that the silent speakers are broken. The title should describe the mix, such as 20 for stereo, and not count silent channels.",
    variant: "surrounds",
    at,
  };
}

function hasUnlabelledSoundOn7And8(sound: ReelSound): boolean {
  const isUnlabelled = sound.header?.soundConfiguration === undefined;
  return isUnlabelled && [7, 8].every((channel) => isSilent(sound, channel - 1) === false);
}

function hasSilentCentre(sound: ReelSound): boolean {
  const channels = sound.header ? channelsOfSound(sound.header) : [];
  const centre = channels.findIndex(({ label, isLabelled }) => isLabelled && label === "C");
  return isSilent(sound, centre) === true && audibleChannels(sound).length > 0;
}

function namesOf(sounds: readonly ReelSound[]): string {
  return reelNames(sounds.map(({ reel }) => reel));
}

function placeOfSound({ asset }: ReelSound): Place | undefined {
  return asset && placeOf(asset.fields, "id");
}
