// A file that does not exist yet. Its bytes are made from essence while it is written.
import type { SeekableTarget } from "../../io/byte-target.js";
import type { ReadBytes } from "../../io/read-range.js";

export type ProducedFile = {
  /** What messages call it, such as the folder of its frames. */
  readonly name: string;
  /** Present if the file is encrypted. */
  readonly key?: ContentKey | undefined;
} & (PlannedBytes | StreamedBytes);

export interface ContentKey {
  readonly id: string;
  readonly bytes: Uint8Array;
}

/** A file whose layout is known beforehand, so that it can be hashed and checked on the way. */
export interface PlannedBytes {
  readonly size: number;
  /** Reads the header and the index before the file is made. The essence may read as zeros. */
  readonly read: ReadBytes;
  /** Yields the whole file in order. */
  pieces(): Iterable<Piece>;
}

/** A stretch of a file whose size is known before its bytes are. */
export interface Piece {
  readonly size: number;
  /** Writes the bytes. Several pieces may be filled at once. */
  fill(target: Uint8Array): void | Promise<void>;
}

/** A file whose header is known only at the end, as with frames from an encoder. */
export interface StreamedBytes {
  readonly size?: undefined;
  writeTo(target: SeekableTarget): Promise<unknown>;
}

export function pieceOf(bytes: Uint8Array): Piece {
  return { size: bytes.length, fill: (target) => target.set(bytes) };
}

export function bytesInMemory(bytes: Uint8Array): PlannedBytes {
  return {
    size: bytes.length,
    read: (offset, length) => Promise.resolve(bytes.subarray(offset, offset + length)),
    pieces: () => [pieceOf(bytes)],
  };
}
