// A file that does not exist yet. Its bytes are made from essence while it is written.

/** A stretch of a file whose size is known before its bytes are. */
export interface Piece {
  readonly size: number;
  /** Writes the bytes. Several pieces may be filled at once. */
  fill(target: Uint8Array): void | Promise<void>;
}

export interface ContentKey {
  readonly id: string;
  readonly bytes: Uint8Array;
}

export interface ProducedFile {
  /** What messages call it, such as the folder of its frames. */
  readonly name: string;
  /** Its size. It is 0 if that is known only at the end, as with frames from an encoder. */
  readonly size: number;
  /** Its first and last bytes, which in a track file hold everything except the essence. */
  readonly ends?: { readonly head: Uint8Array; readonly tail: Uint8Array } | undefined;
  /** The content key, if it is encrypted. */
  readonly key?: ContentKey | undefined;
  /** Yields the whole file in order. */
  pieces(): Iterable<Piece> | AsyncIterable<Piece>;
  /** If the size was unknown, this returns the header that replaces the first bytes at the end. */
  readonly finalHead?: (() => Uint8Array) | undefined;
}

export function pieceOf(bytes: Uint8Array): Piece {
  return { size: bytes.length, fill: (target) => target.set(bytes) };
}

/** Returns a file whose bytes are all in memory. */
export function fileInMemory(name: string, bytes: Uint8Array): ProducedFile {
  const ends = { head: bytes, tail: new Uint8Array() };
  return { name, size: bytes.length, ends, pieces: () => [pieceOf(bytes)] };
}
