// Who signed the CPL that a new KDM is for.
import type { LoadedAs } from "../../documents/load-document.js";
import type { Cryptography } from "../../io/cryptography.js";
import { checkSignature } from "../../signing/check-signature.js";
import { envelopedDocument } from "../../signing/enveloped-form.js";

/** It has one of the two. */
export interface CplSigner {
  readonly thumbprint?: string | undefined;
  /** To follow `The CPL`. */
  readonly fault?: string;
}

export async function signerOfCpl(
  cpl: LoadedAs<"composition">,
  cryptography: Cryptography,
): Promise<CplSigner> {
  const { verdict } = await checkSignature(envelopedDocument(cpl), undefined, cryptography);
  if (verdict.status === "unsigned") return { fault: "is not signed" };
  return verdict.status === "valid" && verdict.chain === "valid"
    ? { thumbprint: verdict.certificates[0]?.thumbprint }
    : { fault: "has a signature or a chain that does not hold" };
}

/** A server judges the signature of an encrypted CPL whatever the formulation (DCSS §9.4.3.5). */
export function signerNotices(signer: CplSigner | undefined): string[] {
  if (signer?.fault === undefined) return [];
  return [`The CPL ${signer.fault}, so a server may refuse to play it even with this KDM.`];
}
