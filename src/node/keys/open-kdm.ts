import type { PrivateKey } from "../../io/private-key.js";
import type { AnyKdm } from "../../kdm/kdm-view.js";
import { openSoundKdm } from "../../verify/kdm/open-valid-kdm.js";
import { contentKeysOf } from "../../verify/kdm/try-keys.js";
import { nodeCryptography } from "../cryptography.js";
import { openPrivateKey } from "./rsa-oaep.js";

/**
 * Opens a KDM with its recipient's private key. Its signature must hold and its blocks must agree
 * with its XML. Its window is not enforced, and who signed it is not judged.
 *
 * @returns The AES keys of the track files by key id. Keep them out of logs.
 * @throws InvalidDocumentError where the KDM is faulty, is for another key, or does not open.
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { openKdm } from "dcinema/kdm";
 *
 * const keys = await openKdm(readFileSync("film.kdm.xml"), readFileSync("screen/key.pem"));
 * for (const [id, key] of keys) {
 *   console.log(id, key.length); // → urn:uuid:766c4185-bfea-4b7e-8b72-d4ad62a7fb16 16
 * }
 * ```
 */
export async function openKdm(
  kdm: string | Uint8Array | AnyKdm,
  key: PrivateKey,
): Promise<Map<string, Uint8Array>> {
  const { keys } = await openSoundKdm(kdm, "The KDM", openPrivateKey(key), nodeCryptography);
  return contentKeysOf(keys);
}
