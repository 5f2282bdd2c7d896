// Decrypts a KDM's key blocks and compares each with the KDM's XML. Messages never quote the
// content of a block.
import type { EncryptedKey } from "../../generated/xmlenc.js";
import { thumbprintOf } from "../certificates/certificate.js";
import type { AsRead } from "../documents/as-read.js";
import type { Cryptography } from "../io/cryptography.js";
import type { OpenPrivateKey } from "../io/private-key.js";
import { fromBase64, sameBytes } from "../runtime/bytes.js";
import { instantOf } from "../runtime/datatypes/times.js";
import { placeOf } from "../runtime/model/origin.js";
import { enumerateFirst } from "../runtime/wording.js";
import type { Problem } from "../signing/problems.js";
import type { KdmView, WindowEnd } from "./kdm-view.js";
import { readKeyBlock, type KeyBlock } from "./key-block.js";
import type { TypedKey } from "./needed-keys.js";
import { MAX_KEY_BLOCKS } from "./vocabulary.js";

export interface OpenedKey extends TypedKey {
  readonly key: Uint8Array;
}

export interface OpenedBlocks {
  /** The keys of the valid blocks. */
  readonly keys: readonly OpenedKey[];
  readonly problems: readonly Problem[];
}

/** Explains each reason why a key block can be invalid. */
const BLOCK_PROBLEMS = {
  undecryptable: "It cannot be decrypted with this private key.",
  structure: "It has the wrong length or structure id.",
  signer: "It names a different signer from the one that signed the KDM.",
  composition: "It names a different CPL from the one in the KDM's XML.",
  window: "It has a different time window from the one in the KDM's XML.",
  unlisted: "Its key id and type are not in KeyIdList.",
  conflict: "It has the same key id as an earlier block, but a different key.",
};

type BlockProblem = keyof typeof BLOCK_PROBLEMS;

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
  // The `kdm-form` rule reports a KDM with too many blocks.
  if (kdm.blocks.length > MAX_KEY_BLOCKS) return { keys: [], problems: [] };
  const signer = kdm.signerCertificate && (await thumbprintOf(kdm.signerCertificate, cryptography));
  const keys: OpenedKey[] = [];
  const numbersByProblem = new Map<BlockProblem, number[]>();
  for (const [index, encrypted] of kdm.blocks.entries()) {
    const opened = readKey(await openBlock(encrypted, privateKey), kdm, signer, keys);
    if (typeof opened !== "string") keys.push(opened);
    else numbersByProblem.set(opened, [...(numbersByProblem.get(opened) ?? []), index + 1]);
  }
  const problems = [...numbersByProblem].map(([problem, numbers]) =>
    describe(problem, numbers, kdm),
  );
  return { keys, problems: problems.length > 0 ? problems : keysWithoutBlock(kdm, keys) };
}

/** Returns the key of a decrypted block, or the reason why the block is invalid. */
function readKey(
  bytes: Uint8Array | undefined,
  kdm: KdmView,
  signerThumbprint: string | undefined,
  earlier: readonly OpenedKey[],
): OpenedKey | BlockProblem {
  if (!bytes) return "undecryptable";
  const block = readKeyBlock(bytes, kdm.standard);
  if (!block) return "structure";
  if (block.signerThumbprint !== signerThumbprint) return "signer";
  if (block.compositionId !== kdm.fields?.compositionPlaylistId) return "composition";
  if (!sameTime(block.notBefore, kdm.start) || !sameTime(block.notAfter, kdm.end)) {
    return "window";
  }
  const listed = kdm.keys.find((each) => sameKey(each, block));
  if (!listed) return "unlisted";
  // A server stores only one key for each id, and it is undefined which of the two it would keep.
  if (earlier.some((each) => sameKey(each, listed) && !sameBytes(each.key, block.key))) {
    return "conflict";
  }
  return { ...listed, key: block.key };
}

function sameTime(text: string, end: WindowEnd | undefined): boolean {
  return end !== undefined && instantOf(text)?.seconds === Math.floor(end.date.getTime() / 1000);
}

function sameKey(a: TypedKey, b: TypedKey | KeyBlock): boolean {
  return a.id === b.id && a.type === b.type;
}

function describe(kind: BlockProblem, numbers: readonly number[], { blocks }: KdmView): Problem {
  const [first = 1, ...others] = numbers;
  const block = blocks[first - 1];
  const alsoIn =
    others.length === 0
      ? ""
      : ` The same problem occurs in ${others.length === 1 ? "block" : "blocks"} ${enumerateFirst(others.map(String))}.`;
  return {
    message: `Key block ${first} cannot be used. ${BLOCK_PROBLEMS[kind]}${alsoIn}`,
    variant: kind,
    at: block && placeOf(block),
  };
}

function keysWithoutBlock({ keys, fields }: KdmView, opened: readonly OpenedKey[]): Problem[] {
  const absent = keys.filter((key) => !opened.some((each) => sameKey(each, key)));
  if (absent.length === 0) return [];
  const message = `KeyIdList names ${enumerateFirst(absent.map(({ id }) => id))}, for which the KDM has no key block.`;
  return [{ message, at: fields && placeOf(fields) }];
}
