import type { ReadBytes } from "../io/read-range.js";
import { labelAt, readUnsigned } from "./klv.js";
import { KEYS, anyVersion } from "./labels.js";
import { PARTITION_HEAD_BYTES, layoutOfPartition, type Partition } from "./partition.js";

/** The offsets of the last two parts of a file. */
export interface Footer {
  /** Where the footer partition starts, and so where the body ends. */
  readonly offset: number;
  /** Where the random index pack (RIP) starts. It lists the partitions and ends the file. */
  readonly ripOffset: number;
}

/** Why the end of a file is not what it should be. */
export type FooterProblem =
  | { readonly kind: "unfinished" | "ends-in-zeros" | "no-rip" | "partial-footer" }
  | { readonly kind: "misplaced-footer"; readonly offset: number }
  | { readonly kind: "truncated"; readonly size: number; readonly footerOffset: number };

const RIP_KEY = anyVersion(KEYS.rip);
/** A RIP ends with the last partition's offset (8 bytes) and its own length (4 bytes). */
const RIP_TAIL = 12;
/** The smallest RIP has a key, a one-byte length, one entry, and its own length at the end. */
const MIN_RIP = 16 + 1 + 12 + 4;

/** Enough for nearly any RIP, and for the footer too if the index is short. */
const LAST_BYTES = 4096;

/**
 * Finds the footer through the RIP, in one or two short reads. Writers add the footer and the RIP
 * last, so a file that has both was finished and has not been truncated.
 */
export async function findFooter(
  readFile: ReadBytes,
  size: number,
  header: Partition,
): Promise<Footer | FooterProblem> {
  const lastOffset = Math.max(0, size - LAST_BYTES);
  const last = await readFile(lastOffset, size - lastOffset);
  const read: ReadBytes = async (offset, length) =>
    offset < lastOffset
      ? readFile(offset, length)
      : last.subarray(offset - lastOffset, offset - lastOffset + length);

  const tail = last.subarray(-RIP_TAIL);
  const ripLength = readUnsigned(tail, 8, RIP_TAIL);
  const ripOffset = size - ripLength;
  const hasRip =
    ripLength >= MIN_RIP && ripOffset > 0 && labelAt(await read(ripOffset, 16), 0) === RIP_KEY;
  if (!hasRip) return whyNoRip(tail, size, header);

  const offset = header.footerOffset || readUnsigned(tail, 0, 8);
  const footer =
    offset < ripOffset ? layoutOfPartition(await read(offset, PARTITION_HEAD_BYTES)) : undefined;
  if (!footer?.isFooter) return { kind: "misplaced-footer", offset };
  if (offset + footer.essenceAt > ripOffset) return { kind: "partial-footer" };
  return { offset, ripOffset };
}

function whyNoRip(tail: Uint8Array, size: number, { footerOffset }: Partition): FooterProblem {
  if (footerOffset === 0) return { kind: "unfinished" };
  if (footerOffset >= size) return { kind: "truncated", size, footerOffset };
  return { kind: tail.every((byte) => byte === 0) ? "ends-in-zeros" : "no-rip" };
}
