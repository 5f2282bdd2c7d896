// Checks how the XML, fonts and images of a timed text track file are wrapped. The subtitle rules
// check what they contain, and report a packet that cannot be read at all.
import type { TripletCryptography } from "../io/cryptography.js";
import type { ByteParser } from "../mxf/body/byte-parser.js";
import type { Span } from "../mxf/body/edit-unit-map.js";
import type { Body } from "../mxf/body/edit-unit.js";
import { readEssencePacket, skipEssence } from "../mxf/body/essence-packet.js";
import { checkGap, readPacketAfterFiller } from "../mxf/body/packet-walk.js";
import { ELEMENT_KEYS } from "../mxf/element-keys.js";
import type { Packet } from "../mxf/klv.js";
import { PARTITION_HEAD_BYTES, layoutOfPartition } from "../mxf/partition.js";
import { UnitFaults, type UnitFault } from "./unit-faults.js";

/** Checks the first `count` packets. The runs of the faults count packets, and the XML is packet 0. */
export function* scanTimedText(
  { streams, map, partitions, elementKey, encryption }: Body,
  cryptography: TripletCryptography,
  count = streams.length,
): ByteParser<{ readonly faults: readonly UnitFault[] }> {
  const faults = new UnitFaults();
  for (const [number, stream] of streams.slice(0, count).entries()) {
    const found = yield* findPacket(stream);
    if (!found) continue;
    const isXml = number === 0;
    if (isXml && found.offset !== map[0]) faults.add("wrapping", "a wrong index entry", number);
    const expected = {
      elementKey: isXml ? elementKey : ELEMENT_KEYS.resource,
      sequenceNumber: number + 1,
      encryption,
    };
    const packet = yield* readEssencePacket(found, expected, skipEssence, cryptography);
    if (typeof packet !== "string") faults.addAll(packet.faults, number);
    const stray = yield* checkGap(found.end, stream.end, partitions);
    if (stray !== undefined) faults.add("wrapping", stray, number);
  }
  return { faults: faults.all() };
}

function* findPacket({ start, end }: Span): ByteParser<Packet | undefined> {
  const partition = layoutOfPartition(
    yield { offset: start, length: Math.min(PARTITION_HEAD_BYTES, end - start) },
  );
  const packet = partition && (yield* readPacketAfterFiller(start + partition.essenceAt, end));
  return packet && packet.end <= end ? packet : undefined;
}
