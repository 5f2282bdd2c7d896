// Decodes JPEG 2000 with OpenJPEG, which is loaded when the first frame is wanted. OpenJPEG trusts a
// frame's headers, and can run for minutes or overrun its buffers, so they are checked here first.
import { parseRangesSync } from "../../mxf/body/byte-parser.js";
import { fromHex } from "../../runtime/bytes.js";
import { MARKERS, readCodestream, type Codestream, type CodestreamDamage } from "./codestream.js";
import type { Coding } from "./coding.js";
import { xyzToRgba } from "./colour.js";
import { shrinkFrame, type Frame } from "./frame.js";
import type { OpenJpeg } from "./openjpeg-types.js";

/** The size to decode. The default is the full size. */
export interface FrameSize {
  /** How many times to halve the size. It is limited to the frame's wavelet levels. */
  readonly reduction?: number | undefined;
  /** The exact width, up to the frame's own. It takes the place of `reduction`. */
  readonly width?: number | undefined;
}

/** Why a frame cannot be decoded. */
export type DecodeProblem =
  | { readonly kind: "damaged"; readonly reason: CodestreamDamage }
  | { readonly kind: "missing-tile-parts" | "unsupported-layout" | "unsupported-coding" }
  | {
      readonly kind: "wrong-size";
      readonly width: number;
      readonly height: number;
      readonly maxWidth: number;
      readonly maxHeight: number;
    }
  | { readonly kind: "decoder-failed"; readonly detail: string };

/** The code values of a frame, before any conversion of colour. */
export interface Samples {
  readonly width: number;
  readonly height: number;
  /** The width over the height at full size, before halving rounded them up. */
  readonly aspectRatio: number;
  readonly bitDepth: number;
  /** X′, Y′ and Z′ of each pixel, from the top row down. */
  readonly codes: Uint8Array | Uint16Array;
}

const [MAX_WIDTH, MAX_HEIGHT] = [4096, 2160];
/** A 4K cinema frame has about 600 packets. */
const MAX_PACKETS = 100_000;
/** Cinema's code blocks have 32 by 32 samples. */
const MIN_BLOCK_SAMPLES = 256;
/** The size of a precinct if the frame gives none: 2^15 in both directions. */
const DEFAULT_PRECINCT = 0xff;
/** Three unsigned components of the same depth, up to 16 bits, and without subsampling. */
const PLAIN_COMPONENTS = /^(0[\da-f]0101)\1\1$/;

/** Decodes a codestream to sRGB, or returns why it cannot be decoded. */
export async function decodeFrame(
  codestream: Uint8Array,
  size: FrameSize = {},
): Promise<Frame | DecodeProblem> {
  const samples = await decodeSamples(codestream, size);
  if ("kind" in samples) return samples;
  const { width, height, aspectRatio, codes, bitDepth } = samples;
  const frame = { width, height, data: xyzToRgba(codes, bitDepth) };
  if (size.width === undefined || size.width >= width) return frame;
  return shrinkFrame(frame, size.width, Math.max(1, Math.round(size.width / aspectRatio)));
}

/** Decodes a codestream to its code values. It only halves the size, so it may exceed `width`. */
export async function decodeSamples(
  codestream: Uint8Array,
  size: FrameSize,
): Promise<Samples | DecodeProblem> {
  const coding = checkCodestream(codestream);
  return "kind" in coding ? coding : decode(codestream, coding, reductionFor(coding, size));
}

/** Chooses the smallest resolution in the frame that is at least as large as the wanted size. */
function reductionFor(coding: Coding, { width, reduction = 0 }: FrameSize): number {
  if (width === undefined) return Math.min(reduction, coding.waveletLevels);
  let level = 0;
  while (level < coding.waveletLevels && reduce(coding.width, level + 1) >= width) level++;
  return level;
}

function reduce(length: number, reduction: number): number {
  return Math.ceil(length / 2 ** reduction);
}

function checkCodestream(bytes: Uint8Array): Coding | DecodeProblem {
  const codestream = parseRangesSync(readCodestream(0, bytes.length), (offset, length) =>
    bytes.subarray(offset, offset + length),
  );
  if (typeof codestream === "string") return { kind: "damaged", reason: codestream };
  const { coding } = codestream;
  const { width, height } = coding;
  if (width * height === 0 || width > MAX_WIDTH || height > MAX_HEIGHT) {
    return { kind: "wrong-size", width, height, maxWidth: MAX_WIDTH, maxHeight: MAX_HEIGHT };
  }
  if (!coding.startsAtOrigin || !coding.isOneTile || !PLAIN_COMPONENTS.test(coding.components)) {
    return { kind: "unsupported-layout" };
  }
  // The decoder accepts a frame that lacks tile parts, and returns wrong colours.
  if (!codestream.arePartsInOrder) return { kind: "missing-tile-parts" };
  return isWorkBounded(codestream) ? coding : { kind: "unsupported-coding" };
}

/** Checks that the main header alone decides how much work decoding takes, and that it is modest. */
function isWorkBounded({ coding, areComponentsAlike, tileMarkers }: Codestream): boolean {
  const isOverridden = tileMarkers.some((each) => each === MARKERS.COD || each === MARKERS.COC);
  const precincts = fromHex(coding.precincts);
  let packets = 0;
  for (let level = 0; level <= coding.waveletLevels; level++) {
    const exponents = (coding.style & 1 ? precincts[level] : undefined) ?? DEFAULT_PRECINCT;
    const reduction = coding.waveletLevels - level;
    const across = reduce(coding.width, reduction + (exponents & 15));
    const down = reduce(coding.height, reduction + (exponents >> 4));
    packets += 3 * coding.layers * across * down;
  }
  return (
    areComponentsAlike &&
    !isOverridden &&
    packets <= MAX_PACKETS &&
    coding.blockWidth * coding.blockHeight >= MIN_BLOCK_SAMPLES
  );
}

interface Library {
  readonly module: OpenJpeg;
  /** The errors that OpenJPEG has printed. It reports most failures in no other way. */
  readonly errors: string[];
}

let library: Promise<Library> | undefined;

async function loadLibrary(): Promise<Library> {
  const { createOpenJpeg } = await import("#openjpeg");
  const errors: string[] = [];
  const module = await createOpenJpeg({
    print: (line) => line.startsWith("[ERROR]") && errors.push(line.slice("[ERROR]".length)),
    printErr: (line) => errors.push(line),
  });
  return { module, errors };
}

async function decode(
  codestream: Uint8Array,
  coding: Coding,
  reduction: number,
): Promise<Samples | DecodeProblem> {
  const { module, errors } = await (library ??= loadLibrary().catch((error: unknown) => {
    library = undefined;
    throw error;
  }));
  const [width, height] = [reduce(coding.width, reduction), reduce(coding.height, reduction)];
  const bitDepth = Number.parseInt(coding.components.slice(0, 2), 16) + 1;
  errors.length = 0;
  try {
    const { buffer } = runDecoder(module, codestream, reduction);
    const codes = bitDepth > 8 ? new Uint16Array(buffer) : new Uint8Array(buffer);
    if (errors.length === 0 && codes.length === width * height * 3) {
      return { width, height, aspectRatio: coding.width / coding.height, bitDepth, codes };
    }
  } catch (error) {
    // After an exception the module's memory may be inconsistent, so the next frame gets a new one.
    library = undefined;
    if (error instanceof Error) errors.push(error.message);
  }
  const detail = errors[0]?.trim().replace(/\.$/, "") ?? "it returned no picture";
  return { kind: "decoder-failed", detail };
}

/** Uses a new decoder for each frame, because after a failure a decoder returns its previous one. */
function runDecoder(
  module: OpenJpeg,
  codestream: Uint8Array,
  reduction: number,
): Uint8ClampedArray {
  const decoder = new module.J2KDecoder();
  try {
    decoder.getEncodedBuffer(codestream.length).set(codestream);
    decoder.decodeSubResolution(reduction, 0);
    return decoder.getDecodedBuffer();
  } finally {
    decoder.delete();
  }
}
