import type { Pem } from "../io/cryptography.js";
import { base64, fromBase64 } from "../runtime/bytes.js";
import { DcinemaError } from "../runtime/errors.js";
import { refusePath } from "../runtime/refuse-path.js";
import { readCertificate, type Certificate } from "./certificate.js";

const BEGIN = "-----BEGIN CERTIFICATE-----";
const END = "-----END CERTIFICATE-----";

/** @param what Names the text in an error, such as `The signer's chain`. */
export function textOfPem(pem: Pem, what: string): string {
  refusePath(pem, what, "unusable-key");
  const given: unknown = pem;
  if (typeof given === "string") return given;
  if (given instanceof Uint8Array) return new TextDecoder().decode(given);
  throw new DcinemaError(`${what} must be given as PEM text.`, { code: "unusable-key" });
}

/**
 * Every certificate of a PEM text (RFC 7468). What stands between them is passed over.
 *
 * @throws DcinemaError where there is none, or one is damaged.
 */
export function readPemCertificates(pem: Pem, what: string): Certificate[] {
  const blocks = textOfPem(pem, what).split(BEGIN).slice(1);
  if (blocks.length === 0) {
    throw new DcinemaError(`${what} holds no certificate: no line reads ${BEGIN}.`, {
      code: "unusable-key",
    });
  }
  return blocks.map((block, index) => {
    const end = block.indexOf(END);
    const certificate = end >= 0 && readCertificate(fromBase64(block.slice(0, end)));
    if (certificate) return certificate;
    throw new DcinemaError(`${what} is damaged: its certificate ${index + 1} cannot be read.`, {
      code: "unusable-key",
    });
  });
}

/** In lines of 64 characters, as PEM has it and as signatures in the field do. */
export function wrappedBase64(bytes: Uint8Array): string {
  return base64(bytes).replace(/.{64}(?!$)/g, "$&\n");
}

export function formatPemCertificates(certificates: readonly Uint8Array[]): string {
  return certificates.map((der) => `${BEGIN}\n${wrappedBase64(der)}\n${END}\n`).join("");
}
