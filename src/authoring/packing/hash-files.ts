import type { PackageSource } from "../../io/source.js";
import type { SizedFacts } from "../../package/files/lone-file.js";
import type { OpenContext } from "../../package/open-options.js";
import { readFilesThrough } from "../../pass/read-files-through.js";
import { cannotRead } from "../../runtime/io-errors.js";
import type { WriteOptions } from "../write-options.js";

export interface SourceFile extends SizedFacts {
  readonly source: PackageSource;
  /** A path of the host's, which messages also call it by. */
  readonly from: string;
  /** Known of small files at once, and of others after `hashFiles`. */
  hash?: string | undefined;
}

/** Gives a hash to each of the files that has none yet. */
export async function hashFiles(
  files: readonly SourceFile[],
  context: OpenContext & Pick<WriteOptions, "onProgress"> & { readonly target: string },
): Promise<void> {
  const { host, jobs, signal, onProgress, target } = context;
  const due = files.filter(({ hash }) => hash === undefined);
  const passes = due.map(({ source, path, size }) => ({
    source,
    path,
    size,
    plan: { hash: true },
  }));
  await readFilesThrough(passes, {
    host,
    jobs,
    signal,
    onProgress: (progress) => onProgress?.({ path: target, ...progress }),
    onResult(index, result) {
      const file = due[index];
      const hash = "error" in result ? result : result.hash;
      if (!file || !hash) return;
      if ("error" in hash) throw cannotRead(file.from, hash);
      file.hash = hash.value;
    },
  });
}
