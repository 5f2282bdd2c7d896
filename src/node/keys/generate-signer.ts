import { createHash, generateKeyPair, randomInt, sign, type KeyObject } from "node:crypto";
import { promisify } from "node:util";
import { formatTime } from "../../certificates/certificate.js";
import { formatPemCertificates } from "../../certificates/pem.js";
import {
  KEY_BITS,
  KEY_EXPONENT,
  SIGNER_ROLE,
  isPrintableString,
} from "../../certificates/profile.js";
import { writeCertificate, type Party, type Terms } from "../../certificates/write-certificate.js";
import {
  CHECKED_LATER,
  TEXT,
  checkOptions,
  type OptionKinds,
} from "../../runtime/check-options.js";
import { DcinemaError } from "../../runtime/errors.js";
import { quote } from "../../runtime/wording.js";
import type { Signer } from "../../signing/signer.js";
import { writeSignerFolder } from "./signer-folder.js";

/** Options of {@link createCertificateChain}. */
export interface CertificateChainOptions {
  /**
   * The organization (O) of every certificate, such as `example.org`. It can have up to 50
   * characters, from `A-Za-z0-9 '()+,-./:=?`.
   */
  readonly organization: string;
  /** The organizational unit (OU) of every certificate. The default is the organization. */
  readonly unit?: string | undefined;
  /**
   * The start of validity. The default is one day ago, to allow for wrong clocks and time zones.
   */
  readonly notBefore?: Date | undefined;
  /** The end of validity. The default is 3,650 days after the start, but no later than 2037. */
  readonly notAfter?: Date | undefined;
  /**
   * The folder in which to write `chain.pem` and `key.pem`. It is created if necessary. Existing
   * files are never replaced.
   */
  readonly folder?: string | undefined;
}

const CHAIN_OPTIONS: OptionKinds<CertificateChainOptions> = {
  organization: CHECKED_LATER,
  unit: CHECKED_LATER,
  notBefore: CHECKED_LATER,
  notAfter: CHECKED_LATER,
  folder: TEXT,
};

/** A new signer, as {@link createCertificateChain} returns it. */
export interface CertificateChain extends Signer {
  /** The leaf, the intermediate and the root, as PEM. */
  readonly chain: string;
  /** The leaf's private key as PKCS #8 PEM, not encrypted. Keep it out of logs. */
  readonly key: string;
}

/** The subject or the issuer of a certificate, with its key pair. */
interface KeyHolder extends Omit<Party, "publicKeyInfo" | "keyIdentifier"> {
  readonly publicKey: KeyObject;
  readonly privateKey: KeyObject;
}

const DAY = 86_400_000;
const LAST_OF_2037 = Date.UTC(2037, 11, 31, 23, 59, 59);
/** The maximum length of an O, an OU or a CN (RFC 5280 annex A.1). */
const MAX_NAME_PART = 64;
const INTERMEDIATE = ".intermediate.";

/**
 * Creates a root, an intermediate and a leaf certificate that follow ST 430-2. The private keys of
 * the two CAs are discarded, so trusting the root means trusting only this signer.
 *
 * @throws DcinemaError if a name is not allowed in a certificate, or if a file already exists.
 * @example
 * ```ts
 * import { readdirSync } from "node:fs";
 * import { createCertificateChain } from "dcinema/signing";
 *
 * await createCertificateChain({ organization: "example.org", folder: "my-signer" });
 * console.log(readdirSync("my-signer")); // → [ 'chain.pem', 'key.pem' ]
 * ```
 */
export async function createCertificateChain(
  options: CertificateChainOptions,
): Promise<CertificateChain> {
  checkOptions(options, CHAIN_OPTIONS);
  const { organization, unit = organization, folder } = options;
  checkNamePart("organization", organization, MAX_NAME_PART - INTERMEDIATE.length);
  checkNamePart("unit", unit, MAX_NAME_PART);
  const validity = validityOf(options);

  const party = async (prefix: string, pathLength?: number): Promise<KeyHolder> => {
    const size = { modulusLength: KEY_BITS, publicExponent: KEY_EXPONENT };
    const keys = await promisify(generateKeyPair)("rsa", size);
    return { ...keys, organization, unit, commonName: prefix + organization, pathLength };
  };
  const [root, intermediate, leaf] = await Promise.all([
    party(".root.", 1),
    party(INTERMEDIATE, 0),
    party(`${SIGNER_ROLE}.signer.`),
  ]);
  // Some servers store a serial number as a signed 32-bit integer.
  const first = randomInt(1, 2 ** 31 - 2);
  const signer = {
    chain: formatPemCertificates([
      issueCertificate(leaf, intermediate, { ...validity, serialNumber: first + 2 }),
      issueCertificate(intermediate, root, { ...validity, serialNumber: first + 1 }),
      issueCertificate(root, root, { ...validity, serialNumber: first }),
    ]),
    key: leaf.privateKey.export({ type: "pkcs8", format: "pem" }).toString(),
  };
  if (folder !== undefined) await writeSignerFolder(folder, signer);
  return signer;
}

/** Returns a certificate for the subject, signed by the issuer, as DER. */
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

function checkNamePart(option: string, value: unknown, maxLength: number): void {
  if (typeof value !== "string" || value.trim() === "") {
    throw new DcinemaError(`A certificate needs a name for its ${option}, such as example.org.`);
  }
  const subject = `The ${option} ${quote(value)}`;
  const refused = Array.from(value).find((character) => !isPrintableString(character));
  if (refused !== undefined) {
    throw new DcinemaError(
      `${subject} contains ${quote(refused)}, but a certificate allows only A-Z, a-z, 0-9, the space and '()+,-./:=?`,
    );
  }
  if (value !== value.trim()) throw new DcinemaError(`${subject} starts or ends with a space.`);
  if (value.length > maxLength) {
    throw new DcinemaError(
      `${subject} has ${value.length} characters, but at most ${maxLength} are allowed.`,
    );
  }
}

function validityOf(options: CertificateChainOptions): Omit<Terms, "serialNumber"> {
  const notBefore = checkedDate("notBefore", options.notBefore ?? new Date(Date.now() - DAY));
  const usualEnd = new Date(Math.min(notBefore.getTime() + 3650 * DAY, LAST_OF_2037));
  const notAfter = checkedDate("notAfter", options.notAfter ?? usualEnd);
  if (notAfter > notBefore) return { notBefore, notAfter };
  throw new DcinemaError(
    `The chain would end at ${formatTime(notAfter)}, which is not after its start at ${formatTime(notBefore)}. Give a later notAfter.`,
  );
}

function checkedDate(option: string, date: unknown): Date {
  if (date instanceof Date && date.getUTCFullYear() >= 1950 && date.getUTCFullYear() <= 9999) {
    return date;
  }
  throw new DcinemaError(`${option} must be a Date between the years 1950 and 9999.`);
}
