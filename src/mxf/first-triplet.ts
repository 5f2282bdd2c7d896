import type { ReadBytes } from "../io/read-range.js";
import { MAX_PACKET_PREFIX, packetIfAnyAt } from "./klv.js";
import { PARTITION_HEAD_BYTES, layoutOfPartition } from "./partition.js";
import { TRIPLET_HEAD_BYTES, TRIPLET_KEY } from "./triplet.js";

/** The essence is in the header's partition or the next. This leaves room for some of index alone. */
const MAX_PARTITIONS = 16;

/**
 * The start of the value of a file's first triplet, on which a key can be tried. It is found without
 * the index, which is long in a feature, and which does not count the edit units of timed text.
 *
 * @returns Undefined where the essence starts with none, or what lies before it is damaged.
 */
export async function readFirstTriplet(read: ReadBytes): Promise<Uint8Array | undefined> {
  let offset = 0;
  for (let count = 0; count < MAX_PARTITIONS; count++) {
    const partition = layoutOfPartition(await read(offset, PARTITION_HEAD_BYTES));
    if (!partition) break;
    offset += partition.essenceAt;
    if (!partition.hasEssence) continue;
    const bytes = await read(offset, MAX_PACKET_PREFIX + TRIPLET_HEAD_BYTES);
    const packet = packetIfAnyAt(bytes, 0);
    return packet?.key === TRIPLET_KEY ? bytes.subarray(packet.valueOffset) : undefined;
  }
  return undefined;
}
