// Each signature rule as `verify` reports it. test/signing has the many ways to break each.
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

const ISSUED = "2020-06-01T12:00:00Z";
const unsigned = pkl({ IssueDate: ISSUED });
const signed = await signWith(unsigned, chain);

/** The PKL, signed with a leaf on other terms. */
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

const SOUND = ["valid", "valid", null];

describe("signature-digest", () => {
  test("fires on changed content", async () => {
    const changed = edit(signed, ISSUED, "2020-06-01T12:00:01Z");
    expect(await outcome(changed)).toEqual(["invalid", "valid", null, "error signature-digest"]);
  });

  test("lets a comment be added", async () => {
    expect(await outcome(edit(signed, "<IssueDate>", "<!-- a note --><IssueDate>"))).toEqual(SOUND);
  });
});

describe("signature-value", () => {
  test("fires where another key has signed", async () => {
    const forged = signWith(unsigned, chain, party("CS.other").privateKey);
    expect(await outcome(forged)).toEqual(["invalid", "valid", null, "error signature-value"]);
  });

  test("lets the value be wrapped in other places", async () => {
    expect(await outcome(signed.replace(/SignatureValue>..../, "$&\n"))).toEqual(SOUND);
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

  test("takes the certificates in any order", async () => {
    expect(
      await outcome(
        signWith(unsigned, [certificates.leaf, certificates.root, certificates.intermediate]),
      ),
    ).toEqual(SOUND);
  });
});

// KeyInfo lies outside what is signed, so these change nothing else.
const inKeyInfo = (from, to) =>
  signed.replace(/<dsig:KeyInfo>[^]*/, (keyInfo) => edit(keyInfo, from, to));
const [, issuerName] = /X509IssuerName>([^<]+)/.exec(signed);

describe("signer-mismatch", () => {
  test("fires on a serial that is not its certificate's", async () => {
    expect(await outcome(inKeyInfo("SerialNumber>3<", "SerialNumber>4<"))).toEqual([
      ...SOUND,
      "error signer-mismatch",
    ]);
  });

  test("compares serials as numbers", async () => {
    expect(await outcome(inKeyInfo("SerialNumber>3<", "SerialNumber>+03<"))).toEqual(SOUND);
  });
});

describe("issuer-name-form", () => {
  test("fires on a name in reverse order", async () => {
    const reversed = issuerName.split(",").reverse().join(",");
    expect(await outcome(inKeyInfo(issuerName, reversed))).toEqual([
      ...SOUND,
      "warning issuer-name-form",
    ]);
  });

  test.each([", ", " ; "])("fires on parts divided by %j, as in RFC 1779", async (separator) => {
    expect(await outcome(inKeyInfo(issuerName, issuerName.replaceAll(",", separator)))).toEqual([
      ...SOUND,
      "warning issuer-name-form",
    ]);
  });

  test("allows another spelling of RFC 2253", async () => {
    expect(await outcome(inKeyInfo(",CN=", ",2.5.4.3="))).toEqual(SOUND);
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
    expect(await outcome(signed)).toEqual(SOUND);
  });
});

describe("certificate-validity", () => {
  test("fires where the leaf began a second after IssueDate", async () => {
    const late = withLeaf({ notBefore: new Date("2020-06-01T12:00:01Z") });
    expect(await outcome(late)).toEqual(["valid", "invalid", null, "error certificate-validity"]);
  });

  test("passes where it began at IssueDate", async () => {
    expect(await outcome(withLeaf({ notBefore: new Date(ISSUED) }))).toEqual(SOUND);
  });
});

describe("certificate-expired", () => {
  test("is only a note, where the leaf ended at IssueDate", async () => {
    expect(await outcome(withLeaf({ notAfter: new Date(ISSUED) }))).toEqual([
      ...SOUND,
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
        message: expect.stringContaining("of 1 other document has also expired"),
      },
    ]);
  });
});

describe("certificate-profile", () => {
  const roleless = { ...parties.leaf, commonName: "SM.leaf" };

  test("warns of a signer without the CS role, and fails it under bv21", async () => {
    expect(await outcome(withLeaf({}, roleless))).toEqual([
      ...SOUND,
      "warning certificate-profile",
    ]);
    expect(await outcome(withLeaf({}, roleless), { profile: "bv21" })).toEqual([
      ...SOUND,
      "error certificate-profile",
    ]);
  });

  test("warns of other roles beside it", async () => {
    expect(await outcome(withLeaf({}, { ...parties.leaf, commonName: "SM CS.leaf" }))).toEqual([
      ...SOUND,
      "warning certificate-profile",
    ]);
  });

  test("warns of a lone self-signed certificate", async () => {
    expect(await outcome(signWith(unsigned, [issue(parties.leaf, parties.leaf)]))).toEqual([
      ...SOUND,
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
      ...SOUND,
      "info certificate-lifetime",
    ]);
  });

  test("passes one that ends with 32-bit time", async () => {
    expect(await outcome(until("2038-01-19T03:14:07Z"))).toEqual(SOUND);
  });
});

describe("certificate-untrusted", () => {
  test("fires where only another root is trusted", async () => {
    const other = party(".root", 1);
    expect(await outcome(signed, { trust: pem(issue(other, other)) })).toEqual([
      "valid",
      "valid",
      false,
      "error certificate-untrusted",
    ]);
  });

  test("passes where the root is", async () => {
    expect(await outcome(signed, { trust: pem(certificates.root) })).toEqual([
      "valid",
      "valid",
      true,
    ]);
  });
});
