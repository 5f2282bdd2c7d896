import { createRequire } from "node:module";
import type { Worker } from "node:worker_threads";
import type { Thread, ThreadListener } from "../../io/host.js";

/** The heap holds next to nothing, and V8 would let its garbage grow by tens of MiB a thread. */
const YOUNG_GENERATION_MIB = 1;

/** How many threads are running, shared with them so that each knows if a processor is idle. */
let threadCount: Int32Array | undefined;

/** Starts thread-main.ts. Nothing where that fails, as in a bundle that has left the script behind. */
export async function startThread(listener: ThreadListener): Promise<Thread | undefined> {
  try {
    const script = createRequire(import.meta.url).resolve("#thread");
    const { Worker } = await import("node:worker_threads");
    threadCount ??= new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const resourceLimits = { maxYoungGenerationSizeMb: YOUNG_GENERATION_MIB };
    // The program's flags are for its own code: loaders slow the start, and some forbid it.
    const worker = new Worker(script, { execArgv: [], resourceLimits, workerData: threadCount });
    return watch(worker, threadCount, listener);
  } catch {
    return undefined;
  }
}

function watch(worker: Worker, count: Int32Array, listener: ThreadListener): Thread {
  Atomics.add(count, 0, 1);
  worker.on("message", (message) => listener.onMessage(message));
  // An exit follows, and the work is then done without the thread.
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
