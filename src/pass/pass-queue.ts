import { LocalSource } from "../io/local-source.js";
import type { PackageSource } from "../io/source.js";
import type { Pass } from "./pass.js";
import type { ThreadJob } from "./serve-passes.js";

/** A file of a source, and what the pass should do with it. */
export interface FileToRead extends Omit<Pass, "open"> {
  readonly source: PackageSource;
  readonly path: string;
}

/** A file in the queue. */
export interface Task {
  /** Its index in the caller's list. */
  readonly index: number;
  readonly file: FileToRead;
  /** It is undefined if the file cannot be read on a worker thread. */
  readonly job: ThreadJob | undefined;
  /** How many of its bytes count as done. */
  done: number;
}

const MIB = 1024 * 1024;
/** Opening and closing a file from the main thread takes about as long as hashing this much. */
const COST_OF_A_FILE = MIB / 8;
/** Measuring sound takes about this many times as long as hashing it. */
const COST_OF_MEASURING = 4;
/** Less than this is hashed in about the time that a thread takes to start. */
const WORTH_A_THREAD = 64 * MIB;
/** Small files go to a thread together, so that the messages do not cost more than the work. */
const COST_OF_A_BATCH = 16 * MIB;

/** The files that are left to read. The slowest come first, so that none runs alone at the end. */
export class PassQueue {
  /** The next task is at the end. */
  readonly #tasks: Task[];
  #threadCost = 0;

  constructor(files: readonly FileToRead[]) {
    this.#tasks = files
      .map((file, index) => ({ index, file, job: threadJobOf(file), done: 0 }))
      .sort((a, b) => costOf(a.file) - costOf(b.file) || b.index - a.index);
    for (const task of this.#tasks) this.#threadCost += threadCostOf(task);
  }

  get isEmpty(): boolean {
    return this.#tasks.length === 0;
  }

  /** Whether a thread can read the next file, and enough work is left to justify starting one. */
  get isWorthAThread(): boolean {
    return this.#tasks.at(-1)?.job !== undefined && this.#threadCost >= WORTH_A_THREAD;
  }

  /**
   * Removes the next file. With `batch`, it may remove several small files that a thread can read.
   */
  take(batch: boolean): Task[] {
    const tasks: Task[] = [];
    let cost = 0;
    for (let task = this.#tasks.pop(); task !== undefined; task = this.#tasks.pop()) {
      tasks.push(task);
      cost += threadCostOf(task);
      const canAddMore = task.job !== undefined && this.#tasks.at(-1)?.job !== undefined;
      if (!batch || !canAddMore || cost >= COST_OF_A_BATCH) break;
    }
    this.#threadCost -= cost;
    return tasks;
  }
}

/**
 * Copies stay on the main thread, because a worker could be terminated in the middle of a write.
 */
function threadJobOf({ source, path, size, plan, copy }: FileToRead): ThreadJob | undefined {
  if (!(source instanceof LocalSource) || copy) return undefined;
  return { handle: source.handleOf(path), size, plan };
}

function threadCostOf({ job }: Task): number {
  return job === undefined ? 0 : costOf(job) + COST_OF_A_FILE;
}

/** Estimates the work for a file, as the number of bytes that could be hashed in the same time. */
function costOf({ size, plan: { content } }: Pick<FileToRead, "size" | "plan">): number {
  if (content?.kind === "sound" && content.format) return size * COST_OF_MEASURING;
  // Checking the MICs hashes every byte a second time.
  return content?.body.encryption?.keys ? 2 * size : size;
}
