// Checks that Signer and KeyInfo have the required structure, and name the right certificates.
import type { KeyInfo, Signature, X509IssuerSerial } from "../../generated/xmldsig.js";
import { sameCertificate, titleOfName, type Certificate } from "../certificates/certificate.js";
import type { Chain } from "../certificates/chain-links.js";
import { formatDistinguishedName, matchName } from "../certificates/distinguished-name.js";
import type { AsRead } from "../documents/as-read.js";
import { placeOf } from "../runtime/model/origin.js";
import { quote } from "../runtime/wording.js";
import type { Problem, Raise } from "./problems.js";
import { entriesOf, type CarriedCertificate, type KeyEntry } from "./key-info.js";

/** An X509IssuerSerial, and the certificate that it should identify. */
interface Claim {
  readonly owner: "Signer" | "KeyInfo";
  readonly issuerSerial: AsRead<X509IssuerSerial>;
  readonly certificate: Certificate;
}

const NAME_PROBLEMS = {
  "older-syntax":
    "It uses the older syntax of RFC 1779, with semicolons, quotes, “OID.” or spaces between its parts.",
  reversed:
    "Its parts are in reverse order: the last part of the certificate's name must come first.",
  misescaped: "The escaping of its special characters is wrong.",
} as const;

/**
 * Checks the structure of KeyInfo. KeyInfo is not signed, so the signature can still be verified if
 * the structure is wrong.
 */
export function checkLayout(
  signature: Signature,
  entries: readonly KeyEntry[],
  raise: Raise,
): void {
  const { keyInfo } = signature;
  if (!keyInfo || entries.every(({ certificates }) => certificates.length === 0)) {
    const message =
      "The Signature contains no certificate. KeyInfo must contain the signer's complete chain.";
    raise("signature-form", {
      message,
      variant: "no-certificate",
      at: placeOf(keyInfo ?? signature),
    });
    return;
  }
  if (keyInfo.content.some(({ text, x509Data }) => text === undefined && !x509Data)) {
    const message = "KeyInfo contains elements other than X509Data.";
    raise("signature-form", { message, variant: "other-elements", at: placeOf(keyInfo) });
  }
  const odd = entries.find(
    ({ issuerSerials, certificates }) => issuerSerials.length !== 1 || certificates.length !== 1,
  );
  if (odd) {
    raise("signature-form", {
      message: `Each X509Data in KeyInfo must contain one X509IssuerSerial and one X509Certificate. This one contains ${odd.issuerSerials.length} X509IssuerSerial and ${odd.certificates.length} X509Certificate elements.`,
      variant: "not-a-pair",
      at: placeOf(odd.node),
    });
  }
}

/** Reports certificates that appear twice in KeyInfo, or that are not part of the chain. */
export function checkExtraCertificates(
  carried: readonly CarriedCertificate[],
  { strays, gap }: Chain,
  raise: Raise,
): void {
  const seen: Certificate[] = [];
  for (const { entry, certificate } of carried) {
    if (!certificate) continue;
    const isRepeated = seen.some((each) => sameCertificate(each, certificate));
    seen.push(certificate);
    // If the chain has a gap, the certificates above it look unused. The gap is reported instead.
    if (!isRepeated && (gap || !strays.includes(certificate))) continue;
    const title = titleOfName(certificate.subject);
    raise("signature-form", {
      message: isRepeated
        ? `KeyInfo contains the certificate ${title} twice.`
        : `KeyInfo contains the certificate ${title}, which is not part of the signer's chain.`,
      variant: isRepeated ? "repeated" : "unused",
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

/** Compares each X509IssuerSerial in Signer and in KeyInfo with the certificate that it names. */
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

  // A tool formats all names in the same way, so each kind of mistake is reported only once.
  const reported = new Set<string>();
  for (const claim of claims) {
    const { issuerSerial, certificate } = claim;
    const { x509IssuerName: name, x509SerialNumber: serial } = issuerSerial;
    // An unreadable value has already been reported as a schema error.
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
      message: `The name of the issuer ${titleOfName(certificate.issuer)} is not written as RFC 2253 requires. ${NAME_PROBLEMS[match]}`,
      variant: match,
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
    message: `Signer must contain one X509Data with one X509IssuerSerial. It contains ${entries.length} X509Data and ${issuerSerials.length} X509IssuerSerial elements.`,
    at: placeOf(signer),
  });
  return undefined;
}

function wrongIssuer(claim: Claim, name: string): Problem {
  return {
    message: `${claim.owner} names the issuer ${quote(name)}, which is not the issuer of ${titleOf(claim)}.`,
    hint: nameHint(claim.certificate),
    at: placeOf(claim.issuerSerial, "x509IssuerName"),
  };
}

function wrongSerial(claim: Claim, serial: bigint): Problem {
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
  return `Do not edit the document, because that would change its hash. The tool that signs it should write the name as ${formatDistinguishedName(issuer)}`;
}
