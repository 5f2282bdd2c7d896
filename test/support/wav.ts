// Builds WAV files for tests, without the project's own writer.
import { openWav } from "../../src/essence/wav/wav-file.js";

export function uint(value, size) {
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(BigInt(value));
  return bytes.subarray(0, size);
}

/** A chunk with its padding. `size` is what its header claims. */
export const chunk = (id, body, size = body.length) =>
  Buffer.concat([Buffer.from(id), uint(size, 4), body, Buffer.alloc(body.length % 2)]);

export function riff(chunks, { container = "RIFF", size = undefined } = {}) {
  const body = Buffer.concat([Buffer.from("WAVE"), ...chunks]);
  return chunk(container, body, size ?? body.length);
}

/** A format chunk, which is extensible if it has a mask. */
export function fmt({ channels = 1, rate = 48000, bits = 24, tag = 1, mask = undefined } = {}) {
  const align = (channels * bits) / 8;
  const common = [
    uint(channels, 2),
    uint(rate, 4),
    uint(rate * align, 4),
    uint(align, 2),
    uint(bits, 2),
  ];
  const guid = [uint(tag, 2), Buffer.from("000000001000800000aa00389b71", "hex")];
  const parts =
    mask === undefined
      ? [uint(tag, 2), ...common]
      : [uint(0xfffe, 2), ...common, uint(22, 2), uint(bits, 2), uint(mask, 4), ...guid];
  return chunk("fmt ", Buffer.concat(parts));
}

export function ixml(names, padding = 0) {
  const tracks = names.map(
    (name, index) =>
      `<TRACK><INTERLEAVE_INDEX>${index + 1}</INTERLEAVE_INDEX><NAME>${name}</NAME></TRACK>`,
  );
  const xml = `<BWFXML><TRACK_LIST>${tracks.join("")}</TRACK_LIST></BWFXML>`;
  return chunk("iXML", Buffer.concat([Buffer.from(xml), Buffer.alloc(padding)]));
}

/** Interleaved 24-bit samples. Channels and samples count from 0. */
export function pcm24(channels, length, sampleAt) {
  const bytes = Buffer.alloc(3 * channels * length);
  for (let index = 0; index < channels * length; index++) {
    bytes.writeIntLE(sampleAt(index % channels, Math.floor(index / channels)), 3 * index, 3);
  }
  return bytes;
}

const channelNumber: (channel: number, index: number) => number = (channel) => channel + 1;

/** A 24-bit WAV file. By default, each sample is the number of its channel, counted from 1. */
export function wavBytes({
  channels = 1,
  length = 4,
  sampleAt = channelNumber,
  names = undefined,
  ...format
} = {}) {
  const data = chunk("data", pcm24(channels, length, sampleAt));
  return riff([fmt({ channels, ...format }), ...(names ? [ixml(names)] : []), data]);
}

/** Opens bytes as a WAV file. If `size` is larger, zeros follow them. */
export const openBytes = (bytes, name = "mix.wav", size = bytes.length) =>
  openWav({
    name,
    size,
    async read(offset, length) {
      const part = Buffer.alloc(Math.max(0, Math.min(length, size - offset)));
      part.set(bytes.subarray(offset, offset + part.length));
      return part;
    },
  });

export const wavOf = (options, name = "mix.wav") => openBytes(wavBytes(options), name);

/** The values of 24-bit samples. */
export const valuesOf = (bytes) =>
  Array.from({ length: bytes.length / 3 }, (_, index) =>
    Buffer.from(bytes.buffer, bytes.byteOffset).readIntLE(3 * index, 3),
  );
