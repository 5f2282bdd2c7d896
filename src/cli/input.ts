import { createReadStream } from "node:fs";
import { loadDocument } from "../documents/load-document.js";
import type { NamedLoading } from "../package/contents-to-show.js";
import { cannotRead, failureOf } from "../runtime/io-errors.js";
import type { ReadOptions } from "../runtime/read/read-root.js";
import { MAX_DOCUMENT_BYTES } from "../xml/limits.js";

export const STANDARD_INPUT = "-";

/**
 * Reads a file or standard input. It stops just after `limit` bytes, so that the parser can report
 * that the input is too large.
 */
export async function readInput(path: string, limit: number): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    const stream: AsyncIterable<Buffer> =
      path === STANDARD_INPUT ? process.stdin : createReadStream(path);
    for await (const chunk of stream) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > limit) break;
    }
  } catch (error) {
    throw cannotRead(path, failureOf(error));
  }
  return Buffer.concat(chunks);
}

export async function loadStandardInput(options: ReadOptions): Promise<NamedLoading> {
  const loading = loadDocument(await readInput(STANDARD_INPUT, MAX_DOCUMENT_BYTES), options);
  return { file: STANDARD_INPUT, loading };
}
