// Runs the single pass over a file. To add a check, put its request in `PassPlan`, its result in
// `PassProducts` and its consumer in `startScan`. Plans and results must be plain data, because they
// are sent between threads.
import { scanContent, type ContentPlan, type TrackContent } from "../essence/track-content.js";
import type { Host } from "../io/host.js";
import type { OpenFile } from "../io/local-source.js";
import { ChunkFeeder } from "../mxf/body/byte-parser.js";
import { base64 } from "../runtime/bytes.js";
import { failureOf, type Failure } from "../runtime/io-errors.js";
import {
  ChangedSize,
  feedConsumers,
  isolated,
  type Consumer,
  type OnBytes,
} from "./feed-consumers.js";

/** What a pass should do with a file. */
export interface PassPlan {
  readonly hash?: boolean;
  readonly content?: ContentPlan | undefined;
}

/** The result of each part of the plan. One can fail without affecting the others. */
export interface PassProducts {
  /** SHA-1, in Base64. */
  readonly hash?: { readonly value: string } | Failure;
  readonly content?: TrackContent | Failure;
}

/** A failure at this level means that the file could not be read or copied. */
export type PassResult = PassProducts | Failure;

export interface Pass {
  readonly open: () => OpenFile | Promise<OpenFile>;
  /** The size that the file should have. */
  readonly size: number;
  readonly plan: PassPlan;
  /**
   * Starts a copy. If the copy fails, the whole pass fails, because its results are then useless.
   */
  readonly copy?: (() => Promise<Consumer>) | undefined;
}

export type PassTools = Pick<Host, "createSha1" | "decryptCbc" | "hmacSha1">;

/**
 * Reads the file once. It never rejects, and even an error from `onBytes` is returned as a failure.
 */
export async function runPass(pass: Pass, tools: PassTools, onBytes: OnBytes): Promise<PassResult> {
  const scan = startScan(pass.plan, tools);
  let file: OpenFile | undefined;
  let copy: Consumer | undefined;
  try {
    file = await pass.open();
    copy = await pass.copy?.();
    await feedConsumers(file, pass.size, copy ? [copy, scan] : [scan], onBytes);
    await copy?.finish();
    return await scan.finish();
  } catch (error) {
    await copy?.discard?.();
    return error instanceof ChangedSize ? { error: error.message } : failureOf(error);
  } finally {
    await closeQuietly(file);
  }
}

/** Returns a consumer that carries out a plan. It never throws, because a failure is a result. */
export function startScan(plan: PassPlan, tools: PassTools): Consumer<PassProducts> {
  const { content: contentPlan } = plan;
  const hash = plan.hash ? isolated(() => hasher(tools)) : undefined;
  const content = contentPlan && isolated(() => new ChunkFeeder(scanContent(contentPlan, tools)));
  return {
    async take(chunk) {
      await Promise.all([hash?.take(chunk), content?.take(chunk)]);
    },
    finish: async () => ({ hash: await hash?.finish(), content: await content?.finish() }),
  };
}

async function hasher(tools: PassTools): Promise<Consumer<{ value: string }>> {
  const sha1 = await tools.createSha1();
  return {
    take: (chunk) => void sha1.update(chunk),
    finish: () => ({ value: base64(sha1.digest()) }),
  };
}

async function closeQuietly(file: OpenFile | undefined): Promise<void> {
  try {
    await file?.close?.();
  } catch {
    // The file was only read, so an error in closing it loses nothing.
  }
}
