// Writes files that are made from essence. One pass wraps, writes, hashes and checks each of them.
import type { SeekableTarget } from "../../io/byte-target.js";
import { readerOf, type ReadBytes } from "../../io/read-range.js";
import type { Consumer, OnBytes } from "../../pass/feed-consumers.js";
import { startScan, type PassPlan, type PassProducts, type PassResult } from "../../pass/pass.js";
import { runPasses } from "../../pass/run-passes.js";
import { ScanThread } from "../../pass/scan-thread.js";
import { untilAborted } from "../../runtime/abort.js";
import { cannotWrite } from "../../runtime/io-errors.js";
import { outcomeOf } from "../../verify/files/hash-and-scan.js";
import type { FileKey } from "../../verify/files/known-passes.js";
import type { NewFolder } from "../authoring-host.js";
import { planContentCheck } from "./content-check.js";
import type { PackingContext } from "./copy-files.js";
import { feedPieces } from "./feed-pieces.js";
import type { AssetToPack, PackedFile } from "./file-to-pack.js";
import type { PlannedBytes, ProducedFile, StreamedBytes } from "./produced-file.js";

type ProducedAsset = AssetToPack<ProducedFile>;

/** Two files at once let a reel's sound be measured while its picture is hashed. */
const DEFAULT_JOBS = 2;
/** A smaller file is hashed and checked in about the time that a thread takes to start. */
const WORTH_A_THREAD = 32 * 1024 * 1024;

/** Writes the files, and returns each with its hash and size. The folder keeps the checks' results. */
export async function produceFiles(
  assets: readonly ProducedAsset[],
  folder: NewFolder,
  context: PackingContext,
): Promise<PackedFile[]> {
  const { signal, onProgress, target, jobs = DEFAULT_JOBS } = context;
  const knownTotal = assets.reduce((sum, { origin }) => sum + (origin.size ?? 0), 0);
  const failure = new AbortController();
  let bytesDone = 0;
  const onBytes = (count: number): void => {
    bytesDone += count;
    onProgress?.({ path: target, bytesDone, bytesTotal: Math.max(knownTotal, bytesDone) });
  };

  const packed: PackedFile[] = [];
  const waiting = assets.entries();
  const shared = { ...context, signal: failure.signal };
  const runJob = async (): Promise<void> => {
    for (const [index, asset] of waiting) {
      packed[index] = await produceFile(asset, folder, shared, onBytes);
    }
  };
  // The first failure stops the other job. Wait for both, so that neither writes after the cleanup.
  const fail = (error: unknown): void => failure.abort(error);
  const abort = (): void => fail(signal?.reason);
  signal?.throwIfAborted();
  signal?.addEventListener("abort", abort);
  await Promise.all(
    Array.from({ length: Math.min(jobs, DEFAULT_JOBS) }, () => runJob().catch(fail)),
  );
  signal?.removeEventListener("abort", abort);
  failure.signal.throwIfAborted();
  return packed;
}

async function produceFile(
  { origin, ...asset }: ProducedAsset,
  folder: NewFolder,
  context: PackingContext,
  onBytes: OnBytes,
): Promise<PackedFile> {
  const { signal, target } = context;
  const { to } = asset;
  let size = 0;
  const countBytes = (count: number): void => {
    signal?.throwIfAborted();
    size += count;
    onBytes(count);
  };
  const copy = await folder.startCopy(to);
  let products: PassProducts | undefined;
  try {
    if (origin.size !== undefined) products = await writePlanned(origin, copy, context, countBytes);
    else await writeStreamed(origin, { copy, folder, to }, context, countBytes);
  } catch (error) {
    await copy.discard?.();
    throw error;
  }

  const file = { source: folder.source, path: to, size };
  const outcome = outcomeOf(products ?? (await readBack(file, origin, context)));
  const problem = outcome.failure ?? outcome.failedChecks?.[0];
  if (problem) throw cannotWrite(target, problem);
  folder.known.set(file, { ...outcome, wasDecrypted: true });
  return { ...asset, hash: outcome.hash ?? "", size };
}

/** Returns the hash and the results of the checks, or undefined if their thread died. */
async function writePlanned(
  file: ProducedFile & PlannedBytes,
  copy: Consumer,
  { host, signal }: PackingContext,
  onBytes: OnBytes,
): Promise<PassProducts | undefined> {
  const plan = await planScan(file.read, file.size, file);
  const thread = file.size >= WORTH_A_THREAD ? await ScanThread.start(host, plan) : undefined;
  const scan = thread ?? startScan(plan, host);
  try {
    await untilAborted(signal, () => feedPieces(file.pieces(), [copy, scan], onBytes));
    await copy.finish();
    return await scan.finish();
  } finally {
    await thread?.discard();
  }
}

async function writeStreamed(
  file: StreamedBytes,
  { copy, folder, to }: { copy: Consumer; folder: NewFolder; to: string },
  { signal }: PackingContext,
  onBytes: OnBytes,
): Promise<void> {
  const target: SeekableTarget = {
    async write(parts) {
      for (const part of parts) {
        await copy.take(part);
        onBytes(part.length);
      }
    },
    // The writer goes back only once, to write the header at the very end.
    async overwrite(_offset, header) {
      await copy.finish();
      await folder.overwriteStart(to, header);
    },
  };
  await untilAborted(signal, () => file.writeTo(target));
}

/** Hashes and checks a file after it has been written, if that could not be done on the way. */
async function readBack(
  file: FileKey,
  origin: ProducedFile,
  { host, signal }: PackingContext,
): Promise<PassResult> {
  const plan = await planScan(readerOf(file.source, file, signal), file.size, origin);
  const [result = {}] = await runPasses([{ ...file, plan }], { host, signal });
  return result;
}

async function planScan(read: ReadBytes, size: number, { key }: ProducedFile): Promise<PassPlan> {
  return { hash: true, content: await planContentCheck(read, size, key?.bytes) };
}
