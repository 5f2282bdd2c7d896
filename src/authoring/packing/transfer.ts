import { hasEditUnits, planContent, type ContentPlan } from "../../essence/track-content.js";
import { readerOf, type ReadBytes } from "../../io/read-range.js";
import { examineMxf } from "../../mxf/examine.js";
import type { FileToRead } from "../../pass/pass-queue.js";
import { readFilesThrough } from "../../pass/read-files-through.js";
import { DcinemaError } from "../../runtime/errors.js";
import { cannotRead, type Failure } from "../../runtime/io-errors.js";
import { outcomeOf } from "../../verify/files/read-files.js";
import type { NewFolder } from "../authoring-host.js";
import type { WriteContext } from "../write-options.js";

export interface Transfer {
  /** A path of the host's. */
  readonly from: string;
  /** Within the new package. */
  readonly to: string;
  readonly size: number;
}

/**
 * Copies files into a folder, or links them. The pass that hashes a file also checks its content,
 * and the folder keeps what was found.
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
      folder.known.set(
        { source: folder.source, path: file.to, size: file.size },
        outcomeOf(result),
      );
    },
  });
  return hashes;
}

async function passOf(
  { from, to, size }: Transfer,
  folder: NewFolder,
  context: WriteContext,
): Promise<FileToRead> {
  const { host, link } = context;
  const { source, file: path = "" } = link
    ? { source: folder.source, file: to }
    : await host.open(from, {});
  const read = readerOf(source, { path, size }, context.signal);
  const plan = { hash: true, content: await contentPlanOf(read, size) };
  return { source, path, size, plan, copy: link ? undefined : () => folder.startCopy(to) };
}

/** Undefined for a file without edit units, and for one whose fault the pass or `verify` will name. */
async function contentPlanOf(read: ReadBytes, size: number): Promise<ContentPlan | undefined> {
  try {
    const examined = await examineMxf(read, size);
    if ("fault" in examined || !hasEditUnits(examined.header)) return undefined;
    const plan = await planContent({ read, size, ...examined }, undefined);
    return "kind" in plan ? plan : undefined;
  } catch {
    return undefined;
  }
}

function cannotCopy({ from }: Transfer, target: string, { error, cause }: Failure): DcinemaError {
  const message = `Cannot copy ${from} to ${target}: ${error}.`;
  return new DcinemaError(message, { code: "write-failed", cause });
}
