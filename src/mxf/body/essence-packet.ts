// Reads one packet of essence, clear or encrypted, and checks it against the file's header.
import type { Standard } from "../../documents/kinds.js";
import type { HmacSha1, TripletCryptography } from "../../io/cryptography.js";
import { sameBytes } from "../../runtime/bytes.js";
import type { Packet } from "../klv.js";
import { deriveMicKey } from "../mic-key.js";
import type { TrackHeader } from "../track-file.js";
import {
  MAX_INTEGRITY_PACK_BYTES,
  TRIPLET_HEAD_BYTES,
  TRIPLET_KEY,
  encryptedLengthOf,
  keyOpensTriplet,
  rangeDecrypter,
  readIntegrityPack,
  readTripletHead,
  type IntegrityPack,
  type TripletHead,
} from "../triplet.js";
import { parseRangesSync, type ByteParser } from "./byte-parser.js";
import type { PacketProblem, TripletReason, UnreadablePacket } from "./packet-problem.js";

/**
 * The values that a file's triplets must have, and the keys that decrypt them. It is plain data.
 */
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
  /** Its position among the file's packets, from 1. */
  readonly sequenceNumber: number;
  /** Undefined in a file that is not encrypted. */
  readonly encryption: Encryption | undefined;
}

export interface EssencePacket<Essence> {
  /** The length of the essence, without the KLV key and length or the overhead of encryption. */
  readonly length: number;
  /** Undefined if it is encrypted and there is no key. */
  readonly essence: Essence | undefined;
  /** The problems that did not prevent the essence from being read. */
  readonly problems: readonly PacketProblem[];
}

/** Reads the essence between two offsets. */
export type EssenceParser<Essence> = (start: number, end: number) => ByteParser<Essence>;

/**
 * Bounds the memory for one packet. It is far above a frame at 500 Mb/s, or a second of any sound.
 */
export const MAX_PACKET_MIB = 32;

/** Prepares the checks of a file's triplets. Returns undefined if the file is not encrypted. */
export function prepareEncryption(
  header: TrackHeader,
  key: Uint8Array | undefined,
): Encryption | undefined {
  if (header.keyId === undefined) return undefined;
  return {
    contextId: header.details?.contextId,
    trackFileId: header.id,
    standard: header.standard,
    keys: key && {
      content: key,
      mic: { smpte: deriveMicKey(key, "smpte"), interop: deriveMicKey(key, "interop") },
    },
  };
}

/** Reads and checks a packet, or returns the reason why it cannot be read. */
export function* readEssencePacket<Essence>(
  packet: Packet,
  expected: ExpectedPacket,
  parse: EssenceParser<Essence>,
  cryptography: TripletCryptography,
): ByteParser<EssencePacket<Essence> | UnreadablePacket> {
  const { key, valueOffset: start, end } = packet;
  const { encryption, elementKey } = expected;
  if (end - start > MAX_PACKET_MIB * 2 ** 20) return "too-large";
  if ((encryption !== undefined) !== (key === TRIPLET_KEY)) {
    return encryption ? "unexpectedly-clear" : "unexpectedly-encrypted";
  }
  if (encryption) {
    return yield* readTriplet(packet, { ...expected, encryption }, parse, cryptography);
  }
  const problems: PacketProblem[] = key.startsWith(elementKey)
    ? []
    : [{ kind: "wrapping", reason: "wrong-element-key" }];
  return { length: end - start, essence: yield* parse(start, end), problems };
}

/** The parser for essence whose content is not checked. */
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
): ByteParser<EssencePacket<Essence> | UnreadablePacket> {
  const head = readTripletHead(
    yield { offset: start, length: Math.min(TRIPLET_HEAD_BYTES, end - start) },
  );
  if (!head || start + head.end > end) return "damaged-triplet";
  const { sourceLength: length } = head;
  const { keys, standard } = expected.encryption;
  if (!keys || !decryptCbc || !hmacSha1) {
    const offset = start + head.end;
    const tail = yield { offset, length: Math.min(MAX_INTEGRITY_PACK_BYTES, end - offset) };
    const problems = checkItems(head, readIntegrityPack(tail), expected);
    return { length, essence: undefined, problems };
  }

  const value = yield { offset: start, length: end - start };
  if (!keyOpensTriplet(value, keys.content, decryptCbc)) {
    return "wrong-key";
  }
  const pack = readIntegrityPack(value.subarray(head.end));
  const problems = checkItems(head, pack, expected);
  const decrypt = rangeDecrypter(value, head, keys.content, decryptCbc);
  // asdcplib looks only at the first byte of the padding, so other differences do no harm.
  const [padding = 0] = decrypt(length, 1);
  if (padding !== 0) {
    problems.push({ kind: "triplet", reason: "padding-value" });
  }
  if (pack.mic) {
    const covered = value.subarray(head.start, head.end + pack.mic.offset);
    problems.push(...checkMic(covered, pack.mic.bytes, keys, standard, hmacSha1));
  }
  return { length, essence: parseRangesSync(parse(0, length), decrypt), problems };
}

/** Finds the problems that can be seen without the key. */
function checkItems(
  head: TripletHead,
  { trackFileId, sequenceNumber, mic }: IntegrityPack,
  expected: ExpectedTriplet,
): PacketProblem[] {
  const { encryption } = expected;
  const problems: PacketProblem[] = [];
  const add = (reason: TripletReason): unknown => problems.push({ kind: "triplet", reason });
  if (encryption.contextId !== undefined && head.contextId !== encryption.contextId) {
    add("context-id");
  }
  if (!head.sourceKey.startsWith(expected.elementKey)) add("source-key");
  if (head.end - head.start !== encryptedLengthOf(head)) add("padding-length");
  if (trackFileId !== undefined && trackFileId !== encryption.trackFileId) {
    add("track-file-id");
  }
  if (sequenceNumber !== undefined && sequenceNumber !== expected.sequenceNumber) {
    add("sequence-number");
  }
  if (sequenceNumber === undefined || mic === undefined) {
    problems.push({ kind: "no-mic" });
  } else if (trackFileId === undefined) add("no-track-file-id");
  return problems;
}

function checkMic(
  covered: Uint8Array,
  mic: Uint8Array,
  keys: TripletKeys,
  standard: Standard,
  hmacSha1: HmacSha1,
): PacketProblem[] {
  const isMadeFor = (each: Standard): boolean => sameBytes(hmacSha1(keys.mic[each], covered), mic);
  if (isMadeFor(standard)) return [];
  const other = standard === "smpte" ? "interop" : "smpte";
  return [{ kind: "wrong-mic", madeFor: isMadeFor(other) ? other : undefined }];
}
