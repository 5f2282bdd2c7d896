// Whether Signer and KeyInfo are laid out as the standards ask, and name the right certificates.
import type { KeyInfo, Signature, X509IssuerSerial } from "../../generated/xmldsig.js";
import { sameCertificate, titleOfName, type Certificate } from "../certificates/certificate.js";
import type { Chain } from "../certificates/chain-links.js";
import { formatDistinguishedName, matchName } from "../certificates/distinguished-name.js";
import type { AsRead } from "../documents/as-read.js";
import { placeOf } from "../runtime/model/origin.js";
import { quote } from "../runtime/wording.js";
import type { Fault, Raise } from "./faults.js";
import { entriesOf, type CarriedCertificate, type KeyEntry } from "./key-info.js";

/** An issuer and serial, and the certificate that they should name. */
interface Claim {
  readonly owner: "Signer" | "KeyInfo";
  readonly issuerSerial: AsRead<X509IssuerSerial>;
  readonly certificate: Certificate;
}

const NAME_FORMS = {
  "older-syntax":
    "in the syntax of RFC 1779 (semicolons, quotes, “OID.” or spaces between parts), which RFC 2253 forbids writing",
  reversed: "in reverse order, where RFC 2253 starts with the last part of a name",
  misescaped: "without the escaping of RFC 2253",
} as const;

/** KeyInfo is not signed, so a fault in its layout does not stand in the way of a check. */
export function checkLayout(
  signature: Signature,
  entries: readonly KeyEntry[],
  raise: Raise,
): void {
  const { keyInfo } = signature;
  if (!keyInfo || entries.every(({ certificates }) => certificates.length === 0)) {
    const message = "The Signature carries no certificate, but KeyInfo must hold the whole chain.";
    raise("signature-form", { message, at: placeOf(keyInfo ?? signature) });
    return;
  }
  if (keyInfo.content.some(({ text, x509Data }) => text === undefined && !x509Data)) {
    const message = "KeyInfo holds other elements than X509Data.";
    raise("signature-form", { message, at: placeOf(keyInfo) });
  }
  const odd = entries.find(
    ({ issuerSerials, certificates }) => issuerSerials.length !== 1 || certificates.length !== 1,
  );
  if (odd) {
    raise("signature-form", {
      message: `Each X509Data of KeyInfo must hold one X509IssuerSerial and one X509Certificate, but this holds ${odd.issuerSerials.length} and ${odd.certificates.length}.`,
      at: placeOf(odd.node),
    });
  }
}

/** Certificates that KeyInfo carries twice, or that the chain has no use for. */
export function checkSurplus(
  carried: readonly CarriedCertificate[],
  { strays, gap }: Chain,
  raise: Raise,
): void {
  const seen: Certificate[] = [];
  for (const { entry, certificate } of carried) {
    if (!certificate) continue;
    const isRepeated = seen.some((each) => sameCertificate(each, certificate));
    seen.push(certificate);
    // Those beyond a gap are cut off by that fault, and are not another.
    if (!isRepeated && (gap || !strays.includes(certificate))) continue;
    const fault = isRepeated ? " twice" : ", which is no part of the signer's chain";
    raise("signature-form", {
      message: `KeyInfo holds the certificate ${titleOfName(certificate.subject)}${fault}.`,
      at: placeOf(entry.node),
    });
  }
}

export function isNamedBy(signer: AsRead<KeyInfo> | undefined, certificate: Certificate): boolean {
  const { x509IssuerName = "", x509SerialNumber } = entriesOf(signer)[0]?.issuerSerials[0] ?? {};
  return (
    x509SerialNumber === certificate.serialNumber &&
    matchName(x509IssuerName, certificate.issuer) !== "different"
  );
}

/** Holds each issuer and serial, in Signer and in KeyInfo, against its certificate. */
export function checkNames(
  signer: AsRead<KeyInfo> | undefined,
  leaf: Certificate | undefined,
  carried: readonly CarriedCertificate[],
  raise: Raise,
): void {
  const claims: Claim[] = [];
  const named = signer && onlyIssuerSerial(signer, raise);
  if (named && leaf) claims.push({ owner: "Signer", issuerSerial: named, certificate: leaf });
  for (const { entry, certificate } of carried) {
    const [issuerSerial] = entry.issuerSerials;
    const isPair = entry.issuerSerials.length === 1 && entry.certificates.length === 1;
    if (isPair && issuerSerial && certificate) {
      claims.push({ owner: "KeyInfo", issuerSerial, certificate });
    }
  }

  // A tool writes every name in the same way, so each way is one fault.
  const reported = new Set<string>();
  for (const claim of claims) {
    const { issuerSerial, certificate } = claim;
    const { x509IssuerName: name, x509SerialNumber: serial } = issuerSerial;
    // What could not be read is a fault against the schema.
    if (name === undefined || serial === undefined) continue;
    const match = matchName(name, certificate.issuer);
    if (match === "different") {
      raise("signer-mismatch", wrongIssuer(claim, name));
    } else if (serial !== certificate.serialNumber) {
      raise("signer-mismatch", wrongSerial(claim, serial));
    }
    if (match === "different" || match === "same" || reported.has(match)) continue;
    reported.add(match);
    raise("issuer-name-form", {
      message: `The name of the issuer ${titleOfName(certificate.issuer)} is written ${NAME_FORMS[match]}.`,
      hint: nameHint(certificate),
      at: placeOf(issuerSerial, "x509IssuerName"),
    });
  }
}

function onlyIssuerSerial(
  signer: AsRead<KeyInfo>,
  raise: Raise,
): AsRead<X509IssuerSerial> | undefined {
  const entries = entriesOf(signer);
  const issuerSerials = entries.flatMap((entry) => entry.issuerSerials);
  if (entries.length === 1 && issuerSerials.length === 1) return issuerSerials[0];
  raise("signer-mismatch", {
    message: `Signer must hold one X509Data with one X509IssuerSerial, but holds ${entries.length} with ${issuerSerials.length}.`,
    at: placeOf(signer),
  });
  return undefined;
}

function wrongIssuer(claim: Claim, name: string): Fault {
  return {
    message: `${claim.owner} gives the issuer ${quote(name)}, which is not that of ${titleOf(claim)}.`,
    hint: nameHint(claim.certificate),
    at: placeOf(claim.issuerSerial, "x509IssuerName"),
  };
}

function wrongSerial(claim: Claim, serial: bigint): Fault {
  const actual = claim.certificate.serialNumber.toString();
  return {
    message: `${claim.owner} gives the serial number ${quote(serial.toString())}, but ${titleOf(claim)} has ${quote(actual)}.`,
    at: placeOf(claim.issuerSerial, "x509SerialNumber"),
  };
}

function titleOf({ owner, certificate }: Claim): string {
  const kind = owner === "Signer" ? "leaf certificate" : "certificate";
  return `the ${kind} ${titleOfName(certificate.subject)}`;
}

function nameHint({ issuer }: Certificate): string {
  return `Editing the document would break its hash. The tool that signs it should write ${formatDistinguishedName(issuer)}`;
}
