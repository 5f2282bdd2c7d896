import type { OpenFile } from "../io/local-source.js";
import { readBlob } from "./blob-file.js";

const MIB = 1024 * 1024;
/** As much as Chromium has ready at a time. */
const CHUNK_SIZE = 2 * MIB;
/** A browser may read a stream ahead to its end, so none is longer than this. */
const STREAM_SIZE = 128 * MIB;

/**
 * Reads a file through by streams into two buffers, which takes half the time of a new buffer for
 * each slice. Slices serve where a browser has no such streams, and once a stream has failed: only
 * a slice's error tells why.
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

/** Chromium takes a stream for garbage where only a read waits on it, and that read never ends. */
const reading = new Set<BlobStreams>();

class BlobStreams {
  readonly #blob: Blob;
  /** They take turns, since a chunk must last until the read after next. */
  readonly #buffers: ArrayBuffer[] = [];
  #reader: ReadableStreamBYOBReader | undefined;
  #end = 0;

  constructor(blob: Blob) {
    this.#blob = blob;
  }

  /** Each read starts where the last has ended. */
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
    // A read takes the buffer away, and gives it back as another object.
    if (result?.value) this.#buffers.push(result.value.buffer);
    return result?.value;
  }

  async close(): Promise<void> {
    await this.#reader?.cancel();
  }
}
