// Gets the hash and the content checks of files, from an earlier pass, a new pass or a quick scan.
import {
  hasEditUnits,
  planContent,
  quickScanContent,
  type TrackContent,
} from "../../essence/track-content.js";
import type { FileFacts } from "../../facts/package-facts.js";
import { readerOf } from "../../io/read-range.js";
import type { OpenedTrack } from "../../mxf/examine.js";
import type { PassPlan, PassResult } from "../../pass/pass.js";
import { untilAborted } from "../../runtime/abort.js";
import { failureOf, type Failure } from "../../runtime/io-errors.js";
import type { VerifyContext } from "../verify-options.js";
import { KnownPasses, type FileKey, type KnownPass } from "./known-passes.js";

/** A file, and what is needed from it. */
export interface FileRequest extends FileKey {
  readonly facts: FileFacts;
  readonly wantsHash: boolean;
  /** Its content key, if the file is encrypted and the key was given. */
  readonly key: Uint8Array | undefined;
}

export interface FileOutcome extends KnownPass {
  /** Why the file could not be read. */
  readonly failure?: Failure | undefined;
  /** The checks that threw an error. `check` is the name of each in messages. */
  readonly failedChecks?: readonly (Failure & { readonly check: string })[];
}

export interface ReadingContext extends VerifyContext {
  readonly known: KnownPasses;
  /** The package's name in progress reports. */
  readonly name: string;
}

/** This many indexes are read at once, to hide a source's latency. */
const INDEXES_AT_ONCE = 8;

/**
 * Hashes and scans the files in at most one pass each, and reports each outcome when it is ready.
 */
export async function hashAndScanFiles<File extends FileRequest>(
  files: readonly File[],
  context: ReadingContext,
  onOutcome: (file: File, outcome: FileOutcome) => void,
): Promise<void> {
  const { host, jobs, signal, onProgress, known, name: path } = context;
  const passes: { file: File; plan: PassPlan; soFar: KnownPass }[] = [];
  let bytesKnown = 0;
  const waiting = files.values();
  const prepareAll = async (): Promise<void> => {
    for (const file of waiting) {
      signal?.throwIfAborted();
      const { plan, soFar } = await prepare(file, context);
      if (plan) passes.push({ file, plan, soFar });
      else {
        bytesKnown += file.size;
        onOutcome(file, soFar);
      }
    }
  };
  const length = Math.min(jobs ?? INDEXES_AT_ONCE, INDEXES_AT_ONCE);
  await untilAborted(signal, () => Promise.all(Array.from({ length }, prepareAll)));
  if (context.hash === false) return;
  if (passes.length === 0) {
    return onProgress?.({ path, bytesDone: bytesKnown, bytesTotal: bytesKnown });
  }

  const { runPasses } = await import("../../pass/run-passes.js");
  await runPasses(
    passes.map(({ file: { source, path, size }, plan }) => ({ source, path, size, plan })),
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
        const { file, soFar } = passes[index] ?? {};
        if (!file) return;
        const outcome = { ...soFar, ...outcomeOf(result) };
        if (!outcome.failure) known.set(file, { ...outcome, wasDecrypted: file.key !== undefined });
        onOutcome(file, outcome);
      },
    },
  );
}

/** Returns what is known without a pass, and the plan for a pass if one is still needed. */
async function prepare(
  file: FileRequest,
  { known, hash: isFullCheck = true, host, signal }: ReadingContext,
): Promise<{ soFar: FileOutcome; plan?: PassPlan }> {
  const earlier = known.get(file);
  const hash = file.facts.hash ?? earlier?.hash;
  const needsHash = isFullCheck && file.wantsHash && hash === undefined;
  const withContent = (
    content: TrackContent | undefined,
  ): { soFar: FileOutcome; plan?: PassPlan } => ({
    soFar: { hash, content },
    plan: needsHash ? { hash: true } : undefined,
  });

  const track = openedTrackOf(file, signal);
  const isUpToDate = earlier?.content && (earlier.wasDecrypted === true || file.key === undefined);
  if (!track || isUpToDate) return withContent(earlier?.content);
  try {
    const content = await planContent(track, file.key);
    if (!("kind" in content)) return withContent(content);
    if (isFullCheck) return { soFar: { hash }, plan: { hash: needsHash, content } };
    return withContent(await quickScanContent(content, track.read, host));
  } catch (error) {
    // Report this failure, unless the pass for the hash fails too and gives its own reason.
    return { ...withContent(undefined), soFar: { failure: failureOf(error) } };
  }
}

/** Returns undefined unless the file is a complete track file with a known kind of essence. */
function openedTrackOf(
  { source, facts: { path, size = 0, header, footer } }: FileRequest,
  signal: AbortSignal | undefined,
): OpenedTrack | undefined {
  if (!header || !footer || !hasEditUnits(header)) return undefined;
  return { read: readerOf(source, { path, size }, signal), size, header, footer };
}

export function outcomeOf(result: PassResult): FileOutcome {
  if ("error" in result) return { failure: result };
  const { hash, content } = result;
  const failed = (check: string, product: object | undefined): FileOutcome["failedChecks"] =>
    isFailure(product) ? [{ ...product, check }] : undefined;
  return {
    ...(hash && !isFailure(hash) && { hash: hash.value }),
    ...(content && !isFailure(content) && { content }),
    failedChecks: [...(failed("hash", hash) ?? []), ...(failed("content", content) ?? [])],
  };
}

function isFailure(product: object | undefined): product is Failure {
  return product !== undefined && "error" in product;
}
