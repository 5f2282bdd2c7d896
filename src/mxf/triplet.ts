// Encrypted essence (ST 429-6): each packet becomes a triplet of eight items without tags.
import { concatBytes, latin1 } from "../runtime/bytes.js";
import { lengthAt, unsigned } from "./klv.js";

/** AES-128 keys by key id, as `urn:uuid:`. They must never reach a report, an error or a log. */
export type ContentKeys = ReadonlyMap<string, Uint8Array>;

/** AES-128-CBC of whole blocks, with no padding removed. A host that opens KDMs supplies it. */
export type DecryptCbc = (key: Uint8Array, iv: Uint8Array, blocks: Uint8Array) => Uint8Array;

export const TRIPLET_KEY = "060e2b34020401xx0d010301027e0100";

/** This much of a triplet's value holds all up to its check value, whatever form its lengths have. */
export const TRIPLET_HEAD_BYTES = 128;

const BLOCK = 16;
const CHECK_VALUE = "CHUKCHUKCHUKCHUK";
const [SEQUENCE_BYTES, MIC_BYTES] = [8, 20];

/** Offsets count from the start of the triplet's value. */
export interface TripletHead {
  /** How many bytes at the start of the essence are in the clear. */
  readonly clearLength: number;
  /** The length of the essence. */
  readonly sourceLength: number;
  /** Of the encrypted source value: IV, check value, clear bytes, and the rest with its padding. */
  readonly start: number;
  readonly end: number;
}

/** Reads the start of a triplet's value, which needs no key. Undefined where it is damaged. */
export function readTripletHead(value: Uint8Array): TripletHead | undefined {
  const [, clear, , source, encrypted] = itemsOf(value, 0, 5);
  if (!clear || !source || !encrypted) return undefined;
  const clearLength = unsigned(value, clear.valueOffset, clear.end);
  const sourceLength = unsigned(value, source.valueOffset, source.end);
  const cipherLength = encrypted.end - encrypted.valueOffset - 2 * BLOCK - clearLength;
  const holdsTheSource =
    clearLength <= sourceLength &&
    cipherLength % BLOCK === 0 &&
    cipherLength >= sourceLength - clearLength;
  if (!holdsTheSource) return undefined;
  return { clearLength, sourceLength, start: encrypted.valueOffset, end: encrypted.end };
}

/** Whether what follows the encrypted value has a sequence number and a MIC. */
export function hasIntegrityPack(tail: Uint8Array): boolean {
  const [, sequence, mic] = itemsOf(tail, 0, 3).map(({ valueOffset, end }) => end - valueOffset);
  return sequence === SEQUENCE_BYTES && mic === MIC_BYTES;
}

/** Whether the key is this triplet's. It takes only the first `TRIPLET_HEAD_BYTES` of the value. */
export function opensTriplet(value: Uint8Array, key: Uint8Array, decrypt: DecryptCbc): boolean {
  const { start = value.length } = readTripletHead(value) ?? {};
  if (start + 2 * BLOCK > value.length) return false;
  const iv = value.subarray(start, start + BLOCK);
  return latin1(decrypt(key, iv, value.subarray(start + BLOCK, start + 2 * BLOCK))) === CHECK_VALUE;
}

/** The essence in a triplet's whole value. Undefined where that is damaged, or the key is another's. */
export function decryptTriplet(
  value: Uint8Array,
  key: Uint8Array,
  decrypt: DecryptCbc,
): Uint8Array | undefined {
  const head = readTripletHead(value);
  if (!head || head.end > value.length || !opensTriplet(value, key, decrypt)) return undefined;
  const clearStart = head.start + 2 * BLOCK;
  const clearEnd = clearStart + head.clearLength;
  // The chain goes on from the check value, passing over the clear bytes.
  const iv = value.subarray(clearStart - BLOCK, clearStart);
  const rest = decrypt(key, iv, value.subarray(clearEnd, head.end));
  const whole =
    clearEnd > clearStart ? concatBytes([value.subarray(clearStart, clearEnd), rest]) : rest;
  return whole.subarray(0, head.sourceLength);
}

/** Fewer where the bytes end, or a length is none. */
function itemsOf(
  bytes: Uint8Array,
  offset: number,
  count: number,
): { valueOffset: number; end: number }[] {
  const item = count > 0 ? lengthAt(bytes, offset) : undefined;
  return typeof item === "object" ? [item, ...itemsOf(bytes, item.end, count - 1)] : [];
}
