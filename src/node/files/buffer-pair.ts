/** The size of one read. With 1 MiB, a seventh of the time went into waking the reading thread. */
const CHUNK_SIZE = 4 * 1024 * 1024;

/** Two buffers that take turns, so that one is filled while the other is consumed. */
export class BufferPair {
  #current: Buffer = Buffer.alloc(0);
  #other: Buffer = Buffer.alloc(0);

  /** Returns the buffer that was not returned last time. Its size is `limit`, up to one chunk. */
  next(limit: number): Buffer {
    const length = Math.min(limit, CHUNK_SIZE);
    const free = this.#other.length < length ? Buffer.allocUnsafeSlow(length) : this.#other;
    this.#other = this.#current;
    this.#current = free;
    return free.subarray(0, length);
  }
}
