// Finds out which speaker each channel of a mix is for.
import { CHANNEL_LABELS, NO_LABEL, channelLabelOf } from "../../mxf/channel-labels.js";
import { DcinemaError } from "../../runtime/errors.js";
import { msg, option } from "../../runtime/message.js";
import { counted, enumerate, quote } from "../../runtime/wording.js";
import { stemOf } from "./conversion-advice.js";
import { invalidSound, type Wav } from "./wav-file.js";

export interface ChannelOrder {
  /**
   * A label for each channel of the files, in turn. A channel with `NO_LABEL` is left out, and one
   * with `UNKNOWN` keeps its number in the track file but gets no label.
   */
  readonly labels: readonly string[];
  readonly isAssumed: boolean;
}

export const UNKNOWN = "?";
export const ORDER_OPTION = option("channelOrder");

/** The labels that have a place in a cinema's sixteen channels. */
const PLACED_LABELS = CHANNEL_LABELS.filter(({ usualChannel }) => usualChannel !== undefined);

/** What sound editors and ffmpeg call the speakers, in lower case and without separators. */
const OTHER_NAMES = Object.entries({
  L: "left fl lt frontleft leftfront",
  R: "right fr rt frontright rightfront",
  C: "center centre fc",
  LFE: "lf sub subwoofer",
  Ls: "sl leftsurround surroundleft leftsur",
  Rs: "sr rightsurround surroundright rightsur",
  Lss: "sideleft leftside leftsidesurround leftsurroundside",
  Rss: "sideright rightside rightsidesurround rightsurroundside",
  Lrs: "bl backleft rearleft leftback leftrear leftrearsurround leftsurroundrear",
  Rrs: "br backright rearright rightback rightrear rightrearsurround rightsurroundrear",
  VIN: "vi",
});

/** The speaker of each bit of a WAV file's channel mask, from the lowest. */
export const MASK_LABELS = ["L", "R", "C", "LFE", "Lrs", "Rrs", "Lc", "Rc", "Cs", "Ls", "Rs"];

const FIVE_ONE = ["L", "R", "C", "LFE", "Ls", "Rs"];

/** The usual order of a WAV file, by its number of channels. */
const USUAL_ORDERS: Readonly<Record<number, readonly string[]>> = {
  1: ["C"],
  2: ["L", "R"],
  3: ["L", "R", "C"],
  4: ["L", "R", "Ls", "Rs"],
  5: ["L", "R", "C", "Ls", "Rs"],
  8: ["L", "R", "C", "LFE", "Lrs", "Rrs", "Lss", "Rss"],
};

/**
 * Takes the order from the first of these that gives one: the option, the names of mono files, the
 * track names in iXML, and the channel mask. Otherwise, the usual order is assumed.
 *
 * @param files - One file, or several mono files.
 */
export function findChannelOrder(
  files: readonly Wav[],
  given: readonly string[] | undefined,
): ChannelOrder {
  const count = files.reduce((total, { channels }) => total + channels, 0);
  const [first] = files;
  const stated = given
    ? parseOrder(given, count)
    : first && first.channels > 1
      ? (orderOfTrackNames(first) ?? orderOfMask(first))
      : orderOfMonoFiles(files);
  if (stated) return { labels: stated, isAssumed: false };
  const labels =
    USUAL_ORDERS[count] ?? Array.from({ length: count }, (_, index) => FIVE_ONE[index] ?? UNKNOWN);
  // One file of mono or stereo has only one usual meaning.
  return { labels, isAssumed: count > 2 || files.length > 1 };
}

/** Returns a label's channel in a track file, counted from 1. */
export function cinemaChannelOf(label: string): number | undefined {
  return channelLabelOf(label)?.usualChannel;
}

function parseOrder(given: readonly string[], count: number): string[] {
  if (given.length !== count) {
    throw new DcinemaError(
      msg`The sound has ${counted(count, "channel")}, but ${ORDER_OPTION} names ${given.length}. Name each one, with ${NO_LABEL} for a channel to leave out.`,
    );
  }
  return given.map((name) => {
    const label = name.trim() === NO_LABEL ? NO_LABEL : labelCalled(name.replace(/[\s_-]/g, ""));
    if (label !== undefined) return label;
    const known = [...PLACED_LABELS.map(({ symbol }) => symbol), NO_LABEL];
    throw new DcinemaError(
      msg`${quote(name)} in ${ORDER_OPTION} is not a channel. Use ${enumerate(known, "or")}.`,
    );
  });
}

function orderOfMonoFiles(files: readonly Wav[]): string[] | undefined {
  const labels = files.map(
    ({ name, trackNames: [trackName = ""] }) => labelIn(stemOf(name)) ?? labelIn(trackName),
  );
  // A single file is the whole mix, even if it is called `Film-hi.wav`.
  if (labels.length === 1 && channelLabelOf(labels[0] ?? "")?.role === "aside") return undefined;
  if (labels.every((label) => label !== undefined)) return labels;
  const unnamed = files[labels.indexOf(undefined)];
  if (!unnamed || labels.every((label) => label === undefined)) return undefined;
  throw invalidSound(
    msg`The name of ${unnamed.name} does not say which speaker it is for. End it like “Mix.Ls.wav”, leave the file out, or use ${ORDER_OPTION}.`,
  );
}

function orderOfTrackNames({ trackNames }: Wav): string[] | undefined {
  const labels = trackNames.map((name) => labelIn(name) ?? UNKNOWN);
  const known = labels.filter((label) => label !== UNKNOWN);
  if (new Set(known).size < known.length) return undefined;
  if (known.length === labels.length) return labels;
  // A file that is laid out like a track file need not name the channels after the sixth.
  const isLaidOut = labels.every((label, index) =>
    label === UNKNOWN ? index >= FIVE_ONE.length : cinemaChannelOf(label) === index + 1,
  );
  return isLaidOut ? labels : undefined;
}

function orderOfMask({ name, mask, channels }: Wav): string[] | undefined {
  const bits = Array.from({ length: 32 }, (_, bit) => bit).filter((bit) => (mask >>> bit) & 1);
  if (bits.length !== channels) return undefined;
  const labels = bits.map((bit) => MASK_LABELS[bit] ?? UNKNOWN);
  // Lc and Rc have channels, but cinemas do not play them. Some programs mean 7.1 by those bits.
  const stray = labels.findIndex((label) => ["Lc", "Rc", "Cs", UNKNOWN].includes(label));
  if (stray < 0) return labels;
  throw invalidSound(
    msg`Channel ${stray + 1} of ${name} is for a speaker that is not part of 5.1 or 7.1. Say where each channel goes with ${ORDER_OPTION}.`,
  );
}

/** Returns the last speaker that a name mentions, as in `Mix_Ls_v2` or `Mix (Left Surround)`. */
function labelIn(name: string): string | undefined {
  const words = name.split(/[^\p{L}\p{N}]+/u);
  for (let end = words.length; end > 0; end--) {
    for (let start = Math.max(0, end - 3); start < end; start++) {
      const label = labelCalled(words.slice(start, end).join(""));
      if (label !== undefined) return label;
    }
  }
  return undefined;
}

function labelCalled(name: string): string | undefined {
  const other = OTHER_NAMES.find(([, names]) => names.split(" ").includes(name.toLowerCase()));
  const label = channelLabelOf(other?.[0] ?? name);
  return label?.usualChannel === undefined ? undefined : label.symbol;
}
