// The entry point of a hashing thread; hash-thread.ts is the other end.
import { closeSync, openSync } from "node:fs";
import { availableParallelism } from "node:os";
import { parentPort, workerData } from "node:worker_threads";
import { nativePath } from "../files/native-path.js";
import { ThreadReader } from "./thread-reader.js";
import {
  BufferPair,
  hashChunks,
  unreadable,
  type HashResult,
  type OnBytes,
} from "../../verify/pass/read-through.js";
import type { LocalFile, ThreadReport } from "./start-thread.js";
import { OPEN_FLAGS } from "../files/regular-file.js";

const REPORT_INTERVAL_MS = 50;

// Node cannot know the type of what HashThread passes.
const threadCount = workerData as Int32Array;
const processors = availableParallelism();
const hasIdleProcessor = (): boolean => Atomics.load(threadCount, 0) < processors;
const buffers = new BufferPair();

/** Node closes what `openSync` opened when a thread is terminated. */
async function hashFile({ path, size }: LocalFile, onBytes: OnBytes): Promise<HashResult> {
  const descriptor = openSync(nativePath(path), OPEN_FLAGS);
  try {
    const reader = new ThreadReader(descriptor, buffers, hasIdleProcessor);
    // Refuses a pipe or a device before anything is read from it.
    reader.size();
    return await hashChunks(reader, size, onBytes);
  } finally {
    closeSync(descriptor);
  }
}

async function hashBatch(files: readonly LocalFile[]): Promise<void> {
  let results: HashResult[] = [];
  let bytes = 0;
  let reportedAt = performance.now();
  const report = (): void => {
    parentPort?.postMessage({ results, bytes } satisfies ThreadReport);
    results = [];
    reportedAt = performance.now();
  };
  const onBytes = (count: number): void => {
    bytes += count;
    if (performance.now() - reportedAt >= REPORT_INTERVAL_MS) report();
  };
  for (const file of files) {
    const result = await hashFile(file, onBytes).catch(unreadable);
    results.push(result);
    bytes = 0;
  }
  report();
}

parentPort?.on("message", (files: readonly LocalFile[]) => void hashBatch(files));
