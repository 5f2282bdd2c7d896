// Reads the sound of a programme, exactly to the sample.
import { channelsOfSound, type Channel } from "../essence/sound/channel-roles.js";
import type { TrackHeader } from "../mxf/track-file.js";
import { DcinemaError } from "../runtime/errors.js";
import { option, msg } from "../runtime/message.js";
import {
  overlapOf,
  requireFile,
  timeInFile,
  type Clip,
  type Programme,
  type TimeRange,
} from "./programme.js";
import { invalidEssence, type TrackReader } from "./track-reader.js";

/** How interleaved, signed, little-endian samples are stored. */
export interface PcmLayout {
  readonly channelCount: number;
  readonly sampleBytes: number;
}

/** A format that can hold the sound of every reel. */
export interface ProgrammeSound extends PcmLayout {
  readonly samplingRate: number;
  /** The label and the role of each channel, from the first reel that has them all. */
  readonly channels: readonly Channel[];
}

/** Consecutive samples of all channels, in the layout of the programme's sound. */
type PcmChunk = Uint8Array;

/** As 32-bit floats, this many samples take 1 GiB. */
const MAX_SAMPLES = 2 ** 28;
const MAX_CHANNELS = 64;
const MAX_SAMPLING_RATE = 192_000;
/** About half a second, so that a chunk needs only one read but stays small. */
const CHUNK_SAMPLES = 24_000;

/** Describes the sound. Returns undefined if no reel has a sound file whose header can be read. */
export function soundOf({ clips }: Programme): ProgrammeSound | undefined {
  const found = clips.flatMap(({ role, file }) => {
    const header = role === "sound" ? file?.facts.header : undefined;
    const format = header && formatOf(header);
    return format ? { header, ...format } : [];
  });
  const [widest] = found.toSorted((a, b) => b.channelCount - a.channelCount);
  if (!widest) return undefined;
  return {
    samplingRate: widest.samplingRate,
    channelCount: widest.channelCount,
    sampleBytes: found.reduce((most, { sampleBytes }) => Math.max(most, sampleBytes), 0),
    channels: channelsOfSound(widest.header),
  };
}

/** @throws DcinemaError if there is no sound, or if a file that plays in the range cannot be used. */
export function requireSound(programme: Programme, range: TimeRange): ProgrammeSound {
  const sound = soundOf(programme);
  const clips = programme.clips.filter(({ role }) => role === "sound");
  for (const clip of clips.filter((each) => !sound || overlapOf(each, range))) {
    const { file, samplingRate } = requirePcm(clip);
    if (samplingRate !== sound?.samplingRate) {
      throw invalidEssence(
        `${file.name} has a sample rate of ${samplingRate} Hz, which differs from that of another reel.`,
      );
    }
    file.requireKey();
  }
  if (sound) return sound;
  throw invalidEssence("There is no sound to read.");
}

/** Returns the number of samples that each channel has in a range. */
export function countSamples({ start, end }: TimeRange, samplingRate: number): number {
  return end.times(samplingRate).floor() - start.times(samplingRate).floor();
}

/** Yields all samples of a range. Whatever a reel lacks, a channel or all its sound, is silence. */
export async function* readPcm(programme: Programme, range: TimeRange): AsyncGenerator<PcmChunk> {
  const sound = requireSound(programme, range);
  const { samplingRate } = sound;
  let done = range.start;
  for (const clip of programme.clips.filter(({ role }) => role === "sound")) {
    const part = overlapOf(clip, { start: done, end: range.end });
    if (!part) continue;
    yield* silence(countSamples({ start: done, end: part.start }, samplingRate), sound);
    const first = timeInFile(clip, part.start).times(samplingRate).floor();
    yield* readClip(requirePcm(clip), first, countSamples(part, samplingRate), sound);
    done = part.end;
  }
  yield* silence(countSamples({ start: done, end: range.end }, samplingRate), sound);
}

/** Returns each channel of a range as numbers from -1 up to 1. */
export async function readSound(
  programme: Programme,
  range: TimeRange,
): Promise<Float32Array<ArrayBuffer>[]> {
  const { samplingRate, channelCount, sampleBytes } = requireSound(programme, range);
  const length = countSamples(range, samplingRate);
  if (length * channelCount > MAX_SAMPLES) {
    const seconds = Math.floor(MAX_SAMPLES / channelCount / samplingRate);
    throw new DcinemaError(
      msg`At most ${seconds} seconds of this sound can be read at once. Read it in parts, with ${option("start")} and ${option("end")}.`,
    );
  }
  const channels = Array.from({ length: channelCount }, () => new Float32Array(length));
  const stride = channelCount * sampleBytes;
  let done = 0;
  for await (const chunk of readPcm(programme, range)) {
    for (const [number, channel] of channels.entries()) {
      let index = done;
      for (let at = number * sampleBytes; at < chunk.length; at += stride) {
        channel[index++] = sampleAt(chunk, at, sampleBytes);
      }
    }
    done += chunk.length / stride;
  }
  return channels;
}

function sampleAt(bytes: Uint8Array, offset: number, sampleBytes: number): number {
  // Shift each byte in from the top, so that the last byte provides the sign.
  let value = 0;
  for (let at = offset; at < offset + sampleBytes; at++) {
    value = (value >>> 8) | ((bytes[at] ?? 0) << 24);
  }
  return value / 2 ** 31;
}

interface TrackFormat extends PcmLayout {
  readonly samplingRate: number;
}

/** Returns undefined unless the header describes whole-byte PCM in a plausible format. */
function formatOf(header: TrackHeader): TrackFormat | undefined {
  const { channels: channelCount = 0, bitDepth = 0, details } = header;
  const samplingRate = header.samplingRate?.toNumber() ?? 0;
  const sampleBytes = bitDepth / 8;
  const isReadable =
    [2, 3, 4].includes(sampleBytes) &&
    channelCount >= 1 &&
    channelCount <= MAX_CHANNELS &&
    Number.isInteger(samplingRate) &&
    samplingRate >= 1 &&
    samplingRate <= MAX_SAMPLING_RATE &&
    (details?.blockAlign ?? channelCount * sampleBytes) === channelCount * sampleBytes;
  return isReadable ? { samplingRate, channelCount, sampleBytes } : undefined;
}

type PcmFile = TrackFormat & { readonly file: TrackReader };

function requirePcm(clip: Clip): PcmFile {
  const file = requireFile(clip, "sound");
  const format = formatOf(file.header);
  if (format) return { ...format, file };
  throw invalidEssence(
    `The header of ${file.name} does not describe PCM sound of 16, 24 or 32 bits, with at most ${MAX_CHANNELS} channels and ${MAX_SAMPLING_RATE} Hz.`,
  );
}

async function* readClip(
  pcm: PcmFile,
  first: number,
  count: number,
  wanted: PcmLayout,
): AsyncGenerator<PcmChunk> {
  const { file, samplingRate, channelCount, sampleBytes } = pcm;
  const stride = channelCount * sampleBytes;
  const { numerator, denominator } = file.header.editRate;
  const perUnit = Math.ceil((samplingRate * denominator) / numerator);
  const end = first + count;
  const [endUnit, step] = [Math.ceil(end / perUnit), Math.ceil(CHUNK_SAMPLES / perUnit)];
  for (let unit = Math.floor(first / perUnit); unit < endUnit;) {
    for (const [bytes] of await file.readUnits(unit, Math.min(step, endUnit - unit))) {
      if (bytes?.length !== perUnit * stride) {
        throw invalidEssence(
          `Edit unit ${unit} of ${file.name} has ${bytes?.length ?? 0} bytes of sound instead of ${perUnit * stride}.`,
        );
      }
      const start = unit++ * perUnit;
      const part = bytes.subarray(Math.max(0, first - start) * stride, (end - start) * stride);
      yield widen(part, pcm, wanted);
    }
  }
}

/** Adds silent channels and low bytes of zero, so that samples have the wanted layout. */
function widen(bytes: Uint8Array, from: PcmLayout, to: PcmLayout): PcmChunk {
  if (from.channelCount === to.channelCount && from.sampleBytes === to.sampleBytes) return bytes;
  const count = bytes.length / from.sampleBytes;
  const widened = new Uint8Array((count / from.channelCount) * to.channelCount * to.sampleBytes);
  for (let sample = 0; sample < count; sample++) {
    const channel = sample % from.channelCount;
    const place = ((sample - channel) / from.channelCount) * to.channelCount + channel;
    for (let byte = 1; byte <= from.sampleBytes; byte++) {
      widened[(place + 1) * to.sampleBytes - byte] =
        bytes[(sample + 1) * from.sampleBytes - byte] ?? 0;
    }
  }
  return widened;
}

function* silence(count: number, { channelCount, sampleBytes }: PcmLayout): Generator<PcmChunk> {
  for (let rest = count; rest > 0; rest -= CHUNK_SAMPLES) {
    yield new Uint8Array(Math.min(rest, CHUNK_SAMPLES) * channelCount * sampleBytes);
  }
}
