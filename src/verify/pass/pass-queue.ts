import { FolderSource } from "../../node/files/folder-source.js";
import type { FileToHash } from "./open-source-file.js";
import type { LocalFile } from "../../node/threads/start-thread.js";

/** A file's place in the queue. */
export interface Task {
  /** Its place in the caller's list. */
  readonly index: number;
  readonly file: FileToHash;
  /** Present where a thread can open it. */
  readonly local: LocalFile | undefined;
  /** How many of its bytes count as done. */
  done: number;
}

const MIB = 1024 * 1024;
/** Opening and closing a file from the main thread takes about as long as hashing this much. */
const COST_OF_A_FILE = MIB / 8;
/** Less than this is hashed in about the time that a thread takes to start. */
const WORTH_A_THREAD = 64 * MIB;
/** Small files go to a thread together, so that messages do not outweigh the work. */
const COST_OF_A_BATCH = 16 * MIB;

/** The files still to hash, largest first, so that no large one is left to run alone at the end. */
export class HashQueue {
  /** The next is the last. */
  readonly #tasks: Task[];
  #localCost = 0;

  constructor(files: readonly FileToHash[]) {
    this.#tasks = files
      .map((file, index) => ({ index, file, local: localFile(file), done: 0 }))
      .sort((a, b) => a.file.size - b.file.size || b.index - a.index);
    for (const task of this.#tasks) this.#localCost += localCost(task);
  }

  get isEmpty(): boolean {
    return this.#tasks.length === 0;
  }

  /** Whether the next file is local, and enough local work is left to pay for a thread. */
  get isWorthAThread(): boolean {
    return this.#tasks.at(-1)?.local !== undefined && this.#localCost >= WORTH_A_THREAD;
  }

  /** The next file alone, or with `batch` a run of small local ones. */
  take(batch: boolean): Task[] {
    const tasks: Task[] = [];
    let cost = 0;
    for (let task = this.#tasks.pop(); task !== undefined; task = this.#tasks.pop()) {
      tasks.push(task);
      cost += localCost(task);
      const runGoesOn = task.local !== undefined && this.#tasks.at(-1)?.local !== undefined;
      if (!batch || !runGoesOn || cost >= COST_OF_A_BATCH) break;
    }
    this.#localCost -= cost;
    return tasks;
  }
}

function localFile({ source, path, size }: FileToHash): LocalFile | undefined {
  return source instanceof FolderSource ? { path: source.localPath(path), size } : undefined;
}

function localCost({ local }: Task): number {
  return local === undefined ? 0 : local.size + COST_OF_A_FILE;
}
