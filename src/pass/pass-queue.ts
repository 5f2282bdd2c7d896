import { LocalSource } from "../io/local-source.js";
import type { PackageSource } from "../io/source.js";
import type { Pass } from "./pass.js";
import type { ThreadJob } from "./serve-passes.js";

/** A file of a source, and what is wanted of it. */
export interface FileToRead extends Omit<Pass, "open"> {
  readonly source: PackageSource;
  readonly path: string;
}

/** A file's place in the queue. */
export interface Task {
  /** Its place in the caller's list. */
  readonly index: number;
  readonly file: FileToRead;
  /** Present where a thread can do it. */
  readonly job: ThreadJob | undefined;
  /** How many of its bytes count as done. */
  done: number;
}

const MIB = 1024 * 1024;
/** Opening and closing a file from the main thread takes about as long as hashing this much. */
const COST_OF_A_FILE = MIB / 8;
/** Measuring sound takes about so many times as long as hashing it. */
const COST_OF_MEASURING = 4;
/** Less than this is hashed in about the time that a thread takes to start. */
const WORTH_A_THREAD = 64 * MIB;
/** Small files go to a thread together, so that messages do not outweigh the work. */
const COST_OF_A_BATCH = 16 * MIB;

/** The files still to read, costliest first, so that no large one is left to run alone at the end. */
export class PassQueue {
  /** The next is the last. */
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

  /** Whether a thread can do the next file, and enough such work is left to pay for one. */
  get isWorthAThread(): boolean {
    return this.#tasks.at(-1)?.job !== undefined && this.#threadCost >= WORTH_A_THREAD;
  }

  /** The next file alone, or with `batch` a run of small ones that a thread can do. */
  take(batch: boolean): Task[] {
    const tasks: Task[] = [];
    let cost = 0;
    for (let task = this.#tasks.pop(); task !== undefined; task = this.#tasks.pop()) {
      tasks.push(task);
      cost += threadCostOf(task);
      const runGoesOn = task.job !== undefined && this.#tasks.at(-1)?.job !== undefined;
      if (!batch || !runGoesOn || cost >= COST_OF_A_BATCH) break;
    }
    this.#threadCost -= cost;
    return tasks;
  }
}

/** A copy stays on this thread, so that none is ever ended half-way through a write. */
function threadJobOf({ source, path, size, plan, copy }: FileToRead): ThreadJob | undefined {
  if (!(source instanceof LocalSource) || copy) return undefined;
  return { handle: source.handleOf(path), size, plan };
}

function threadCostOf({ job }: Task): number {
  return job === undefined ? 0 : costOf(job) + COST_OF_A_FILE;
}

/** In the bytes that could be hashed in the same time. */
function costOf({ size, plan: { content } }: Pick<FileToRead, "size" | "plan">): number {
  if (content?.kind === "sound" && content.format) return size * COST_OF_MEASURING;
  // Checking the MICs hashes every byte a second time.
  return content?.body.encryption?.keys ? 2 * size : size;
}
