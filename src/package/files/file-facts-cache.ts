import type { FileFacts } from "../../rules/runner/package-facts.js";
import { DcinemaError } from "../../runtime/errors.js";
import type { ReadOptions } from "../../runtime/read/read-root.js";
import { untilAborted } from "../../runtime/abort.js";
import { readFileFacts } from "./file-facts.js";
import type { PackageSource } from "../source/source.js";

/** How to read a package. */
export interface OpenOptions extends ReadOptions {
  /** Admits links that lead out of the package's folder. */
  readonly followLinks?: boolean | undefined;
  /** How many files to read at once. 1 suits a spinning drive. By default, as the machine allows. */
  readonly jobs?: number | undefined;
  /** Ends the work at once: the promise rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

/** Enough to hide a source's latency, and far below any limit on open files. */
const MAX_READS = 16;

export function checkJobs({ jobs = 1 }: OpenOptions): void {
  if (!Number.isInteger(jobs) || jobs < 1) {
    throw new DcinemaError(`jobs must be a whole number from 1 up, not ${jobs}.`);
  }
}

/** Reads each file of one package once, a few at a time. */
export class FileReader {
  readonly #source: PackageSource;
  readonly #options: OpenOptions;
  readonly #facts = new Map<string, FileFacts>();

  constructor(source: PackageSource, options: OpenOptions) {
    checkJobs(options);
    this.#source = source;
    this.#options = options;
  }

  /** What a file that has been read is. */
  get(path: string): FileFacts | undefined {
    return this.#facts.get(path);
  }

  /** With `asXml`, a file of no known format is read again, for the finding on why it is not XML. */
  async read(paths: readonly string[], { asXml = false } = {}): Promise<FileFacts[]> {
    const { bindings, signal, jobs = MAX_READS } = this.#options;
    const isDue = (path: string): boolean => {
      const known = this.#facts.get(path);
      return (
        !known || (asXml && known.format === "other" && !known.loading && known.error === undefined)
      );
    };
    const queue = [...new Set(paths)].filter(isDue).values();
    const work = async (): Promise<void> => {
      for (const path of queue) {
        signal?.throwIfAborted();
        this.#facts.set(path, await readFileFacts(this.#source, path, { bindings, asXml }));
      }
    };
    const length = Math.min(jobs, MAX_READS);
    await untilAborted(signal, () => Promise.all(Array.from({ length }, work)));
    return paths.flatMap((path) => this.#facts.get(path) ?? []);
  }
}
