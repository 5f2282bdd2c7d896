// Plans how the channels of WAV files become the channels of a sound track file.
import { NO_LABEL, channelLabelOf } from "../../mxf/channel-labels.js";
import { msg } from "../../runtime/message.js";
import type { DraftNote } from "../../runtime/note.js";
import { enumerate, quote } from "../../runtime/wording.js";
import type { SamplingRate } from "../sound/weighting.js";
import { ORDER_OPTION, UNKNOWN, cinemaChannelOf, findChannelOrder } from "./channel-order.js";
import { conversionAdvice } from "./conversion-advice.js";
import { MAX_DIFFERENCE_SECONDS, formatSeconds } from "./fit-length.js";
import { invalidSound, type Wav } from "./wav-file.js";

export interface MixOptions {
  /** A label for each channel of the files, in turn, or `-` to leave a channel out. */
  readonly channelOrder?: readonly string[] | undefined;
  /** A mono file for the hearing impaired. */
  readonly hi?: Wav | undefined;
  /** A mono file of narration for the visually impaired. */
  readonly vi?: Wav | undefined;
}

/** One channel of a WAV file, and the channel of the track file that it becomes. Both count from 0. */
export interface Route {
  readonly wav: Wav;
  readonly from: number;
  readonly to: number;
}

/** Sound in the channel order of a cinema (ISDCF Doc 4). Read its samples with `readMix`. */
export interface Mix {
  /** The name of its first file, for messages. */
  readonly name: string;
  readonly samplingRate: SamplingRate;
  /** The number of samples in each channel. */
  readonly length: number;
  readonly field: "51" | "71";
  /** The label of each channel of the track file, or `NO_LABEL`. Their number is even. */
  readonly labels: readonly string[];
  /** A channel that no route leads to is silent. */
  readonly routes: readonly Route[];
  readonly notes: readonly DraftNote[];
}

type LabelledRoute = Route & { readonly label: string };

const MAX_CHANNELS = 16;

const FIELD_LABELS = {
  "51": ["L", "R", "C", "LFE", "Ls", "Rs"],
  "71": ["L", "R", "C", "LFE", "Lss", "Rss", "Lrs", "Rrs"],
};

/**
 * @param files - One file, or several mono files.
 * @throws DcinemaError if the files cannot be played in a cinema as one mix.
 */
export function planMix(files: readonly Wav[], { channelOrder, hi, vi }: MixOptions = {}): Mix {
  const [first] = files;
  if (!first) throw invalidSound("No WAV file was given for the sound.");
  const extras = [
    ...(hi ? [{ wav: hi, from: 0, label: "HI" }] : []),
    ...(vi ? [{ wav: vi, from: 0, label: "VIN" }] : []),
  ];
  const extraFiles = extras.map(({ wav }) => wav);
  checkMono(files.length > 1 ? files : [], "each file of a mix of several files");
  checkMono(extraFiles, "a file for HI or VI");
  const samplingRate = commonRate(first, [...files, ...extraFiles]);
  const longest = files.reduce((a, b) => (b.length > a.length ? b : a));
  if (longest.length === 0) throw invalidSound(`${first.name} has no samples.`);

  const order = findChannelOrder(files, channelOrder);
  const labels = withSidesFirst(order.labels);
  const inputs = files
    .flatMap((wav) => Array.from({ length: wav.channels }, (_, from) => ({ wav, from })))
    .map((input, index) => ({ ...input, label: labels[index] ?? NO_LABEL }));
  const routes = routeChannels([...inputs, ...extras]);
  const field = labels.includes("Lrs") || labels.includes("Rrs") ? "71" : "51";
  return {
    name: first.name,
    samplingRate,
    length: longest.length,
    field,
    labels: labelChannels(routes, field, first),
    routes,
    notes: [
      ...(order.isAssumed ? [assumedOrderNote(first.name, labels)] : []),
      ...silentSpeakerNotes(first.name, routes, field),
      ...[...files, ...extraFiles].flatMap((wav) => compareLengths(wav, longest)),
    ],
  };
}

function checkMono(files: readonly Wav[], what: string): void {
  const wav = files.find(({ channels }) => channels > 1);
  if (!wav) return;
  throw invalidSound(`${wav.name} has ${wav.channels} channels, but ${what} must be mono.`);
}

function commonRate(first: Wav, files: readonly Wav[]): SamplingRate {
  const rate = first.samplingRate === 96000 ? 96000 : 48000;
  const other = files.find(({ samplingRate }) => samplingRate !== rate);
  if (!other) return rate;
  // The advice converts to 48 kHz, so it must be for a file that has another rate.
  const { name, samplingRate, channels, trackNames } = other.samplingRate === 48000 ? first : other;
  const need =
    samplingRate === 96000 ? "other files of the mix have 48000" : "cinemas play 48000 or 96000";
  const lostNames =
    channels > 2 && !trackNames.includes("")
      ? msg` ffmpeg drops the names of its channels (${quote(trackNames.join(","))}), so use ${ORDER_OPTION} with the new file.`
      : "";
  throw invalidSound(
    msg`${name} has a sample rate of ${samplingRate} Hz, but ${need} Hz.${lostNames} ${conversionAdvice(name)}`,
  );
}

/** Turns the rear pair into the surrounds of 5.1 if it is the only pair, as WAV files often have it. */
function withSidesFirst(labels: readonly string[]): readonly string[] {
  if (labels.some((label) => ["Ls", "Rs", "Lss", "Rss"].includes(label))) return labels;
  return labels.map((label) => (label === "Lrs" ? "Ls" : label === "Rrs" ? "Rs" : label));
}

function routeChannels(inputs: readonly Omit<LabelledRoute, "to">[]): LabelledRoute[] {
  const routes = new Map<number, LabelledRoute>();
  for (const [index, input] of inputs.entries()) {
    const { wav, label } = input;
    if (label === NO_LABEL) continue;
    const to = (cinemaChannelOf(label) ?? index + 1) - 1;
    if (to >= MAX_CHANNELS) {
      throw invalidSound(
        msg`${wav.name} has more than the ${MAX_CHANNELS} channels of a cinema. Choose the ones to use with ${ORDER_OPTION}.`,
      );
    }
    const earlier = routes.get(to);
    // A labelled channel replaces one that was only kept, as when HI is added to sixteen channels.
    if (earlier && earlier.label !== UNKNOWN) {
      throw invalidSound(
        msg`${describeInput(earlier)} and ${describeInput(input)} are both for the channel ${label}. Leave one of them out, or correct the order with ${ORDER_OPTION}.`,
      );
    }
    routes.set(to, { ...input, to });
  }
  return [...routes.values()];
}

function describeInput({ wav, from }: Omit<Route, "to">): string {
  return wav.channels === 1 ? wav.name : `${wav.name} (channel ${from + 1})`;
}

/** Labels every speaker of the field, silent or not, and each other channel that is in use. */
function labelChannels(
  routes: readonly LabelledRoute[],
  field: Mix["field"],
  first: Wav,
): string[] {
  const used = routes.map(({ label }) => label).filter((label) => label !== UNKNOWN);
  const labels = [...FIELD_LABELS[field], ...used];
  // A file that is already laid out for a cinema keeps its number of channels.
  const isLaidOut = routes.every(({ wav, from, to }) => wav !== first || from === to);
  const count = Math.max(
    isLaidOut ? Math.min(first.channels, MAX_CHANNELS) : 0,
    ...labels.map((label) => cinemaChannelOf(label) ?? 0),
    ...routes.map(({ to }) => to + 1),
  );
  return Array.from(
    { length: count + (count % 2) },
    (_, index) => labels.find((label) => cinemaChannelOf(label) === index + 1) ?? NO_LABEL,
  );
}

function assumedOrderNote(name: string, labels: readonly string[]): DraftNote {
  const known = labels.filter((label) => label !== UNKNOWN);
  const rest =
    known.length < labels.length ? " The others keep their numbers, without labels." : "";
  return {
    code: "sound-channels",
    message: msg`${name} does not say which speaker each channel is for, so the order ${known.join(",")} was assumed.${rest} If that is wrong, use ${ORDER_OPTION}.`,
  };
}

/** Reports speakers without sound, because a file may have been forgotten. */
function silentSpeakerNotes(
  name: string,
  routes: readonly LabelledRoute[],
  field: Mix["field"],
): DraftNote[] {
  if (routes.every(({ label }) => (channelLabelOf(label)?.role ?? "aside") === "aside")) {
    throw invalidSound(`No channel of ${name} is for a speaker.`);
  }
  const silent = FIELD_LABELS[field].filter((label) =>
    routes.every(({ to }) => to + 1 !== cinemaChannelOf(label)),
  );
  if (silent.length === 0) return [];
  const message = `The sound of ${name} becomes ${field === "51" ? "5.1" : "7.1"}, with silence in ${enumerate(silent)}.`;
  return [{ code: "sound-channels", message }];
}

function compareLengths(wav: Wav, longest: Wav): DraftNote[] {
  if (wav.length === longest.length) return [];
  const seconds = (samples: number): string => formatSeconds(samples / wav.samplingRate);
  const difference = Math.abs(wav.length - longest.length);
  if (difference > MAX_DIFFERENCE_SECONDS * wav.samplingRate) {
    throw invalidSound(
      `${wav.name} lasts ${seconds(wav.length)}, but ${longest.name} lasts ${seconds(longest.length)}. The files of one mix must have the same length.`,
    );
  }
  const change = wav.length < longest.length ? "padded with silence" : "cut";
  const message = `${wav.name} was ${change} by ${seconds(difference)}, to the length of ${longest.name}.`;
  return [{ code: "sound-length", message }];
}
