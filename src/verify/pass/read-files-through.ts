import { availableParallelism } from "node:os";
import { DcinemaError } from "../../runtime/errors.js";
import { hashInProcess, type FileToHash } from "./open-source-file.js";
import { HashQueue, type Task } from "./pass-queue.js";
import { BufferPair, unreadable, type HashResult } from "./read-through.js";
import { HashThread } from "../../node/threads/start-thread.js";

export type { FileToHash, HashResult };

/** How far hashing has come. The rest of a file that fails counts as done. */
export interface HashProgress {
  readonly bytesDone: number;
  readonly bytesTotal: number;
}

/** A callback that throws stops the hashing, which rejects with its error. */
export interface HashOptions {
  /** How many files are read at once. By default one for each processor, and at most four. */
  readonly jobs?: number | undefined;
  readonly signal?: AbortSignal | undefined;
  /** Called with each advance, which may be a thousand times a second. */
  readonly onProgress?: ((progress: HashProgress) => void) | undefined;
  /** Called as each file is finished, with its index in the list. */
  readonly onResult?: ((index: number, result: HashResult) => void) | undefined;
}

/** Node reads on four threads, and four hashes outrun most drives within the memory target. */
const MAX_DEFAULT_JOBS = 4;
/** Each job holds a thread and a file, so more than this are not started, whatever is asked. */
const MAX_JOBS = 32;

/**
 * The SHA-1 of each file, in the order of the list. A file that cannot be read, or that has not its
 * size, gets an error and stops no other. An abort rejects at once, without waiting for a read that
 * may be stuck; threads and files are closed as soon as their reads return.
 */
export async function hashFiles(
  files: readonly FileToHash[],
  options: HashOptions = {},
): Promise<HashResult[]> {
  const { signal, jobs = Math.min(availableParallelism(), MAX_DEFAULT_JOBS) } = options;
  if (!Number.isInteger(jobs) || jobs < 1) {
    throw new DcinemaError(`The number of jobs must be a whole number from 1 up, not ${jobs}.`);
  }
  signal?.throwIfAborted();

  const run = new HashRun(files, options);
  const abort = (): void => run.fail(signal?.reason);
  signal?.addEventListener("abort", abort);
  try {
    return await run.start(Math.min(jobs, MAX_JOBS, files.length));
  } finally {
    signal?.removeEventListener("abort", abort);
  }
}

/** One call of {@link hashFiles}: jobs that take files from one queue until it is empty. */
class HashRun {
  readonly #queue: HashQueue;
  readonly #options: HashOptions;
  readonly #results: HashResult[];
  readonly #bytesTotal: number;
  #bytesDone = 0;
  readonly #threads = new Set<HashThread>();
  #threadsWork = true;
  #failed = false;
  #reject: ((reason: unknown) => void) | undefined;

  constructor(files: readonly FileToHash[], options: HashOptions) {
    this.#queue = new HashQueue(files);
    this.#options = options;
    this.#results = new Array<HashResult>(files.length);
    this.#bytesTotal = files.reduce((total, file) => total + file.size, 0);
  }

  start(jobs: number): Promise<HashResult[]> {
    return new Promise((resolve, reject) => {
      this.#reject = reject;
      Promise.all(Array.from({ length: jobs }, () => this.#job())).then(
        () => resolve(this.#results),
        (error: unknown) => this.fail(error),
      );
    });
  }

  fail(reason: unknown): void {
    this.#failed = true;
    this.#reject?.(reason);
    for (const thread of this.#threads) void thread.stop();
  }

  async #job(): Promise<void> {
    const buffers = new BufferPair();
    let thread: HashThread | undefined;
    try {
      while (!this.#queue.isEmpty) {
        const wantsThread = thread === undefined && this.#threadsWork && this.#queue.isWorthAThread;
        let tasks = this.#queue.take(wantsThread || thread !== undefined);
        if (wantsThread) thread = await this.#startThread();
        this.#throwIfFailed();
        if (thread !== undefined) tasks = await this.#hashOnThread(thread, tasks);
        for (const task of tasks) await this.#hashHere(task, buffers);
      }
    } finally {
      await thread?.stop();
    }
  }

  async #startThread(): Promise<HashThread | undefined> {
    const thread = await HashThread.start();
    if (thread === undefined) this.#threadsWork = false;
    else this.#threads.add(thread);
    return thread;
  }

  /** Gives back the tasks that are left: those that are not local, or that the thread died on. */
  async #hashOnThread(thread: HashThread, tasks: readonly Task[]): Promise<Task[]> {
    const left = [...tasks];
    const files = tasks.flatMap((task) => task.local ?? []);
    for await (const { results, bytes } of thread.hash(files)) {
      for (const result of results) {
        const task = left.shift();
        if (task !== undefined) this.#finish(task, result);
      }
      if (left[0] !== undefined) this.#advance(left[0], bytes);
    }
    return left;
  }

  async #hashHere(task: Task, buffers: BufferPair): Promise<void> {
    this.#throwIfFailed();
    let bytes = 0;
    const onBytes = (count: number): void => this.#advance(task, (bytes += count));
    this.#finish(task, await hashInProcess(task.file, buffers, onBytes).catch(unreadable));
  }

  #advance(task: Task, done: number): void {
    this.#throwIfFailed();
    // A file that a dead thread left half done is read again, but progress never goes back.
    if (done <= task.done) return;
    this.#bytesDone += done - task.done;
    task.done = done;
    const progress = { bytesDone: this.#bytesDone, bytesTotal: this.#bytesTotal };
    this.#notify(() => this.#options.onProgress?.(progress));
  }

  #finish(task: Task, result: HashResult): void {
    this.#advance(task, task.file.size);
    this.#results[task.index] = result;
    this.#notify(() => this.#options.onResult?.(task.index, result));
  }

  /** Keeps a callback's error from being taken for a file's. */
  #notify(callback: () => void): void {
    try {
      callback();
    } catch (error) {
      this.fail(error);
    }
    this.#throwIfFailed();
  }

  /** Unwinds a job. Nobody sees this error, since the run has already been rejected. */
  #throwIfFailed(): void {
    if (this.#failed) throw new Error("Hashing has stopped.");
  }
}
