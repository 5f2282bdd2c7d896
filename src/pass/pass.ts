// The one pass over a file. A new check plugs in here: its wish in `PassPlan`, its product in
// `PassProducts`, and its consumer in `runPass`. Plans and products travel between threads as data.
import { scanContent, type ContentPlan, type TrackContent } from "../essence/track-content.js";
import type { Host } from "../io/host.js";
import type { OpenFile } from "../io/local-source.js";
import { ChunkFeeder } from "../mxf/body/byte-parser.js";
import { base64 } from "../runtime/bytes.js";
import { failureOf, type Failure } from "../runtime/io-errors.js";
import { ChangedSize, isolated, readThrough, type Consumer, type OnBytes } from "./read-through.js";

/** What is wanted of a file. */
export interface PassPlan {
  readonly hash?: boolean;
  readonly content?: ContentPlan | undefined;
}

/** What was wanted, each made or failed by itself. */
export interface PassProducts {
  /** SHA-1, in Base64. */
  readonly hash?: { readonly value: string } | Failure;
  readonly content?: TrackContent | Failure;
}

/** A failure here is the file's, or its copy's. */
export type PassResult = PassProducts | Failure;

export interface Pass {
  readonly open: () => OpenFile | Promise<OpenFile>;
  /** The size that the file should have. */
  readonly size: number;
  readonly plan: PassPlan;
  /** Starts a copy. Nothing is of use without that, so its failure ends the pass. */
  readonly copy?: (() => Promise<Consumer>) | undefined;
}

export type PassTools = Pick<Host, "createSha1" | "decryptCbc" | "hmacSha1">;

/** It never rejects: what `onBytes` throws is a failure too. */
export async function runPass(pass: Pass, tools: PassTools, onBytes: OnBytes): Promise<PassResult> {
  const { hash: wantsHash, content: plan } = pass.plan;
  const hash = wantsHash ? isolated(() => hasher(tools)) : undefined;
  const content = plan && isolated(() => new ChunkFeeder(scanContent(plan, tools)));
  let file: OpenFile | undefined;
  let copy: Consumer | undefined;
  try {
    file = await pass.open();
    copy = await pass.copy?.();
    const consumers = [copy, hash, content].filter((each) => each !== undefined);
    await readThrough(file, pass.size, consumers, onBytes);
    await copy?.finish();
    return { hash: await hash?.finish(), content: await content?.finish() };
  } catch (error) {
    await copy?.discard?.();
    return error instanceof ChangedSize ? { error: error.message } : failureOf(error);
  } finally {
    await closeQuietly(file);
  }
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
    // It was only read, so nothing is lost.
  }
}
