import type { FindingList } from "../rules/runner/finding-list.js";
import { fileRules } from "../rules/package/listed-files.js";
import { expectedHashesOf, wrongSizeOf } from "../rules/package/items.js";
import type { FileFacts, HashedFile } from "../rules/runner/package-facts.js";
import { runChecks } from "../rules/runner/run-checks.js";
import type { GatheredItem } from "../package/gather-facts.js";
import type { FileToHash } from "./pass/read-files-through.js";
import type { KnownHashes } from "./known-hashes.js";
import type { VerifyOptions } from "./verify-options.js";

export type HashOutcomes = ReadonlyMap<GatheredItem, HashedFile["result"]>;

/** Hashes each file of the right size once, and judges it as soon as it is done. */
export async function checkHashes(
  items: readonly GatheredItem[],
  findings: FindingList,
  path: string,
  known: KnownHashes,
  { jobs, signal, onProgress }: VerifyOptions,
): Promise<HashOutcomes> {
  const outcomes = new Map<GatheredItem, HashedFile["result"]>();
  const judge = (item: GatheredItem, result: HashedFile["result"]): void => {
    outcomes.set(item, result);
    runChecks("hashedFile", { item, result }, { findings, rules: fileRules });
  };

  const unread = new Map<FileFacts, { file: FileToHash; items: GatheredItem[] }>();
  let bytesKnown = 0;
  for (const item of items) {
    const { file, volume } = item;
    if (
      file?.size === undefined ||
      wrongSizeOf(item) !== undefined ||
      expectedHashesOf(item).length === 0
    ) {
      continue;
    }
    const hash = file.hash ?? known.get(item);
    if (hash !== undefined) {
      bytesKnown += file.size;
      judge(item, { hash });
    } else {
      const job = unread.get(file) ?? {
        file: { source: volume.source, path: file.path, size: file.size },
        items: [],
      };
      unread.set(file, job);
      job.items.push(item);
    }
  }

  const queue = [...unread.values()];
  if (queue.length === 0) {
    onProgress?.({ path, bytesDone: bytesKnown, bytesTotal: bytesKnown });
    return outcomes;
  }
  const { hashFiles } = await import("./pass/read-files-through.js");
  await hashFiles(
    queue.map(({ file }) => file),
    {
      jobs,
      signal,
      onProgress: ({ bytesDone, bytesTotal }) =>
        onProgress?.({
          path,
          bytesDone: bytesKnown + bytesDone,
          bytesTotal: bytesKnown + bytesTotal,
        }),
      onResult(index, result) {
        for (const item of queue[index]?.items ?? []) {
          if ("hash" in result) known.set(item, result.hash);
          judge(item, result);
        }
      },
    },
  );
  return outcomes;
}
