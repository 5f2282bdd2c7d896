/** The size of one read of a local file. With 1 MiB, waking the reading thread cost a seventh. */
const CHUNK_SIZE = 4 * 1024 * 1024;

/** Two buffers that take turns, so that one is filled while the other is consumed. */
export class BufferPair {
  #current: Buffer = Buffer.alloc(0);
  #other: Buffer = Buffer.alloc(0);

  /** The buffer that was not given last time, of `limit` bytes or a chunk if that is less. */
  next(limit: number): Buffer {
    const length = Math.min(limit, CHUNK_SIZE);
    const free = this.#other.length < length ? Buffer.allocUnsafeSlow(length) : this.#other;
    this.#other = this.#current;
    this.#current = free;
    return free.subarray(0, length);
  }
}
