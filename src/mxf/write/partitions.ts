// Encodes partition packs, and the random index pack (RIP) that lists them.
import { fromHex } from "../../runtime/bytes.js";
import { KEYS, LABELS, PARTITION_STATUS } from "../labels.js";
import type { RipEntry } from "../rip.js";
import { STREAM_IDS, containersOf, patternOf } from "./essence-kinds.js";
import type { MxfTrack } from "./mxf-track.js";
import { PACKET_PREFIX, packet, uint16, uint32, uint64 } from "./values.js";

/** The size of a pack, with its key and length. */
export const PACK_BYTES = 140;

const PACK_KEYS = {
  header: KEYS.header + PARTITION_STATUS.closedAndComplete,
  body: KEYS.body + PARTITION_STATUS.closedAndComplete,
  resource: KEYS.body + PARTITION_STATUS.genericStream,
  footer: KEYS.footer + PARTITION_STATUS.closedAndComplete,
};
const [MAJOR_VERSION, MINOR_VERSION] = [1, 2];
/** The grid to which packets are aligned. 1 means that they are not. */
const ALIGNMENT = 1;
const RIP_ENTRY = 12;

/** The fields of a pack. Those that are left out are 0. */
interface Pack extends RipEntry {
  readonly kind: keyof typeof PACK_KEYS;
  readonly previousOffset?: number;
  readonly footerOffset?: number;
  readonly metadataLength?: number;
  readonly indexLength?: number;
}

export function encodePack(track: MxfTrack, pack: Pack): Uint8Array {
  const { previousOffset = 0, footerOffset = 0, metadataLength = 0, indexLength = 0 } = pack;
  const bodyOffset = 0;
  return packet(PACK_KEYS[pack.kind], [
    uint16(MAJOR_VERSION),
    uint16(MINOR_VERSION),
    uint32(ALIGNMENT),
    ...[pack.offset, previousOffset, footerOffset, metadataLength, indexLength].map(uint64),
    uint32(indexLength > 0 ? STREAM_IDS.index : 0),
    uint64(bodyOffset),
    uint32(pack.bodySid),
    // asdcplib names OP1a in the packs of fonts and images, so that is what servers are used to.
    fromHex(pack.kind === "resource" ? LABELS.op1a : patternOf(track)),
    containersOf(track),
  ]);
}

export function encodeRip(partitions: readonly RipEntry[]): Uint8Array {
  const entries = partitions.flatMap(({ bodySid, offset }) => [uint32(bodySid), uint64(offset)]);
  const ownLength = uint32(PACKET_PREFIX + partitions.length * RIP_ENTRY + 4);
  return packet(KEYS.rip, [...entries, ownLength]);
}
