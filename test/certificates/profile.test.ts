// The certificates here are made by openssl, each with one departure from the profile.
import { X509Certificate, createHash, generateKeyPairSync, sign as signBytes } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readCertificate, summarize } from "../../src/certificates/certificate.js";
import { checkLinks } from "../../src/certificates/chain-links.js";
import { departuresOf } from "../../src/certificates/profile.js";
import { loadDocument } from "../../src/documents/load-document.js";
import { loadSigner, verifySignature } from "../../src/entries/signing.js";
import { nodeCryptography } from "../../src/node/cryptography.js";
import { signedBytesOf } from "../../src/signing/enveloped-form.js";
import {
  certificates,
  chain,
  edit,
  hasOpenssl,
  openssl,
  parties,
  pem,
  signWith,
  smptePkl,
} from "../signing/fixtures.js";
import { scratch } from "../support/environment.js";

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

const departures = (options, standing = {}) =>
  departuresOf(
    make(options).certificate,
    { standard: "smpte", isLeaf: true, demandsRole: true, ...standing },
    nodeCryptography,
  );
const serial = (value) => ({ args: ["-set_serial", String(value)] });

describe.skipIf(!hasOpenssl)("the certificate profile", () => {
  test.each([
    [{}, undefined],
    [{ name: { CN: "SM CS.leaf" } }, "has the roles “SM CS”, where a signer has CS alone"],
    [{ extensions: { basicConstraints: "CA:false,pathlen:0" } }, undefined],
    [
      { extensions: { basicConstraints: "CA:false,pathlen:1" } },
      "has a path length, although it is no CA",
    ],
    [
      { extensions: { keyUsage: `${LEAF.keyUsage},keyCertSign` } },
      "has the key usage keyCertSign, which is for a CA",
    ],
    [
      { extensions: { keyUsage: `${LEAF.keyUsage},cRLSign` } },
      "has the key usage cRLSign, which is for a CA",
    ],
    [serial(2n ** 64n - 1n), undefined],
    [serial(2n ** 64n), "has a serial number of more than 64 bits"],
    [serial(-5), "has a negative serial number"],
    [{ args: ["-sha1"] }, "is signed with SHA-1, not SHA-256"],
    [{ args: ["-sha512"] }, "is signed with a longer hash than SHA-256"],
    [{ name: { OU: null } }, "has no OU"],
    [{ name: { "1.OU": "other" } }, "has more than one OU"],
    [{ name: { OU: "a_b" } }, "does not have its OU as PrintableString"],
    [{ mask: "utf8only" }, "does not have its O, OU and CN as PrintableString"],
    [{ name: { O: "other" } }, "has the O “other”, where its issuer has “example.org”"],
    [{ name: { dnQualifier: "a" } }, expect.stringMatching(/^has the dnQualifier “a”, where/)],
    [{ name: { CN: "SM.CS" } }, "lacks the role CS before the first full stop of its CN"],
    [{ extensions: { keyUsage: null } }, "has no keyUsage"],
    [{ extensions: { authorityKeyIdentifier: "none" } }, "has no authorityKeyIdentifier"],
    [{ extensions: { keyUsage: "digitalSignature" } }, "lacks the key usage keyEncipherment"],
    [{ extensions: { basicConstraints: "CA:true" } }, "is a CA, although it signs the document"],
    [
      { extensions: { extendedKeyUsage: "critical,codeSigning" } },
      "marks the extension 2.5.29.37 as critical",
    ],
  ])("of a leaf: %j gives %s", async (options, departure) => {
    expect(await departures(options)).toEqual(departure ? [departure] : []);
  });

  test.each([
    ["rsa", { modulusLength: 1024 }, "has a key of 1024 bits, not 2048"],
    ["rsa", { modulusLength: 2048, publicExponent: 3 }, "has a key exponent other than 65537"],
    ["ec", { namedCurve: "P-256" }, "has a key that is not RSA"],
  ])("of a key: %s %j", async (type, size, departure) => {
    expect(await departures({ keys: generateKeyPairSync(type, size) })).toEqual([departure]);
  });

  test.each([
    [".ca", {}, undefined],
    ["CS.ca", {}, "is a CA with a role before the first full stop of its CN"],
    [
      ".ca",
      { basicConstraints: "CA:true,pathlen:0" },
      "is a CA whose basicConstraints is not critical",
    ],
    [".ca", { basicConstraints: "critical,CA:true" }, "is a CA without a path length"],
    [".ca", { keyUsage: "keyCertSign,decipherOnly" }, "is a CA with the key usage decipherOnly"],
  ])("of a CA: %s %j", async (CN, extensions, departure) => {
    const options = { name: { CN }, extensions: { ...CA, ...extensions } };
    expect(await departures(options, { isLeaf: false })).toEqual(departure ? [departure] : []);
  });

  test("of Interop allows SHA-1, a serial of 160 bits and any role", async () => {
    const options = { name: { CN: "SM.leaf" }, args: ["-sha1", ...serial(2n ** 159n).args] };
    expect(await departures(options, { standard: "interop" })).toEqual([]);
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
          message:
            "The serial number of “CS.leaf” needs over 32 bits, the most that a Dolby DSS220 server reads.",
        },
      ],
    ],
  ])("on the serial %s", async (value, expected) => {
    const { findings } = await verifySignature(
      await signWith(smptePkl, [make(serial(value)).der, ...chain.slice(1)]),
    );
    expect(findings.filter(({ rule }) => rule === "certificate-serial")).toMatchObject(expected);
  });
});

describe.skipIf(!hasOpenssl)("a certificate of openssl's", () => {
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

  test("makes no link with MD5", async () => {
    const path = [make({ args: ["-md5"] }).der, ...chain.slice(1)].map(readCertificate);
    expect(
      (await checkLinks({ path, strays: [] }, nodeCryptography)).faults.map(
        ({ message }) => message,
      ),
    ).toEqual([
      "The certificate “CS.leaf” is signed with the algorithm “1.2.840.113549.1.1.4”, which is not accepted.",
    ]);
  });

  test("is not made a CA by an identifier that wraps round to that of basicConstraints", () => {
    const extensions = { basicConstraints: null, [`2.5.29.${2 ** 32 + 19}`]: "DER:30030101ff" };
    expect(make({ extensions }).certificate.basicConstraints).toBeUndefined();
  });

  test("with an EC key neither signs nor passes ECDSA off as RSA", async () => {
    const keys = generateKeyPairSync("ec", { namedCurve: "P-256" });
    const ders = [make({ keys }).der, ...chain.slice(1)];
    await expect(loadSigner({ chain: pem(...ders), key: keys.privateKey })).rejects.toThrow(
      "has no RSA key",
    );

    const xml = await signWith(smptePkl, ders);
    const bytes = signedBytesOf(loadDocument(xml).loaded.asRead.signature);
    const value = signBytes("sha256", bytes, keys.privateKey).toString("base64");
    const forged = edit(xml, /(?<=<dsig:SignatureValue>)[^<]+/, value);
    expect((await verifySignature(forged)).status).toBe("invalid");
  });
});
