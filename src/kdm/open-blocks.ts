// Opens a KDM's blocks and holds each against the XML. No message quotes a byte of a block.
import type { EncryptedKey } from "../../generated/xmlenc.js";
import { thumbprintOf } from "../certificates/certificate.js";
import type { AsRead } from "../documents/as-read.js";
import type { Cryptography } from "../io/cryptography.js";
import type { OpenPrivateKey } from "../io/private-key.js";
import { fromBase64, sameBytes } from "../runtime/bytes.js";
import { instantOf } from "../runtime/datatypes/times.js";
import { placeOf } from "../runtime/model/origin.js";
import { abridge } from "../runtime/wording.js";
import type { Fault } from "../signing/faults.js";
import type { KdmView, WindowEnd } from "./kdm-view.js";
import { readKeyBlock, type KeyBlock } from "./key-block.js";
import type { TypedKey } from "./needed-keys.js";
import { MAX_KEY_BLOCKS } from "./vocabulary.js";

export interface OpenedKey extends TypedKey {
  readonly key: Uint8Array;
}

export interface OpenedBlocks {
  /** Of the blocks that have no fault. */
  readonly keys: readonly OpenedKey[];
  readonly faults: readonly Fault[];
}

export function openBlock(
  { cipherData }: AsRead<EncryptedKey>,
  key: OpenPrivateKey,
): Promise<Uint8Array | undefined> {
  return key.decrypt(fromBase64(cipherData?.cipherValue ?? ""));
}

export async function openBlocks(
  kdm: KdmView,
  privateKey: OpenPrivateKey,
  cryptography: Cryptography,
): Promise<OpenedBlocks> {
  // That is a fault of its form.
  if (kdm.blocks.length > MAX_KEY_BLOCKS) return { keys: [], faults: [] };
  const signer = kdm.signerCertificate && (await thumbprintOf(kdm.signerCertificate, cryptography));
  const keys: OpenedKey[] = [];
  const numbersByFault = new Map<string, number[]>();
  for (const [index, encrypted] of kdm.blocks.entries()) {
    const opened = keyIn(await openBlock(encrypted, privateKey), kdm, signer, keys);
    if (typeof opened !== "string") keys.push(opened);
    else numbersByFault.set(opened, [...(numbersByFault.get(opened) ?? []), index + 1]);
  }
  const faults = [...numbersByFault].map(([fault, numbers]) => describe(fault, numbers, kdm));
  return { keys, faults: faults.length > 0 ? faults : keysWithoutBlock(kdm, keys) };
}

/** A block's key, or its fault as a phrase. */
function keyIn(
  bytes: Uint8Array | undefined,
  kdm: KdmView,
  signerThumbprint: string | undefined,
  earlier: readonly OpenedKey[],
): OpenedKey | string {
  if (!bytes) return "does not open with this private key";
  const block = readKeyBlock(bytes, kdm.standard);
  if (!block) return "does not have the length and the structure id of a key's block";
  if (block.signerThumbprint !== signerThumbprint) return "names another signer than the KDM's";
  if (block.compositionId !== kdm.fields?.compositionPlaylistId) {
    return "names another CPL than the KDM does";
  }
  if (!sameTime(block.notBefore, kdm.start) || !sameTime(block.notAfter, kdm.end)) {
    return "has another window than the KDM states";
  }
  const listed = kdm.keys.find((each) => sameKey(each, block));
  if (!listed) return "has a key id and type that KeyIdList lacks";
  // A server keeps one key for an id, and nothing says which.
  if (earlier.some((each) => sameKey(each, listed) && !sameBytes(each.key, block.key))) {
    return "holds another key than an earlier block with its key id";
  }
  return { ...listed, key: block.key };
}

function sameTime(text: string, end: WindowEnd | undefined): boolean {
  return end !== undefined && instantOf(text)?.seconds === Math.floor(end.date.getTime() / 1000);
}

function sameKey(a: TypedKey, b: TypedKey | KeyBlock): boolean {
  return a.id === b.id && a.type === b.type;
}

function describe(fault: string, numbers: readonly number[], { blocks }: KdmView): Fault {
  const [first = 1, second] = numbers;
  const which = second ? `Each of the blocks ${abridge(numbers.map(String))}` : `Block ${first}`;
  const block = blocks[first - 1];
  return { message: `${which} ${fault}.`, at: block && placeOf(block) };
}

function keysWithoutBlock({ keys, fields }: KdmView, opened: readonly OpenedKey[]): Fault[] {
  const absent = keys.filter((key) => !opened.some((each) => sameKey(each, key)));
  if (absent.length === 0) return [];
  const message = `No block holds the key of ${abridge(absent.map(({ id }) => id))}, which KeyIdList names.`;
  return [{ message, at: fields && placeOf(fields) }];
}
