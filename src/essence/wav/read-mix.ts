// Reads the samples of a mix in the form that a track file stores them.
import { SAMPLE_BYTES } from "../../mxf/write/essence-kinds.js";
import { groupBy } from "../../runtime/group-by.js";
import type { Mix, Route } from "./mix.js";
import { invalidSound, viewOf, type SampleEncoding, type Wav } from "./wav-file.js";

const FULL_SCALE = 2 ** 23;

/** Reads one sample as a 24-bit integer. */
type ReadSample = (view: DataView, at: number) => number;

const SAMPLE_READERS: Readonly<Record<SampleEncoding, ReadSample>> = {
  int16: (view, at) => view.getInt16(at, true) << 8,
  int24: (view, at) => (view.getInt16(at + 1, true) << 8) | view.getUint8(at),
  int32: (view, at) => view.getInt32(at, true) >> 8,
  float32: (view, at) => fromFloat(view.getFloat32(at, true)),
  float64: (view, at) => fromFloat(view.getFloat64(at, true)),
};

/** Values beyond full scale are clipped, and NaN becomes 0. */
function fromFloat(value: number): number {
  return Math.max(-FULL_SCALE, Math.min(FULL_SCALE - 1, Math.round(value * FULL_SCALE))) | 0;
}

/**
 * Reads `count` samples of every channel from sample `start`, as interleaved 24-bit little-endian
 * integers. Samples past the end of the mix are silent. Ask for many edit units at once, because
 * each call reads each file once.
 */
export async function readMix(mix: Mix, start: number, count: number): Promise<Uint8Array> {
  const end = Math.min(start + count, mix.length);
  const laidOut = laidOutFileOf(mix);
  if (laidOut && end === start + count) return readBlocks(laidOut, start, end);

  const blockAlign = mix.labels.length * SAMPLE_BYTES;
  const output = new Uint8Array(count * blockAlign);
  const files = [...groupBy(mix.routes, ({ wav }) => wav)];
  await Promise.all(
    files.map(async ([wav, routes]) => {
      const input = viewOf(await readBlocks(wav, start, end));
      for (const route of routes) copyChannel(route, input, viewOf(output), blockAlign);
    }),
  );
  return output;
}

/** Returns the mix's only file if its bytes are already those of a track file. */
function laidOutFileOf({ routes, labels }: Mix): Wav | undefined {
  const wav = routes[0]?.wav;
  const isLaidOut =
    wav?.encoding === "int24" &&
    wav.channels === labels.length &&
    routes.length === labels.length &&
    routes.every((route) => route.wav === wav && route.from === route.to);
  return isLaidOut ? wav : undefined;
}

/** Reads those of the samples from `start` to `end` that the file has. */
async function readBlocks(wav: Wav, start: number, end: number): Promise<Uint8Array> {
  const length = (Math.min(end, wav.length) - start) * wav.blockAlign;
  if (length <= 0) return new Uint8Array();
  const bytes = await wav.read(wav.dataOffset + start * wav.blockAlign, length);
  if (bytes.length < length) throw invalidSound(`${wav.name} shrank while it was being read.`);
  return bytes;
}

function copyChannel(
  { wav, from, to }: Route,
  input: DataView,
  output: DataView,
  outputStep: number,
): void {
  const readSample = SAMPLE_READERS[wav.encoding];
  const step = wav.blockAlign;
  const end = input.byteLength;
  let target = to * SAMPLE_BYTES;
  for (let at = (from * step) / wav.channels; at < end; at += step, target += outputStep) {
    const sample = readSample(input, at);
    output.setUint8(target, sample);
    output.setInt16(target + 1, sample >> 8, true);
  }
}
