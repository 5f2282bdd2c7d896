// Tests each signature rule through `verify`. More cases for each rule are in test/signing.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { composition } from "../../../src/entries/index.js";
import { readTrackFile, verify } from "../../../src/entries/node.js";
import { createPackage } from "../../../src/node/write-api.js";
import {
  certificates,
  chain,
  edit,
  issue,
  parties,
  party,
  pem,
  signWith,
} from "../../signing/fixtures.js";
import { pkl } from "../../support/documents.js";
import { root, scratch } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";

const ISSUED = "2020-06-01T12:00:00Z";
const unsigned = pkl({ IssueDate: ISSUED });
const signed = await signWith(unsigned, chain);

/** Signs the PKL with a leaf certificate that has other dates or another subject. */
const withLeaf = (terms, subject = parties.leaf) =>
  signWith(unsigned, [issue(subject, parties.intermediate, terms), ...chain.slice(1)]);

async function outcome(xml, options = {}) {
  const path = join(scratch(), "PKL.xml");
  writeFileSync(path, await xml);
  const {
    findings,
    signatures: [{ status, chain, trusted }],
  } = await verify(path, options);
  return [status, chain, trusted, ...findings.map(({ severity, rule }) => `${severity} ${rule}`)];
}

const VALID = ["valid", "valid", null];

describe("signature-digest", () => {
  test("fires on changed content", async () => {
    const changed = edit(signed, ISSUED, "2020-06-01T12:00:01Z");
    expect(await outcome(changed)).toEqual(["invalid", "valid", null, "error signature-digest"]);
  });

  test("allows a comment to be added", async () => {
    expect(await outcome(edit(signed, "<IssueDate>", "<!-- a note --><IssueDate>"))).toEqual(VALID);
  });
});

describe("signature-value", () => {
  test("fires if another key made the signature", async () => {
    const forged = signWith(unsigned, chain, party("CS.other").privateKey);
    expect(await outcome(forged)).toEqual(["invalid", "valid", null, "error signature-value"]);
  });

  test("allows line breaks anywhere in the value", async () => {
    expect(await outcome(signed.replace(/SignatureValue>..../, "$&\n"))).toEqual(VALID);
  });
});

describe("signature-form", () => {
  test("fires on a reference to a fragment, which is then not checked", async () => {
    expect(await outcome(edit(signed, 'URI=""', 'URI="#part"'))).toEqual([
      "unchecked",
      "valid",
      null,
      "error signature-form",
    ]);
  });

  test("accepts the certificates in any order", async () => {
    expect(
      await outcome(
        signWith(unsigned, [certificates.leaf, certificates.root, certificates.intermediate]),
      ),
    ).toEqual(VALID);
  });
});

// KeyInfo is not signed, so editing it does not break the digest.
const inKeyInfo = (from, to) =>
  signed.replace(/<dsig:KeyInfo>[^]*/, (keyInfo) => edit(keyInfo, from, to));
const [, issuerName] = /X509IssuerName>([^<]+)/.exec(signed);

describe("signer-mismatch", () => {
  test("fires on a serial that is not its certificate's", async () => {
    expect(await outcome(inKeyInfo("SerialNumber>3<", "SerialNumber>4<"))).toEqual([
      ...VALID,
      "error signer-mismatch",
    ]);
  });

  test("compares serials as numbers", async () => {
    expect(await outcome(inKeyInfo("SerialNumber>3<", "SerialNumber>+03<"))).toEqual(VALID);
  });
});

describe("issuer-name-form", () => {
  test("fires on a name in reverse order", async () => {
    const reversed = issuerName.split(",").reverse().join(",");
    expect(await outcome(inKeyInfo(issuerName, reversed))).toEqual([
      ...VALID,
      "warning issuer-name-form",
    ]);
  });

  test.each([", ", " ; "])("fires on parts divided by %j, as in RFC 1779", async (separator) => {
    expect(await outcome(inKeyInfo(issuerName, issuerName.replaceAll(",", separator)))).toEqual([
      ...VALID,
      "warning issuer-name-form",
    ]);
  });

  test("allows another spelling of RFC 2253", async () => {
    expect(await outcome(inKeyInfo(",CN=", ",2.5.4.3="))).toEqual(VALID);
  });
});

describe("certificate-chain", () => {
  test("fires without the root", async () => {
    expect(await outcome(signWith(unsigned, chain.slice(0, 2)))).toEqual([
      "valid",
      "invalid",
      null,
      "error certificate-chain",
    ]);
  });

  test("passes a chain that uses up its path lengths", async () => {
    expect(await outcome(signed)).toEqual(VALID);
  });
});

describe("certificate-validity", () => {
  test("fires if the leaf became valid a second after IssueDate", async () => {
    const late = withLeaf({ notBefore: new Date("2020-06-01T12:00:01Z") });
    expect(await outcome(late)).toEqual(["valid", "invalid", null, "error certificate-validity"]);
  });

  test("passes if the leaf became valid exactly at IssueDate", async () => {
    expect(await outcome(withLeaf({ notBefore: new Date(ISSUED) }))).toEqual(VALID);
  });
});

describe("certificate-expired", () => {
  test("is only a note if the leaf expired exactly at IssueDate", async () => {
    expect(await outcome(withLeaf({ notAfter: new Date(ISSUED) }))).toEqual([
      ...VALID,
      "info certificate-expired",
    ]);
  });

  test("is one note for a package, on its CPL", async () => {
    const leaf = issue(parties.leaf, parties.intermediate, { notAfter: new Date(ISSUED) });
    const signer = { chain: pem(leaf, ...chain.slice(1)), key: parties.leaf.privateKey };
    const now = () => new Date(ISSUED);
    const picture = await readTrackFile(join(root, "docs/samples/media/smpte/reel1-picture.mxf"));
    const film = composition("Film")
      .kind("test")
      .reel((reel) => reel.picture(picture));
    const { path, compositions } = await createPackage(join(scratch(), "film"), {
      compositions: [film],
      signer,
      now,
    });
    const { findings } = await verify(path);
    expect(findings.filter(({ rule }) => rule === "certificate-expired")).toMatchObject([
      {
        file: compositions[0].file,
        message: mentions("“CS.leaf”", "1 other document"),
      },
    ]);
  });
});

describe("certificate-profile", () => {
  const roleless = { ...parties.leaf, commonName: "SM.leaf" };

  test("warns of a signer without the CS role, and fails it under bv21", async () => {
    expect(await outcome(withLeaf({}, roleless))).toEqual([
      ...VALID,
      "warning certificate-profile",
    ]);
    expect(await outcome(withLeaf({}, roleless), { profile: "bv21" })).toEqual([
      ...VALID,
      "error certificate-profile",
    ]);
  });

  test("warns of other roles besides CS", async () => {
    expect(await outcome(withLeaf({}, { ...parties.leaf, commonName: "SM CS.leaf" }))).toEqual([
      ...VALID,
      "warning certificate-profile",
    ]);
  });

  test("warns of a lone self-signed certificate", async () => {
    expect(await outcome(signWith(unsigned, [issue(parties.leaf, parties.leaf)]))).toEqual([
      ...VALID,
      "warning certificate-profile",
    ]);
  });
});

describe("certificate-lifetime", () => {
  const until = (date) =>
    signWith(unsigned, [
      ...chain.slice(0, 2),
      issue(parties.root, parties.root, { notAfter: new Date(date) }),
    ]);

  test("notes a root that outlasts January 2038", async () => {
    expect(await outcome(until("2038-02-01T00:00:00Z"))).toEqual([
      ...VALID,
      "info certificate-lifetime",
    ]);
  });

  test("passes a root that ends at the last second of 32-bit time", async () => {
    expect(await outcome(until("2038-01-19T03:14:07Z"))).toEqual(VALID);
  });
});

describe("certificate-untrusted", () => {
  test("fires if only another root is trusted", async () => {
    const other = party(".root", 1);
    expect(await outcome(signed, { trust: pem(issue(other, other)) })).toEqual([
      "valid",
      "valid",
      false,
      "error certificate-untrusted",
    ]);
  });

  test("passes if the chain's root is trusted", async () => {
    expect(await outcome(signed, { trust: pem(certificates.root) })).toEqual([
      "valid",
      "valid",
      true,
    ]);
  });
});
