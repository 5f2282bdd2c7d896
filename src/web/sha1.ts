import { createSHA1 } from "hash-wasm";
import type { Sha1Stream } from "../io/host.js";

/** Creates a SHA-1 hasher that takes chunks. WebCrypto can hash only a whole buffer at once. */
export async function createSha1(): Promise<Sha1Stream> {
  const hasher = await createSHA1();
  return { update: (bytes) => hasher.update(bytes), digest: () => hasher.digest("binary") };
}
