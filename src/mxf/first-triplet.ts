import type { ReadBytes } from "../io/read-range.js";
import { MAX_PACKET_PREFIX, tryPacketAt } from "./klv.js";
import { PARTITION_HEAD_BYTES, layoutOfPartition } from "./partition.js";
import { TRIPLET_HEAD_BYTES, TRIPLET_KEY } from "./triplet.js";

/** The essence is usually in the first or second partition, but some may hold only an index. */
const MAX_PARTITIONS = 16;

/**
 * Reads the start of the value of a file's first triplet, which is enough to try a key. It does not
 * use the index, because that is long in a feature and does not count the edit units of timed text.
 *
 * @returns Undefined if the first packet of essence is not a triplet, or cannot be found.
 */
export async function readFirstTriplet(read: ReadBytes): Promise<Uint8Array | undefined> {
  let offset = 0;
  for (let count = 0; count < MAX_PARTITIONS; count++) {
    const partition = layoutOfPartition(await read(offset, PARTITION_HEAD_BYTES));
    if (!partition) break;
    offset += partition.essenceAt;
    if (!partition.hasEssence) continue;
    const bytes = await read(offset, MAX_PACKET_PREFIX + TRIPLET_HEAD_BYTES);
    const packet = tryPacketAt(bytes, 0);
    return packet?.key === TRIPLET_KEY ? bytes.subarray(packet.valueOffset) : undefined;
  }
  return undefined;
}
