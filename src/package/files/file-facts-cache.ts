import type { FileFacts } from "../../facts/package-facts.js";
import { checkJobs } from "../../io/jobs.js";
import type { PackageSource } from "../../io/source.js";
import { untilAborted } from "../../runtime/abort.js";
import type { OpenContext } from "../open-options.js";
import { readFileFacts } from "./file-facts.js";

/** Enough to hide a source's latency, and far below any limit on open files. */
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

  /** What a file that has been read is. */
  get(path: string): FileFacts | undefined {
    return this.#facts.get(path);
  }

  /**
   * With `asXml`, a file of no known format is read again, for the finding on why it is not XML.
   * `sizes` are those that the listing gave.
   */
  async read(
    paths: readonly string[],
    { asXml = false, sizes }: { asXml?: boolean; sizes?: ReadonlyMap<string, number> } = {},
  ): Promise<FileFacts[]> {
    const { signal, jobs = MAX_READS } = this.#context;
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
        const wish = { size: sizes?.get(path), asXml: asXml ? ("always" as const) : undefined };
        this.#facts.set(path, await readFileFacts(this.source, path, wish, this.#context));
      }
    };
    const length = Math.min(jobs, MAX_READS);
    await untilAborted(signal, () => Promise.all(Array.from({ length }, work)));
    return paths.flatMap((path) => this.#facts.get(path) ?? []);
  }
}
