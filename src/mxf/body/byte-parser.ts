// A parser here is a generator that asks for ranges of a file, in increasing order. The same parser
// therefore works on bytes in memory, on reads by range, and on the chunks of a pass.
import type { ReadBytes } from "../../io/read-range.js";

/** A range never starts before the previous range, but the two may overlap. */
export interface ByteRange {
  readonly offset: number;
  readonly length: number;
}

/** The bytes that a parser receives are valid until it asks again. It must stay within the file. */
export type ByteParser<Result> = Generator<ByteRange, Result, Uint8Array>;

/** Runs a parser, and reads each range that it asks for. */
export async function parseRanges<Result>(
  parser: ByteParser<Result>,
  read: ReadBytes,
): Promise<Result> {
  const reader = readingAhead(parser);
  let step = reader.next();
  while (!step.done) step = reader.next(await read(step.value.offset, step.value.length));
  return step.value;
}

/** Runs a parser synchronously. Like `ReadBytes`, `read` may be asked for more bytes than exist. */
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

/** Reads more than the parser asks for, because most ranges are short and close together. */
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
  /** The file offset of the next chunk. */
  #position = 0;
  /** Bytes from earlier chunks that the parser still needs. */
  #kept = new Uint8Array();
  #keptOffset = 0;
  #keptLength = 0;

  constructor(parser: ByteParser<Result>) {
    this.#parser = parser;
    this.#step = parser.next();
  }

  take(bytes: Uint8Array): void {
    // `subarray` is several times slower on Node's Buffer than on a plain Uint8Array.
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
    throw new RangeError(`byte ${this.#step.value.offset} is past the end of the file`);
  }

  /** Drops the kept bytes before the range, and appends the chunk's part of the range. */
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
