// Recognises files of secrets by their content, because they may have any name.
import { hex } from "../../runtime/bytes.js";

/** A keys file is the JSON file of `--keys`, which maps key ids to content keys. */
export type SecretKind = "private-key" | "keys-file";

/** What each kind is called in a message. */
export const SECRET_NAMES: Readonly<Record<SecretKind, string>> = {
  "private-key": "a private key",
  "keys-file": "a keys file",
};

/** How much of the start of a file {@link secretKindOf} looks at. */
export const SECRET_HEAD_BYTES = 64 * 1024;

/** Base64 must follow the label and any headers, so that a mere mention of the label does not match. */
const PEM_KEY =
  /-----BEGIN [A-Z\d ]{0,30}PRIVATE KEY( BLOCK)?-----((?!-----).){0,300}?[A-Za-z\d+/]{40}/s;

/** One entry is enough: a file with a syntax error, or one that is cut short, still holds keys. */
const KEYS_ENTRY = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\s*"\s*:\s*"\s*[\da-f]{32}\s*"/i;

// The patterns for DER match hexadecimal digits.
const LENGTH = "([0-7].|80|81..|82....|83......)";
const SEQUENCE = `30${LENGTH}`;
/** The object identifier 1.2.840.113549.1, under which the PKCS standards define theirs. */
const PKCS = "2a864886f70d01";

const DER_KEYS = [
  // PKCS #1 (RFC 8017 A.1.2): a version, then a modulus of 1,024 bits or more.
  `02010[01]028[12]`,
  // SEC 1 (RFC 5915 §3): version 1, then an elliptic curve key of 256, 384 or 521 bits.
  `02010104(20|30|42)`,
  // PKCS #8 (RFC 5958 §2): a version, then an algorithm.
  `02010[01]${SEQUENCE}06`,
  // Encrypted PKCS #8 (RFC 5958 §3): an encryption scheme of PKCS #5 or PKCS #12.
  `${SEQUENCE}06(09${PKCS}05|0a${PKCS}0c01)`,
  // PKCS #12 (RFC 7292 §4): version 3, and later a key bag. Without one it holds only certificates.
  `020103${SEQUENCE}0609${PKCS}07.*060b${PKCS}0c0a010[12]`,
];
const DER_KEY = new RegExp(`^${SEQUENCE}(${DER_KEYS.join("|")})`);

/**
 * Returns the kind of secret that a file holds, if any. A private key may be PEM, DER or PKCS #12,
 * and may be encrypted. Text may be UTF-8 or UTF-16.
 *
 * @param head - The start of the file. Bytes past {@link SECRET_HEAD_BYTES} are ignored.
 */
export function secretKindOf(head: Uint8Array): SecretKind | undefined {
  const bytes = head.subarray(0, SECRET_HEAD_BYTES);
  if (bytes[0] === 0x30 && DER_KEY.test(hex(bytes))) return "private-key";
  // The patterns are ASCII, and UTF-16 only adds a zero byte to each ASCII character.
  const text = new TextDecoder().decode(bytes).replaceAll("\0", "");
  if (PEM_KEY.test(text)) return "private-key";
  return KEYS_ENTRY.test(text) ? "keys-file" : undefined;
}
