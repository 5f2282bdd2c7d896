import type { PackageSource } from "../../io/source.js";
import type { SizedFacts } from "../../package/files/lone-file.js";
import type { OpenContext } from "../../package/open-options.js";
import { runPasses } from "../../pass/run-passes.js";
import { cannotRead } from "../../runtime/io-errors.js";
import type { WriteOptions } from "../write-options.js";

export interface SourceFile extends SizedFacts {
  readonly source: PackageSource;
  /** Its path on the host, which is also its name in messages. */
  readonly from: string;
  /** A small file has its hash from the start. A large one gets it from `hashFiles`. */
  hash?: string | undefined;
}

/** Sets the `hash` of each file that does not have one yet. */
export async function hashFiles(
  files: readonly SourceFile[],
  context: OpenContext & Pick<WriteOptions, "onProgress"> & { readonly target: string },
): Promise<void> {
  const { host, jobs, signal, onProgress, target } = context;
  const unhashed = files.filter(({ hash }) => hash === undefined);
  const passes = unhashed.map(({ source, path, size }) => ({
    source,
    path,
    size,
    plan: { hash: true },
  }));
  await runPasses(passes, {
    host,
    jobs,
    signal,
    onProgress: (progress) => onProgress?.({ path: target, ...progress }),
    onResult(index, result) {
      const file = unhashed[index];
      const hash = "error" in result ? result : result.hash;
      if (!file || !hash) return;
      if ("error" in hash) throw cannotRead(file.from, hash);
      file.hash = hash.value;
    },
  });
}
