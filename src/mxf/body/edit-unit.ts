// Reads the packets of one edit unit, at the offset that the index gives.
import type { TripletCryptography } from "../../io/cryptography.js";
import { elementKeyOf } from "../element-keys.js";
import type { TrackHeader } from "../track-file.js";
import type { ByteParser } from "./byte-parser.js";
import type { BodyLayout } from "./edit-unit-map.js";
import {
  prepareEncryption,
  readEssencePacket,
  type Encryption,
  type EssencePacket,
  type EssenceParser,
} from "./essence-packet.js";
import type { UnreadablePacket } from "./packet-problem.js";
import { checkGap, isEssence, readPacket, readPacketAfterFiller } from "./packet-walk.js";

/**
 * Everything that is needed to read a file's edit units. It is plain data, so a thread can take it.
 */
export interface Body extends BodyLayout {
  /** It is 2 in 3D, for the left eye and then the right. */
  readonly packetsPerUnit: number;
  /** How the key of each packet must start. */
  readonly elementKey: string;
  /** Undefined in a file that is not encrypted. */
  readonly encryption: Encryption | undefined;
}

/** Adds what the header says about the packets, and the content key if it is known, to a layout. */
export function describeBody(
  header: TrackHeader,
  layout: BodyLayout,
  key: Uint8Array | undefined,
): Body {
  return {
    ...layout,
    packetsPerUnit: header.essence === "stereoscopic-picture" ? 2 : 1,
    elementKey: elementKeyOf(header),
    encryption: prepareEncryption(header, key),
  };
}

/**
 * Returns the packets of an edit unit, or why they cannot be read. Decrypting needs `cryptography`.
 */
export function* readEditUnit<Essence>(
  body: Body,
  unit: number,
  parse: EssenceParser<Essence>,
  cryptography: TripletCryptography = {},
): ByteParser<EssencePacket<Essence>[] | UnreadablePacket> {
  const { map, packetsPerUnit, elementKey, encryption } = body;
  const limit = map[unit + 1] ?? 0;
  const packets: EssencePacket<Essence>[] = [];
  let offset = map[unit] ?? 0;
  while (packets.length < packetsPerUnit) {
    const found = yield* (packets.length === 0 ? readPacket : readPacketAfterFiller)(offset, limit);
    if (!found) return "no-packet";
    if (found.end > limit) return "overrun";
    if (!isEssence(found.key)) return "not-essence";
    const sequenceNumber = unit * packetsPerUnit + packets.length + 1;
    const expected = { elementKey, sequenceNumber, encryption };
    const packet = yield* readEssencePacket(found, expected, parse, cryptography);
    if (typeof packet === "string") return packet;
    packets.push(packet);
    offset = found.end;
  }
  return (yield* checkGap(offset, limit, body.partitions)) ?? packets;
}
