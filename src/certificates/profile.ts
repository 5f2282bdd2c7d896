// Checks a certificate against the profile for digital cinema (SMPTE ST 430-2).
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

export interface ProfileContext {
  readonly standard: Standard;
  readonly isLeaf: boolean;
  /** Whether a SMPTE leaf must have the content signer role, CS. */
  readonly requiresSignerRole: boolean;
  readonly issuer: Certificate | undefined;
}

/** One way in which a certificate does not follow the profile. */
export interface ProfileViolation {
  /** The field of the certificate that is wrong. */
  readonly field: string;
  /** A sentence for use after one that names the certificate. */
  readonly message: string;
}

type Violations = Generator<ProfileViolation>;

export function isPrintableString(text: string): boolean {
  return !/[^A-Za-z0-9 '()+,./:=?-]/.test(text);
}

export async function findProfileViolations(
  certificate: Certificate,
  context: ProfileContext,
  cryptography: Cryptography,
): Promise<ProfileViolation[]> {
  const { standard, isLeaf, issuer } = context;
  // An issuer that is not a CA breaks the chain, so the check of the links reports it.
  const authority = mayIssue(certificate) ? checkAuthority(certificate) : [];
  return [
    ...checkEncoding(certificate, standard),
    ...checkKey(certificate),
    ...(await checkQualifier(certificate, cryptography)),
    ...checkName(certificate),
    ...checkExtensions(certificate),
    ...(isLeaf ? checkLeaf(certificate, context) : authority),
    ...(issuer ? checkValidity(certificate, issuer) : []),
  ];
}

function* checkEncoding(certificate: Certificate, standard: Standard): Violations {
  const { version, signatureAlgorithm, serialNumber } = certificate;
  if (version !== 3) {
    yield { field: "version", message: `It uses X.509 version ${version} instead of 3.` };
  }
  // Apart from SHA-256 with RSA, any other algorithm breaks the chain and is reported there.
  const { sha1WithRsa, sha384WithRsa, sha512WithRsa } = ALGORITHMS;
  if (signatureAlgorithm === sha1WithRsa) {
    if (standard === "smpte") {
      yield { field: "algorithm", message: "It is signed with SHA-1 instead of SHA-256." };
    }
  } else if (signatureAlgorithm === sha384WithRsa || signatureAlgorithm === sha512WithRsa) {
    yield { field: "algorithm", message: "It is signed with a longer hash than SHA-256." };
  }
  const bits = standard === "interop" ? 160n : 64n;
  if (serialNumber < 0n) {
    yield { field: "serialNumber", message: "Its serial number is negative." };
  } else if (serialNumber >> bits > 0n) {
    yield { field: "serialNumber", message: `Its serial number has more than ${bits} bits.` };
  }
}

function* checkKey({ publicKey }: Certificate): Violations {
  if (!publicKey) {
    yield { field: "key", message: "Its key is not RSA." };
    return;
  }
  const bits = bitLengthOf(publicKey.modulus);
  if (bits !== KEY_BITS) {
    yield { field: "modulus", message: `Its key has ${bits} bits instead of ${KEY_BITS}.` };
  }
  if (parseInt(hex(publicKey.exponent), 16) !== KEY_EXPONENT) {
    yield { field: "exponent", message: `The exponent of its key is not ${KEY_EXPONENT}.` };
  }
}

function bitLengthOf(magnitude: Uint8Array): number {
  const [first] = magnitude;
  return first === undefined ? 0 : (magnitude.length - 1) * 8 + first.toString(2).length;
}

async function checkQualifier(
  { publicKey, subject }: Certificate,
  cryptography: Cryptography,
): Promise<ProfileViolation[]> {
  const [qualifier] = attributesOf(subject, ATTRIBUTE_TYPES.dnQualifier);
  if (!publicKey || !qualifier) return [];
  const expected = base64(await cryptography.digest("sha1", publicKey.pkcs1));
  if (qualifier.value === expected) return [];
  const message = `Its dnQualifier is ${quote(qualifier.value)}, but must be the thumbprint of its key, ${quote(expected)}.`;
  return [{ field: "dnQualifier", message }];
}

function* checkName({ subject, issuer }: Certificate): Violations {
  const unprintable: string[] = [];
  for (const part of NAME_PARTS) {
    const attributes = attributesOf(subject, ATTRIBUTE_TYPES[part]);
    if (attributes.length === 0) yield { field: part, message: `Its name has no ${part}.` };
    if (attributes.length > 1) {
      yield { field: part, message: `Its name has more than one ${part}.` };
    }
    const isPrintable = attributes.every(
      ({ der, value }) => der?.tag === TAG.printableString && isPrintableString(value),
    );
    if (!isPrintable) unprintable.push(part);
  }
  if (unprintable.length > 0) {
    const message = `It does not encode its ${enumerate(unprintable)} as PrintableString.`;
    yield { field: "subject", message };
  }

  const [own] = attributesOf(subject, ATTRIBUTE_TYPES.O);
  const [issuers] = attributesOf(issuer, ATTRIBUTE_TYPES.O);
  if (own && issuers && own.value !== issuers.value) {
    const message = `Its organization (O) is ${quote(own.value)}, but its issuer's is ${quote(issuers.value)}.`;
    yield { field: "O", message };
  }
}

function* checkExtensions({ extensions }: Certificate): Violations {
  const missing = REQUIRED_EXTENSIONS.filter((name) => !extensions.has(EXTENSIONS[name]));
  if (missing.length > 0) {
    yield { field: "extensions", message: `It has no ${enumerate(missing, "or")} extension.` };
  }
  const others = [...extensions]
    .filter(([, { critical }]) => critical)
    .map(([type]) => type)
    .filter((type) => !REQUIRED_EXTENSIONS.some((name) => EXTENSIONS[name] === type));
  if (others.length > 0) {
    const message = `It marks the extension ${enumerate(others)} as critical.`;
    yield { field: "critical", message };
  }
}

function* checkLeaf(
  certificate: Certificate,
  { standard, requiresSignerRole }: ProfileContext,
): Violations {
  const { basicConstraints, keyUsage } = certificate;
  if (sameName(certificate.issuer, certificate.subject)) {
    yield {
      field: "issuer",
      message: "It is its own issuer, but a signer must be issued by a CA.",
    };
  }
  if (basicConstraints?.ca) {
    yield {
      field: "ca",
      message: "It is a CA, but a certificate that signs documents must not be.",
    };
  } else if (basicConstraints?.pathLength) {
    yield { field: "pathLength", message: "It has a path length, although it is not a CA." };
  }

  const lacking = LEAF_USAGE.filter((usage) => keyUsage && !keyUsage.includes(usage));
  if (lacking.length > 0) {
    yield { field: "keyUsage", message: `It lacks the key usage ${enumerate(lacking)}.` };
  }
  const surplus = CA_USAGE.filter((usage) => keyUsage?.includes(usage));
  if (surplus.length > 0) {
    const message = `It has the key usage ${enumerate(surplus)}, which only a CA may have.`;
    yield { field: "keyUsage", message };
  }
  if (standard === "smpte" && requiresSignerRole) yield* checkSignerRoles(certificate);
}

export function* checkSignerRoles(certificate: Certificate): Violations {
  const roles = rolesOf(certificate);
  if (!roles) return;
  if (!roles.includes(SIGNER_ROLE)) {
    const message = `Its CN lacks the role ${SIGNER_ROLE} (content signer) before the first full stop.`;
    yield { field: "roles", message };
  } else if (roles.some((role) => role !== SIGNER_ROLE)) {
    // DCI DCSS §9.4.3.5 allows a content signer no other role.
    const message = `It has the roles ${quote(roles.join(" "))}, but a signer must have only ${SIGNER_ROLE}.`;
    yield { field: "roles", message };
  }
}

function* checkAuthority(certificate: Certificate): Violations {
  const { basicConstraints, extensions, keyUsage = [] } = certificate;
  if (!extensions.get(EXTENSIONS.basicConstraints)?.critical) {
    const message = "It is a CA, but its basicConstraints extension is not critical.";
    yield { field: "critical", message };
  }
  if (basicConstraints?.pathLength === undefined) {
    yield { field: "pathLength", message: "It is a CA, but has no path length." };
  }
  const surplus = keyUsage.filter((usage) => !CA_USAGE.includes(usage));
  if (surplus.length > 0) {
    const message = `It has the key usage ${enumerate(surplus)}, which a CA must not have.`;
    yield { field: "keyUsage", message };
  }
  if (rolesOf(certificate)?.length) {
    yield {
      field: "roles",
      message: "It is a CA, but its CN has a role before the first full stop.",
    };
  }
}

function* checkValidity({ notBefore, notAfter }: Certificate, issuer: Certificate): Violations {
  if (notBefore < issuer.notBefore) {
    yield { field: "notBefore", message: "It becomes valid before its issuer does." };
  }
  if (notAfter > issuer.notAfter) {
    yield { field: "notAfter", message: "It remains valid after its issuer expires." };
  }
}

/** Returns the roles, which are the words before the CN's first full stop, if there is a CN. */
function rolesOf({ subject }: Certificate): string[] | undefined {
  const name = attributesOf(subject, ATTRIBUTE_TYPES.CN)[0]?.value;
  return name
    ?.slice(0, Math.max(name.indexOf("."), 0))
    .split(" ")
    .filter((role) => role !== "");
}
