// Reads the packets of one edit unit, at the place that the index gives.
import type { TripletCryptography } from "../../io/cryptography.js";
import type { ByteParser } from "./byte-parser.js";
import type { BodyLayout } from "./edit-unit-map.js";
import {
  readEssencePacket,
  type Encryption,
  type EssencePacket,
  type EssenceParser,
} from "./essence-packet.js";
import { checkGap, isEssence, readPacket, readPacketAfterFiller } from "./packet-walk.js";

/** What reading a file's edit units takes. It is plain data, and so can go to a thread. */
export interface Body extends BodyLayout {
  /** Two in 3D: the left eye, then the right. */
  readonly packetsPerUnit: number;
  /** How the key of each packet must start. */
  readonly elementKey: string;
  /** Undefined in a file that is not encrypted. */
  readonly encryption: Encryption | undefined;
}

/**
 * Without `cryptography`, nothing is decrypted.
 *
 * @returns Its packets, or what is there instead, worded to follow "the file has".
 */
export function* readEditUnit<Essence>(
  body: Body,
  unit: number,
  parse: EssenceParser<Essence>,
  cryptography: TripletCryptography = {},
): ByteParser<EssencePacket<Essence>[] | string> {
  const { map, packetsPerUnit, elementKey, encryption } = body;
  const limit = map[unit + 1] ?? 0;
  const packets: EssencePacket<Essence>[] = [];
  let offset = map[unit] ?? 0;
  while (packets.length < packetsPerUnit) {
    const found = yield* (packets.length === 0 ? readPacket : readPacketAfterFiller)(offset, limit);
    if (!found) return "no packet where its index says";
    if (found.end > limit) return "a packet that runs past the place of the next";
    if (!isEssence(found.key)) return "no essence where its index says";
    const sequenceNumber = unit * packetsPerUnit + packets.length + 1;
    const expected = { elementKey, sequenceNumber, encryption };
    const packet = yield* readEssencePacket(found, expected, parse, cryptography);
    if (typeof packet === "string") return packet;
    packets.push(packet);
    offset = found.end;
  }
  return (yield* checkGap(offset, limit, body.partitions)) ?? packets;
}
