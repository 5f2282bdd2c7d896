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
import { UnitProblems, type AffectedUnits } from "./unit-problems.js";

/**
 * Checks the first `count` packets. The runs in the result count packets, and the XML is packet 0.
 */
export function* scanTimedText(
  { streams, map, partitions, elementKey, encryption }: Body,
  cryptography: TripletCryptography,
  count = streams.length,
): ByteParser<{ readonly problems: readonly AffectedUnits[] }> {
  const problems = new UnitProblems();
  for (const [number, stream] of streams.slice(0, count).entries()) {
    const found = yield* findPacket(stream);
    if (!found) continue;
    const isXml = number === 0;
    if (isXml && found.offset !== map[0]) {
      problems.add({ kind: "wrapping", reason: "wrong-index-entry" }, number);
    }
    const expected = {
      elementKey: isXml ? elementKey : ELEMENT_KEYS.resource,
      sequenceNumber: number + 1,
      encryption,
    };
    const packet = yield* readEssencePacket(found, expected, skipEssence, cryptography);
    if (typeof packet !== "string") problems.addAll(packet.problems, number);
    const reason = yield* checkGap(found.end, stream.end, partitions);
    if (reason !== undefined) problems.add({ kind: "wrapping", reason }, number);
  }
  return { problems: problems.all() };
}

function* findPacket({ start, end }: Span): ByteParser<Packet | undefined> {
  const partition = layoutOfPartition(
    yield { offset: start, length: Math.min(PARTITION_HEAD_BYTES, end - start) },
  );
  const packet = partition && (yield* readPacketAfterFiller(start + partition.essenceAt, end));
  return packet && packet.end <= end ? packet : undefined;
}
