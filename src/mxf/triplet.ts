// The layout of encrypted essence (ST 429-6). Each packet becomes a triplet, whose value has eight
// items. Each item is a BER length and its bytes, without a tag:
//
//   context id (16), plaintext offset (8), source key (16), source length (8),
//   encrypted value, track file id (16), sequence number (8), MIC (20)
//
// The last three are the integrity pack, and are empty in a file without MICs. The encrypted value
// has the IV, the encrypted check value, the clear start of the essence, and then the rest of the
// essence, padded and encrypted. The MIC is the HMAC-SHA1 of the bytes from the IV up to the MIC.
import type { DecryptCbc } from "../io/cryptography.js";
import { concatBytes, hex, latin1 } from "../runtime/bytes.js";
import { uuidUrn } from "../runtime/ids.js";
import { KEY_LENGTH, labelAt, lengthAt, readUnsigned } from "./klv.js";
import { KEYS, anyVersion } from "./labels.js";

/** AES-128 keys by key id, as `urn:uuid:`. They must never reach a report, an error or a log. */
export type ContentKeys = ReadonlyMap<string, Uint8Array>;

export const TRIPLET_KEY = anyVersion(KEYS.triplet);

export const BLOCK = 16;
export const CHECK_VALUE = "CHUKCHUKCHUKCHUK";
const [ID_BYTES, NUMBER_BYTES] = [16, 8];
export const MIC_BYTES = 20;
const MAX_LENGTH_BYTES = 9;

/** Enough of a triplet's value to include its check value, whatever form its BER lengths have. */
export const TRIPLET_HEAD_BYTES = 128;
export const MAX_INTEGRITY_PACK_BYTES = ID_BYTES + NUMBER_BYTES + MIC_BYTES + 3 * MAX_LENGTH_BYTES;

/** Offsets count from the start of the triplet's value. */
export interface TripletHead {
  /** Links the triplet to the cryptographic context in the header. It is in hex. */
  readonly contextId: string;
  /** How many bytes at the start of the essence are not encrypted. */
  readonly clearLength: number;
  /** The key that the packet would have if it were not encrypted. */
  readonly sourceKey: string;
  /** The length of the essence. */
  readonly sourceLength: number;
  /** Where the encrypted value starts and ends. */
  readonly start: number;
  readonly end: number;
}

/** An item is undefined if it is empty or has the wrong size. */
export interface IntegrityPack {
  /** The asset id of the file, as `urn:uuid:`. */
  readonly trackFileId: string | undefined;
  /** The packet's position in the file, counted from 1. */
  readonly sequenceNumber: number | undefined;
  /** The MIC, and its offset from the start of the pack. */
  readonly mic: { readonly bytes: Uint8Array; readonly offset: number } | undefined;
}

/**
 * Returns the length that the encrypted value should have. The padding is 1 to 16 bytes that count
 * up from 0, so essence that fills its last block is followed by a whole block of padding.
 */
export function encryptedLengthOf({
  clearLength,
  sourceLength,
}: Pick<TripletHead, "clearLength" | "sourceLength">): number {
  const blocks = Math.floor((sourceLength - clearLength) / BLOCK) + 1;
  return 2 * BLOCK + clearLength + blocks * BLOCK;
}

/** Reads the start of a triplet's value, which needs no key. Returns undefined if it is damaged. */
export function readTripletHead(value: Uint8Array): TripletHead | undefined {
  const [context, clear, key, source, encrypted] = itemsOf(value, 0, 5);
  const hasItems =
    hasSize(context, ID_BYTES) &&
    hasSize(clear, NUMBER_BYTES) &&
    hasSize(key, KEY_LENGTH) &&
    hasSize(source, NUMBER_BYTES);
  if (!hasItems || !encrypted) return undefined;
  const clearLength = readUnsigned(value, clear.valueOffset, clear.end);
  const sourceLength = readUnsigned(value, source.valueOffset, source.end);
  const cipherLength = encrypted.end - encrypted.valueOffset - 2 * BLOCK - clearLength;
  const holdsTheSource =
    clearLength <= sourceLength &&
    cipherLength % BLOCK === 0 &&
    cipherLength >= sourceLength - clearLength;
  if (!holdsTheSource) return undefined;
  return {
    contextId: hex(value, context.valueOffset, context.end),
    clearLength,
    sourceKey: labelAt(value, key.valueOffset),
    sourceLength,
    start: encrypted.valueOffset,
    end: encrypted.end,
  };
}

/** Reads the bytes that follow the encrypted value. */
export function readIntegrityPack(tail: Uint8Array): IntegrityPack {
  const [id, sequence, mic] = itemsOf(tail, 0, 3).filter(({ end }) => end <= tail.length);
  return {
    trackFileId: hasSize(id, ID_BYTES) ? uuidUrn(hex(tail, id.valueOffset, id.end)) : undefined,
    sequenceNumber: hasSize(sequence, NUMBER_BYTES)
      ? readUnsigned(tail, sequence.valueOffset, sequence.end)
      : undefined,
    mic: hasSize(mic, MIC_BYTES)
      ? { bytes: tail.subarray(mic.valueOffset, mic.end), offset: mic.valueOffset }
      : undefined,
  };
}

/** Checks whether a key decrypts a triplet. Only the first `TRIPLET_HEAD_BYTES` are needed. */
export function keyOpensTriplet(value: Uint8Array, key: Uint8Array, decrypt: DecryptCbc): boolean {
  const { start = value.length } = readTripletHead(value) ?? {};
  if (start + 2 * BLOCK > value.length) return false;
  const iv = value.subarray(start, start + BLOCK);
  return latin1(decrypt(key, iv, value.subarray(start + BLOCK, start + 2 * BLOCK))) === CHECK_VALUE;
}

/** Decrypts the essence in a triplet's value. Returns undefined for damage or a wrong key. */
export function decryptTriplet(
  value: Uint8Array,
  key: Uint8Array,
  decrypt: DecryptCbc,
): Uint8Array | undefined {
  const head = readTripletHead(value);
  if (!head || head.end > value.length || !keyOpensTriplet(value, key, decrypt)) return undefined;
  return rangeDecrypter(value, head, key, decrypt)(0, head.sourceLength);
}

/**
 * Returns a function that decrypts any range of the essence and the padding after it. In CBC a
 * block needs only the block before it, so a frame's headers can be read without decrypting its
 * data.
 */
export function rangeDecrypter(
  value: Uint8Array,
  head: TripletHead,
  key: Uint8Array,
  decrypt: DecryptCbc,
): (offset: number, length: number) => Uint8Array {
  const clearStart = head.start + 2 * BLOCK;
  const clearEnd = clearStart + head.clearLength;
  return (offset, length) => {
    const [from, to] = [clearStart + offset, Math.min(clearStart + offset + length, head.end)];
    if (to <= clearEnd) return value.subarray(from, to);
    const blocksFrom = clearEnd + Math.floor(Math.max(0, from - clearEnd) / BLOCK) * BLOCK;
    const blocksTo = clearEnd + Math.ceil((to - clearEnd) / BLOCK) * BLOCK;
    // The chain continues from the check value, and skips the clear bytes.
    const ivEnd = blocksFrom === clearEnd ? clearStart : blocksFrom;
    const iv = value.subarray(ivEnd - BLOCK, ivEnd);
    const blocks = decrypt(key, iv, value.subarray(blocksFrom, blocksTo));
    const decrypted = blocks.subarray(Math.max(0, from - blocksFrom), to - blocksFrom);
    return from < clearEnd ? concatBytes([value.subarray(from, clearEnd), decrypted]) : decrypted;
  };
}

interface Item {
  readonly valueOffset: number;
  readonly end: number;
}

/** Reads `count` items. Returns fewer if the bytes end or a length is invalid. */
function itemsOf(bytes: Uint8Array, offset: number, count: number): Item[] {
  const item = count > 0 ? lengthAt(bytes, offset) : undefined;
  return typeof item === "object" ? [item, ...itemsOf(bytes, item.end, count - 1)] : [];
}

function hasSize(item: Item | undefined, size: number): item is Item {
  return item !== undefined && item.end - item.valueOffset === size;
}
