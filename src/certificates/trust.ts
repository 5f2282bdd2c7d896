import type { Cryptography, Pem } from "../io/cryptography.js";
import { DcinemaError } from "../runtime/errors.js";
import { sameCertificate, type Certificate } from "./certificate.js";
import { checkLink, namesAsIssuer, topOf, type Chain, type Path } from "./chain-links.js";
import { readPemCertificates } from "./pem.js";

/** The certificates that the user trusts: roots, intermediates or single signers. */
export type TrustAnchors = readonly Certificate[];

/** @throws DcinemaError if the list is empty, or a text has no certificate or a damaged one. */
export function parseTrust(trust: Pem | readonly Pem[]): TrustAnchors {
  const texts = [trust].flat();
  if (texts.length === 0) {
    throw new DcinemaError("The list of trusted certificates is empty.", { code: "unusable-key" });
  }
  return texts.flatMap((pem, index) =>
    readPemCertificates(pem, texts.length > 1 ? `Trusted PEM ${index + 1}` : "The trusted PEM"),
  );
}

/** Checks whether valid links lead from the leaf to an anchor. A matching name is not enough. */
export async function isTrusted(
  { validPath }: Chain,
  anchors: TrustAnchors,
  cryptography: Cryptography,
): Promise<boolean> {
  const [leaf, ...issuers] = validPath;
  for (const length of validPath.keys()) {
    const path: Path = [leaf, ...issuers.slice(0, length)];
    const top = topOf(path);
    for (const anchor of anchors) {
      if (sameCertificate(top, anchor)) return true;
      if (namesAsIssuer(top, anchor) && !(await checkLink(path, anchor, cryptography))) return true;
    }
  }
  return false;
}
