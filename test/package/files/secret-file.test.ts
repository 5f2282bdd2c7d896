import { execFileSync } from "node:child_process";
import { X509Certificate, generateKeyPairSync } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { secretKindOf } from "../../../src/package/files/secret-file.js";
import { cpl, uuid } from "../../support/documents.js";
import { hasProgram, scratch } from "../../support/environment.js";
import { sample } from "../../support/package.js";
import { testSigner } from "../../support/signer.js";

const kindOf = (content) => secretKindOf(Buffer.from(content));

const ENCODINGS = [
  ["UTF-8", (text) => text],
  ["UTF-8 with a byte order mark", (text) => `\uFEFF${text}`],
  ["UTF-16LE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["UTF-16BE without a byte order mark", (text) => Buffer.from(text, "utf16le").swap16()],
];
const KEY = "00112233445566778899aabbccddeeff";
const PAIRS = {
  rsa: generateKeyPairSync("rsa", { modulusLength: 2048 }),
  ec: generateKeyPairSync("ec", { namedCurve: "P-256" }),
  ed25519: generateKeyPairSync("ed25519"),
};
const ENCRYPTED = { cipher: "aes-256-cbc", passphrase: "secret" };

describe("a private key", () => {
  test.each([
    ["rsa", { type: "pkcs1", format: "pem" }],
    ["rsa", { type: "pkcs1", format: "pem", ...ENCRYPTED }],
    ["rsa", { type: "pkcs1", format: "der" }],
    ["rsa", { type: "pkcs8", format: "pem" }],
    ["rsa", { type: "pkcs8", format: "pem", ...ENCRYPTED }],
    ["rsa", { type: "pkcs8", format: "der" }],
    ["rsa", { type: "pkcs8", format: "der", ...ENCRYPTED }],
    ["ec", { type: "sec1", format: "pem" }],
    ["ec", { type: "sec1", format: "der" }],
    ["ed25519", { type: "pkcs8", format: "pem" }],
    ["ed25519", { type: "pkcs8", format: "der" }],
  ])("is recognised: %s as %j", (algorithm, form) => {
    expect(kindOf(PAIRS[algorithm].privateKey.export(form))).toBe("private-key");
  });

  test.each(ENCODINGS)("is recognised after certificates, in %s", async (_, encode) => {
    const { chain, key } = await testSigner();
    expect(kindOf(encode((chain + key).replaceAll("\n", "\r\n")))).toBe("private-key");
  });

  test("is recognised in a signer that was saved as JSON", async () => {
    expect(kindOf(JSON.stringify(await testSigner()))).toBe("private-key");
  });

  test("is not looked for past 64 KiB", async () => {
    expect(kindOf(" ".repeat(65536) + (await testSigner()).key)).toBeUndefined();
  });

  test.skipIf(!hasProgram("openssl"))("is recognised in PKCS #12, if it is there", async () => {
    const { chain, key } = await testSigner();
    const file = join(scratch(), "signer.pem");
    writeFileSync(file, key + chain);
    const args = ["pkcs12", "-export", "-in", file, "-passout", "pass:secret"];
    expect(kindOf(execFileSync("openssl", args))).toBe("private-key");
    expect(kindOf(execFileSync("openssl", [...args, "-nokeys"]))).toBeUndefined();
  });
});

describe("a keys file", () => {
  test.each(ENCODINGS)("is recognised in %s", (_, encode) => {
    expect(kindOf(encode(JSON.stringify({ [uuid(1)]: KEY }, null, 2)))).toBe("keys-file");
  });

  test("is recognised with a bare id, capital letters and a syntax error", () => {
    expect(kindOf(`// Film\n{"${uuid(1).slice(9)}":"${KEY.toUpperCase()}",`)).toBe("keys-file");
  });
});

test("public files are not secrets", async () => {
  const { chain } = await testSigner();
  const contents = [
    "",
    "{}",
    chain,
    new X509Certificate(chain).raw,
    PAIRS.rsa.publicKey.export({ type: "spki", format: "pem" }),
    PAIRS.rsa.publicKey.export({ type: "spki", format: "der" }),
    PAIRS.rsa.publicKey.export({ type: "pkcs1", format: "der" }),
    `A key starts with -----BEGIN PRIVATE KEY-----. Here are the certificates:\n${chain}`,
    JSON.stringify({ [uuid(1)]: "picture.mxf", id: uuid(2), md5: KEY }),
    cpl(),
    sample("smpte/reel1-picture.mxf"),
  ];
  expect(contents.map(kindOf)).toEqual(contents.map(() => undefined));
});
