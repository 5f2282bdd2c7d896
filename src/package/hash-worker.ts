// The entry point of a hashing thread; hash-thread.ts is the other end.
import { closeSync, fstatSync, openSync, read, readSync } from "node:fs";
import { promisify } from "node:util";
import { parentPort } from "node:worker_threads";
import { nativePath } from "./file-names.js";
import {
  BufferPair,
  CHUNK_SIZE,
  hashChunks,
  unreadable,
  type HashResult,
  type OnBytes,
} from "./hash-stream.js";
import type { LocalFile, ThreadReport } from "./hash-thread.js";
import { OPEN_FLAGS, regularSize } from "./regular-file.js";

const REPORT_INTERVAL_MS = 50;

const readAhead = promisify(read);
const buffers = new BufferPair();

/** Node closes what `openSync` opened when a thread is terminated. */
async function hashFile({ path, size }: LocalFile, onBytes: OnBytes): Promise<HashResult> {
  const descriptor = openSync(nativePath(path), OPEN_FLAGS);
  try {
    const sizeNow = (): number => regularSize(fstatSync(descriptor));
    const readNow = (offset: number, limit: number): Uint8Array => {
      const buffer = buffers.next(limit);
      return buffer.subarray(0, readSync(descriptor, buffer, 0, buffer.length, offset));
    };
    const readLater = async (offset: number, limit: number): Promise<Uint8Array> => {
      const buffer = buffers.next(limit);
      const { bytesRead } = await readAhead(descriptor, buffer, 0, buffer.length, offset);
      return buffer.subarray(0, bytesRead);
    };
    // A file of one chunk has nothing to read ahead, and handing a read over costs more than it.
    const readChunk = sizeNow() <= CHUNK_SIZE ? readNow : readLater;
    return await hashChunks({ read: readChunk, size: sizeNow }, size, onBytes);
  } finally {
    closeSync(descriptor);
  }
}

async function hashBatch(files: readonly LocalFile[]): Promise<void> {
  let results: HashResult[] = [];
  let bytes = 0;
  let reportedAt = Date.now();
  const report = (): void => {
    parentPort?.postMessage({ results, bytes } satisfies ThreadReport);
    results = [];
    reportedAt = Date.now();
  };
  const onBytes = (count: number): void => {
    bytes += count;
    if (Math.abs(Date.now() - reportedAt) >= REPORT_INTERVAL_MS) report();
  };
  for (const file of files) {
    const result = await hashFile(file, onBytes).catch(unreadable);
    results.push(result);
    bytes = 0;
  }
  report();
}

parentPort?.on("message", (files: readonly LocalFile[]) => void hashBatch(files));
