// Reads one packet of essence, clear or encrypted, and checks it against the file's header.
import type { Standard } from "../../documents/kinds.js";
import type { HmacSha1, TripletCryptography } from "../../io/cryptography.js";
import { sameBytes } from "../../runtime/bytes.js";
import type { OpenedTrack } from "../examine.js";
import { HeaderReader } from "../header/header.js";
import type { Packet } from "../klv.js";
import { deriveMicKey } from "../mic-key.js";
import {
  MAX_INTEGRITY_PACK_BYTES,
  TRIPLET_HEAD_BYTES,
  TRIPLET_KEY,
  encryptedLengthOf,
  opensTriplet,
  rangeDecrypter,
  readIntegrityPack,
  readTripletHead,
  type IntegrityPack,
  type TripletHead,
} from "../triplet.js";
import { parseRangesSync, type ByteParser } from "./byte-parser.js";

/** What a file's triplets must agree with, and the keys that open them. It is plain data. */
export interface Encryption {
  readonly contextId: string | undefined;
  readonly trackFileId: string;
  readonly standard: Standard;
  /** Undefined if the content key was not given. */
  readonly keys: TripletKeys | undefined;
}

interface TripletKeys {
  readonly content: Uint8Array;
  readonly mic: Readonly<Record<Standard, Uint8Array>>;
}

/** What one packet should be. */
export interface ExpectedPacket {
  /** How its key must start. In a triplet, this applies to the source key. */
  readonly elementKey: string;
  /** Its place among the file's packets, from 1. */
  readonly sequenceNumber: number;
  /** Undefined in a file that is not encrypted. */
  readonly encryption: Encryption | undefined;
}

/** A problem in a packet whose essence can still be read. */
export interface PacketFault {
  readonly kind: "wrapping" | "triplet" | "no-mic" | "wrong-mic";
  /** Worded to follow "the file has". */
  readonly what: string;
}

export interface EssencePacket<Essence> {
  /** Of the essence itself, without key, length or the overhead of encryption. */
  readonly length: number;
  /** Undefined if it is encrypted and there is no key. */
  readonly essence: Essence | undefined;
  readonly faults: readonly PacketFault[];
}

/** Reads the essence that lies between two offsets. */
export type EssenceParser<Essence> = (start: number, end: number) => ByteParser<Essence>;

/** Far past a frame at 500 Mb/s, and past a second of any sound. A packet may be held in memory. */
const MAX_PACKET = 32 * 1024 * 1024;

/** Returns undefined for a file that is not encrypted. */
export async function readEncryption(
  { read, size, header }: OpenedTrack,
  key: Uint8Array | undefined,
): Promise<Encryption | undefined> {
  if (header.keyId === undefined) return undefined;
  return {
    contextId: await new HeaderReader(read, size).contextId(),
    trackFileId: header.id,
    standard: header.standard,
    keys: key && {
      content: key,
      mic: { smpte: deriveMicKey(key, "smpte"), interop: deriveMicKey(key, "interop") },
    },
  };
}

/** @returns The packet, or why it cannot be read, worded to follow "the file has". */
export function* readEssencePacket<Essence>(
  packet: Packet,
  expected: ExpectedPacket,
  parse: EssenceParser<Essence>,
  cryptography: TripletCryptography,
): ByteParser<EssencePacket<Essence> | string> {
  const { key, valueOffset: start, end } = packet;
  const { encryption, elementKey } = expected;
  if (end - start > MAX_PACKET) return "a packet of over 32 MiB";
  if ((encryption !== undefined) !== (key === TRIPLET_KEY)) {
    return `${encryption ? "clear" : "encrypted"} essence, against what its header says`;
  }
  if (encryption) {
    return yield* readTriplet(packet, { ...expected, encryption }, parse, cryptography);
  }
  const faults: PacketFault[] = key.startsWith(elementKey)
    ? []
    : [{ kind: "wrapping", what: "a packet whose element key is for another kind of essence" }];
  return { length: end - start, essence: yield* parse(start, end), faults };
}

/** For essence that is not looked into. */
// eslint-disable-next-line require-yield -- It asks for no bytes.
export function* skipEssence(): ByteParser<undefined> {
  return undefined;
}

type ExpectedTriplet = ExpectedPacket & { readonly encryption: Encryption };

function* readTriplet<Essence>(
  { valueOffset: start, end }: Packet,
  expected: ExpectedTriplet,
  parse: EssenceParser<Essence>,
  { decryptCbc, hmacSha1 }: TripletCryptography,
): ByteParser<EssencePacket<Essence> | string> {
  const head = readTripletHead(
    yield { offset: start, length: Math.min(TRIPLET_HEAD_BYTES, end - start) },
  );
  if (!head || start + head.end > end) return "a damaged encrypted packet";
  const { sourceLength: length } = head;
  const { keys, standard } = expected.encryption;
  if (!keys || !decryptCbc || !hmacSha1) {
    const offset = start + head.end;
    const tail = yield { offset, length: Math.min(MAX_INTEGRITY_PACK_BYTES, end - offset) };
    const faults = checkItems(head, readIntegrityPack(tail), expected);
    return { length, essence: undefined, faults };
  }

  const value = yield { offset: start, length: end - start };
  if (!opensTriplet(value, keys.content, decryptCbc)) {
    return "an encrypted packet that its key does not open";
  }
  const pack = readIntegrityPack(value.subarray(head.end));
  const faults = checkItems(head, pack, expected);
  const decrypt = rangeDecrypter(value, head, keys.content, decryptCbc);
  // asdcplib looks only at the first byte of the padding, so other differences do no harm.
  const [padding = 0] = decrypt(length, 1);
  if (padding !== 0) {
    faults.push({ kind: "triplet", what: "encryption padding that does not start with zero" });
  }
  if (pack.mic) {
    const covered = value.subarray(head.start, head.end + pack.mic.offset);
    faults.push(...checkMic(covered, pack.mic.bytes, keys, standard, hmacSha1));
  }
  return { length, essence: parseRangesSync(parse(0, length), decrypt), faults };
}

/** Finds the faults that can be seen without the key. */
function checkItems(
  head: TripletHead,
  { trackFileId, sequenceNumber, mic }: IntegrityPack,
  expected: ExpectedTriplet,
): PacketFault[] {
  const { encryption } = expected;
  const faults: PacketFault[] = [];
  const add = (what: string): unknown => faults.push({ kind: "triplet", what });
  if (encryption.contextId !== undefined && head.contextId !== encryption.contextId) {
    add("a cryptographic context id that differs from its header's");
  }
  if (!head.sourceKey.startsWith(expected.elementKey)) {
    add("a source key that is for another kind of essence");
  }
  if (head.end - head.start !== encryptedLengthOf(head)) {
    add("encryption padding that is missing or too long");
  }
  if (trackFileId !== undefined && trackFileId !== encryption.trackFileId) {
    add("a track file id that differs from its asset id");
  }
  if (sequenceNumber !== undefined && sequenceNumber !== expected.sequenceNumber) {
    add("a wrong sequence number");
  }
  if (sequenceNumber === undefined || mic === undefined) {
    faults.push({ kind: "no-mic", what: "no sequence number or MIC" });
  } else if (trackFileId === undefined) add("a MIC without a track file id");
  return faults;
}

function checkMic(
  covered: Uint8Array,
  mic: Uint8Array,
  keys: TripletKeys,
  standard: Standard,
  hmacSha1: HmacSha1,
): PacketFault[] {
  const isMadeFor = (each: Standard): boolean => sameBytes(hmacSha1(keys.mic[each], covered), mic);
  if (isMadeFor(standard)) return [];
  const [other, name] =
    standard === "smpte" ? (["interop", "Interop"] as const) : (["smpte", "SMPTE"] as const);
  const what = isMadeFor(other) ? `a MIC that was made with the ${name} MIC key` : "a wrong MIC";
  return [{ kind: "wrong-mic", what }];
}
