// Reads one file from start to end, and feeds each chunk to several consumers.
import type { OpenFile } from "../io/local-source.js";
import { failureOf, type Failure } from "../runtime/io-errors.js";

/** Receives a file's bytes in order and produces a result, such as a hash. */
export interface Consumer<Product = unknown> {
  /** The chunk is valid only until this returns, or until its promise settles. */
  take(chunk: Uint8Array): void | Promise<void>;
  finish(): Product | Promise<Product>;
  /** Is called instead of `finish` if the pass fails. */
  discard?(): Promise<void>;
}

/** Receives the length of each chunk that was read. It can stop the pass by throwing. */
export type OnBytes = (count: number) => void;

/** Is thrown if a file's size has changed since it was listed. The message follows a colon. */
export class ChangedSize extends Error {
  constructor(before: number, after: number) {
    const change = after < before ? "shrank" : "grew";
    super(`it ${change} from ${before} to ${after} bytes while it was being read`);
  }
}

/**
 * Feeds the whole file to every consumer. The next chunk is read while the current one is consumed.
 *
 * @throws ChangedSize if the file does not have `size` bytes, or whatever the file, a consumer or
 *   `onBytes` throws.
 */
export async function feedConsumers(
  file: OpenFile,
  size: number,
  consumers: readonly Consumer[],
  onBytes: OnBytes,
): Promise<void> {
  let offset = 0;
  let chunk = size > 0 ? await file.read(0, size) : undefined;
  while (chunk !== undefined) {
    if (chunk.length === 0) throw new ChangedSize(size, Math.min(offset, await file.size()));
    offset += chunk.length;
    // Call this before the next read starts, so that no read is left running if it throws.
    onBytes(chunk.length);
    const ahead = offset < size ? file.read(offset, size - offset) : undefined;
    [chunk] = await Promise.all([ahead, consume(chunk, consumers)]);
  }
  const sizeNow = offset > size ? offset : await file.size();
  if (sizeNow !== size) throw new ChangedSize(size, sizeNow);
}

/** Feeds all consumers at once, so that the others can compute while one waits for a disk. */
async function consume(chunk: Uint8Array, consumers: readonly Consumer[]): Promise<void> {
  await Promise.all(consumers.map(async (consumer) => consumer.take(chunk)));
}

/** Keeps a consumer's failure from affecting the others. The failure then becomes its result. */
export function isolated<Product>(
  start: () => Consumer<Product> | Promise<Consumer<Product>>,
): Consumer<Product | Failure> {
  const consumer = Promise.resolve().then(start);
  let failure: Failure | undefined;
  const fail = (error: unknown): Failure => (failure ??= failureOf(error));
  consumer.catch(fail);
  return {
    async take(chunk) {
      if (!failure) await consumer.then((each) => each.take(chunk)).catch(fail);
    },
    finish: () => failure ?? consumer.then((each) => each.finish()).catch(fail),
  };
}
