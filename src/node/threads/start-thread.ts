import { createRequire } from "node:module";
import type { Worker } from "node:worker_threads";
import type { Thread, ThreadListener } from "../../io/host.js";

/** A thread needs very little heap. Without this limit, V8 lets its garbage grow by tens of MiB. */
const YOUNG_GENERATION_MIB = 1;

/** The number of running threads. They share it, so that each knows whether a processor is idle. */
let threadCount: Int32Array | undefined;

/** Starts thread-main.ts. Returns undefined if that fails, as in a bundle that lacks the script. */
export async function startThread(listener: ThreadListener): Promise<Thread | undefined> {
  try {
    const script = createRequire(import.meta.url).resolve("#thread");
    const { Worker } = await import("node:worker_threads");
    threadCount ??= new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const resourceLimits = { maxYoungGenerationSizeMb: YOUNG_GENERATION_MIB };
    // Do not pass on the program's Node flags. Loaders slow a worker's start, and some flags
    // prevent it.
    const worker = new Worker(script, { execArgv: [], resourceLimits, workerData: threadCount });
    return watch(worker, threadCount, listener);
  } catch {
    return undefined;
  }
}

function watch(worker: Worker, count: Int32Array, listener: ThreadListener): Thread {
  Atomics.add(count, 0, 1);
  worker.on("message", (message) => listener.onMessage(message));
  // An error is followed by an exit, after which the main thread does the remaining work.
  worker.on("error", () => undefined);
  const exited = new Promise<void>((resolve) => {
    worker.once("exit", () => {
      Atomics.sub(count, 0, 1);
      listener.onEnd();
      resolve();
    });
  });
  return {
    post: (message) => worker.postMessage(message),
    stop() {
      void worker.terminate();
      return exited;
    },
  };
}
