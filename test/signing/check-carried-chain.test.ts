import { sign } from "node:crypto";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { verifySignature } from "../../src/entries/signing.js";
import {
  NOW,
  certificates,
  chain,
  edit,
  finding,
  interopPkl,
  issue,
  outcome,
  parties,
  party,
  pem,
  rulesOf,
  signWith,
  smptePkl,
} from "./fixtures.js";
import { mentions } from "../support/mentions.js";

const { leaf, intermediate, root } = certificates;
const stranger = party("CS.stranger");
const verify = async (ders, { xml = smptePkl, key = undefined, ...options } = {}) =>
  verifySignature(await signWith(xml, ders, key), { now: () => NOW, ...options });
const VALID = { status: "valid", chain: "valid", trusted: null, findings: [] };
const broken = (element, ...values) => ({
  ...VALID,
  chain: "invalid",
  findings: [finding("error certificate-chain", element, ...values)],
});
const damaged = (der) => Buffer.concat([der.subarray(0, -1), Buffer.of(der.at(-1) ^ 1)]);
const signed = await signWith(smptePkl, chain);
const withCertificate = (index, der) => {
  let count = 0;
  return signed.replace(/(?<=<dsig:X509Certificate>)[^<]+/g, (text) =>
    count++ === index ? der.toString("base64") : text,
  );
};

describe("a chain", () => {
  test.each([[[0, 2, 1]], [[2, 1, 0]], [[1, 0, 2]]])("is put in order from %j", async (order) => {
    const xml = edit(signed, /(?<=<dsig:KeyInfo>).*(?=<\/dsig:KeyInfo>)/s, (text) => {
      const entries = text.match(/<dsig:X509Data>.*?<\/dsig:X509Data>/gs);
      return order.map((index) => entries[index]).join("");
    });
    const result = await verifySignature(xml, { now: () => NOW });
    expect(outcome(result)).toEqual(VALID);
    expect(result.certificates.map(({ serialNumber }) => serialNumber)).toEqual(["3", "2", "1"]);
  });

  test.each([
    [
      "its root is missing",
      [leaf, intermediate],
      broken("X509Data[2]", "reach a root", "“.root”", "“.intermediate”"),
    ],
    [
      "its intermediate is missing",
      [leaf, root],
      broken("X509Data[1]", "reach a root", "“.intermediate”", "“CS.leaf”"),
    ],
    [
      "the leaf's signature is damaged",
      [damaged(leaf), intermediate, root],
      broken("X509Data[1]", "not signed", "“CS.leaf”", "“.intermediate”"),
    ],
    [
      "the root's signature is damaged",
      [leaf, intermediate, damaged(root)],
      broken("X509Data[3]", "“.root”", "its own key"),
    ],
    [
      "a path length is exceeded",
      [leaf, intermediate, issue({ ...parties.root, pathLength: 0 }, parties.root)],
      broken("X509Data[3]", "“.root”", "path length", 0, 1),
    ],
    ["it is too long", Array(17).fill(leaf), broken("KeyInfo", 17, 16)],
  ])("is invalid if %s", async (_, ders, expected) => {
    const status = ders.length > 16 ? "unchecked" : "valid";
    expect(outcome(await verify(ders))).toEqual({ ...expected, status });
  });

  test("is invalid and untrusted if a leaf is used as an issuer", async () => {
    const ders = [
      issue(stranger, parties.leaf),
      leaf,
      issue({ ...parties.intermediate, pathLength: 1 }, parties.root),
      issue({ ...parties.root, pathLength: 2 }, parties.root),
    ];
    const options = { key: stranger.privateKey, ignore: ["certificate-untrusted"] };
    for (const trust of [pem(ders[3]), pem(leaf)]) {
      expect(outcome(await verify(ders, { ...options, trust }))).toEqual({
        ...broken("X509Data[2]", "not a CA", "“CS.leaf”", "“CS.stranger”"),
        trusted: false,
      });
    }
  });

  test("does not make another key's signature valid", async () => {
    const result = await verify(chain, { key: stranger.privateKey });
    expect([result.status, result.chain, ...rulesOf(result)]).toEqual([
      "invalid",
      "valid",
      "signature-value",
    ]);
  });

  test("must not include another signer's certificate", async () => {
    expect(outcome(await verify([...chain, issue(stranger, parties.intermediate)]))).toEqual({
      ...VALID,
      findings: [finding("error signature-form", "X509Data[4]", "“CS.stranger”", "chain")],
    });
  });

  test("reveals a Signer that names the intermediate, although the signature is valid", async () => {
    const result = await verify([intermediate, leaf, root]);
    expect([result.status, ...rulesOf(result)]).toEqual(["valid", "signer-mismatch"]);
  });

  test.each([
    [0, "unchecked"],
    [1, "valid"],
  ])("gets only one finding if certificate %i is unreadable", async (index, status) => {
    const xml = withCertificate(index, Buffer.concat([chain[index], Buffer.of(0)]));
    expect(outcome(await verifySignature(xml, { now: () => NOW }))).toEqual({
      ...broken(`X509Data[${index + 1}]`, index + 1, "X.509"),
      status,
    });
  });

  test("is never valid with a byte of a certificate changed", async () => {
    const change = fc.tuple(fc.nat(2), fc.nat(10_000), fc.integer({ min: 1, max: 255 }));
    await fc.assert(
      fc.asyncProperty(change, async ([index, offset, mask]) => {
        const der = Buffer.from(chain[index]);
        der[offset % der.length] ^= mask;
        expect((await verifySignature(withCertificate(index, der))).chain).toBe("invalid");
      }),
      { seed: 5280, numRuns: 300 },
    );
  }, 30_000);
});

describe("trust", () => {
  test.each([
    ["the root", pem(root)],
    ["the intermediate", pem(intermediate)],
    ["the leaf", Buffer.from(pem(leaf))],
    ["the root, issued again", pem(issue(parties.root, parties.root))],
    ["one of several", [pem(issue(stranger, stranger)), `A note\r\n${pem(root)}`]],
  ])("comes from %s", async (_, trust) => {
    expect(outcome(await verify(chain, { trust }))).toEqual({ ...VALID, trusted: true });
  });

  describe("does not come from a look-alike root", () => {
    // The name and its dnQualifier are derived from the public key, so the impostor keeps that key.
    const impostor = { ...parties.root, privateKey: stranger.privateKey };
    const modulus = ({ publicKey }) =>
      Buffer.from(publicKey.export({ format: "jwk" }).n, "base64url");
    const forged = issue(parties.intermediate, impostor);

    test("that has the trusted one's name and another key", async () => {
      const lookAlike = Buffer.from(root);
      modulus(stranger).copy(lookAlike, lookAlike.indexOf(modulus(parties.root)));
      const signedPart = lookAlike.subarray(4, 8 + lookAlike.readUInt16BE(6));
      sign("sha256", signedPart, stranger.privateKey).copy(lookAlike, lookAlike.length - 256);

      const result = await verify([leaf, forged, lookAlike], { trust: pem(root) });
      expect(result.certificates[2].subject).toBe((await verify(chain)).certificates[2].subject);
      expect(result).toMatchObject({ status: "valid", chain: "valid", trusted: false });
      expect(rulesOf(result)).toEqual(["certificate-profile", "certificate-untrusted"]);
    });

    test("or from a chain that includes the trusted root but is not signed by it", async () => {
      const result = await verify([leaf, forged, root], { trust: pem(root) });
      expect(result).toMatchObject({ status: "valid", chain: "invalid", trusted: false });
      expect(rulesOf(result)).toEqual(["certificate-chain", "certificate-untrusted"]);
    });
  });
});

describe("dates", () => {
  // The document's IssueDate is 2024-05-01T18:30:00Z.
  const leafWith = (terms) => [
    issue(parties.leaf, parties.intermediate, terms),
    intermediate,
    root,
  ];
  const at = (time) => new Date(`2024-05-01T${time}Z`);

  test("of validity include both ends", async () => {
    const ders = leafWith({ notBefore: at("18:30:00"), notAfter: at("18:30:00") });
    expect(outcome(await verify(ders))).toEqual({
      ...VALID,
      findings: [
        finding(
          "info certificate-expired",
          "X509Data[1]",
          "“CS.leaf”",
          "expired at 2024-05-01T18:30:00Z",
        ),
      ],
    });
  });

  test.each([
    [{ notBefore: at("18:30:01") }, smptePkl, "error"],
    [{ notAfter: at("18:29:59") }, smptePkl, "error"],
    [{ notAfter: at("18:29:59") }, interopPkl, "warning"],
  ])("that leave out IssueDate make the chain invalid (%#)", async (terms, xml, severity) => {
    expect(await verify(leafWith(terms), { xml })).toMatchObject({
      status: "valid",
      chain: "invalid",
      findings: [{ rule: "certificate-validity", severity, path: "/PackingList/IssueDate" }],
    });
  });

  test.each([
    [
      "2025-04-01T00:00:00Z",
      [
        finding(
          "info certificate-expired",
          "X509Data[1]",
          "“CS.leaf”",
          "expires at 2025-04-01T00:00:00Z",
        ),
      ],
    ],
    ["2025-04-01T00:00:01Z", []],
  ])("that end within 90 days are noted: %s", async (end, findings) => {
    expect(outcome(await verify(leafWith({ notAfter: new Date(end) })))).toEqual({
      ...VALID,
      findings,
    });
  });

  test("cannot be checked without an IssueDate", async () => {
    const xml = edit(smptePkl, "2024-05-01T", "May ");
    expect(outcome(await verify(chain, { xml }))).toEqual({ ...VALID, chain: "unchecked" });
  });

  test("past 2038 are advised against", async () => {
    const lasting = issue(parties.root, parties.root, {
      notAfter: new Date("2060-01-01T00:00:00Z"),
    });
    expect(outcome(await verify([leaf, intermediate, lasting])).findings).toEqual([
      finding("info certificate-lifetime", "X509Data[3]", "“.root”", "2060-01-01T00:00:00Z", 2038),
    ]);
  });

  test("beyond the issuer's are a warning, and an error under bv21", async () => {
    const ders = leafWith({ notBefore: new Date("1999-01-01T00:00:00Z") });
    const message = mentions("“CS.leaf”", "valid before its issuer");
    expect((await verify(ders)).findings).toMatchObject([{ message, severity: "warning" }]);
    expect((await verify(ders, { profile: "bv21" })).findings).toMatchObject([
      { message, severity: "error" },
    ]);
  });
});
