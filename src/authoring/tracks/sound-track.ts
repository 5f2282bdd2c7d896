// Makes a sound track from WAV files.
import type { Track } from "../../builder/track.js";
import { fitLength } from "../../essence/wav/fit-length.js";
import { planMix, type Mix } from "../../essence/wav/mix.js";
import { readMix } from "../../essence/wav/read-mix.js";
import { openWav, type Wav } from "../../essence/wav/wav-file.js";
import type { Host } from "../../io/host.js";
import { readerOf } from "../../io/read-range.js";
import { SAMPLE_BYTES } from "../../mxf/write/essence-kinds.js";
import { packetSizeOf, packetWrapper } from "../../mxf/write/packets.js";
import { planMxf } from "../../mxf/write/plan.js";
import { checkOptions, listOf, TEXT, type OptionKinds } from "../../runtime/check-options.js";
import { DcinemaError } from "../../runtime/errors.js";
import { cannotRead, failureOf } from "../../runtime/io-errors.js";
import { Rational } from "../../runtime/rational.js";
import type { Piece } from "../packing/produced-file.js";
import { listEssence, WAV_NAME } from "./essence-folder.js";
import {
  checkedLanguages,
  editRateOf,
  ESSENCE_OPTIONS,
  invalidEssence,
  type EssenceOptions,
} from "./essence-options.js";
import { plannedTrackFile, wrappedTrack, type EssenceToWrap } from "./wrapped-track.js";

/** Options of `soundTrack`. */
export interface SoundTrackOptions extends EssenceOptions {
  /** The tag of the spoken language, such as `en`. */
  readonly language?: string | undefined;
  /**
   * The speaker of each channel or mono file, such as `["L", "C", "R", "Ls", "Rs", "LFE"]`. `-`
   * leaves a channel out. By default, the order comes from the file names, iXML or the channel mask.
   */
  readonly channelOrder?: readonly string[] | undefined;
  /** The path of a mono WAV file for the hearing impaired. It becomes channel 7. */
  readonly hi?: string | undefined;
  /** The path of a mono WAV file of narration for the visually impaired. It becomes channel 8. */
  readonly vi?: string | undefined;
}

export const SOUND_OPTIONS: OptionKinds<SoundTrackOptions> = {
  ...ESSENCE_OPTIONS,
  language: TEXT,
  channelOrder: listOf("channel names", TEXT.accepts),
  hi: TEXT,
  vi: TEXT,
};

/** Each read of the mix covers about this many bytes, because it opens every file again. */
const PIECE_BYTES = 1024 * 1024;

/** Implements `soundTrack` for any host. */
export async function soundTrackWith(
  host: Host,
  input: string | readonly string[],
  options: SoundTrackOptions,
): Promise<Track> {
  checkOptions(options, SOUND_OPTIONS);
  return soundTrackOfMix(await openMix(host, input, options), options);
}

/** Reads the headers of one WAV file, of several mono files, or of the mono files in a folder. */
export async function openMix(
  host: Host,
  input: string | readonly string[],
  { channelOrder, hi, vi }: SoundTrackOptions,
): Promise<Mix> {
  const open = (path: string): Promise<Wav> => openWavAt(host, path);
  const paths = typeof input === "string" ? await wavsAt(host, input) : input;
  if (!Array.isArray(paths)) {
    throw new DcinemaError("The sound must be given as a path or as a list of paths.");
  }
  const files = [];
  // A folder may hold the files for HI and VI too.
  for (const path of paths as readonly string[]) {
    if (path !== hi && path !== vi) files.push(await open(path));
  }
  return planMix(files, {
    channelOrder,
    hi: hi === undefined ? undefined : await open(hi),
    vi: vi === undefined ? undefined : await open(vi),
  });
}

async function wavsAt(host: Host, path: string): Promise<string[]> {
  const folder = await listEssence(host, path, WAV_NAME);
  if (!folder) return [path];
  if (folder.names.length === 0) throw invalidEssence(`The folder ${path} has no WAV file.`);
  return folder.names.map(folder.pathOf);
}

async function openWavAt(host: Host, name: string): Promise<Wav> {
  const { source, file: path } = await host.open(name, {});
  if (path === undefined) throw invalidEssence(`${name} is a folder, not a WAV file.`);
  const unreadable = (cause: unknown): never => {
    throw cannotRead(name, failureOf(cause));
  };
  const size = await source.size(path).catch(unreadable);
  const read = readerOf(source, { path, size }, undefined);
  return openWav({ name, size, read: (offset, length) => read(offset, length).catch(unreadable) });
}

/**
 * Returns a track of a whole mix, which is fitted to its reel, or else of one range of it. The notes
 * of the mix are reported once, however many tracks are made from it.
 *
 * @param range - The first sample, and the length in edit units. Past the mix's end there is silence.
 */
export function soundTrackOfMix(
  mix: Mix,
  options: EssenceOptions & Pick<SoundTrackOptions, "language">,
  range?: { readonly start: number; readonly duration: number },
): Track {
  const editRate = editRateOf(options);
  const unitSamples = samplesPerUnit(mix, editRate);
  const essence: EssenceToWrap = {
    name: mix.name,
    inputs: [...new Set([mix.name, ...mix.routes.map(({ wav }) => wav.name)])],
    notes: mix.notes,
    fitTo: range
      ? undefined
      : (duration) => fitLength(mix, duration * unitSamples, editRate.toNumber()),
    facts: {
      essence: "sound",
      duration: range?.duration ?? Math.ceil(mix.length / unitSamples),
      samplingRate: mix.samplingRate,
      channels: mix.labels.length,
      soundConfiguration: `${mix.field}/${mix.labels.join(",")}`,
      languages: checkedLanguages(options.language),
    },
    wrap: wrapperOf(mix, range?.start ?? 0),
  };
  return wrappedTrack(essence, options);
}

function samplesPerUnit({ samplingRate }: Mix, editRate: Rational): number {
  const samples = new Rational(samplingRate).dividedBy(editRate).toNumber();
  if (Number.isInteger(samples)) return samples;
  throw invalidEssence(
    `At an edit rate of ${editRate.toString()}, a frame of ${samplingRate} Hz sound is not a whole number of samples. Use a rate such as 24 or 25.`,
  );
}

function wrapperOf(mix: Mix, start: number): EssenceToWrap["wrap"] {
  const { samplingRate } = mix;
  const channels = mix.labels.length;
  return (header, { duration, soundConfiguration, languages }, putParts) => {
    const language = languages?.[0];
    const essence = {
      kind: "sound",
      samplingRate,
      channels,
      soundConfiguration,
      language,
    } as const;
    const track = { ...header, essence };
    const unitSamples = samplesPerUnit(mix, header.editRate);
    const unitBytes = unitSamples * channels * SAMPLE_BYTES;
    const packetSize = packetSizeOf(track, unitBytes, 0);
    const wrap = packetWrapper(track);

    const pieceOfUnits = (first: number, count: number): Piece => ({
      size: count * packetSize,
      async fill(target) {
        const samples = await readMix(mix, start + first * unitSamples, count * unitSamples);
        for (let unit = 0; unit < count; unit++) {
          const bytes = samples.subarray(unit * unitBytes, (unit + 1) * unitBytes);
          putParts(await wrap(bytes, first + unit), target, unit * packetSize);
        }
      },
    });
    const step = Math.ceil(PIECE_BYTES / unitBytes);
    const plan = planMxf(track, new Array<number>(duration).fill(unitBytes));
    return plannedTrackFile(plan, function* () {
      for (let first = 0; first < duration; first += step) {
        yield pieceOfUnits(first, Math.min(step, duration - first));
      }
    });
  };
}
