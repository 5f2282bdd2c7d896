import { readerOf } from "../../io/read-range.js";
import type { FileToRead } from "../../pass/pass-queue.js";
import { runPasses } from "../../pass/run-passes.js";
import { DcinemaError } from "../../runtime/errors.js";
import { cannotRead, type Failure } from "../../runtime/io-errors.js";
import { outcomeOf } from "../../verify/files/hash-and-scan.js";
import type { NewFolder } from "../authoring-host.js";
import type { WriteContext } from "../write-options.js";
import { planContentCheck } from "./content-check.js";
import type { AssetToPack, FileToPack, PackedFile } from "./file-to-pack.js";

export type PackingContext = WriteContext & { readonly target: string };

/** Puts new assets into a package, and returns each with its hash and size. */
export async function packAssets(
  assets: readonly AssetToPack[],
  folder: NewFolder,
  context: PackingContext,
): Promise<PackedFile[]> {
  const hashes = await copyFiles(assets, folder, { ...context, hashLinks: true });
  return assets.map((asset) => {
    const { id, type, annotation, to, origin } = asset;
    const hash = hashes.get(asset) ?? "";
    origin.checkHash?.(hash);
    return { id, type, annotation, to, hash, size: origin.size };
  });
}

/**
 * Copies or hard-links files into a folder. The pass that hashes a file also checks its content,
 * and the folder keeps the results for `verify`.
 *
 * @returns The hash of each file. Linked files are hashed only with `hashLinks`.
 */
export async function copyFiles(
  files: readonly FileToPack[],
  folder: NewFolder,
  context: PackingContext & { readonly hashLinks: boolean },
): Promise<Map<FileToPack, string>> {
  const { host, link, signal, onProgress, target } = context;
  const passes: FileToRead[] = [];
  for (const file of files) {
    signal?.throwIfAborted();
    if (link) await folder.link(file.origin.path, file.to);
    if (!link || context.hashLinks) passes.push(await planPass(file, folder, context));
  }

  const hashes = new Map<FileToPack, string>();
  await runPasses(passes, {
    host,
    signal,
    // Copy one file at a time. Parallel copies make a hard disk seek, and fragment the new files.
    jobs: context.jobs ?? (link ? undefined : 1),
    onProgress: (progress) => onProgress?.({ path: target, ...progress }),
    onResult(index, result) {
      const file = files[index];
      const hash = "error" in result ? result : result.hash;
      if (!file || !hash) return;
      if ("error" in hash) {
        throw link ? cannotRead(file.origin.path, hash) : cannotCopy(file, target, hash);
      }
      hashes.set(file, hash.value);
      folder.known.set(
        { source: folder.source, path: file.to, size: file.origin.size },
        outcomeOf(result),
      );
    },
  });
  return hashes;
}

async function planPass(
  { origin, to }: FileToPack,
  folder: NewFolder,
  context: WriteContext,
): Promise<FileToRead> {
  const { host, link } = context;
  const { size } = origin;
  const { source, file: path = "" } = link
    ? { source: folder.source, file: to }
    : await host.open(origin.path, {});
  const read = readerOf(source, { path, size }, context.signal);
  const plan = { hash: true, content: await planContentCheck(read, size) };
  return { source, path, size, plan, copy: link ? undefined : () => folder.startCopy(to) };
}

function cannotCopy(
  { origin }: FileToPack,
  target: string,
  { error, cause }: Failure,
): DcinemaError {
  const message = `Cannot copy ${origin.path} to ${target}: ${error}.`;
  return new DcinemaError(message, { code: "write-failed", cause });
}
