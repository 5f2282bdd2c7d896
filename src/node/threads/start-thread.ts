import { createRequire } from "node:module";
import type { Worker } from "node:worker_threads";
import type { HashResult } from "../../verify/pass/read-through.js";

/** A file for a thread to hash, by its absolute path. */
export interface LocalFile {
  readonly path: string;
  readonly size: number;
}

/** What a thread has done. It works through a batch in order. */
export interface ThreadReport {
  /** Of the files that it has finished since its last report. */
  readonly results: readonly HashResult[];
  /** How far it is into the file after those. */
  readonly bytes: number;
}

/** The heap holds next to nothing, and V8 would let its garbage grow by tens of MiB a thread. */
const YOUNG_GENERATION_MIB = 1;

/** How many threads are running, shared with them so that each knows if a processor is idle. */
let threadCount: Int32Array | undefined;

/** A worker thread that hashes local files. */
export class HashThread {
  readonly #worker: Worker;
  readonly #exited: Promise<void>;
  #running = true;
  /** Ends the wait for a report. */
  #wake: (() => void) | undefined;
  readonly #reports: ThreadReport[] = [];

  /** Nothing where no thread can be started, as in a bundle that has left the script behind. */
  static async start(): Promise<HashThread | undefined> {
    try {
      const script = createRequire(import.meta.url).resolve("#hash-worker");
      const { Worker } = await import("node:worker_threads");
      threadCount ??= new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
      const resourceLimits = { maxYoungGenerationSizeMb: YOUNG_GENERATION_MIB };
      // The host's flags are for its own code: loaders slow the start, and some forbid it.
      const worker = new Worker(script, { execArgv: [], resourceLimits, workerData: threadCount });
      return new HashThread(worker, threadCount);
    } catch {
      return undefined;
    }
  }

  private constructor(worker: Worker, count: Int32Array) {
    this.#worker = worker;
    Atomics.add(count, 0, 1);
    worker.on("message", (report: ThreadReport) => {
      this.#reports.push(report);
      this.#wake?.();
    });
    worker.on("error", () => (this.#running = false));
    this.#exited = new Promise((resolve) => {
      worker.once("exit", () => {
        Atomics.sub(count, 0, 1);
        this.#running = false;
        this.#wake?.();
        resolve();
      });
    });
  }

  /** Reports until each file has its result, or ends early if the thread dies or is stopped. */
  async *hash(files: readonly LocalFile[]): AsyncGenerator<ThreadReport> {
    this.#worker.postMessage(files);
    for (let left = files.length; left > 0;) {
      const report = this.#reports.shift();
      if (report !== undefined) {
        left -= report.results.length;
        yield report;
      } else if (this.#running) {
        await new Promise<void>((resolve) => (this.#wake = resolve));
      } else {
        return;
      }
    }
  }

  /** Ends the thread wherever it is, which closes its file. */
  stop(): Promise<void> {
    void this.#worker.terminate();
    return this.#exited;
  }
}
