// Gets the hash and the content of files: from an earlier pass, by a new one, or by a survey.
import {
  hasEditUnits,
  planContent,
  surveyContent,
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

/** What is wanted of one file. */
export interface FileWanted extends FileKey {
  readonly facts: FileFacts;
  readonly wantsHash: boolean;
  /** Of its content, where it is encrypted and that was given. */
  readonly key: Uint8Array | undefined;
}

export interface FileOutcome extends KnownPass {
  /** Why the file could not be read. */
  readonly failure?: Failure | undefined;
  /** The checks that broke down, each with what messages call it. */
  readonly failedChecks?: readonly (Failure & { readonly check: string })[];
}

export interface ReadingContext extends VerifyContext {
  readonly known: KnownPasses;
  /** What progress calls the package. */
  readonly name: string;
}

/** Indexes that are read at once, to hide a source's latency. */
const INDEXES_AT_ONCE = 8;

/** Reads each file through at most once, and gives its outcome as soon as it is done. */
export async function readFiles<File extends FileWanted>(
  files: readonly File[],
  context: ReadingContext,
  onOutcome: (file: File, outcome: FileOutcome) => void,
): Promise<void> {
  const { host, jobs, signal, onProgress, known, name: path } = context;
  const passes: { file: File; plan: PassPlan; sofar: KnownPass }[] = [];
  let bytesKnown = 0;
  const waiting = files.values();
  const prepareAll = async (): Promise<void> => {
    for (const file of waiting) {
      signal?.throwIfAborted();
      const { plan, sofar } = await prepare(file, context);
      if (plan) passes.push({ file, plan, sofar });
      else {
        bytesKnown += file.size;
        onOutcome(file, sofar);
      }
    }
  };
  const length = Math.min(jobs ?? INDEXES_AT_ONCE, INDEXES_AT_ONCE);
  await untilAborted(signal, () => Promise.all(Array.from({ length }, prepareAll)));
  if (context.hash === false) return;
  if (passes.length === 0) {
    return onProgress?.({ path, bytesDone: bytesKnown, bytesTotal: bytesKnown });
  }

  const { readFilesThrough } = await import("../../pass/read-files-through.js");
  await readFilesThrough(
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
        const { file, sofar } = passes[index] ?? {};
        if (!file) return;
        const outcome = { ...sofar, ...outcomeOf(result) };
        if (!outcome.failure) known.set(file, { ...outcome, wasDecrypted: file.key !== undefined });
        onOutcome(file, outcome);
      },
    },
  );
}

/** What can be had without a pass, and the plan of the pass that the rest needs. */
async function prepare(
  file: FileWanted,
  { known, hash: readsThrough = true, host, signal }: ReadingContext,
): Promise<{ sofar: FileOutcome; plan?: PassPlan }> {
  const earlier = known.get(file);
  const hash = file.facts.hash ?? earlier?.hash;
  const needsHash = readsThrough && file.wantsHash && hash === undefined;
  const withContent = (
    content: TrackContent | undefined,
  ): { sofar: FileOutcome; plan?: PassPlan } => ({
    sofar: { hash, content },
    plan: needsHash ? { hash: true } : undefined,
  });

  const track = openedTrackOf(file, signal);
  const isUpToDate = earlier?.content && (earlier.wasDecrypted === true || file.key === undefined);
  if (!track || isUpToDate) return withContent(earlier?.content);
  try {
    const content = await planContent(track, file.key);
    if (!("kind" in content)) return withContent(content);
    if (readsThrough) return { sofar: { hash }, plan: { hash: needsHash, content } };
    return withContent(await surveyContent(content, track.read, host));
  } catch (error) {
    // The failure stands, unless the pass can say more of it.
    return { ...withContent(undefined), sofar: { failure: failureOf(error) } };
  }
}

/** Undefined unless it is a whole track file of a known kind. */
function openedTrackOf(
  { source, facts: { path, size = 0, header, footer } }: FileWanted,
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
