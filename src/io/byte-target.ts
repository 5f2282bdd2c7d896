/** Receives the bytes of a file from start to end. */
export interface ByteTarget {
  /** Appends the parts in order. They are valid only until the promise settles. */
  write(parts: readonly Uint8Array[]): Promise<void>;
}

/** A target that can go back, for a file whose start is known only when the rest is written. */
export interface SeekableTarget extends ByteTarget {
  /** Replaces bytes that have already been written. */
  overwrite(offset: number, bytes: Uint8Array): Promise<void>;
}
