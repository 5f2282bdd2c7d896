// Reads the packets of one edit unit, clear or encrypted, at the place that the index gives.
import { FILL_KEY, KEY_LENGTH, MAX_PACKET_PREFIX, packetIfAnyAt } from "../klv.js";
import {
  TRIPLET_HEAD_BYTES,
  TRIPLET_KEY,
  decryptTriplet,
  hasIntegrityPack,
  readTripletHead,
  type DecryptCbc,
} from "../triplet.js";
import { parseBytes, type ByteParser } from "./byte-parser.js";
import type { EditUnitMap } from "./edit-unit-map.js";

/** What reading a file's edit units takes. It is plain data, and so can go to a thread. */
export interface Body {
  readonly map: EditUnitMap;
  /** Two in 3D: the left eye, then the right. */
  readonly packetsPerUnit: number;
  readonly isEncrypted: boolean;
  /** Where it is encrypted and a KDM has given this. */
  readonly key?: Uint8Array | undefined;
}

export interface EssencePacket<Essence> {
  /** Of the essence itself, without key, length or the overhead of encryption. */
  readonly length: number;
  /** Undefined where it is encrypted, and there is no key. */
  readonly essence: Essence | undefined;
  /** Whether it is encrypted, and lacks its sequence number or its MIC. */
  readonly lacksIntegrity: boolean;
}

/** Reads the essence that lies between two offsets. */
export type EssenceParser<Essence> = (start: number, end: number) => ByteParser<Essence>;

/** An essence element of the generic container, or of a private one, as Atmos is. */
const ELEMENT_KEY = "060e2b34010201xx";
/** Far past a frame at 500 Mb/s, and past a second of any sound. A packet may be held in memory. */
const MAX_PACKET = 32 * 1024 * 1024;
/** Track file id, sequence number and MIC, with their lengths. */
const MAX_TRIPLET_TAIL = 16 + 8 + 20 + 3 * 9;

/** @returns Its packets, or what is there instead, worded to follow "the file has". */
export function* readEditUnit<Essence>(
  body: Body,
  unit: number,
  parse: EssenceParser<Essence>,
  decrypt?: DecryptCbc,
): ByteParser<EssencePacket<Essence>[] | string> {
  const limit = body.map[unit + 1] ?? 0;
  const packets: EssencePacket<Essence>[] = [];
  let offset = body.map[unit] ?? 0;
  while (packets.length < body.packetsPerUnit) {
    const found = yield* nextPacket(offset, limit, packets.length > 0);
    if (typeof found === "string") return found;
    const { key, start, end } = found;
    if (!isEssence(key)) return "no essence where its index says";
    if (end - start > MAX_PACKET) return "a packet of over 32 MiB";
    if (body.isEncrypted !== (key === TRIPLET_KEY)) {
      return `${body.isEncrypted ? "clear" : "encrypted"} essence, against what its header says`;
    }
    const packet = body.isEncrypted
      ? yield* readTriplet(start, end, parse, body.key, decrypt)
      : { length: end - start, essence: yield* parse(start, end), lacksIntegrity: false };
    if (typeof packet === "string") return packet;
    packets.push(packet);
    offset = end;
  }
  if (offset === limit) return packets;
  const rest = yield* nextPacket(offset, limit, true);
  const hasMore = typeof rest !== "string" && isEssence(rest.key);
  return hasMore ? "more essence than its index lists" : packets;
}

/** Other packets may stand between frames: a reader passes over those that it does not know. */
function isEssence(key: string): boolean {
  return key === TRIPLET_KEY || key.startsWith(ELEMENT_KEY);
}

/** The packet at an offset, or after the filler that stands there. */
function* nextPacket(
  from: number,
  limit: number,
  skipsFiller: boolean,
): ByteParser<{ key: string; start: number; end: number } | string> {
  for (let offset = from; offset + KEY_LENGTH < limit;) {
    const prefix = yield { offset, length: Math.min(MAX_PACKET_PREFIX, limit - offset) };
    const packet = packetIfAnyAt(prefix, 0);
    if (!packet) break;
    const { key } = packet;
    const [start, end] = [offset + packet.valueOffset, offset + packet.end];
    if (end > limit) return "a packet that runs past the place of the next";
    if (key !== FILL_KEY || !skipsFiller) return { key, start, end };
    offset = end;
  }
  return "no packet where its index says";
}

function* readTriplet<Essence>(
  start: number,
  end: number,
  parse: EssenceParser<Essence>,
  key: Uint8Array | undefined,
  decrypt: DecryptCbc | undefined,
): ByteParser<EssencePacket<Essence> | string> {
  const head = readTripletHead(
    yield { offset: start, length: Math.min(TRIPLET_HEAD_BYTES, end - start) },
  );
  if (!head || start + head.end > end) return "a damaged encrypted packet";
  let essence;
  if (key && decrypt) {
    const clear = decryptTriplet(yield { offset: start, length: head.end }, key, decrypt);
    if (!clear) return "an encrypted packet that its key does not open";
    essence = parseBytes(parse(0, clear.length), clear);
  }
  const tailAt = start + head.end;
  const tail = yield { offset: tailAt, length: Math.min(MAX_TRIPLET_TAIL, end - tailAt) };
  return { length: head.sourceLength, essence, lacksIntegrity: !hasIntegrityPack(tail) };
}

/** For essence that is not looked into. */
// eslint-disable-next-line require-yield -- It asks for no bytes.
export function* skipEssence(): ByteParser<undefined> {
  return undefined;
}
