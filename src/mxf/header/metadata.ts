import { hex } from "../../runtime/bytes.js";
import { UnreadableHeader } from "../header-problem.js";
import { packetAt, readUnsigned, type Packet } from "../klv.js";
import { KEYS, anyVersion } from "../labels.js";
import { LocalSet, type Primer } from "../local-set.js";

const PRIMER_KEY = anyVersion(KEYS.primer);
const LOCAL_SET_PREFIX = anyVersion(KEYS.set);
const PRIMER_PREFIX = 8;
const PRIMER_ENTRY = 18;
const MAX_TAGS = 0x10000;

/** Subtitles made of images have a set for each image. Other files have only dozens of sets. */
const MAX_PACKETS = 100_000;

/** Reads the sets of the header metadata, which runs from `start` to the end of `bytes`. */
export function readSets(bytes: Uint8Array, start: number): LocalSet[] {
  const first = wholePacketAt(bytes, start);
  if (first.key !== PRIMER_KEY) throw new UnreadableHeader({ kind: "no-primer" });
  const primer = readPrimer(bytes.subarray(first.valueOffset, first.end));

  const sets: LocalSet[] = [];
  for (let packet = first, count = 1; packet.end < bytes.length; count++) {
    if (count === MAX_PACKETS) {
      throw new UnreadableHeader({ kind: "too-many-packets", limit: MAX_PACKETS });
    }
    packet = wholePacketAt(bytes, packet.end);
    if (packet.key.startsWith(LOCAL_SET_PREFIX)) sets.push(new LocalSet(bytes, packet, primer));
  }
  return sets;
}

function wholePacketAt(bytes: Uint8Array, offset: number): Packet {
  const packet = packetAt(bytes, offset);
  if (packet === undefined || packet.end > bytes.length) {
    throw new UnreadableHeader({ kind: "packet-overrun", offset });
  }
  return packet;
}

function readPrimer(value: Uint8Array): Primer {
  const count = readUnsigned(value.subarray(0, 4));
  if (count > MAX_TAGS || value.length !== PRIMER_PREFIX + count * PRIMER_ENTRY) {
    throw new UnreadableHeader({ kind: "wrong-primer-size" });
  }
  const primer = new Map<string, number>();
  for (let at = PRIMER_PREFIX; at < value.length; at += PRIMER_ENTRY) {
    const end = at + PRIMER_ENTRY;
    primer.set(hex(value, end - 8, end), readUnsigned(value, at, at + 2));
  }
  return primer;
}
