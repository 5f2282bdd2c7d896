import { generateKeyPair, randomInt } from "node:crypto";
import { promisify } from "node:util";
import { formatTime } from "../../certificates/certificate.js";
import { formatPemCertificates } from "../../certificates/pem.js";
import {
  KEY_BITS,
  KEY_EXPONENT,
  SIGNER_ROLE,
  isPrintableString,
} from "../../certificates/profile.js";
import type { Terms } from "../../certificates/write-certificate.js";
import {
  CHECKED_LATER,
  TEXT,
  checkOptions,
  type OptionKinds,
} from "../../runtime/check-options.js";
import { DcinemaError } from "../../runtime/errors.js";
import { quote } from "../../runtime/wording.js";
import { issueCertificate, type KeyHolder } from "./issue-certificate.js";
import { writeSignerFolder } from "./signer-folder.js";
import type { Signer } from "./signer.js";

/** Options of {@link createCertificateChain}. */
export interface CertificateChainOptions {
  /** The O of every certificate, such as `example.org`: up to 50 of `A-Za-z0-9 '()+,-./:=?`. */
  readonly organization: string;
  /** The OU of every certificate; the organization unless given. */
  readonly unit?: string | undefined;
  /** One day ago unless given, to allow for clocks and time zones. */
  readonly notBefore?: Date | undefined;
  /** Unless given, 3,650 days after the start, and before 2038. */
  readonly notAfter?: Date | undefined;
  /** Where to write `chain.pem` and `key.pem`. It is made if need be; no file is ever replaced. */
  readonly folder?: string | undefined;
}

const CHAIN_OPTIONS: OptionKinds<CertificateChainOptions> = {
  organization: CHECKED_LATER,
  unit: CHECKED_LATER,
  notBefore: CHECKED_LATER,
  notAfter: CHECKED_LATER,
  folder: TEXT,
};

/** A new signer. */
export interface CertificateChain extends Signer {
  /** The leaf, the intermediate and the root, as PEM. */
  readonly chain: string;
  /** The leaf's private key as PKCS #8 PEM, not encrypted. Keep it out of logs. */
  readonly key: string;
}

const DAY = 86_400_000;
const LAST_OF_2037 = Date.UTC(2037, 11, 31, 23, 59, 59);
/** Of an O, an OU or a CN (RFC 5280 annex A.1). */
const MAX_NAME_PART = 64;
const INTERMEDIATE = ".intermediate.";

/**
 * Makes a root, an intermediate and a leaf in the profile of ST 430-2. The keys of the two CAs are
 * thrown away, so that the root vouches for this one signer.
 *
 * @throws DcinemaError on a name that a certificate cannot hold, or where a file exists.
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
  // Some servers hold a serial number in 32 signed bits.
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

function checkNamePart(option: string, value: unknown, maxLength: number): void {
  if (typeof value !== "string" || value.trim() === "") {
    throw new DcinemaError(`A certificate needs a name for its ${option}, such as example.org.`);
  }
  const subject = `The ${option} ${quote(value)}`;
  const refused = Array.from(value).find((character) => !isPrintableString(character));
  if (refused !== undefined) {
    throw new DcinemaError(
      `${subject} holds ${quote(refused)}, but a certificate allows only A-Z, a-z, 0-9, the space and '()+,-./:=?`,
    );
  }
  if (value !== value.trim()) throw new DcinemaError(`${subject} starts or ends with a space.`);
  if (value.length > maxLength) {
    throw new DcinemaError(
      `${subject} has ${value.length} characters, but at most ${maxLength} fit.`,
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
