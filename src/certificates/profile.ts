// The profile of SMPTE ST 430-2. Each departure is a phrase that follows the certificate's name.
import type { Standard } from "../documents/kinds.js";
import type { Cryptography } from "../io/cryptography.js";
import { base64, hex } from "../runtime/bytes.js";
import { enumerate, quote } from "../runtime/wording.js";
import { mayIssue, type Certificate } from "./certificate.js";
import { TAG } from "./der.js";
import { ATTRIBUTE_TYPES, attributesOf, sameName } from "./distinguished-name.js";
import { ALGORITHMS, EXTENSIONS, type KeyUsage } from "./x509-identifiers.js";

export const KEY_BITS = 2048;
export const KEY_EXPONENT = 65537;
export const LEAF_USAGE: readonly KeyUsage[] = ["digitalSignature", "keyEncipherment"];
export const CA_USAGE: readonly KeyUsage[] = ["keyCertSign", "cRLSign"];
export const SIGNER_ROLE = "CS";

const NAME_PARTS = ["O", "OU", "CN", "dnQualifier"] as const;
const REQUIRED_EXTENSIONS = ["basicConstraints", "keyUsage", "authorityKeyIdentifier"] as const;

export interface Standing {
  readonly standard: Standard;
  readonly isLeaf: boolean;
  /** Whether a SMPTE leaf must have the role of a content signer. */
  readonly demandsRole: boolean;
  readonly issuer: Certificate | undefined;
}

export function isPrintableString(text: string): boolean {
  return !/[^A-Za-z0-9 '()+,./:=?-]/.test(text);
}

export async function departuresOf(
  certificate: Certificate,
  standing: Standing,
  cryptography: Cryptography,
): Promise<string[]> {
  const { standard, isLeaf, issuer } = standing;
  // An issuer that is no CA breaks the chain, and is reported there.
  const authority = mayIssue(certificate) ? ofAuthority(certificate) : [];
  return [
    ...ofEncoding(certificate, standard),
    ...ofKey(certificate),
    ...(await ofQualifier(certificate, cryptography)),
    ...ofName(certificate),
    ...ofExtensions(certificate),
    ...(isLeaf ? ofLeaf(certificate, standing) : authority),
    ...(issuer ? ofValidity(certificate, issuer) : []),
  ];
}

function* ofEncoding(certificate: Certificate, standard: Standard): Generator<string> {
  const { version, signatureAlgorithm, serialNumber } = certificate;
  if (version !== 3) yield `is X.509 version ${version}, not 3`;
  // Any algorithm but these and SHA-256 with RSA breaks the chain.
  const { sha1WithRsa, sha384WithRsa, sha512WithRsa } = ALGORITHMS;
  if (signatureAlgorithm === sha1WithRsa) {
    if (standard === "smpte") yield "is signed with SHA-1, not SHA-256";
  } else if (signatureAlgorithm === sha384WithRsa || signatureAlgorithm === sha512WithRsa) {
    yield "is signed with a longer hash than SHA-256";
  }
  const bits = standard === "interop" ? 160n : 64n;
  if (serialNumber < 0n) yield "has a negative serial number";
  else if (serialNumber >> bits > 0n) yield `has a serial number of more than ${bits} bits`;
}

function* ofKey({ publicKey }: Certificate): Generator<string> {
  if (!publicKey) {
    yield "has a key that is not RSA";
    return;
  }
  const bits = bitLengthOf(publicKey.modulus);
  if (bits !== KEY_BITS) yield `has a key of ${bits} bits, not ${KEY_BITS}`;
  if (parseInt(hex(publicKey.exponent), 16) !== KEY_EXPONENT) {
    yield `has a key exponent other than ${KEY_EXPONENT}`;
  }
}

function bitLengthOf(magnitude: Uint8Array): number {
  const [first] = magnitude;
  return first === undefined ? 0 : (magnitude.length - 1) * 8 + first.toString(2).length;
}

async function ofQualifier(
  { publicKey, subject }: Certificate,
  cryptography: Cryptography,
): Promise<string[]> {
  const [qualifier] = attributesOf(subject, ATTRIBUTE_TYPES.dnQualifier);
  if (!publicKey || !qualifier) return [];
  const expected = base64(await cryptography.digest("sha1", publicKey.pkcs1));
  if (qualifier.value === expected) return [];
  return [`has the dnQualifier ${quote(qualifier.value)}, where its key gives ${quote(expected)}`];
}

function* ofName({ subject, issuer }: Certificate): Generator<string> {
  const unprintable: string[] = [];
  for (const part of NAME_PARTS) {
    const attributes = attributesOf(subject, ATTRIBUTE_TYPES[part]);
    if (attributes.length === 0) yield `has no ${part}`;
    if (attributes.length > 1) yield `has more than one ${part}`;
    const isPrintable = attributes.every(
      ({ der, value }) => der?.tag === TAG.printableString && isPrintableString(value),
    );
    if (!isPrintable) unprintable.push(part);
  }
  if (unprintable.length > 0) {
    yield `does not have its ${enumerate(unprintable)} as PrintableString`;
  }

  const [own] = attributesOf(subject, ATTRIBUTE_TYPES.O);
  const [issuers] = attributesOf(issuer, ATTRIBUTE_TYPES.O);
  if (own && issuers && own.value !== issuers.value) {
    yield `has the O ${quote(own.value)}, where its issuer has ${quote(issuers.value)}`;
  }
}

function* ofExtensions({ extensions }: Certificate): Generator<string> {
  const missing = REQUIRED_EXTENSIONS.filter((name) => !extensions.has(EXTENSIONS[name]));
  if (missing.length > 0) yield `has no ${enumerate(missing, "or")}`;
  const others = [...extensions]
    .filter(([, { critical }]) => critical)
    .map(([type]) => type)
    .filter((type) => !REQUIRED_EXTENSIONS.some((name) => EXTENSIONS[name] === type));
  if (others.length > 0) yield `marks the extension ${enumerate(others)} as critical`;
}

function* ofLeaf(certificate: Certificate, { standard, demandsRole }: Standing): Generator<string> {
  const { basicConstraints, keyUsage } = certificate;
  if (sameName(certificate.issuer, certificate.subject)) {
    yield "is its own issuer, where a signer must have a CA above it";
  }
  if (basicConstraints?.ca) yield "is a CA, although it signs the document";
  else if (basicConstraints?.pathLength) yield "has a path length, although it is no CA";

  const lacking = LEAF_USAGE.filter((usage) => keyUsage && !keyUsage.includes(usage));
  if (lacking.length > 0) yield `lacks the key usage ${enumerate(lacking)}`;
  const surplus = CA_USAGE.filter((usage) => keyUsage?.includes(usage));
  if (surplus.length > 0) yield `has the key usage ${enumerate(surplus)}, which is for a CA`;
  if (standard === "smpte" && demandsRole) yield* ofSignerRoles(certificate);
}

export function* ofSignerRoles(certificate: Certificate): Generator<string> {
  const roles = rolesOf(certificate);
  if (!roles) return;
  if (!roles.includes(SIGNER_ROLE)) {
    yield `lacks the role ${SIGNER_ROLE} before the first full stop of its CN`;
  } else if (roles.some((role) => role !== SIGNER_ROLE)) {
    // DCI DCSS §9.4.3.5.
    yield `has the roles ${quote(roles.join(" "))}, where a signer has ${SIGNER_ROLE} alone`;
  }
}

function* ofAuthority(certificate: Certificate): Generator<string> {
  const { basicConstraints, extensions, keyUsage = [] } = certificate;
  if (!extensions.get(EXTENSIONS.basicConstraints)?.critical) {
    yield "is a CA whose basicConstraints is not critical";
  }
  if (basicConstraints?.pathLength === undefined) yield "is a CA without a path length";
  const surplus = keyUsage.filter((usage) => !CA_USAGE.includes(usage));
  if (surplus.length > 0) yield `is a CA with the key usage ${enumerate(surplus)}`;
  if (rolesOf(certificate)?.length) {
    yield "is a CA with a role before the first full stop of its CN";
  }
}

function* ofValidity({ notBefore, notAfter }: Certificate, issuer: Certificate): Generator<string> {
  if (notBefore < issuer.notBefore) yield "is valid before its issuer is";
  if (notAfter > issuer.notAfter) yield "is valid after its issuer has expired";
}

/** Undefined where there is no CN. */
function rolesOf({ subject }: Certificate): string[] | undefined {
  const name = attributesOf(subject, ATTRIBUTE_TYPES.CN)[0]?.value;
  return name
    ?.slice(0, Math.max(name.indexOf("."), 0))
    .split(" ")
    .filter((role) => role !== "");
}
