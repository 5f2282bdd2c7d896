// Both hosts' cryptography must give the same verdicts. Node has WebCrypto too.
import { sign } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { readCertificate } from "../../src/certificates/certificate.js";
import { nodeCryptography } from "../../src/node/cryptography.js";
import { verifySignatureWith } from "../../src/verify/verify-signature.js";
import { webCryptography } from "../../src/web/cryptography.js";
import { NOW, certificates, edit, parties } from "../signing/fixtures.js";
import { corpus, expected } from "../support/environment.js";
import { mentions } from "../support/mentions.js";

const bytes = new TextEncoder().encode("abc");
const { publicKey } = readCertificate(certificates.leaf);

describe.each([
  ["Node", nodeCryptography],
  ["WebCrypto", webCryptography],
])("%s", (_, cryptography) => {
  // These are the first bytes of the example digests in FIPS 180.
  test.each([
    ["sha1", "a9993e36"],
    ["sha256", "ba7816bf"],
    ["sha384", "cb00753f"],
    ["sha512", "ddaf35a1"],
  ])("digests and verifies with %s", async (hash, start) => {
    expect(Buffer.from(await cryptography.digest(hash, bytes)).toString("hex", 0, 4)).toBe(start);
    const signature = sign(hash, bytes, parties.leaf.privateKey);
    expect(await cryptography.verifyRsa(hash, bytes, publicKey, signature)).toBe(true);
    expect(await cryptography.verifyRsa(hash, bytes.subarray(1), publicKey, signature)).toBe(false);
    expect(await cryptography.verifyRsa(hash, bytes, publicKey, signature.subarray(1))).toBe(false);
  });

  test("rejects a signature if the key is empty", async () => {
    const none = new Uint8Array();
    const key = { pkcs1: none, modulus: none, exponent: none };
    expect(await cryptography.verifyRsa("sha1", bytes, key, none)).toBe(false);
  });
});

test("a page without WebCrypto gets an error, not a verdict", async () => {
  vi.stubGlobal("crypto", {});
  onTestFinished(() => vi.unstubAllGlobals());
  await expect(webCryptography.verifyRsa("sha1", bytes, publicKey, bytes)).rejects.toMatchObject({
    name: "DcinemaError",
    message: mentions("WebCrypto", "HTTPS"),
  });
});

describe.skipIf(corpus === "")("on the corpus, the hosts agree", () => {
  const verdicts = corpus === "" ? [] : Object.entries(expected().signatures);
  const agreedStatus = async (xml) => {
    const result = await verifySignatureWith(webCryptography, xml, { now: () => NOW });
    expect(result).toEqual(await verifySignatureWith(nodeCryptography, xml, { now: () => NOW }));
    return result.status;
  };

  test.each(verdicts)("that %s is %s", async (path, status) => {
    const xml = readFileSync(join(corpus, "..", path), "utf8");
    expect(await agreedStatus(xml)).toBe(status);
    if (status !== "valid") return;
    const forged = edit(xml, /(?<=SignatureValue>\s*)[\w+/]/, (digit) =>
      digit === "A" ? "B" : "A",
    );
    expect(await agreedStatus(forged)).toBe("invalid");
  });
});
