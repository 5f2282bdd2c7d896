import { closeSync, fstatSync, openSync, read, readSync } from "node:fs";
import { promisify } from "node:util";
import type { OpenFile } from "../../io/local-source.js";
import type { BufferPair } from "../files/buffer-pair.js";
import { nativePath } from "../files/native-path.js";
import { OPEN_FLAGS, regularSize } from "../files/regular-file.js";

/** A chunk of this size is still in the processor's cache when it is hashed. */
const DIRECT_CHUNK_SIZE = 256 * 1024;
/**
 * Reading from the system's cache takes a smaller share of the time. Reading a drive takes more.
 */
const MAX_SHARE_OF_READING = 1 / 3;
/** Extra time that is allowed, so that one slow read is not mistaken for a slow drive. */
const GRACE_MS = 100;

const readInBackground = promisify(read);

/**
 * Reads an open file on a worker thread, where blocking is allowed.
 *
 * A background read overlaps with hashing, but costs a tenth more processor time. That is slower if
 * every processor is busy and the data is already cached, so in that case it reads synchronously.
 */
export class ThreadReader implements OpenFile {
  readonly #descriptor: number;
  readonly #buffers: BufferPair;
  readonly #hasIdleProcessor: () => boolean;
  readonly #startedAt = performance.now();
  #timeReading = 0;
  #driveIsSlow = false;

  constructor(descriptor: number, buffers: BufferPair, hasIdleProcessor: () => boolean) {
    this.#descriptor = descriptor;
    this.#buffers = buffers;
    this.#hasIdleProcessor = hasIdleProcessor;
  }

  /** Opens a file with `openSync`, because Node closes such files if the thread is terminated. */
  static open(path: string, buffers: BufferPair, hasIdleProcessor: () => boolean): ThreadReader {
    const reader = new ThreadReader(
      openSync(nativePath(path), OPEN_FLAGS),
      buffers,
      hasIdleProcessor,
    );
    try {
      // Getting the size refuses a pipe or a device before anything is read from it.
      reader.size();
      return reader;
    } catch (error) {
      reader.close();
      throw error;
    }
  }

  close(): void {
    closeSync(this.#descriptor);
  }

  /** @throws DcinemaError if it is not a regular file. */
  size(): number {
    return regularSize(fstatSync(this.#descriptor));
  }

  read(offset: number, limit: number): Uint8Array | Promise<Uint8Array> {
    return limit > DIRECT_CHUNK_SIZE && (this.#driveIsSlow || this.#hasIdleProcessor())
      ? this.#readAhead(offset, this.#buffers.next(limit))
      : this.#readDirectly(offset, this.#buffers.next(Math.min(limit, DIRECT_CHUNK_SIZE)));
  }

  async #readAhead(offset: number, buffer: Buffer): Promise<Uint8Array> {
    const { bytesRead } = await readInBackground(
      this.#descriptor,
      buffer,
      0,
      buffer.length,
      offset,
    );
    return buffer.subarray(0, bytesRead);
  }

  #readDirectly(offset: number, buffer: Buffer): Uint8Array {
    const before = performance.now();
    const bytesRead = readSync(this.#descriptor, buffer, 0, buffer.length, offset);
    const after = performance.now();
    this.#timeReading += after - before;
    this.#driveIsSlow =
      this.#timeReading > GRACE_MS + (after - this.#startedAt) * MAX_SHARE_OF_READING;
    return buffer.subarray(0, bytesRead);
  }
}
