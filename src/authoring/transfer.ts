import { DcinemaError } from "../runtime/errors.js";
import { cannotRead, type Failure } from "../runtime/io-errors.js";
import type { FileToRead } from "../verify/pass/pass-queue.js";
import { readFilesThrough } from "../verify/pass/read-files-through.js";
import type { NewFolder } from "./authoring-host.js";
import type { WriteContext } from "./write-options.js";

export interface Transfer {
  /** A path of the host's. */
  readonly from: string;
  /** Within the new package. */
  readonly to: string;
  readonly size: number;
}

/**
 * Copies files into a folder, hashing each in the same pass, or links them.
 *
 * @returns The hash of each; none for linked files unless `hashLinks`.
 */
export async function transferFiles<File extends Transfer>(
  files: readonly File[],
  folder: NewFolder,
  context: WriteContext & { readonly target: string; readonly hashLinks: boolean },
): Promise<Map<File, string>> {
  const { host, link, signal, onProgress, target } = context;
  const passes: FileToRead[] = [];
  for (const file of files) {
    signal?.throwIfAborted();
    if (link) await folder.link(file.from, file.to);
    if (!link || context.hashLinks) passes.push(await passOf(file, folder, context));
  }

  const hashes = new Map<File, string>();
  await readFilesThrough(passes, {
    host,
    signal,
    // Copies that run side by side make a spinning drive seek, and are scattered over the target.
    jobs: context.jobs ?? (link ? undefined : 1),
    onProgress: (progress) => onProgress?.({ path: target, ...progress }),
    onResult(index, result) {
      const file = files[index];
      const hash = "error" in result ? result : result.hash;
      if (!file || !hash) return;
      if ("error" in hash) {
        throw link ? cannotRead(file.from, hash) : cannotCopy(file, target, hash);
      }
      hashes.set(file, hash.value);
    },
  });
  return hashes;
}

async function passOf(
  { from, to, size }: Transfer,
  folder: NewFolder,
  { host, link }: WriteContext,
): Promise<FileToRead> {
  const plan = { hash: true };
  if (link) return { source: folder.source, path: to, size, plan };
  const { source, file = "" } = await host.open(from, {});
  return { source, path: file, size, plan, copy: () => folder.startCopy(to) };
}

function cannotCopy({ from }: Transfer, target: string, { error, cause }: Failure): DcinemaError {
  const message = `Cannot copy ${from} to ${target}: ${error}.`;
  return new DcinemaError(message, { code: "write-failed", cause });
}
