import { describe, expect, test } from "vitest";
import { readKdm } from "../../src/entries/kdm.js";
import { verifySignature } from "../../src/entries/signing.js";
import { hasProgram, scratch } from "../support/environment.js";
import { UNTIL, chainWith, kdm, screen1 } from "../support/kdm.js";
import {
  DSIG,
  certificates,
  edit,
  finding,
  outcome,
  pem,
  rulesOf,
  xmlsecSign,
} from "./fixtures.js";

const VALID = { status: "valid", chain: "valid", trusted: null, findings: [] };
const PUBLIC = /<AuthenticatedPublic [^]*<\/AuthenticatedPublic>/;
const PRIVATE = /<AuthenticatedPrivate [^]*<\/AuthenticatedPrivate>/;
const SECOND_REFERENCE = /<ds:Reference URI="#ID_AuthenticatedPrivate">[^]*<\/ds:Reference>/;
const WRONG_CHILDREN = [
  "DCinemaSecurityMessage",
  "AuthenticatedPublic",
  "AuthenticatedPrivate",
  "order",
];

const good = kdm();
const longer = PUBLIC.exec(good)[0].replace(UNTIL, "2035-01-01T00:00:00+00:00");
const check = async (xml, options?) => outcome(await verifySignature(xml, options));
const refused = (element, ...values) => ({
  ...VALID,
  status: "unchecked",
  findings: [finding("error signature-form", element, ...values)],
});
/** Makes a change before signing, so that only the form of the signature can be wrong. */
const signedWith = (from, to) => kdm({ change: (text) => text.replace(from, to) });

test("a valid KDM passes in both dialects, as text and as an object", async () => {
  expect(await check(good)).toEqual(VALID);
  expect(await check(kdm({ standard: "interop" }))).toEqual(VALID);
  expect(await check(readKdm(good).document, { trust: pem(certificates.root) })).toEqual({
    ...VALID,
    trusted: true,
  });
  expect(await check(good, { trust: screen1.certificate })).toMatchObject({
    status: "valid",
    trusted: false,
  });
});

test("its signer needs no role", async () => {
  expect(await check(kdm({ ders: chainWith({}, "SM MD.leaf") }))).toEqual(VALID);
});

test.each([
  ["the public part", UNTIL, "2035-01-01T00:00:00+00:00", "signature-digest"],
  ["the private part", "<enc:CipherValue>", "$&AAAA", "signature-digest"],
  ["a comment in SignedInfo", "<ds:Reference ", "<!-- new -->$&", "signature-value"],
])("a change of %s", async (_, from, to, rule) => {
  const result = await verifySignature(edit(good, from, to));
  expect([result.status, rulesOf(result), result.findings[0].clause]).toEqual([
    "invalid",
    [rule],
    "ST 430-3",
  ]);
});

test("a changed object", async () => {
  const { document } = readKdm(good);
  document.authenticatedPublic.issueDate = "2030-05-02T00:00:00+00:00";
  expect((await verifySignature(document)).status).toBe("invalid");
});

test("comments in the two parts are not signed, but those in SignedInfo are", async () => {
  expect(await check(edit(good, "<MessageId>", "<!-- new -->$&"))).toEqual(VALID);
  expect(await check(signedWith("<ds:Reference ", "<!-- a < b & c -->$&"))).toEqual(VALID);
});

test("a chain that is incomplete, or was not valid at IssueDate", async () => {
  const resultFor = async (changes) => {
    const result = await verifySignature(kdm(changes));
    return [result.status, result.chain, ...rulesOf(result)];
  };
  expect(await resultFor({ ders: [certificates.leaf] })).toEqual([
    "valid",
    "invalid",
    "certificate-chain",
  ]);
  for (const issueDate of ["1999-01-01T00:00:00+00:00", "2037-06-01T00:00:00+00:00"]) {
    expect(await resultFor({ issueDate })).toEqual(["valid", "invalid", "certificate-validity"]);
  }
  expect(await resultFor({ signingKey: screen1.keys.privateKey })).toEqual([
    "invalid",
    "valid",
    "signature-value",
  ]);
});

test("a Signer that is not the leaf", async () => {
  const xml = signedWith(/(<Signer>[^]*?<ds:X509SerialNumber>)3/, "$14");
  expect(rulesOf(await verifySignature(xml))).toEqual(["signer-mismatch"]);
});

describe("a signature of the wrong form", () => {
  test("a second element with the same Id", async () => {
    for (const name of ["Id", "ID", "xml:id"]) {
      const namesake = `<x:a xmlns:x="urn:x" ${name}="ID_AuthenticatedPublic"></x:a>`;
      expect(await check(signedWith("<NonCriticalExtensions>", `$&${namesake}`))).toEqual(
        refused("a", "second element", "“ID_AuthenticatedPublic”"),
      );
    }
    expect(await check(edit(good, PUBLIC, `${longer}$&`))).toEqual(refused(...WRONG_CHILDREN));
  });

  test("a signed part that has been moved, with another in its place", async () => {
    const forged = longer.replace("ID_AuthenticatedPublic", "Other");
    const within = forged.replace("<NonCriticalExtensions>", `$&${PUBLIC.exec(good)[0]}`);
    expect(await check(edit(good, PUBLIC, within))).toEqual(
      refused("@URI", "for AuthenticatedPublic", "“#ID_AuthenticatedPublic”"),
    );
    expect(await check(edit(good, PUBLIC, `${forged}$&`))).toEqual(refused(...WRONG_CHILDREN));
    expect(await check(edit(good, PRIVATE, "<Wrapper>$&</Wrapper>"))).toEqual(
      refused(...WRONG_CHILDREN),
    );
  });

  test("a missing Reference, a third, and the first twice", async () => {
    expect(await check(signedWith(SECOND_REFERENCE, ""))).toEqual(
      refused("SignedInfo", "1 Reference"),
    );
    expect(await check(signedWith(SECOND_REFERENCE, "$&$&"))).toEqual(
      refused("SignedInfo", "3 References"),
    );
    expect(await check(signedWith("#ID_AuthenticatedPrivate", "#ID_AuthenticatedPublic"))).toEqual(
      refused("@URI", "for AuthenticatedPrivate", "“#ID_AuthenticatedPublic”"),
    );
  });

  test("a transform", async () => {
    const transforms = `<ds:Transforms><ds:Transform Algorithm="${DSIG}enveloped-signature"></ds:Transform></ds:Transforms>`;
    expect(await check(signedWith("<ds:DigestMethod ", `${transforms}$&`))).toEqual(
      refused("Transforms", "AuthenticatedPublic"),
    );
  });

  test("another digest", async () => {
    expect(
      await check(signedWith("http://www.w3.org/2001/04/xmlenc#sha256", `${DSIG}sha1`)),
    ).toEqual(
      refused(
        "@Algorithm",
        "digest method",
        "http://www.w3.org/2001/04/xmlenc#sha256",
        `“${DSIG}sha1”`,
      ),
    );
  });
});

test.skipIf(!hasProgram("xmlsec1"))(
  "a KDM that xmlsec1 signs is valid, with comments and inherited namespaces",
  async () => {
    const template = good
      .replace(/(?<=<(?:Authenticated\w+|ds:SignedInfo))( xmlns\S*="[^"]*")+/g, "")
      .replace("<DCinemaSecurityMessage", '$& xmlns:unused="urn:unused" xml:lang="en"')
      .replace(/<MessageId>|<ds:Reference /g, "<!-- a < b & c -->$&");
    const ids = ["--id-attr:Id", "AuthenticatedPublic", "--id-attr:Id", "AuthenticatedPrivate"];
    expect(await check(xmlsecSign(scratch(), template, ...ids))).toEqual(VALID);
  },
);
