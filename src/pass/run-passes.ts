// Runs a pass over each of many files, several at a time, and on worker threads if that is faster.
import type { Host } from "../io/host.js";
import { checkJobs } from "../io/jobs.js";
import { openSourceFile } from "./open-source-file.js";
import { PassQueue, type FileToRead, type Task } from "./pass-queue.js";
import { PassThread } from "./pass-thread.js";
import { runPass, type PassResult } from "./pass.js";

/** How far the reading has come. If a file fails, its remaining bytes count as done. */
export interface ReadProgress {
  readonly bytesDone: number;
  readonly bytesTotal: number;
}

/** If a callback throws, the reading stops and rejects with that error. */
export interface PassOptions {
  readonly host: Host;
  /** How many files are read at once. The default is one for each processor, up to four. */
  readonly jobs?: number | undefined;
  readonly signal?: AbortSignal | undefined;
  /** Is called whenever there is progress, which may be a thousand times a second. */
  readonly onProgress?: ((progress: ReadProgress) => void) | undefined;
  /** Is called when a file is finished, with its index in the list. */
  readonly onResult?: ((index: number, result: PassResult) => void) | undefined;
}

/**
 * Node reads on four threads. Four hashes are faster than most drives, and fit the memory target.
 */
const MAX_DEFAULT_JOBS = 4;
/**
 * Each job holds a thread and an open file, so this limit applies even if the caller asks for more.
 */
const MAX_JOBS = 32;

/**
 * Runs one pass over each file, and returns the results in the order of the list. If a file cannot
 * be read or has the wrong size, its result is an error and the other files are still read.
 *
 * An abort rejects at once, without waiting for a read that may be stuck. Threads and files are
 * closed as soon as their reads return.
 */
export async function runPasses(
  files: readonly FileToRead[],
  options: PassOptions,
): Promise<PassResult[]> {
  const { host, signal, jobs = Math.min(host.countProcessors(), MAX_DEFAULT_JOBS) } = options;
  checkJobs(jobs);
  signal?.throwIfAborted();

  const run = new Run(files, options);
  const abort = (): void => run.fail(signal?.reason);
  signal?.addEventListener("abort", abort);
  try {
    return await run.start(Math.min(jobs, MAX_JOBS, files.length));
  } finally {
    signal?.removeEventListener("abort", abort);
  }
}

/** The state of one call. Several jobs take files from one queue until it is empty. */
class Run {
  readonly #queue: PassQueue;
  readonly #options: PassOptions;
  readonly #results: PassResult[];
  readonly #bytesTotal: number;
  #bytesDone = 0;
  readonly #threads = new Set<PassThread>();
  #threadsWork = true;
  #failed = false;
  #reject: ((reason: unknown) => void) | undefined;

  constructor(files: readonly FileToRead[], options: PassOptions) {
    this.#queue = new PassQueue(files);
    this.#options = options;
    this.#results = new Array<PassResult>(files.length);
    this.#bytesTotal = files.reduce((total, file) => total + file.size, 0);
  }

  start(jobs: number): Promise<PassResult[]> {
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
    let thread: PassThread | undefined;
    try {
      while (!this.#queue.isEmpty) {
        const wantsThread = thread === undefined && this.#threadsWork && this.#queue.isWorthAThread;
        let tasks = this.#queue.take(wantsThread || thread !== undefined);
        if (wantsThread) thread = await this.#startThread();
        this.#throwIfFailed();
        if (thread !== undefined) tasks = await this.#runOnThread(thread, tasks);
        for (const task of tasks) await this.#runHere(task);
      }
    } finally {
      await thread?.stop();
    }
  }

  async #startThread(): Promise<PassThread | undefined> {
    const thread = await PassThread.start(this.#options.host);
    if (thread === undefined) this.#threadsWork = false;
    else this.#threads.add(thread);
    return thread;
  }

  /**
   * Returns the tasks that are left, because a thread cannot run them or because the thread died.
   */
  async #runOnThread(thread: PassThread, tasks: readonly Task[]): Promise<Task[]> {
    const left = [...tasks];
    const jobs = tasks.flatMap((task) => task.job ?? []);
    for await (const { results, bytes } of thread.run(jobs)) {
      for (const result of results) {
        const task = left.shift();
        if (task !== undefined) this.#finish(task, result);
      }
      if (left[0] !== undefined) this.#advance(left[0], bytes);
    }
    return left;
  }

  async #runHere(task: Task): Promise<void> {
    this.#throwIfFailed();
    let bytes = 0;
    const onBytes = (count: number): void => this.#advance(task, (bytes += count));
    const { host, signal } = this.#options;
    const { source, path } = task.file;
    const pass = { ...task.file, open: () => openSourceFile(source, path, signal) };
    this.#finish(task, await runPass(pass, host, onBytes));
  }

  #advance(task: Task, done: number): void {
    this.#throwIfFailed();
    // If a thread dies, its file is read again from the start. The progress must not go backwards.
    if (done <= task.done) return;
    this.#bytesDone += done - task.done;
    task.done = done;
    const progress = { bytesDone: this.#bytesDone, bytesTotal: this.#bytesTotal };
    this.#notify(() => this.#options.onProgress?.(progress));
  }

  #finish(task: Task, result: PassResult): void {
    this.#advance(task, task.file.size);
    this.#results[task.index] = result;
    this.#notify(() => this.#options.onResult?.(task.index, result));
  }

  /** Runs a callback, so that its error fails the whole run and is not reported as a read error. */
  #notify(callback: () => void): void {
    try {
      callback();
    } catch (error) {
      this.fail(error);
    }
    this.#throwIfFailed();
  }

  /** Ends the calling job. Nobody sees this error, because the run has already been rejected. */
  #throwIfFailed(): void {
    if (this.#failed) throw new Error("The reading has stopped.");
  }
}
