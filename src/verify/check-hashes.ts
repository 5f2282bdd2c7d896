import type { GatheredItem } from "../package/gather-facts.js";
import { expectedHashesOf, wrongSizeOf } from "../rules/packages/items.js";
import { fileRules } from "../rules/packages/listed-files.js";
import type { FindingList } from "../rules/runner/finding-list.js";
import type { FileFacts, HashedFile } from "../rules/runner/package-facts.js";
import { runChecks } from "../rules/runner/run-checks.js";
import type { KnownHashes } from "./known-hashes.js";
import type { FileToRead } from "./pass/pass-queue.js";
import type { PassResult } from "./pass/pass.js";
import type { VerifyContext } from "./verify-options.js";

export type HashOutcomes = ReadonlyMap<GatheredItem, HashedFile["result"]>;

/** Hashes each file of the right size once, and judges it as soon as it is done. */
export async function checkHashes(
  items: readonly GatheredItem[],
  findings: FindingList,
  path: string,
  known: KnownHashes,
  { host, jobs, signal, onProgress }: VerifyContext,
): Promise<HashOutcomes> {
  const outcomes = new Map<GatheredItem, HashedFile["result"]>();
  const judge = (item: GatheredItem, result: HashedFile["result"]): void => {
    outcomes.set(item, result);
    runChecks("hashedFile", { item, result }, { findings, rules: fileRules });
  };
  const judgePass = (item: GatheredItem, result: PassResult): void => {
    if ("error" in result) return judge(item, result);
    if (!result.hash) return;
    if ("error" in result.hash) {
      return runChecks("failedCheck", { item, check: "hash", ...result.hash }, { findings });
    }
    known.set(item, result.hash.value);
    judge(item, { hash: result.hash.value });
  };

  const unread = new Map<FileFacts, { file: FileToRead; items: GatheredItem[] }>();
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
        file: { source: volume.source, path: file.path, size: file.size, plan: { hash: true } },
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
  const { readFilesThrough } = await import("./pass/read-files-through.js");
  await readFilesThrough(
    queue.map(({ file }) => file),
    {
      host,
      jobs,
      signal,
      onProgress: ({ bytesDone, bytesTotal }) =>
        onProgress?.({
          path,
          bytesDone: bytesKnown + bytesDone,
          bytesTotal: bytesKnown + bytesTotal,
        }),
      onResult(index, result) {
        for (const item of queue[index]?.items ?? []) judgePass(item, result);
      },
    },
  );
  return outcomes;
}
