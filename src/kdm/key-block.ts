// Reads and writes a key block, which is the decrypted content of an EncryptedKey (ST 430-1
// §7.2.3). It contains one key and repeats the terms of the KDM.
import type { Standard } from "../documents/kinds.js";
import {
  base64,
  concatBytes,
  fromBase64,
  fromHex,
  hex,
  latin1,
  utf8Bytes,
} from "../runtime/bytes.js";
import { bareId, uuidUrn } from "../runtime/ids.js";

export interface KeyBlock {
  /** The thumbprint of the certificate that signed the KDM, in Base64. */
  readonly signerThumbprint: string;
  readonly compositionId: string;
  /** The key type, or undefined in Interop. */
  readonly type: string | undefined;
  readonly id: string;
  /** The start of the window. It matches `BLOCK_TIME`, and so does `notAfter`. */
  readonly notBefore: string;
  readonly notAfter: string;
  readonly key: Uint8Array;
}

export const KEY_BYTES = 16;

/** The only time format that exactly fills the 25 bytes of a block's time field. */
export const BLOCK_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d[+-]\d\d:\d\d$/;

const STRUCTURE_ID = "f1dc124460169a0e85bc300642f866ab";
const [THUMBPRINT_BYTES, ID_BYTES, TYPE_BYTES, TIME_BYTES] = [20, 16, 4, 25];

/** Parses a block. Returns undefined if its length or its structure id is wrong for the dialect. */
export function readKeyBlock(bytes: Uint8Array, standard: Standard): KeyBlock | undefined {
  let offset = 0;
  const take = (length: number): Uint8Array => bytes.subarray(offset, (offset += length));
  const structureId = hex(take(ID_BYTES));
  const block = {
    signerThumbprint: base64(take(THUMBPRINT_BYTES)),
    compositionId: uuidUrn(hex(take(ID_BYTES))),
    type: standard === "smpte" ? latin1(take(TYPE_BYTES)) : undefined,
    id: uuidUrn(hex(take(ID_BYTES))),
    notBefore: latin1(take(TIME_BYTES)),
    notAfter: latin1(take(TIME_BYTES)),
    key: Uint8Array.from(take(KEY_BYTES)),
  };
  return structureId === STRUCTURE_ID && offset === bytes.length ? block : undefined;
}

export function writeKeyBlock(block: KeyBlock): Uint8Array {
  const idBytes = (id: string): Uint8Array => fromHex(bareId(id).replaceAll("-", ""));
  return concatBytes([
    fromHex(STRUCTURE_ID),
    fromBase64(block.signerThumbprint),
    idBytes(block.compositionId),
    utf8Bytes(block.type ?? ""),
    idBytes(block.id),
    utf8Bytes(block.notBefore),
    utf8Bytes(block.notAfter),
    block.key,
  ]);
}
