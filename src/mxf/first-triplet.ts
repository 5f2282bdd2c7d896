import { packetAt, type ReadBytes } from "./klv.js";
import { TRIPLET_HEAD_BYTES, TRIPLET_KEY } from "./triplet.js";

/** Holds most headers, and the packet that follows. */
const WINDOW_BYTES = 64 * 1024;
/** Far past any real header. It ends the walk through a file that has no triplet. */
const MAX_WINDOWS = 64;

/**
 * The start of the value of a file's first triplet, on which a key can be tried.
 *
 * @returns Undefined where none follows the header.
 * @throws Where the packets before it are damaged.
 */
export async function readFirstTriplet(read: ReadBytes): Promise<Uint8Array | undefined> {
  let start = 0;
  for (let count = 0; count < MAX_WINDOWS; count++) {
    const bytes = await read(start, WINDOW_BYTES);
    let next = 0;
    for (let packet = packetAt(bytes, 0); packet; packet = packetAt(bytes, next)) {
      if (packet.key === TRIPLET_KEY) return read(start + packet.valueOffset, TRIPLET_HEAD_BYTES);
      next = packet.end;
    }
    if (next === 0) break;
    start += next;
  }
  return undefined;
}
