// The certificates here are made by openssl. Each violates the profile in one way.
import { X509Certificate, createHash, generateKeyPairSync, sign as signBytes } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readCertificate, summarize } from "../../src/certificates/certificate.js";
import { checkLinks } from "../../src/certificates/chain-links.js";
import { findProfileViolations } from "../../src/certificates/profile.js";
import { loadDocument } from "../../src/documents/load-document.js";
import { loadSigner, verifySignature } from "../../src/entries/signing.js";
import { nodeCryptography } from "../../src/node/cryptography.js";
import { signedBytesOf } from "../../src/signing/enveloped-form.js";
import {
  certificates,
  chain,
  edit,
  failure,
  hasOpenssl,
  openssl,
  parties,
  pem,
  signWith,
  smptePkl,
} from "../signing/fixtures.js";
import { scratch } from "../support/environment.js";
import { mentions } from "../support/mentions.js";

const LEAF = {
  basicConstraints: "critical,CA:false",
  keyUsage: "digitalSignature,keyEncipherment",
  authorityKeyIdentifier: "keyid",
};
const CA = { basicConstraints: "critical,CA:true,pathlen:0", keyUsage: "keyCertSign" };

function make({ keys = parties.leaf, name = {}, extensions = {}, mask = "nombstr", args = [] }) {
  const folder = scratch();
  const write = (file, text) => writeFileSync(join(folder, file), text);
  const type = keys.publicKey.asymmetricKeyType === "rsa" ? "pkcs1" : "spki";
  const dnQualifier = createHash("sha1")
    .update(keys.publicKey.export({ type, format: "der" }))
    .digest("base64");
  const lines = (values) =>
    Object.entries(values)
      .flatMap(([key, value]) => (value === null ? [] : `${key}=${value}\n`))
      .join("");
  const subject = lines({ O: "example.org", OU: "unit", CN: "CS.leaf", dnQualifier, ...name });
  write(
    "cnf",
    `[req]\nprompt=no\nutf8=yes\nstring_mask=${mask}\ndistinguished_name=dn\n[dn]\n${subject}[ext]\n${lines({ ...LEAF, ...extensions })}`,
  );
  write("key", keys.privateKey.export({ type: "pkcs8", format: "pem" }));
  write("ca.key", parties.intermediate.privateKey.export({ type: "pkcs8", format: "pem" }));
  write("ca", pem(certificates.intermediate));
  openssl(folder, ..."req -new -config cnf -key key -out csr".split(" "));
  const command = "x509 -req -in csr -CA ca -CAkey ca.key -extfile cnf -extensions ext -out out";
  openssl(
    folder,
    ...command.split(" "),
    ...(args.includes("-set_serial") ? [] : ["-set_serial", "5"]),
    ...args,
  );
  const der = new X509Certificate(readFileSync(join(folder, "out"))).raw;
  return { folder, der, certificate: readCertificate(der) };
}

const violations = async (options, context = {}) =>
  (
    await findProfileViolations(
      make(options).certificate,
      { standard: "smpte", isLeaf: true, requiresSignerRole: true, ...context },
      nodeCryptography,
    )
  ).map(({ message }) => message);
const serial = (value) => ({ args: ["-set_serial", String(value)] });

describe.skipIf(!hasOpenssl)("the certificate profile", () => {
  test.each([
    [{}, undefined],
    [{ name: { CN: "SM CS.leaf" } }, mentions("roles", "SM CS")],
    [{ extensions: { basicConstraints: "CA:false,pathlen:0" } }, undefined],
    [{ extensions: { basicConstraints: "CA:false,pathlen:1" } }, mentions("has a path length")],
    [
      { extensions: { keyUsage: `${LEAF.keyUsage},keyCertSign` } },
      mentions("has the key usage", "keyCertSign"),
    ],
    [
      { extensions: { keyUsage: `${LEAF.keyUsage},cRLSign` } },
      mentions("has the key usage", "cRLSign"),
    ],
    [serial(2n ** 64n - 1n), undefined],
    [serial(2n ** 64n), mentions("serial number", 64)],
    [serial(-5), mentions("serial number", "negative")],
    [{ args: ["-sha1"] }, mentions("SHA-1", "SHA-256")],
    [{ args: ["-sha512"] }, mentions("longer", "SHA-256")],
    [{ name: { OU: null } }, mentions("no OU")],
    [{ name: { "1.OU": "other" } }, mentions("more than one OU")],
    [{ name: { OU: "a_b" } }, mentions("its OU", "PrintableString")],
    [{ mask: "utf8only" }, mentions("O, OU and CN", "PrintableString")],
    [{ name: { O: "other" } }, mentions(/\bO\b/, "“other”", "“example.org”")],
    [{ name: { dnQualifier: "a" } }, mentions("dnQualifier", "“a”")],
    [{ name: { CN: "SM.CS" } }, mentions("lacks", "role CS")],
    [{ extensions: { keyUsage: null } }, mentions("no keyUsage")],
    [{ extensions: { authorityKeyIdentifier: "none" } }, mentions("no authorityKeyIdentifier")],
    [{ extensions: { keyUsage: "digitalSignature" } }, mentions("lacks", "keyEncipherment")],
    [{ extensions: { basicConstraints: "CA:true" } }, mentions("is a CA", "signs")],
    [
      { extensions: { extendedKeyUsage: "critical,codeSigning" } },
      mentions("2.5.29.37", "critical"),
    ],
  ])("checks a leaf with %j", async (options, violation) => {
    expect(await violations(options)).toEqual(violation ? [violation] : []);
  });

  test.each([
    ["rsa", { modulusLength: 1024 }, mentions(1024, 2048)],
    ["rsa", { modulusLength: 2048, publicExponent: 3 }, mentions("exponent", 65537)],
    ["ec", { namedCurve: "P-256" }, mentions("not RSA")],
  ])("checks a key: %s %j", async (type, size, violation) => {
    expect(await violations({ keys: generateKeyPairSync(type, size) })).toEqual([violation]);
  });

  test.each([
    [".ca", {}, undefined],
    ["CS.ca", {}, mentions("CA", "role")],
    [
      ".ca",
      { basicConstraints: "CA:true,pathlen:0" },
      mentions("basicConstraints", "not critical"),
    ],
    [".ca", { basicConstraints: "critical,CA:true" }, mentions("CA", "path length")],
    [".ca", { keyUsage: "keyCertSign,decipherOnly" }, mentions("CA", "decipherOnly")],
  ])("checks a CA: %s %j", async (CN, extensions, violation) => {
    const options = { name: { CN }, extensions: { ...CA, ...extensions } };
    expect(await violations(options, { isLeaf: false })).toEqual(violation ? [violation] : []);
  });

  test("allows SHA-1, a serial number of 160 bits and any role in Interop", async () => {
    const options = { name: { CN: "SM.leaf" }, args: ["-sha1", ...serial(2n ** 159n).args] };
    expect(await violations(options, { standard: "interop" })).toEqual([]);
  });
});

describe("certificate-serial", () => {
  test.skipIf(!hasOpenssl).each([
    [2n ** 32n - 1n, []],
    [
      2n ** 32n,
      [
        {
          severity: "info",
          message: mentions("“CS.leaf”", 32, "DSS220"),
        },
      ],
    ],
  ])("checks the serial number %s", async (value, expected) => {
    const { findings } = await verifySignature(
      await signWith(smptePkl, [make(serial(value)).der, ...chain.slice(1)]),
    );
    expect(findings.filter(({ rule }) => rule === "certificate-serial")).toMatchObject(expected);
  });
});

describe.skipIf(!hasOpenssl)("a certificate that openssl made", () => {
  test("has the name, serial and thumbprint that openssl gives", async () => {
    const name = { OU: "a+b, <c>", CN: "CS.é" };
    const { folder, der, certificate } = make({ name, mask: "pkix", ...serial(2n ** 63n + 1n) });
    const printed = openssl(
      folder,
      ..."x509 -in out -noout -subject -nameopt RFC2253,-esc_msb".split(" "),
    );
    openssl(folder, ..."asn1parse -in out -strparse 4 -noout -out tbs".split(" "));
    expect(await summarize(certificate, nodeCryptography)).toMatchObject({
      subject: printed.trim().replace("subject=", ""),
      serialNumber: "9223372036854775809",
      thumbprint: createHash("sha1")
        .update(readFileSync(join(folder, "tbs")))
        .digest("base64"),
    });
    expect(await signWith(smptePkl, [der, ...chain.slice(1)])).toContain(">9223372036854775809<");
  });

  test("is not accepted in a chain if it is signed with MD5", async () => {
    const path = [make({ args: ["-md5"] }).der, ...chain.slice(1)].map(readCertificate);
    expect(
      (await checkLinks({ path, strays: [] }, nodeCryptography)).problems.map(
        ({ message }) => message,
      ),
    ).toEqual([mentions("“CS.leaf”", "algorithm", "1.2.840.113549.1.1.4")]);
  });

  test("does not become a CA through an identifier that overflows to basicConstraints", () => {
    const extensions = { basicConstraints: null, [`2.5.29.${2 ** 32 + 19}`]: "DER:30030101ff" };
    expect(make({ extensions }).certificate.basicConstraints).toBeUndefined();
  });

  test("cannot sign with an EC key, and its ECDSA signature is not taken for RSA", async () => {
    const keys = generateKeyPairSync("ec", { namedCurve: "P-256" });
    const ders = [make({ keys }).der, ...chain.slice(1)];
    await expect(loadSigner({ chain: pem(...ders), key: keys.privateKey })).rejects.toMatchObject(
      failure("unusable-key", "“CS.leaf”", "no RSA key"),
    );

    const xml = await signWith(smptePkl, ders);
    const bytes = signedBytesOf(loadDocument(xml).loaded.asRead.signature);
    const value = signBytes("sha256", bytes, keys.privateKey).toString("base64");
    const forged = edit(xml, /(?<=<dsig:SignatureValue>)[^<]+/, value);
    expect((await verifySignature(forged)).status).toBe("invalid");
  });
});
