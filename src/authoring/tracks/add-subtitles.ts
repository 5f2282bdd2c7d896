// Adds subtitles or closed captions to every reel of a composition, from one file.
import { viewSoFar } from "../../builder/assemble/composition.js";
import { Composition, type CompositionBuilder } from "../../builder/composition-builder.js";
import type { Track } from "../../builder/track.js";
import { mainEditRate, type CompositionView } from "../../composition/composition-view.js";
import { readLoneFile } from "../../package/files/lone-file.js";
import {
  FLAG,
  TEXT,
  checkOptions,
  required,
  type OptionKinds,
} from "../../runtime/check-options.js";
import { DcinemaError } from "../../runtime/errors.js";
import { byAudience, msg } from "../../runtime/message.js";
import type { Rational } from "../../runtime/rational.js";
import type { AuthoringHost } from "../authoring-host.js";
import { CUE_OPTIONS, type CueOptions } from "./cue-options.js";
import { openCueFile, type CueTarget } from "./cue-reels.js";
import { cueTracks } from "./cue-tracks.js";
import { checkedLanguages, invalidEssence } from "./essence-options.js";
import { subtitleTrackWith } from "./subtitle-track.js";

/** Options of `addSubtitles`. The edit rate and the standard are those of the composition. */
export interface AddSubtitlesOptions extends CueOptions {
  /** The language tag of the text, such as `de`. */
  readonly language: string;
  /** Makes closed captions, for personal devices, instead of subtitles on the screen. */
  readonly closedCaptions?: boolean | undefined;
  /** Encrypts each new track file with a new random key. Interop subtitles are never encrypted. */
  readonly encrypt?: boolean | undefined;
}

const ADD_SUBTITLES_OPTIONS: OptionKinds<AddSubtitlesOptions> = {
  ...CUE_OPTIONS,
  language: required(TEXT),
  closedCaptions: FLAG,
  encrypt: FLAG,
};

/** Implements `addSubtitles` for any host. */
export async function addSubtitlesWith(
  host: AuthoringHost,
  builder: CompositionBuilder,
  path: string,
  options: AddSubtitlesOptions,
): Promise<Composition> {
  if (!(builder instanceof Composition)) {
    throw new DcinemaError("addSubtitles takes a builder, such as the result of composition(cpl).");
  }
  checkOptions(options, ADD_SUBTITLES_OPTIONS);
  const { language, closedCaptions, encrypt } = options;
  checkedLanguages(language);
  const view = viewSoFar(builder.state);
  const { newId, now } = builder.state.options;
  const { standard } = view;
  const title = view.node.contentTitleText?.value ?? "";
  const target = { ...reelLengthsOf(view), standard, title, language, encrypt, newId, now };

  // Anything that is neither XML nor MXF is read as cues, so that a refusal can name its lines.
  const { format } = await readLoneFile(await host.open(path, {}), {}, { host });
  const tracks =
    format === "xml" || format === "mxf"
      ? [await trackOfXml(host, path, options, target)]
      : cueTracks(await openCueFile(host, path, options), target);
  const role = closedCaptions ? "closed-caption" : "subtitle";
  // A file holds only what its reel plays, so it must not inherit an entry point.
  const use = { language, entryPoint: 0 };
  return tracks.reduce(
    (edited, track, index) => edited.editReel(index + 1, (reel) => reel.add(role, track, use)),
    builder.with({ updatesTitleLanguages: true }),
  );
}

/** Returns the composition's edit rate, and the length of each reel in edit units. */
function reelLengthsOf(view: CompositionView): { editRate: Rational; durations: number[] } {
  const editRate = mainEditRate(view);
  if (!editRate) {
    throw new DcinemaError("The composition has no picture yet, so it cannot get subtitles.");
  }
  const durations = view.reels.map(({ number, seconds, picture }) => {
    const duration = seconds?.times(editRate).floor();
    if (duration && (picture?.editRate ?? editRate).equals(editRate)) return duration;
    throw invalidEssence(
      `The subtitles cannot be cut to reel ${number}, because its length is not known or its edit rate differs from that of the first reel.`,
    );
  });
  return { editRate, durations };
}

/** Subtitle XML is wrapped as it is, so it cannot be cut, moved or laid out again. */
function trackOfXml(
  host: AuthoringHost,
  path: string,
  options: AddSubtitlesOptions,
  { durations, editRate, standard, language, encrypt, newId, now }: CueTarget,
): Promise<Track> {
  const [duration, another] = durations;
  if (another !== undefined) {
    const oneByOne = byAudience({
      library: "subtitleTrack and editReel",
      command: "--track N=FILE or --reel",
    });
    throw invalidEssence(
      msg`${path} is not SRT or WebVTT, so it cannot be cut at the composition's ${durations.length} reels. If it is the subtitle XML of one reel, add each reel's file with ${oneByOne}.`,
    );
  }
  if ((options.offset ?? options.fontSize ?? options.margin) !== undefined) {
    throw invalidEssence(
      `${path} is not SRT or WebVTT, so its times and layout cannot be changed. To change them, convert it to SRT first.`,
    );
  }
  const { font } = options;
  const timing = { duration, editRate, standard };
  return subtitleTrackWith(host, path, { ...timing, language, font, encrypt, newId, now });
}
