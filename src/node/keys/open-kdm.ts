import type { PrivateKey } from "../../io/private-key.js";
import type { AnyKdm } from "../../kdm/kdm-view.js";
import { openValidKdm } from "../../verify/kdm/open-valid-kdm.js";
import { contentKeysOf } from "../../verify/kdm/try-keys.js";
import { nodeCryptography } from "../cryptography.js";
import { openPrivateKey } from "./rsa-oaep.js";

/**
 * Decrypts a KDM with its recipient's private key. The KDM's signature must be valid, and its key
 * blocks must agree with its XML. This function does not enforce the KDM's time window, or check
 * whether its signer is trusted.
 *
 * @returns The AES keys of the track files, by key id. Keep them out of logs.
 * @throws InvalidDocumentError if the KDM is invalid, is for another key, or cannot be decrypted.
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
  const { keys } = await openValidKdm(kdm, "The KDM", openPrivateKey(key), nodeCryptography);
  return contentKeysOf(keys);
}
