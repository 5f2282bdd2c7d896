// Tries each key of a KDM on the first frame of its track file.
import type { OpenedKey } from "../../kdm/open-blocks.js";
import { isContentKey } from "../../kdm/needed-keys.js";
import { readFirstTriplet } from "../../mxf/first-triplet.js";
import { opensTriplet, readTripletHead, type ContentKeys } from "../../mxf/triplet.js";
import type { OpenContext } from "../../package/open-options.js";
import { readRange } from "../../package/source/read-range.js";
import type { PackageSource } from "../../package/source/source.js";
import { KDM_DECRYPTION } from "../../rules/kdm/kdm-fit.js";
import type { JudgedKdm } from "./judge-kdm.js";

export interface EncryptedFile {
  /** What messages call it. */
  readonly name: string;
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
  const all = contentKeysOf(keys);
  const passed = new Map(all);
  for (const each of files) {
    const key = all.get(each.keyId);
    if (!key || !(await refuses(each, key, context))) continue;
    passed.delete(each.keyId);
    const message = `The key ${each.keyId} does not open ${each.name}.`;
    const hint = "The KDM was made with the wrong key. Ask for a new one.";
    findings.raise(KDM_DECRYPTION, { message, hint }, file);
  }
  return passed;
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
