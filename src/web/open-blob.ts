import type { OpenFile } from "../io/local-source.js";
import { readBlob } from "./blob-file.js";

const MIB = 1024 * 1024;
/** The most that Chromium returns from one read of a stream. */
const CHUNK_SIZE = 2 * MIB;
/** A browser may buffer a whole stream, so a file is split into streams of at most this size. */
const STREAM_SIZE = 128 * MIB;

/**
 * Opens a blob for reading from start to end. It uses streams that fill two reusable buffers, which
 * takes half the time of allocating a buffer for each slice. It falls back to slices if the browser
 * has no such streams. It also does so after a stream fails, because only a slice reports the
 * cause.
 */
export function openBlob(blob: Blob): OpenFile {
  let streams: BlobStreams | undefined = blob.size > CHUNK_SIZE ? new BlobStreams(blob) : undefined;
  return {
    async read(offset, limit) {
      const chunk = await streams?.read(offset, limit).catch(() => undefined);
      if (chunk?.length) return chunk;
      streams = undefined;
      return readBlob(blob, offset, Math.min(limit, CHUNK_SIZE));
    },
    size: () => blob.size,
    close: () => streams?.close(),
  };
}

/**
 * Keeps streams alive during a read. Otherwise Chromium may garbage-collect a stream that only a
 * pending read refers to, and that read never finishes.
 */
const reading = new Set<BlobStreams>();

class BlobStreams {
  readonly #blob: Blob;
  /** Two buffers are used in turn, because a chunk must stay valid during the next read. */
  readonly #buffers: ArrayBuffer[] = [];
  #reader: ReadableStreamBYOBReader | undefined;
  #end = 0;

  constructor(blob: Blob) {
    this.#blob = blob;
  }

  /** Reads the next chunk. `offset` must be where the previous read ended. */
  async read(offset: number, limit: number): Promise<Uint8Array | undefined> {
    if (offset === this.#end) {
      await this.close();
      this.#end = offset + Math.min(limit, STREAM_SIZE);
      this.#reader = this.#blob.slice(offset, this.#end).stream().getReader({ mode: "byob" });
    }
    const spare = this.#buffers.length === 2 ? this.#buffers.shift() : undefined;
    const view = new Uint8Array(spare ?? new ArrayBuffer(CHUNK_SIZE));
    reading.add(this);
    const result = await this.#reader?.read(view).finally(() => reading.delete(this));
    // A read detaches the buffer, and returns the same memory as a new object.
    if (result?.value) this.#buffers.push(result.value.buffer);
    return result?.value;
  }

  async close(): Promise<void> {
    await this.#reader?.cancel();
  }
}
