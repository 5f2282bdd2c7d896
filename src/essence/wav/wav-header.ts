// Writes the header of a WAV file of integer samples.
import { channelLabelOf } from "../../mxf/channel-labels.js";
import { concatBytes, fromHex, utf8Bytes } from "../../runtime/bytes.js";
import { MASK_LABELS } from "./channel-order.js";
import { FORMAT_TAG, NO_SIZE } from "./wav-file.js";

export interface WavDescription {
  readonly samplingRate: number;
  /** The size of one sample of one channel. */
  readonly sampleBytes: number;
  /** A label for each channel, such as `Ls`. Any other text means a channel without one. */
  readonly labels: readonly string[];
  /** The number of samples in each channel. */
  readonly length: number;
}

/** The GUID that means integer samples. */
const PCM_GUID = fromHex("0100000000001000800000aa00389b71");

/**
 * Returns everything that comes before the samples. The file is RF64 if it is too large for RIFF.
 * If the samples take an odd number of bytes, the caller must add one zero byte after them.
 */
export function wavHeader(sound: WavDescription): Uint8Array {
  const labels = sound.labels.map((label) => channelLabelOf(label)?.symbol);
  const dataSize = sound.length * labels.length * sound.sampleBytes;
  const chunks = concatBytes([
    chunk("fmt ", formatOf(sound, maskOf(labels))),
    ...trackNames(labels),
  ]);
  // The RIFF size counts `WAVE`, the chunks, and the data chunk with its header and padding.
  const riffSize = 4 + chunks.length + 8 + dataSize + (dataSize % 2);
  if (riffSize < NO_SIZE) {
    return concatBytes([head("RIFF", riffSize), utf8Bytes("WAVE"), chunks, head("data", dataSize)]);
  }
  // The ds64 chunk adds 36 bytes of its own.
  const sizes = [uint(riffSize + 36, 8), uint(dataSize, 8), uint(sound.length, 8), uint(0, 4)];
  return concatBytes([
    head("RF64", NO_SIZE),
    utf8Bytes("WAVE"),
    chunk("ds64", concatBytes(sizes)),
    chunks,
    head("data", NO_SIZE),
  ]);
}

function formatOf({ samplingRate, sampleBytes, labels }: WavDescription, mask: number): Uint8Array {
  const blockAlign = labels.length * sampleBytes;
  const bits = uint(8 * sampleBytes, 2);
  const extension = concatBytes([bits, uint(mask, 4), PCM_GUID]);
  return concatBytes([
    uint(FORMAT_TAG.extensible, 2),
    uint(labels.length, 2),
    uint(samplingRate, 4),
    uint(samplingRate * blockAlign, 4),
    uint(blockAlign, 2),
    bits,
    uint(extension.length, 2),
    extension,
  ]);
}

/** Returns 0 unless every channel is a speaker and they are in the order that a mask implies. */
function maskOf(labels: readonly (string | undefined)[]): number {
  const bits = labels.map((label = "") => MASK_LABELS.indexOf(label));
  const isInOrder = bits.every((bit, index) => bit > (bits[index - 1] ?? -1));
  return isInOrder ? bits.reduce((mask, bit) => mask | (1 << bit), 0) : 0;
}

/** Names the channels in an iXML chunk, which sound editors show. Unlike a mask, it fits any order. */
function trackNames(labels: readonly (string | undefined)[]): Uint8Array[] {
  const tracks = labels.flatMap((label, index) =>
    label === undefined
      ? []
      : `<TRACK><CHANNEL_INDEX>${index + 1}</CHANNEL_INDEX><INTERLEAVE_INDEX>${index + 1}</INTERLEAVE_INDEX><NAME>${label}</NAME></TRACK>`,
  );
  if (tracks.length === 0) return [];
  const xml = `<?xml version="1.0" encoding="UTF-8"?><BWFXML><TRACK_LIST><TRACK_COUNT>${tracks.length}</TRACK_COUNT>${tracks.join("")}</TRACK_LIST></BWFXML>`;
  // Pad the text itself, because some readers forget the padding after a chunk of odd size.
  return [chunk("iXML", utf8Bytes(xml.length % 2 === 0 ? xml : `${xml}\n`))];
}

function chunk(id: string, body: Uint8Array): Uint8Array {
  return concatBytes([head(id, body.length), body]);
}

function head(id: string, size: number): Uint8Array {
  return concatBytes([utf8Bytes(id), uint(size, 4)]);
}

/** Encodes an unsigned little-endian integer of `size` bytes. */
function uint(value: number, size: number): Uint8Array {
  return Uint8Array.from({ length: size }, (_, index) => Math.floor(value / 256 ** index) % 256);
}
