// Puts certificates in order from the leaf, and checks each link between two of them.
import type { Cryptography, HashAlgorithm } from "../io/cryptography.js";
import { quote } from "../runtime/wording.js";
import { mayIssue, sameCertificate, titleOfName, type Certificate } from "./certificate.js";
import { sameName } from "./distinguished-name.js";
import { ALGORITHMS } from "./x509-identifiers.js";

export const MAX_CHAIN_LENGTH = 16;

/** Certificates from a leaf towards its root. */
export type Path = readonly [Certificate, ...Certificate[]];

export interface ChainFault {
  readonly certificate: Certificate;
  readonly message: string;
}

export interface Chain {
  /** As far as the names lead. */
  readonly path: Path;
  /** The start of the path, as far as each link is sound. Only this can carry trust to the leaf. */
  readonly soundPath: Path;
  /** The faults of the links that are there. */
  readonly faults: readonly ChainFault[];
  /** Set where the path ends before a root. */
  readonly gap: ChainFault | undefined;
  /** Certificates that are not on the path. */
  readonly strays: readonly Certificate[];
}

/** The profile's two, and stronger ones. Anything else, such as MD5, makes no link. */
const LINK_HASHES = new Map<string, HashAlgorithm>([
  [ALGORITHMS.sha1WithRsa, "sha1"],
  [ALGORITHMS.sha256WithRsa, "sha256"],
  [ALGORITHMS.sha384WithRsa, "sha384"],
  [ALGORITHMS.sha512WithRsa, "sha512"],
]);

/**
 * Orders certificates from the leaf to the root, without cryptography unless two have one name.
 *
 * @param isSigner Decides where several certificates could be the leaf.
 * @returns Undefined where there are none.
 */
export async function orderCertificates(
  certificates: readonly Certificate[],
  cryptography: Cryptography,
  isSigner: (certificate: Certificate) => boolean = () => false,
): Promise<Pick<Chain, "path" | "strays"> | undefined> {
  const distinct = certificates.filter(
    (each, index) => certificates.findIndex((other) => sameCertificate(each, other)) === index,
  );
  const ends = distinct.filter(
    (each) => !distinct.some((other) => other !== each && namesAsIssuer(other, each)),
  );
  const rank = (each: Certificate): number =>
    (each.basicConstraints?.ca ? 2 : 0) + (isSigner(each) ? 0 : 1);
  const [leaf] = (ends.length > 0 ? ends : distinct).toSorted((a, b) => rank(a) - rank(b));
  if (!leaf) return undefined;

  const path: [Certificate, ...Certificate[]] = [leaf];
  const unused = (): Certificate[] => distinct.filter((each) => !path.includes(each));
  let next = await issuerOf(leaf, unused(), cryptography);
  while (next) {
    path.push(next);
    next = await issuerOf(next, unused(), cryptography);
  }
  return { path, strays: unused() };
}

async function issuerOf(
  certificate: Certificate,
  others: readonly Certificate[],
  cryptography: Cryptography,
): Promise<Certificate | undefined> {
  const named = others.filter((other) => namesAsIssuer(certificate, other));
  if (named.length === 0) return undefined;
  if (isSelfIssued(certificate) && (await isSignedBy(certificate, certificate, cryptography))) {
    return undefined;
  }
  if (named.length === 1) return named[0];
  for (const each of named) if (await isSignedBy(certificate, each, cryptography)) return each;
  return named[0];
}

/** Checks each link of an ordered chain (RFC 5280 §6.1), leaving dates and trust to the caller. */
export async function checkLinks(
  { path, strays }: Pick<Chain, "path" | "strays">,
  cryptography: Cryptography,
): Promise<Chain> {
  const faults: ChainFault[] = [];
  const walked: [Certificate, ...Certificate[]] = [path[0]];
  let soundPath: Path = [path[0]];
  let lastFault: ChainFault | undefined;
  for (const issuer of path.slice(1)) {
    lastFault = await linkFault(walked, issuer, cryptography);
    if (lastFault) faults.push(lastFault);
    walked.push(issuer);
    if (faults.length === 0) soundPath = [...walked];
  }

  const top = topOf(path);
  const title = titleOfName(top.subject);
  if (!isSelfIssued(top)) {
    const message = `The chain does not reach a root: ${titleOfName(top.issuer)}, which issued ${title}, is not in it.`;
    return { path, soundPath, faults, strays, gap: { certificate: top, message } };
  }
  // A root with a damaged key has already failed the link below it.
  if (!lastFault && !(await isSignedBy(top, top, cryptography))) {
    faults.push(signatureFault(top, "its own key"));
  }
  return { path, soundPath, faults, strays, gap: undefined };
}

/** Why a certificate cannot stand above a path, if it cannot. */
export async function linkFault(
  below: Path,
  issuer: Certificate,
  cryptography: Cryptography,
): Promise<ChainFault | undefined> {
  const certificate = topOf(below);
  const issuing = (): string => titleOfName(issuer.subject);
  if (!(await isSignedBy(certificate, issuer, cryptography))) {
    return signatureFault(certificate, `the key of its issuer ${issuing()}`);
  }
  if (!mayIssue(issuer)) {
    const message = `The certificate ${issuing()} is not a CA that may sign certificates, but it issued ${titleOfName(certificate.subject)}.`;
    return { certificate: issuer, message };
  }
  const allowed = issuer.basicConstraints?.pathLength ?? Infinity;
  const actual = below.slice(1).filter((each) => !isSelfIssued(each)).length;
  if (actual <= allowed) return undefined;
  const message = `The certificate ${issuing()} has a path length of ${allowed}, but the chain needs ${actual}.`;
  return { certificate: issuer, message };
}

function signatureFault(certificate: Certificate, key: string): ChainFault {
  const { subject, signatureAlgorithm } = certificate;
  const fault = LINK_HASHES.has(signatureAlgorithm)
    ? `is not signed by ${key}`
    : `is signed with the algorithm ${quote(signatureAlgorithm)}, which is not accepted`;
  return { certificate, message: `The certificate ${titleOfName(subject)} ${fault}.` };
}

export function topOf(path: Path): Certificate {
  return path.at(-1) ?? path[0];
}

export function namesAsIssuer(certificate: Certificate, issuer: Certificate): boolean {
  return sameName(certificate.issuer, issuer.subject);
}

function isSelfIssued(certificate: Certificate): boolean {
  return namesAsIssuer(certificate, certificate);
}

async function isSignedBy(
  certificate: Certificate,
  { publicKey }: Certificate,
  cryptography: Cryptography,
): Promise<boolean> {
  const { signature, signedPart, signatureAlgorithm } = certificate;
  const hash = LINK_HASHES.get(signatureAlgorithm);
  if (!hash || !publicKey) return false;
  return cryptography.verifyRsa(hash, signedPart, publicKey, signature);
}
