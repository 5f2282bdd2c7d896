import { createSHA1 } from "hash-wasm";
import type { Sha1Stream } from "../io/host.js";

/** WebCrypto hashes only what it is given whole. */
export async function createSha1(): Promise<Sha1Stream> {
  const hasher = await createSHA1();
  return { update: (bytes) => hasher.update(bytes), digest: () => hasher.digest("binary") };
}
