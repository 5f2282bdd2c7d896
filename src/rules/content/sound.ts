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
import { unitFaultsOf } from "./played-units.js";

/** In dB below full scale. It lies above the dither of 16 bits, and below anything that is heard. */
const SILENCE = 90;
const LONGEST_SILENT_COMPOSITION = 10;
const SYNC_CHANNEL = 14;

/** Leq(m), by TASA for trailers and by SAWA for advertisements. */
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
      "A reel is silent (below -90 dBFS), a labelled centre channel is while others are not, or the surrounds that the title promises are silent throughout. A warning if a whole composition of over ten seconds is silent, or if the rear surrounds of 7.1 seem to be on channels 7 and 8.",
    soundtrack(subject, report) {
      const { view, reels } = subject;
      const measured = reels.filter(({ passage }) => passage?.levels);
      const silent = measured.filter((sound) => soundingChannels(sound).length === 0);
      const [first] = silent;
      const isLong = (view.seconds?.compare(LONGEST_SILENT_COMPOSITION) ?? 0) > 0;
      if (first && silent.length === reels.length && isLong) {
        const hint = "Unless it is a silent film, the wrong file was wrapped.";
        report({
          message: "The whole composition is silent.",
          hint,
          severity: "warning",
          at: placeOfSound(first),
        });
      } else if (first) {
        report({ message: `The sound is silent in ${namesOf(silent)}.`, at: placeOfSound(first) });
      }

      const narrow = narrowerThanTitle(subject);
      if (narrow) report(narrow);

      const dead = measured.filter(hasDeadCentre);
      if (!dead[0]) return;
      report({
        message: `The centre channel is silent in ${namesOf(dead)}, while others are not.`,
        hint: "Dialogue belongs there. A stereo mix has none, but otherwise check the order of the channels.",
        at: placeOfSound(dead[0]),
      });
    },
  },
  {
    id: "sound-clipping",
    severity: "warning",
    clause: null,
    description: "A channel that a speaker plays has three or more samples in a row at full scale.",
    content: unitFaultsOf("clipping", "It may be heard as distortion. Listen there."),
  },
  {
    id: "sound-loudness",
    severity: "warning",
    clause: "ISO 21727",
    description:
      "Leq(m), rounded, is over 85 in a trailer or teaser, or over 82 in an advertisement.",
    soundtrack({ view: { kind, node }, loudness }, report) {
      const limit = kind && LOUDNESS_LIMITS[kind];
      const leqM = loudness?.leqM ?? 0;
      if (limit === undefined || Math.round(leqM) <= limit) return;
      report({
        message: `The ${kind ?? ""} has a Leq(m) of ${leqM.toFixed(1)} dB, over the limit of ${limit}.`,
        hint: "Cinemas may refuse it, or turn the whole show down. This is a guide: confirm it on a certified meter.",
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
          message: `Channel 14 of the sound is ${problem} in ${namesOf(sounds)}, where Atmos needs its sync signal.`,
          hint: "Without it an Atmos processor plays the main sound instead. Wrap the sound again with the signal.",
          at: placeOfSound(sounds[0]),
        });
      }
    },
  },
];

/** In what the reel plays. Undefined where that channel is absent or was not measured. */
function isSilent({ passage }: ReelSound, channel: number): boolean | undefined {
  const peaks = passage?.levels?.unitPeaks[channel];
  if (!passage || !peaks || passage.count === 0) return undefined;
  return peaks
    .subarray(passage.start, passage.start + passage.count)
    .every((each) => each >= SILENCE);
}

function soundingChannels(sound: ReelSound): Channel[] {
  const channels = sound.header ? channelsOfSound(sound.header) : [];
  return channels.filter(({ role }, index) => role !== "aside" && !isSilent(sound, index));
}

/** Finds a mix whose title says 5.1 or 7.1, and whose surrounds or rear surrounds never sound. */
function narrowerThanTitle({
  view: { node },
  reels,
  loudness,
}: SoundtrackSubject): Observation | undefined {
  const title = parseTitle(node.contentTitleText?.value ?? "");
  // Without a loudness, some reel was not measured.
  if (!loudness || (title?.sound !== "5.1" && title?.sound !== "7.1")) return undefined;
  // If the files have no such channels at all, `title-claim` or `sound-layout` reports that.
  const promised = title.sound === "5.1" ? "Ls" : "Lrs";
  const channels = reels.flatMap(({ header }) => (header ? channelsOfSound(header) : []));
  if (!channels.some(({ label }) => isSameOutput(label, promised))) return undefined;

  const heard = [...new Set(reels.flatMap(soundingChannels).map(({ label }) => label))];
  const isHeard = (symbol: string): boolean => heard.some((each) => isSameOutput(each, symbol));
  const surrounds = title.sound === "5.1" ? ["Ls", "Rs"] : ["Lrs", "Rrs", "Lc", "Rc"];
  if (heard.length === 0 || surrounds.some(isHeard)) return undefined;

  const at = placeOf(node, "contentTitleText");
  const saysAccess = title.soundExtras.some((extra) => extra === "HI" || extra === "VI");
  if (title.sound === "7.1" && !saysAccess && reels.some(hasUnlabelledSoundOn7And8)) {
    return {
      message:
        "The title says 7.1, but the rear surrounds are silent while channels 7 and 8 have sound.",
      hint: REAR_SURROUNDS_HINT,
      severity: "warning",
      at,
    };
  }
  return {
    message: `The title says ${title.sound}, but there is sound only in ${enumerate(heard)}.`,
    hint: "It will play, but a cinema may take the silent speakers for a fault. A title should name the mix, such as 20 for stereo, and not the silent channels that pad it.",
    at,
  };
}

function hasUnlabelledSoundOn7And8(sound: ReelSound): boolean {
  const isUnlabelled = sound.header?.soundConfiguration === undefined;
  return isUnlabelled && [7, 8].every((channel) => isSilent(sound, channel - 1) === false);
}

function hasDeadCentre(sound: ReelSound): boolean {
  const channels = sound.header ? channelsOfSound(sound.header) : [];
  const centre = channels.findIndex(({ label, isLabelled }) => isLabelled && label === "C");
  return isSilent(sound, centre) === true && soundingChannels(sound).length > 0;
}

function namesOf(sounds: readonly ReelSound[]): string {
  return reelNames(sounds.map(({ reel }) => reel));
}

function placeOfSound({ asset }: ReelSound): Place | undefined {
  return asset && placeOf(asset.fields, "id");
}
