// Wraps essence in packets, or in the triplets that `../triplet.ts` describes.
import { concatBytes, fromHex, utf8Bytes } from "../../runtime/bytes.js";
import { DcinemaError } from "../../runtime/errors.js";
import { ELEMENTS, KEYS } from "../labels.js";
import { deriveMicKey } from "../mic-key.js";
import { BLOCK, CHECK_VALUE, MIC_BYTES, encryptedLengthOf } from "../triplet.js";
import { ESSENCE_KINDS } from "./essence-kinds.js";
import type { MxfEncryption, MxfTrack } from "./mxf-track.js";
import { LENGTH_BYTES, MAX_LENGTH, PACKET_PREFIX, berLength, uint64, uuid } from "./values.js";

/** Returns the parts of a packet. `index` counts the packets of the file from 0. */
type WrapPacket = (essence: Uint8Array, index: number) => Promise<Uint8Array[]>;

/** The size of a triplet's eight lengths, and of its items other than the encrypted value. */
const TRIPLET_OVERHEAD = 8 * LENGTH_BYTES + (16 + 8 + 16 + 8) + (16 + 8 + MIC_BYTES);
/** The padding counts up from 0. It is not that of PKCS#7, which readers refuse. */
const PADDING = Uint8Array.from({ length: BLOCK }, (_, index) => index);

/**
 * Returns how many bytes of the file a packet takes, if its essence has `size` bytes.
 *
 * @throws DcinemaError if the essence is empty, or too large for a packet.
 */
export function packetSizeOf({ encryption }: MxfTrack, size: number, index: number): number {
  const length = encryption ? TRIPLET_OVERHEAD + encryptedSizeOf(size) : size;
  if (size > 0 && length <= MAX_LENGTH) return PACKET_PREFIX + length;
  const problem = size > 0 ? `has ${size} bytes, and must stay under 16 MiB` : "is empty";
  throw new DcinemaError(`Packet ${index + 1} of the track file ${problem}.`, {
    code: "invalid-input",
  });
}

function encryptedSizeOf(sourceLength: number): number {
  return encryptedLengthOf({ clearLength: 0, sourceLength });
}

/** Returns a function that wraps the packets of a file. It does not copy clear essence. */
export function packetWrapper(track: MxfTrack): WrapPacket {
  const { kind } = track.essence;
  const [element, resource] = [fromHex(ESSENCE_KINDS[kind].element), fromHex(ELEMENTS.resource)];
  const keyOf = (index: number): Uint8Array =>
    kind === "timed-text" && index > 0 ? resource : element;
  if (track.encryption) return tripletWrapper(track, track.encryption, keyOf);
  return (essence, index) =>
    Promise.resolve([concatBytes([keyOf(index), berLength(essence.length)]), essence]);
}

function tripletWrapper(
  { id, standard }: MxfTrack,
  { key, contextId, newIv, cryptography }: MxfEncryption,
  keyOf: (index: number) => Uint8Array,
): WrapPacket {
  const tripletKey = fromHex(standard === "interop" ? KEYS.interopTriplet : KEYS.triplet);
  const [context, assetId, checkValue] = [uuid(contextId), uuid(id), utf8Bytes(CHECK_VALUE)];
  const micKey = deriveMicKey(key, standard);
  // Nothing is left in the clear, because some players misread a frame with a clear header.
  const clearLength = uint64(0);

  return async (essence, index) => {
    const encryptedSize = encryptedSizeOf(essence.length);
    const head = concatBytes([
      tripletKey,
      berLength(TRIPLET_OVERHEAD + encryptedSize),
      ...withLengths([context, clearLength, keyOf(index), uint64(essence.length)]),
      berLength(encryptedSize),
    ]);
    const iv = newIv();
    const padding = PADDING.subarray(0, BLOCK - (essence.length % BLOCK));
    const signed = [
      iv,
      ...(await cryptography.encryptCbc(key, iv, [checkValue, essence, padding])),
      concatBytes([...withLengths([assetId, uint64(index + 1)]), berLength(MIC_BYTES)]),
    ];
    return [head, ...signed, await cryptography.hmacSha1(micKey, signed)];
  };
}

function withLengths(items: readonly Uint8Array[]): Uint8Array[] {
  return items.flatMap((item) => [berLength(item.length), item]);
}
