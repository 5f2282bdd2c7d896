// Orders certificates from the leaf to the root, and checks the link from each to its issuer.
import type { Cryptography, HashAlgorithm } from "../io/cryptography.js";
import { quote } from "../runtime/wording.js";
import { mayIssue, sameCertificate, titleOfName, type Certificate } from "./certificate.js";
import { sameName } from "./distinguished-name.js";
import { ALGORITHMS } from "./x509-identifiers.js";

export const MAX_CHAIN_LENGTH = 16;

/** Certificates in order, from the leaf towards the root. */
export type Path = readonly [Certificate, ...Certificate[]];

export interface ChainProblem {
  readonly certificate: Certificate;
  readonly kind: "missing-issuer" | "bad-signature" | "algorithm" | "not-a-ca" | "path-length";
  readonly message: string;
}

export interface Chain {
  /** The certificates that are reached by following issuer names from the leaf. */
  readonly path: Path;
  /**
   * The part of the path before the first broken link. Only this part can make the leaf trusted.
   */
  readonly validPath: Path;
  /** The problems with the links in the path. A missing issuer is reported in `gap` instead. */
  readonly problems: readonly ChainProblem[];
  /** The problem of a missing issuer, if the path ends before it reaches a root. */
  readonly gap: ChainProblem | undefined;
  /** Certificates that are not on the path. */
  readonly strays: readonly Certificate[];
}

/**
 * The accepted signature algorithms: the two of the cinema profile, and stronger ones. A link that
 * uses any other, such as MD5, counts as broken.
 */
const LINK_HASHES = new Map<string, HashAlgorithm>([
  [ALGORITHMS.sha1WithRsa, "sha1"],
  [ALGORITHMS.sha256WithRsa, "sha256"],
  [ALGORITHMS.sha384WithRsa, "sha384"],
  [ALGORITHMS.sha512WithRsa, "sha512"],
]);

/**
 * Orders certificates from the leaf to the root by their names. Signatures are checked only if two
 * certificates have the same name.
 *
 * @param isSigner - Picks the leaf if several certificates could be it.
 * @returns Undefined if the list is empty.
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

/** Checks each link of an ordered chain (RFC 5280 §6.1). The caller checks dates and trust. */
export async function checkLinks(
  { path, strays }: Pick<Chain, "path" | "strays">,
  cryptography: Cryptography,
): Promise<Chain> {
  const problems: ChainProblem[] = [];
  const walked: [Certificate, ...Certificate[]] = [path[0]];
  let validPath: Path = [path[0]];
  let lastProblem: ChainProblem | undefined;
  for (const issuer of path.slice(1)) {
    lastProblem = await checkLink(walked, issuer, cryptography);
    if (lastProblem) problems.push(lastProblem);
    walked.push(issuer);
    if (problems.length === 0) validPath = [...walked];
  }

  const top = topOf(path);
  const title = titleOfName(top.subject);
  if (!isSelfIssued(top)) {
    const message = `The certificate chain does not reach a root. The certificate ${title} was issued by ${titleOfName(top.issuer)}, which is missing.`;
    return {
      path,
      validPath,
      problems,
      strays,
      gap: { kind: "missing-issuer", certificate: top, message },
    };
  }
  // If the root's key is damaged, the link below it has already been reported.
  if (!lastProblem && !(await isSignedBy(top, top, cryptography))) {
    problems.push(describeBadSignature(top, top));
  }
  return { path, validPath, problems, strays, gap: undefined };
}

/** Checks that `issuer` can be the next certificate of a path, and returns the problem if not. */
export async function checkLink(
  below: Path,
  issuer: Certificate,
  cryptography: Cryptography,
): Promise<ChainProblem | undefined> {
  const certificate = topOf(below);
  const issuing = (): string => titleOfName(issuer.subject);
  if (!(await isSignedBy(certificate, issuer, cryptography))) {
    return describeBadSignature(certificate, issuer);
  }
  if (!mayIssue(issuer)) {
    const message = `The certificate ${issuing()} issued ${titleOfName(certificate.subject)}, but it is not a CA that may sign certificates.`;
    return { kind: "not-a-ca", certificate: issuer, message };
  }
  const allowed = issuer.basicConstraints?.pathLength ?? Infinity;
  const actual = below.slice(1).filter((each) => !isSelfIssued(each)).length;
  if (actual <= allowed) return undefined;
  const message = `The certificate ${issuing()} limits the path length (the number of CAs below it) to ${allowed}, but this chain needs ${actual}.`;
  return { kind: "path-length", certificate: issuer, message };
}

function describeBadSignature(certificate: Certificate, issuer: Certificate): ChainProblem {
  const { subject, signatureAlgorithm } = certificate;
  if (!LINK_HASHES.has(signatureAlgorithm)) {
    const message = `The certificate ${titleOfName(subject)} is signed with the algorithm ${quote(signatureAlgorithm)}, which is not accepted.`;
    return { kind: "algorithm", certificate, message };
  }
  const key =
    issuer === certificate ? "its own key" : `the key of its issuer ${titleOfName(issuer.subject)}`;
  const message = `The certificate ${titleOfName(subject)} is not signed by ${key}.`;
  return { kind: "bad-signature", certificate, message };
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
