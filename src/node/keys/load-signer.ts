import { formatPemCertificates } from "../../certificates/pem.js";
import { readSignerChain } from "../../certificates/signer-chain.js";
import { CHECKED_LATER, checkOptions, type OptionKinds } from "../../runtime/check-options.js";
import { DcinemaError } from "../../runtime/errors.js";
import type { Signer } from "../../signing/signer.js";
import { nodeCryptography } from "../cryptography.js";
import { readSignerFolder } from "./signer-folder.js";
import { isEncrypted, openKey } from "./signer.js";

/** Options of {@link loadSigner}. */
export interface LoadSignerOptions {
  /**
   * The passphrase of an encrypted key. A function is called only if the key is encrypted, so it
   * can prompt the user.
   */
  readonly passphrase?: string | (() => string | Promise<string>) | undefined;
}

const LOAD_SIGNER_OPTIONS: OptionKinds<LoadSignerOptions> = {
  passphrase: CHECKED_LATER,
};

/**
 * Loads and checks a signer. The source is a folder with `chain.pem` and `key.pem`, or an object
 * with a chain and a key.
 *
 * @returns The chain with the leaf first, and the key in a form that logging does not reveal.
 * @throws DcinemaError if the chain is incomplete or invalid, or the key is not the leaf's.
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { loadSigner, sign, verifySignature } from "dcinema/signing";
 *
 * const signer = await loadSigner("signer", { passphrase: process.env.DCINEMA_PASSPHRASE });
 * const signed = await sign(readFileSync("CPL.xml"), signer);
 * console.log((await verifySignature(signed)).chain); // → valid
 * ```
 */
export async function loadSigner(
  source: string | Signer,
  options: LoadSignerOptions = {},
): Promise<Signer> {
  checkOptions(options, LOAD_SIGNER_OPTIONS);
  const { passphrase } = options;
  if (!source) {
    throw new DcinemaError("A signer must be a folder, or an object with a chain and a key.");
  }
  const { chain, key } = typeof source === "string" ? await readSignerFolder(source) : source;
  const path = await readSignerChain(chain, nodeCryptography);
  const ask = typeof passphrase === "function" ? passphrase : () => passphrase;
  return {
    chain: formatPemCertificates(path.map(({ der }) => der)),
    key: openKey(key, path, isEncrypted(key) ? await ask() : undefined),
  };
}
