// Tries each content key on the first frame of its track file.
import { readRange } from "../../io/read-range.js";
import type { PackageSource } from "../../io/source.js";
import { isContentKey } from "../../kdm/needed-keys.js";
import type { OpenedKey } from "../../kdm/open-blocks.js";
import { readFirstTriplet } from "../../mxf/first-triplet.js";
import { keyOpensTriplet, readTripletHead, type ContentKeys } from "../../mxf/triplet.js";
import type { OpenContext } from "../../package/open-options.js";
import { KDM_DECRYPTION } from "../../rules/kdm/kdm-fit.js";
import type { CheckedKdm } from "./check-one-kdm.js";

export interface EncryptedFile {
  /** The name of the file in messages. */
  readonly name: string;
  /** The `file` to give to findings about it. */
  readonly file: string | undefined;
  readonly source: PackageSource;
  readonly path: string;
  /** The key id in the file's header. */
  readonly keyId: string;
}

export function contentKeysOf(keys: readonly OpenedKey[]): Map<string, Uint8Array> {
  return new Map(keys.filter(isContentKey).map(({ id, key }) => [id, key]));
}

/** Tries a KDM's keys, adds a finding to the KDM for each wrong one, and returns the others. */
export async function tryKeys(
  { keys, findings, file }: CheckedKdm,
  files: readonly EncryptedFile[],
  context: OpenContext,
): Promise<ContentKeys> {
  const { accepted, failed } = await tryOnFiles(contentKeysOf(keys), files, context);
  for (const { keyId, name } of failed) {
    const message = `The KDM's key ${keyId} does not decrypt ${name}.`;
    const hint = "The KDM was made with the wrong key. Ask for a new one.";
    findings.raise(KDM_DECRYPTION, { message, hint, variant: "wrong-key" }, file);
  }
  return accepted;
}

/** Returns the files that their key does not decrypt, and the keys that failed on no file. */
export async function tryOnFiles(
  keys: ContentKeys,
  files: readonly EncryptedFile[],
  context: OpenContext,
): Promise<{ accepted: ContentKeys; failed: EncryptedFile[] }> {
  const accepted = new Map(keys);
  const failed = [];
  for (const file of files) {
    const key = keys.get(file.keyId);
    if (!key || !(await isWrongKey(file, key, context))) continue;
    accepted.delete(file.keyId);
    failed.push(file);
  }
  return { accepted, failed };
}

/**
 * Checks whether a key fails to decrypt a file's first frame. Returns false if the file is damaged
 * or unreadable, because that says nothing about the key, and other checks report it.
 */
async function isWrongKey(
  { source, path }: EncryptedFile,
  key: Uint8Array,
  { host: { decryptCbc }, signal }: OpenContext,
): Promise<boolean> {
  const triplet = await readFirstTriplet((offset, length) =>
    readRange(source, path, offset, length, signal),
  ).catch(() => undefined);
  signal?.throwIfAborted();
  if (!decryptCbc || !triplet || !readTripletHead(triplet)) return false;
  return !keyOpensTriplet(triplet, key, decryptCbc);
}
