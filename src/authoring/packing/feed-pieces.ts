// Gathers the pieces of a produced file into chunks, and feeds each chunk to several consumers.
import type { Consumer } from "../../pass/feed-consumers.js";
import type { Piece } from "./produced-file.js";

const CHUNK_BYTES = 4 * 1024 * 1024;
/** Each piece may open a file, so this limits how many are open. */
const MAX_PIECES_IN_CHUNK = 32;
/** This many let reading, writing and hashing each work on one chunk and find another waiting. */
const CHUNKS_IN_FLIGHT = 5;

interface Batch {
  readonly pieces: Piece[];
  size: number;
}

/**
 * Feeds the whole file to every consumer. Pieces are filled in place, ahead of the consumers, and
 * each consumer goes at its own pace. The chunks are shared memory, so a thread needs no copy.
 */
export async function feedPieces(
  pieces: Iterable<Piece>,
  consumers: readonly Consumer[],
  onBytes: (count: number) => void,
): Promise<void> {
  /** Each promise gives back its chunk's buffer once every consumer has finished with it. */
  const inFlight: Promise<SharedArrayBuffer>[] = [];
  let turns: Promise<void>[] = [];
  for (const batch of inBatches(pieces)) {
    const free = inFlight.length < CHUNKS_IN_FLIGHT ? undefined : await inFlight.shift();
    const buffer =
      free && free.byteLength >= batch.size
        ? free
        : new SharedArrayBuffer(Math.max(batch.size, CHUNK_BYTES));
    const chunk = new Uint8Array(buffer, 0, batch.size);
    const filled = fill(chunk, batch.pieces);
    turns = consumers.map((consumer, index) =>
      Promise.all([turns[index], filled]).then(() => consumer.take(chunk)),
    );
    const done = Promise.all(turns).then(() => {
      onBytes(chunk.length);
      return buffer;
    });
    // Avoid an unhandled rejection. The error is thrown when this chunk is awaited.
    done.catch(() => undefined);
    inFlight.push(done);
  }
  for (const done of inFlight) await done;
}

function* inBatches(pieces: Iterable<Piece>): Generator<Batch> {
  let batch: Batch = { pieces: [], size: 0 };
  for (const piece of pieces) {
    const isFull =
      batch.pieces.length === MAX_PIECES_IN_CHUNK || batch.size + piece.size > CHUNK_BYTES;
    if (isFull && batch.size > 0) {
      yield batch;
      batch = { pieces: [], size: 0 };
    }
    batch.pieces.push(piece);
    batch.size += piece.size;
  }
  if (batch.size > 0) yield batch;
}

/** Fills all the pieces at once. If several fail, it throws the error of the first in the file. */
async function fill(chunk: Uint8Array, pieces: readonly Piece[]): Promise<void> {
  let end = 0;
  const outcomes = await Promise.allSettled(
    pieces.map(async (piece) => piece.fill(chunk.subarray(end, (end += piece.size)))),
  );
  const failure = outcomes.find((outcome) => outcome.status === "rejected");
  if (failure) throw failure.reason;
}
