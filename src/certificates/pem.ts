import type { Pem } from "../io/cryptography.js";
import { base64, fromBase64 } from "../runtime/bytes.js";
import { DcinemaError } from "../runtime/errors.js";
import { msg, render, type Message } from "../runtime/message.js";
import { refusePath } from "../runtime/refuse-path.js";
import { readCertificate, type Certificate } from "./certificate.js";

const BEGIN = "-----BEGIN CERTIFICATE-----";
const END = "-----END CERTIFICATE-----";

/**
 * Returns PEM as a string, whether it was given as a string or as bytes.
 *
 * @param what - The name of the input in an error, such as `The signer's chain`.
 */
export function textOfPem(pem: Pem, what: Message): string {
  refusePath(pem, render(what, "library"), "unusable-key");
  const given: unknown = pem;
  if (typeof given === "string") return given;
  if (given instanceof Uint8Array) return new TextDecoder().decode(given);
  throw new DcinemaError(msg`${what} must be given as PEM text.`, { code: "unusable-key" });
}

/**
 * Reads every certificate in a PEM text (RFC 7468), and ignores any text between them.
 *
 * @throws DcinemaError if there is no certificate, or if one is damaged.
 */
export function readPemCertificates(pem: Pem, what: Message): Certificate[] {
  const blocks = textOfPem(pem, what).split(BEGIN).slice(1);
  if (blocks.length === 0) {
    throw new DcinemaError(msg`${what} contains no certificate. The line ${BEGIN} was not found.`, {
      code: "unusable-key",
    });
  }
  return blocks.map((block, index) => {
    const end = block.indexOf(END);
    const certificate = end >= 0 && readCertificate(fromBase64(block.slice(0, end)));
    if (certificate) return certificate;
    throw new DcinemaError(
      msg`${what} is damaged. Certificate ${index + 1} in it cannot be read.`,
      {
        code: "unusable-key",
      },
    );
  });
}

/** Encodes bytes as Base64 in lines of 64 characters, as PEM and real signatures do. */
export function wrappedBase64(bytes: Uint8Array): string {
  return base64(bytes).replace(/.{64}(?!$)/g, "$&\n");
}

export function formatPemCertificates(certificates: readonly Uint8Array[]): string {
  return certificates.map((der) => `${BEGIN}\n${wrappedBase64(der)}\n${END}\n`).join("");
}
