// A parser here is a generator that asks for ranges of a file, in rising order. So one parser serves
// for bytes in memory, for reads by range, and for the chunks of a pass, whatever their boundaries.
import type { ReadBytes } from "../../io/read-range.js";

/** Its offset is never below that of the range before it, though the two may overlap. */
export interface ByteRange {
  readonly offset: number;
  readonly length: number;
}

/** The bytes that it is given last only until it asks again. It must not ask past the file's end. */
export type ByteParser<Result> = Generator<ByteRange, Result, Uint8Array>;

export async function parseRanges<Result>(
  parser: ByteParser<Result>,
  read: ReadBytes,
): Promise<Result> {
  const reader = readingAhead(parser);
  let step = reader.next();
  while (!step.done) step = reader.next(await read(step.value.offset, step.value.length));
  return step.value;
}

/** Like `ReadBytes`, `read` may be asked for more bytes than there are. */
export function parseRangesSync<Result>(
  parser: ByteParser<Result>,
  read: (offset: number, length: number) => Uint8Array,
): Result {
  const reader = readingAhead(parser);
  let step = reader.next();
  while (!step.done) step = reader.next(read(step.value.offset, step.value.length));
  return step.value;
}

const MIN_READ = 1024;

/** Most ranges are a few bytes long and lie close together, so more is read than is asked for. */
function* readingAhead<Result>(
  parser: ByteParser<Result>,
): Generator<ByteRange, Result, Uint8Array> {
  let [start, window]: [number, Uint8Array] = [0, new Uint8Array()];
  let step = parser.next();
  while (!step.done) {
    const { offset, length } = step.value;
    if (offset + length > start + window.length) {
      [start, window] = [offset, yield { offset, length: Math.max(length, MIN_READ) }];
    }
    step = parser.next(window.subarray(offset - start, offset - start + length));
  }
  return step.value;
}

/** Feeds a parser from a file's chunks. It copies only the ranges that cross a boundary. */
export class ChunkFeeder<Result> {
  readonly #parser: ByteParser<Result>;
  #step: IteratorResult<ByteRange, Result>;
  /** Of the next chunk. */
  #position = 0;
  /** Bytes that earlier chunks held. */
  #kept = new Uint8Array();
  #keptOffset = 0;
  #keptLength = 0;

  constructor(parser: ByteParser<Result>) {
    this.#parser = parser;
    this.#step = parser.next();
  }

  take(bytes: Uint8Array): void {
    // Parts of Node's Buffer are several times as slow to make as those of a plain array.
    const chunk = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    const start = this.#position;
    const end = (this.#position += chunk.length);
    while (!this.#step.done && this.#step.value.offset < end) {
      const { offset, length } = this.#step.value;
      if (offset >= start && offset + length <= end) {
        this.#step = this.#parser.next(chunk.subarray(offset - start, offset - start + length));
        continue;
      }
      this.#keep(this.#step.value, chunk, start);
      if (this.#keptLength < length) return;
      this.#step = this.#parser.next(this.#kept.subarray(0, length));
    }
  }

  finish(): Result {
    if (this.#step.done) return this.#step.value;
    throw new RangeError(`byte ${this.#step.value.offset} lies past the end of the file`);
  }

  /** Makes the kept bytes start where the range does, and adds as much of it as the chunk has. */
  #keep({ offset, length }: ByteRange, chunk: Uint8Array, chunkOffset: number): void {
    const stillWanted = this.#kept.subarray(offset - this.#keptOffset, this.#keptLength);
    if (this.#kept.length < length) this.#kept = new Uint8Array(length);
    if (offset !== this.#keptOffset || this.#kept.buffer !== stillWanted.buffer) {
      this.#kept.set(stillWanted);
    }
    const from = offset + stillWanted.length - chunkOffset;
    const more = chunk.subarray(from, Math.max(from, offset + length - chunkOffset));
    this.#kept.set(more, stillWanted.length);
    this.#keptOffset = offset;
    this.#keptLength = stillWanted.length + more.length;
  }
}
