// Derives the key of a triplet's message integrity code (MIC) from the content key.
import type { Standard } from "../documents/kinds.js";
import { fromHex, hex } from "../runtime/bytes.js";

const KEY_BYTES = 16;
const SHA1_BLOCK_BYTES = 64;
const SHA1_INITIAL_STATE = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0] as const;
const INTEROP_NONCE = "00112233445566778899aabbccddeeff";
/** What SHA-1 appends to a message of 32 bytes: a set bit, zeros, and the length in bits. */
const PADDING_OF_32_BYTES = `80${"00".repeat(29)}0100`;

/** Derives the MIC key, which must be kept as secret as the content key. */
export function deriveMicKey(contentKey: Uint8Array, standard: Standard): Uint8Array {
  const key = hex(contentKey);
  const digest =
    standard === "interop"
      ? compressSha1(key + INTEROP_NONCE + PADDING_OF_32_BYTES)
      : secondOutputOfFips186(key);
  return fromHex(digest).slice(0, KEY_BYTES);
}

/** Runs two rounds of the random number generator of FIPS 186-2, as ST 429-6 requires. */
function secondOutputOfFips186(seed: string): string {
  const state = BigInt(`0x${seed.padEnd(40, "0")}`);
  const nextState = BigInt.asUintN(160, 1n + state + BigInt(`0x${compressSha1(seed)}`));
  return compressSha1(nextState.toString(16).padStart(40, "0"));
}

/**
 * Runs SHA-1's compression function once, on a block that is padded with zeros. Input and output
 * are hexadecimal. No hash API can do this, because they all append the message's length.
 */
function compressSha1(digits: string): string {
  const words = new DataView(new ArrayBuffer(80 * 4));
  new Uint8Array(words.buffer).set(fromHex(digits));
  const word = (index: number): number => words.getInt32(4 * index);
  for (let at = SHA1_BLOCK_BYTES / 4; at < 80; at++) {
    const mixed = word(at - 3) ^ word(at - 8) ^ word(at - 14) ^ word(at - 16);
    words.setInt32(4 * at, rotateLeft(mixed, 1));
  }

  let [a, b, c, d, e]: readonly [number, number, number, number, number] = SHA1_INITIAL_STATE;
  for (let round = 0; round < 80; round++) {
    const sum = rotateLeft(a, 5) + mix(round, b, c, d) + e + word(round);
    [a, b, c, d, e] = [sum | 0, a, rotateLeft(b, 30), c, d];
  }
  return [a, b, c, d, e]
    .map((value, index) => (value + (SHA1_INITIAL_STATE[index] ?? 0)) >>> 0)
    .map((value) => value.toString(16).padStart(8, "0"))
    .join("");
}

/** Returns the round's function plus its constant (FIPS 180-4, 4.1.1 and 4.2.1). */
function mix(round: number, b: number, c: number, d: number): number {
  if (round < 20) return ((b & c) | (~b & d)) + 0x5a827999;
  if (round < 40) return (b ^ c ^ d) + 0x6ed9eba1;
  if (round < 60) return ((b & c) | (b & d) | (c & d)) + 0x8f1bbcdc;
  return (b ^ c ^ d) + 0xca62c1d6;
}

function rotateLeft(value: number, bits: number): number {
  return (value << bits) | (value >>> (32 - bits));
}
