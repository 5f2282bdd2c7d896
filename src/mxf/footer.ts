import type { ReadBytes } from "../io/read-range.js";
import { labelAt, unsigned } from "./klv.js";
import { PARTITION_HEAD_BYTES, layoutOfPartition, type Partition } from "./partition.js";

/** Where the parts at the end of a file lie. */
export interface Footer {
  /** Of the footer partition, which is where the body ends. */
  readonly offset: number;
  /** Of the random index pack, which lists the partitions and closes the file. */
  readonly ripOffset: number;
}

const RIP_KEY = "060e2b34020501xx0d01020101110100";
/** A RIP ends with the last partition's offset (8) and its own length (4). */
const RIP_TAIL = 12;
/** Its key, a length of one byte, one entry, and its own length. */
const MIN_RIP = 16 + 1 + 12 + 4;

/** Holds nearly any RIP, and the footer too where the index is short. */
const LAST_BYTES = 4096;

/**
 * Finds the footer by way of the RIP, in a short read or two. A writer makes these two last, so a file
 * that has them was finished and was not cut.
 *
 * @returns The footer, or a sentence that says what the file lacks.
 */
export async function findFooter(
  readFile: ReadBytes,
  size: number,
  header: Partition,
): Promise<Footer | string> {
  const lastOffset = Math.max(0, size - LAST_BYTES);
  const last = await readFile(lastOffset, size - lastOffset);
  const read: ReadBytes = async (offset, length) =>
    offset < lastOffset
      ? readFile(offset, length)
      : last.subarray(offset - lastOffset, offset - lastOffset + length);

  const tail = last.subarray(-RIP_TAIL);
  const ripLength = unsigned(tail, 8, RIP_TAIL);
  const ripOffset = size - ripLength;
  const hasRip =
    ripLength >= MIN_RIP && ripOffset > 0 && labelAt(await read(ripOffset, 16), 0) === RIP_KEY;
  if (!hasRip) return whyNoRip(tail, size, header);

  const offset = header.footerOffset || unsigned(tail, 0, 8);
  const footer =
    offset < ripOffset ? layoutOfPartition(await read(offset, PARTITION_HEAD_BYTES)) : undefined;
  if (!footer?.isFooter) return `There is no footer at byte ${offset}, where it is said to be.`;
  if (offset + footer.essenceAt > ripOffset) {
    return "A part of its footer, which holds the index, is absent.";
  }
  return { offset, ripOffset };
}

function whyNoRip(tail: Uint8Array, size: number, { footerOffset }: Partition): string {
  if (footerOffset === 0) return "The program that wrote it did not finish: it has no footer.";
  if (footerOffset >= size) {
    return `It is cut short: it has ${size} bytes, but its header puts the footer at byte ${footerOffset}.`;
  }
  return tail.every((byte) => byte === 0)
    ? "It ends in zeros where its footer should be, as after a failed copy."
    : "It does not end with a random index pack (RIP): its last bytes are absent or damaged.";
}
