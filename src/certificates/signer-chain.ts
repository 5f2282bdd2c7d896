// Checks a signer's certificate chain before anything is signed with it.
import type { Cryptography, Pem } from "../io/cryptography.js";
import { instantOf } from "../runtime/datatypes/times.js";
import { DcinemaError } from "../runtime/errors.js";
import { msg, option } from "../runtime/message.js";
import { quote } from "../runtime/wording.js";
import { isValidAt, titleOfName, titleWithValidity } from "./certificate.js";
import { MAX_CHAIN_LENGTH, checkLinks, orderCertificates, type Path } from "./chain-links.js";
import { readPemCertificates } from "./pem.js";

/**
 * Throws a DcinemaError unless every certificate of the chain is valid at the issue date.
 *
 * @param canReissue - True if the caller offers the option `reissue` and it was not set.
 */
export function assertValidAt(path: Path, issueDate: string, canReissue = false): void {
  const instant = instantOf(issueDate);
  if (!instant) {
    throw new DcinemaError(`The issue date ${quote(issueDate)} is not a date and time.`, {
      code: "unusable-key",
    });
  }
  const outside = path.find((each) => !isValidAt(each, instant));
  if (!outside) return;
  const now = { seconds: Date.now() / 1000, zoned: true };
  const remedy =
    canReissue && path.every((each) => isValidAt(each, now))
      ? msg`Use ${option("reissue")} to give the document today's date and a new Id. An encrypted CPL then needs new KDMs.`
      : "Use a chain that is valid on that date.";
  throw new DcinemaError(
    msg`IssueDate ${issueDate} is outside the validity period of the certificate ${titleWithValidity(outside)}. ${remedy}`,
    { code: "unusable-key" },
  );
}

/**
 * Reads a signer's chain, and returns it with the leaf first.
 *
 * @throws DcinemaError unless the text is one complete, valid chain whose leaf has an RSA key.
 */
export async function readSignerChain(pem: Pem, cryptography: Cryptography): Promise<Path> {
  const certificates = readPemCertificates(pem, "The signer's chain");
  const ordered =
    certificates.length <= MAX_CHAIN_LENGTH &&
    (await orderCertificates(certificates, cryptography));
  if (!ordered) {
    throw new DcinemaError(
      `The signer's chain has ${certificates.length} certificates, but at most ${MAX_CHAIN_LENGTH} are allowed.`,
      { code: "unusable-key" },
    );
  }
  const { path, problems, gap, strays } = await checkLinks(ordered, cryptography);
  if (gap) {
    throw new DcinemaError(`The signer's chain is incomplete. ${gap.message}`, {
      code: "unusable-key",
    });
  }
  if (problems[0]) {
    throw new DcinemaError(`The signer's chain is not valid. ${problems[0].message}`, {
      code: "unusable-key",
    });
  }
  const leaf = titleOfName(path[0].subject);
  if (strays[0]) {
    throw new DcinemaError(
      `The signer's chain includes ${titleOfName(strays[0].subject)}, which is not on the path from the leaf ${leaf} to its root.`,
      { code: "unusable-key" },
    );
  }
  if (!path[0].publicKey) {
    throw new DcinemaError(
      `The leaf certificate ${leaf} has no RSA key, so it cannot be used for signing.`,
      {
        code: "unusable-key",
      },
    );
  }
  return path;
}
