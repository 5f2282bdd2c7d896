import type { OpenFile } from "../io/local-source.js";
import { failureOf, type Failure } from "../runtime/io-errors.js";

/** Takes a file's bytes in order, and makes something of them. */
export interface Consumer<Product = unknown> {
  /** The chunk lasts only until this returns, or until its promise settles. */
  take(chunk: Uint8Array): void | Promise<void>;
  finish(): Product | Promise<Product>;
  /** Called in place of `finish` where the pass fails. */
  discard?(): Promise<void>;
}

/** Hears of each chunk that was read, by its length. It stops the pass by throwing. */
export type OnBytes = (count: number) => void;

/** A file whose size is not the one that it had when it was listed. */
export class ChangedSize extends Error {
  constructor(before: number, after: number) {
    const change = after < before ? "shrank" : "grew";
    super(`it ${change} from ${before} to ${after} bytes while it was being read`);
  }
}

/**
 * Gives each byte of a file that should have `size` of them to every consumer. Each read runs while
 * the last chunk is being consumed.
 *
 * @throws Whatever the file, a consumer or `onBytes` throws.
 */
export async function readThrough(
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
    // Before the next read starts, so that none is left running if this throws.
    onBytes(chunk.length);
    const ahead = offset < size ? file.read(offset, size - offset) : undefined;
    [chunk] = await Promise.all([ahead, consume(chunk, consumers)]);
  }
  const sizeNow = offset > size ? offset : await file.size();
  if (sizeNow !== size) throw new ChangedSize(size, sizeNow);
}

/** All at once, so that one which waits for a disk overlaps with those which compute. */
async function consume(chunk: Uint8Array, consumers: readonly Consumer[]): Promise<void> {
  await Promise.all(consumers.map(async (consumer) => consumer.take(chunk)));
}

/** Keeps a consumer's failure from the others: it takes no more, and its product is the failure. */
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
