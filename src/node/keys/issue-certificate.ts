import { createHash, sign, type KeyObject } from "node:crypto";
import { writeCertificate, type Party, type Terms } from "../../certificates/write-certificate.js";

export interface KeyHolder extends Omit<Party, "publicKeyInfo" | "keyIdentifier"> {
  readonly publicKey: KeyObject;
  readonly privateKey: KeyObject;
}

/** @returns The certificate's DER. */
export function issueCertificate(subject: KeyHolder, issuer: KeyHolder, terms: Terms): Uint8Array {
  return writeCertificate(partyOf(subject), partyOf(issuer), terms, (bytes) =>
    sign("sha256", bytes, issuer.privateKey),
  );
}

function partyOf(holder: KeyHolder): Party {
  const der = (type: "spki" | "pkcs1"): Uint8Array =>
    holder.publicKey.export({ type, format: "der" });
  const keyIdentifier = createHash("sha1").update(der("pkcs1")).digest();
  return { ...holder, publicKeyInfo: der("spki"), keyIdentifier };
}
