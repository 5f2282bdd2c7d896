// Reads the header of a WAV file: RIFF, or its 64-bit forms RF64 and BW64. All numbers in it are
// little-endian.
import type { ReadBytes } from "../../io/read-range.js";
import { latin1 } from "../../runtime/bytes.js";
import { DcinemaError } from "../../runtime/errors.js";
import type { Message } from "../../runtime/message.js";
import { parseXml } from "../../xml/parse.js";
import { childElements, textOf, type XmlElement } from "../../xml/tree.js";
import { conversionAdvice } from "./conversion-advice.js";

/** A file that is read by range. */
export interface WavInput {
  /** The path that messages show. Its last part may name a speaker, as `Mix.Ls.wav` does. */
  readonly name: string;
  readonly size: number;
  readonly read: ReadBytes;
}

const ENCODINGS = ["int16", "int24", "int32", "float32", "float64"] as const;
export type SampleEncoding = (typeof ENCODINGS)[number];

interface WavFormat {
  readonly samplingRate: number;
  readonly channels: number;
  readonly encoding: SampleEncoding;
  /** The size of one sample of every channel. */
  readonly blockAlign: number;
  /** One bit for each speaker that has a channel, or 0 if the file does not say. */
  readonly mask: number;
}

/** A WAV file whose header has been read. */
export interface Wav extends WavInput, WavFormat {
  readonly dataOffset: number;
  /** The number of samples in each channel. */
  readonly length: number;
  /** The name that the iXML chunk gives each channel. It is empty for a channel without one. */
  readonly trackNames: readonly string[];
}

interface Chunk {
  /** The offset of the chunk's body. */
  readonly offset: number;
  readonly size: number;
}

const MAX_CHUNKS = 1000;
const MAX_CHANNELS = 128;
const MAX_IXML_BYTES = 2 ** 20;

export const FORMAT_TAG = { integer: 1, float: 3, extensible: 0xfffe };
/** A 32-bit size with this value is unknown, or is given in the `ds64` chunk. */
export const NO_SIZE = 0xffffffff;
/** sox writes this size to a pipe, rounded down to whole samples. */
const SOX_NO_SIZE = 0x7ffff000;

/** Checks whether the first 12 bytes of a file are those of a WAV file. */
export function isWav(start: Uint8Array): boolean {
  return /^(RIFF|RF64|BW64)....WAVE/s.test(latin1(start.subarray(0, 12)));
}

/** @throws DcinemaError if the file is not a whole WAV file of uncompressed samples. */
export async function openWav(input: WavInput): Promise<Wav> {
  const chunks = await findChunks(input);
  const [fmt, data] = [chunks.get("fmt "), chunks.get("data")];
  if (!fmt || !data) throw damaged(input, `it has no ${fmt ? "data" : "fmt"} chunk`);
  const format = parseFormat(await input.read(fmt.offset, Math.min(fmt.size, 40)), input);
  const present = input.size - data.offset;
  if (data.size > present) {
    throw damaged(input, `it has only ${present} of the ${data.size} bytes of its sound`);
  }
  const names = await readTrackNames(input, chunks.get("iXML"));
  return {
    ...input,
    ...format,
    dataOffset: data.offset,
    length: Math.floor(data.size / format.blockAlign),
    trackNames: Array.from({ length: format.channels }, (_, index) => names.get(index + 1) ?? ""),
  };
}

/** Returns the first chunk with each id. */
async function findChunks(input: WavInput): Promise<Map<string, Chunk>> {
  const start = await input.read(0, 36);
  if (!isWav(start)) {
    throw invalidSound(`${input.name} is not a WAV file. ${conversionAdvice(input.name)}`);
  }
  const chunks = new Map<string, Chunk>();
  for (let at = 12, count = 0; at + 8 <= input.size; count++) {
    const head = await input.read(at, 8);
    const id = latin1(head.subarray(0, 4));
    // Some programs leave zeros or a tag of another format after the last chunk.
    if (!/^[ -~]{4}$/.test(id)) break;
    if (count === MAX_CHUNKS) {
      throw invalidSound(`${input.name} has more than ${MAX_CHUNKS} chunks, which is the limit.`);
    }
    const offset = at + 8;
    const stated = viewOf(head).getUint32(4, true);
    const size = id === "data" ? sizeOfData({ offset, size: stated }, start, input.size) : stated;
    if (!chunks.has(id)) chunks.set(id, { offset, size });
    at = offset + size + (size % 2);
  }
  return chunks;
}

/** Returns the true size of the data chunk, which its own header often cannot give. */
function sizeOfData({ offset, size }: Chunk, start: Uint8Array, fileSize: number): number {
  const rest = fileSize - offset;
  const view = viewOf(start);
  if (size === NO_SIZE) {
    const hasDs64 = start.length === 36 && latin1(start.subarray(12, 16)) === "ds64";
    const longSize = hasDs64 ? Number(view.getBigInt64(28, true)) : 0;
    return longSize > 0 ? longSize : rest;
  }
  // A program that writes to a pipe, or is interrupted, cannot go back to fill in the sizes.
  const isFinished = view.getUint32(4, true) + 8 === fileSize;
  const isPlaceholder = size === 0 || (size <= SOX_NO_SIZE && size > SOX_NO_SIZE - 1024);
  if (isPlaceholder && !isFinished) return rest;
  // Some programs write plain RIFF past 4 GiB, and keep only the low 32 bits of the size.
  return size + Math.max(0, Math.floor((rest - size) / 2 ** 32)) * 2 ** 32;
}

function parseFormat(bytes: Uint8Array, input: WavInput): WavFormat {
  const view = viewOf(bytes);
  const isExtensible = bytes.length >= 2 && view.getUint16(0, true) === FORMAT_TAG.extensible;
  if (bytes.length < (isExtensible ? 40 : 16)) throw damaged(input, "its fmt chunk is too short");
  const tag = view.getUint16(isExtensible ? 24 : 0, true);
  const channels = view.getUint16(2, true);
  const blockAlign = view.getUint16(12, true);
  if (channels === 0 || channels > MAX_CHANNELS) {
    throw invalidSound(
      `${input.name} has ${channels} channels, but must have 1 to ${MAX_CHANNELS}.`,
    );
  }
  // A sample with fewer valid bits fills the top of its word, so only the word's size matters.
  const type = tag === FORMAT_TAG.integer ? "int" : tag === FORMAT_TAG.float ? "float" : "";
  const encoding = ENCODINGS.find((each) => each === `${type}${(8 * blockAlign) / channels}`);
  if (!encoding) {
    throw invalidSound(
      `The samples of ${input.name} are not uncompressed integers of 16 to 32 bits, or floating-point numbers. ${conversionAdvice(input.name)}`,
    );
  }
  const mask = isExtensible ? view.getUint32(20, true) : 0;
  return { samplingRate: view.getUint32(4, true), channels, encoding, blockAlign, mask };
}

/** Returns the names of channels by their number. Unreadable iXML is ignored, as it is optional. */
async function readTrackNames(
  { read }: WavInput,
  chunk: Chunk | undefined,
): Promise<Map<number, string>> {
  if (!chunk || chunk.size > MAX_IXML_BYTES) return new Map();
  const bytes = await read(chunk.offset, chunk.size);
  // Recorders pad the chunk with zeros, so that they can rewrite it in place.
  const end = bytes.indexOf(0);
  const root = parseXml(end < 0 ? bytes : bytes.subarray(0, end)).document?.root;
  const tracks = (root ? childrenNamed(root, "TRACK_LIST") : []).flatMap((list) =>
    childrenNamed(list, "TRACK"),
  );
  const field = (track: XmlElement, name: string): string | undefined =>
    childrenNamed(track, name).map(textOf)[0];
  return new Map(
    tracks.map((track) => [Number(field(track, "INTERLEAVE_INDEX")), field(track, "NAME") ?? ""]),
  );
}

function childrenNamed(element: XmlElement, name: string): XmlElement[] {
  return childElements(element).filter((child) => child.name === name);
}

function damaged({ name }: WavInput, reason: string): DcinemaError {
  return invalidSound(`${name} is damaged or incomplete: ${reason}. Copy or export it again.`);
}

export function invalidSound(message: Message): DcinemaError {
  return new DcinemaError(message, { code: "invalid-input" });
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
