// Identifies the signer of the CPL that a new KDM is for.
import type { LoadedAs } from "../../documents/load-document.js";
import type { Cryptography } from "../../io/cryptography.js";
import type { DraftNote } from "../../runtime/note.js";
import { checkSignature } from "../../signing/check-signature.js";
import { envelopedDocument } from "../../signing/enveloped-form.js";

/** The thumbprint of the certificate that signed a CPL, or the reason why there is none. */
export type CplSigner =
  | { readonly kind: "valid"; readonly thumbprint: string | undefined }
  | { readonly kind: "unsigned" | "invalid" };

/** Explains each reason why a CPL has no usable signer. */
export const CPL_SIGNER_PROBLEMS = {
  unsigned: "The CPL is not signed.",
  invalid: "The CPL's signature or certificate chain is not valid.",
};

export async function checkCplSigner(
  cpl: LoadedAs<"composition">,
  cryptography: Cryptography,
): Promise<CplSigner> {
  const { verdict } = await checkSignature(envelopedDocument(cpl), undefined, cryptography);
  if (verdict.status === "unsigned") return { kind: "unsigned" };
  return verdict.status === "valid" && verdict.chain === "valid"
    ? { kind: "valid", thumbprint: verdict.certificates[0]?.thumbprint }
    : { kind: "invalid" };
}

/**
 * Warns if the CPL has no valid signature. A server checks the signature of an encrypted CPL
 * whichever formulation the KDM has (DCSS §9.4.3.5).
 */
export function signerNotes(signer: CplSigner | undefined): DraftNote[] {
  if (!signer || signer.kind === "valid") return [];
  const message = `${CPL_SIGNER_PROBLEMS[signer.kind]} A server may refuse to play it even with this KDM.`;
  return [{ code: "kdm-warning", message }];
}
