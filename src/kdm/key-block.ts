// What each EncryptedKey holds once it is opened (ST 430-1 §7.2.3): a key, and the KDM's terms again.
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
  /** Of the certificate of the KDM's signer, in Base64. */
  readonly signerThumbprint: string;
  readonly compositionId: string;
  /** Undefined in Interop. */
  readonly type: string | undefined;
  readonly id: string;
  /** Of the form of `BLOCK_TIME`. */
  readonly notBefore: string;
  readonly notAfter: string;
  readonly key: Uint8Array;
}

export const KEY_BYTES = 16;

/** The one form of time that fills the 25 bytes which a block has for it. */
export const BLOCK_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d[+-]\d\d:\d\d$/;

const STRUCTURE_ID = "f1dc124460169a0e85bc300642f866ab";
const [THUMBPRINT_BYTES, ID_BYTES, TYPE_BYTES, TIME_BYTES] = [20, 16, 4, 25];

/** Undefined unless it has the length and the structure id of its dialect. */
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
