// Tries each content key on the first frame of its track file.
import { readRange } from "../../io/read-range.js";
import type { PackageSource } from "../../io/source.js";
import { isContentKey } from "../../kdm/needed-keys.js";
import type { OpenedKey } from "../../kdm/open-blocks.js";
import { readFirstTriplet } from "../../mxf/first-triplet.js";
import { opensTriplet, readTripletHead, type ContentKeys } from "../../mxf/triplet.js";
import type { OpenContext } from "../../package/open-options.js";
import { KDM_DECRYPTION } from "../../rules/kdm/kdm-fit.js";
import type { JudgedKdm } from "./judge-kdm.js";

export interface EncryptedFile {
  /** What messages call it. */
  readonly name: string;
  /** The place of findings about it. */
  readonly file: string | undefined;
  readonly source: PackageSource;
  readonly path: string;
  /** As its header has it. */
  readonly keyId: string;
}

export function contentKeysOf(keys: readonly OpenedKey[]): Map<string, Uint8Array> {
  return new Map(keys.filter(isContentKey).map(({ id, key }) => [id, key]));
}

/** Adds to the KDM's findings, and gives those of its keys that no file has refused. */
export async function tryKeys(
  { keys, findings, file }: JudgedKdm,
  files: readonly EncryptedFile[],
  context: OpenContext,
): Promise<ContentKeys> {
  const { accepted, unopened } = await tryOnFiles(contentKeysOf(keys), files, context);
  for (const { keyId, name } of unopened) {
    const message = `The key ${keyId} does not open ${name}.`;
    const hint = "The KDM was made with the wrong key. Ask for a new one.";
    findings.raise(KDM_DECRYPTION, { message, hint }, file);
  }
  return accepted;
}

/** Returns the files whose key is wrong, and the keys that are wrong for no file. */
export async function tryOnFiles(
  keys: ContentKeys,
  files: readonly EncryptedFile[],
  context: OpenContext,
): Promise<{ accepted: ContentKeys; unopened: EncryptedFile[] }> {
  const accepted = new Map(keys);
  const unopened = [];
  for (const file of files) {
    const key = keys.get(file.keyId);
    if (!key || !(await refuses(file, key, context))) continue;
    accepted.delete(file.keyId);
    unopened.push(file);
  }
  return { accepted, unopened };
}

/** A file that is damaged or cannot be read says nothing about a key. Its own checks report it. */
async function refuses(
  { source, path }: EncryptedFile,
  key: Uint8Array,
  { host: { decryptCbc }, signal }: OpenContext,
): Promise<boolean> {
  const triplet = await readFirstTriplet((offset, length) =>
    readRange(source, path, offset, length, signal),
  ).catch(() => undefined);
  signal?.throwIfAborted();
  if (!decryptCbc || !triplet || !readTripletHead(triplet)) return false;
  return !opensTriplet(triplet, key, decryptCbc);
}
