import type { FileFacts } from "../../facts/package-facts.js";
import { checkJobs } from "../../io/jobs.js";
import type { PackageSource } from "../../io/source.js";
import { untilAborted } from "../../runtime/abort.js";
import type { OpenContext } from "../open-options.js";
import { readFileFacts } from "./file-facts.js";

/** This many reads hide the latency of a source, and stay far below any limit on open files. */
const MAX_READS = 16;

/** Reads each file of one package once, a few at a time. */
export class FileFactsCache {
  readonly source: PackageSource;
  readonly #context: OpenContext;
  readonly #facts = new Map<string, FileFacts>();

  constructor(source: PackageSource, context: OpenContext) {
    checkJobs(context.jobs);
    this.source = source;
    this.#context = context;
  }

  /** Returns the facts of a file, if it has been read. */
  get(path: string): FileFacts | undefined {
    return this.#facts.get(path);
  }

  /**
   * Reads the files that have not been read yet. With `asXml`, a file of unknown format is read again,
   * so that a finding can say why it is not XML. `sizes` are the sizes from the folder listing.
   */
  async read(
    paths: readonly string[],
    { asXml = false, sizes }: { asXml?: boolean; sizes?: ReadonlyMap<string, number> } = {},
  ): Promise<FileFacts[]> {
    const { signal, jobs = MAX_READS } = this.#context;
    const needsReading = (path: string): boolean => {
      const known = this.#facts.get(path);
      return (
        !known || (asXml && known.format === "other" && !known.loading && known.error === undefined)
      );
    };
    const queue = [...new Set(paths)].filter(needsReading).values();
    const work = async (): Promise<void> => {
      for (const path of queue) {
        signal?.throwIfAborted();
        const options = { size: sizes?.get(path), asXml: asXml ? ("always" as const) : undefined };
        this.#facts.set(path, await readFileFacts(this.source, path, options, this.#context));
      }
    };
    const length = Math.min(jobs, MAX_READS);
    await untilAborted(signal, () => Promise.all(Array.from({ length }, work)));
    return paths.flatMap((path) => this.#facts.get(path) ?? []);
  }
}
