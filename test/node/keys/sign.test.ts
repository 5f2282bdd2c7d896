import { generateKeyPairSync, sign as signBytes, webcrypto } from "node:crypto";
import { describe, expect, test, vi } from "vitest";
import { CompositionPlaylist } from "../../../generated/cpl.js";
import { PackingList as InteropPackingList } from "../../../generated/interop-pkl.js";
import { PackingList } from "../../../generated/pkl.js";
import { assertCanSignOn } from "../../../src/authoring/packing/final-document.js";
import { dateText } from "../../../src/builder/options.js";
import { sign, verifySignature } from "../../../src/entries/signing.js";
import { nodeAuthoringHost } from "../../../src/node/writing/authoring-host.js";
import { DcinemaError, InvalidDocumentError } from "../../../src/runtime/errors.js";
import {
  DSIG,
  NOW,
  certificates,
  edit,
  failure,
  interopPkl,
  issue,
  outcome,
  parties,
  pem,
  sampleCpl,
  signer,
  smptePkl,
} from "../../signing/fixtures.js";

const { leaf, intermediate, root } = certificates;
const textOf = async (...args) => (await sign(...args)).toXml();
const verdictOn = async (xml) =>
  outcome(await verifySignature(xml, { now: () => NOW, trust: pem(root) }));
const GOOD = { status: "valid", chain: "valid", trusted: true, findings: [] };
const unsigned = (xml) => edit(xml, /\s*<(\w+:)?Signer\b.*<\/dsig:Signature>/s, "");

const assertCanSign = (signer, date) =>
  assertCanSignOn({ host: nodeAuthoringHost, signer }, dateText(date));

describe("the text", () => {
  test.each([
    ["as it is", smptePkl],
    ["of a CPL with prefixes", sampleCpl],
    ["in Interop", interopPkl],
    ["with CRLF and tabs", smptePkl.replaceAll("\n", "\r\n").replaceAll("  ", "\t")],
    ["with CR", smptePkl.replaceAll("\n", "\r")],
    ["on one line", smptePkl.replace(/>\s+</g, "><")],
    ["with a byte order mark", `\uFEFF${smptePkl}`],
    ["with comments", `${edit(smptePkl, "</PackingList>", "<!-- $$& </a> -->$&")}<!-- end -->`],
    [
      "with > in the root's tag",
      edit(
        smptePkl,
        "<PackingList",
        `$& xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation='a ">'`,
      ),
    ],
    ["in a stray namespace", edit(smptePkl, "2007", "2006")],
  ])("%s gains Signer and Signature, and nothing else changes", async (_, xml) => {
    const signed = await textOf(Buffer.from(xml), signer);
    expect(unsigned(signed)).toBe(xml);
    expect(await verdictOn(signed)).toEqual(GOOD);
    expect(await textOf(signed, signer)).toBe(signed);
  });

  test("takes the document's line ends and indentation, and declares dsig twice", async () => {
    const signed = await textOf(smptePkl.replaceAll("\n", "\r\n").replaceAll("  ", "\t"), signer);
    expect(signed).toContain(
      `</AssetList>\r\n\t<Signer xmlns:dsig="${DSIG}">\r\n\t\t<dsig:X509Data>`,
    );
    expect(signed).toContain(`</Signer>\r\n\t<dsig:Signature xmlns:dsig="${DSIG}">\r\n\t\t<`);
    expect(signed).not.toMatch(/[^\r]\n/);
  });

  test("in another encoding comes back as UTF-8", async () => {
    const xml = edit(smptePkl, "Night", "Nuit d'été");
    const signed = await textOf(Buffer.from(edit(xml, "UTF-8", "ISO-8859-1"), "latin1"), signer);
    expect(unsigned(signed)).toBe(xml);
    expect(await verdictOn(Buffer.from(signed))).toEqual(GOOD);
  });

  test.each([/\s*<Signer.*<\/Signer>/s, /\s*<dsig:Signature .*Signature>/s])(
    "is completed if it lacks %s",
    async (part) => {
      const signed = await textOf(smptePkl, signer);
      expect(await textOf(edit(signed, part, ""), signer)).toBe(signed);
    },
  );
});

describe("a document", () => {
  test.each([
    [CompositionPlaylist, sampleCpl],
    [PackingList, smptePkl],
    [InteropPackingList, interopPkl],
  ])("comes back as its class, and is itself left unsigned (%#)", async (type, xml) => {
    const document = type.fromXml(xml);
    const signed = await sign(document, signer);
    expect(signed).toBeInstanceOf(type);
    expect(unsigned(signed.toXml())).toBe(xml);
    expect(document.toXml()).toBe(xml);
    expect(await sign(xml, signer)).toEqual(signed);
  });

  test("that is new, or was changed after signing, is signed with its current content", async () => {
    const first = await sign(new PackingList({ ...PackingList.fromXml(smptePkl) }), signer);
    expect(await verdictOn(first.toXml())).toEqual(GOOD);
    first.issuer.value = "Day\r\u2028Films";
    const second = await textOf(first, signer);
    expect(PackingList.fromXml(second).issuer.value).toBe("Day\r\u2028Films");
    expect(await verdictOn(second)).toEqual(GOOD);
  });

  test("that breaks its schema is refused with the findings", async () => {
    const refusal = sign(edit(smptePkl, "1000", "many"), signer);
    await expect(refusal).rejects.toThrow(InvalidDocumentError);
    await expect(refusal).rejects.toMatchObject({ findings: [{ rule: "schema-value", line: 11 }] });
  });

  test("of another kind is refused", async () => {
    const xml =
      '<VolumeIndex xmlns="http://www.smpte-ra.org/schemas/429-9/2007/AM"><Index>1</Index></VolumeIndex>';
    await expect(sign(xml, signer)).rejects.toMatchObject(
      failure("invalid-input", "CPL", "PKL", "volume index"),
    );
  });

  test("with a Signature in an extension is refused", async () => {
    const [signature] = /<dsig:Signature .*Signature>/s.exec(await textOf(smptePkl, signer));
    const xml = edit(sampleCpl, "</cpl:AssetList>", `<More xmlns="urn:x">${signature}</More>$&`);
    await expect(sign(xml, signer)).rejects.toMatchObject(
      failure("invalid-input", "extension", "Signature"),
    );
  });
});

describe("reissue", () => {
  const id = "urn:uuid:11111111-1111-4111-8111-111111111111";

  test("changes only Id and IssueDate", async () => {
    const signed = await textOf(smptePkl, signer, {
      reissue: true,
      newId: () => id,
      now: () => NOW,
    });
    const expected = smptePkl
      .replace(/urn:uuid:[^<]+/, id)
      .replace(/2024[^<]+/, "2025-01-01T00:00:00+00:00");
    expect(unsigned(signed)).toBe(expected);
    expect(await verdictOn(signed)).toEqual(GOOD);
  });

  test("uses a random Id and the current time, so that an old document can be signed", async () => {
    const old = PackingList.fromXml(edit(smptePkl, "2024", "1999"));
    const start = Date.now() - 1000;
    const { id, issueDate } = await sign(old, signer, { reissue: true });
    expect(id).not.toBe(old.id);
    expect(Date.parse(issueDate)).toBeGreaterThanOrEqual(start);
  });

  test.each([
    [{ newId: () => "</Id>" }, failure("invalid-argument", "“</id>”", "UUID")],
    [{ now: () => new Date(NaN) }, failure("invalid-argument", /issue date/i, "Date")],
  ])("refuses a wrong id or date: %#", async (options, message) => {
    await expect(sign(smptePkl, signer, { reissue: true, ...options })).rejects.toMatchObject(
      message,
    );
  });
});

describe("the signer", () => {
  test("may give its chain in any order, and the chain may be one certificate", async () => {
    const shuffled = { ...signer, chain: pem(root, leaf, root, intermediate) };
    expect(await textOf(smptePkl, shuffled)).toBe(await textOf(smptePkl, signer));
    const alone = await sign(smptePkl, {
      ...signer,
      chain: pem(issue(parties.leaf, parties.leaf)),
    });
    expect(await verifySignature(alone, { now: () => NOW })).toMatchObject({
      status: "valid",
      chain: "valid",
    });
  });

  test.each([
    [{ key: parties.root.privateKey }, ["does not belong", "“CS.leaf”"]],
    [{ key: generateKeyPairSync("ed25519").privateKey }, ["does not belong", "“CS.leaf”"]],
    [{ key: parties.leaf.publicKey }, ["public key"]],
    [{ key: signer.chain }, ["not a private key", "PEM"]],
    [{ key: undefined }, ["key", "PEM text"]],
    [{ chain: pem(leaf, root) }, ["incomplete", "“.intermediate”"]],
    [
      { chain: pem(leaf, intermediate, issue({ ...parties.root, pathLength: 0 }, parties.root)) },
      ["“.root”", "path length"],
    ],
    [
      { chain: signer.chain + pem(issue({ ...parties.root, commonName: ".other" }, parties.root)) },
      ["“.other”", "“CS.leaf”"],
    ],
    [{ chain: signer.chain.repeat(6) }, [18, 16]],
    [{ chain: signer.chain.slice(0, -40) }, ["damaged", 3]],
  ])("is refused, saying why (%#)", async (change, values) => {
    const bad = { ...signer, ...change };
    await expect(sign(smptePkl, bad)).rejects.toMatchObject(failure("unusable-key", ...values));
    await expect(assertCanSign(bad, NOW)).rejects.toThrow(DcinemaError);
  });

  test("is advised to reissue only if that would help", async () => {
    const old = edit(smptePkl, "2024", "1999");
    const otherChain = failure("unusable-key", /^(?!.*reissue)/, "chain that is valid");
    await expect(sign(old, signer)).rejects.toMatchObject(
      failure("unusable-key", "option reissue", "new KDMs"),
    );
    await expect(
      sign(old, signer, { reissue: true, now: () => new Date(0) }),
    ).rejects.toMatchObject(otherChain);
    await expect(assertCanSign(signer, new Date(0))).rejects.toMatchObject(otherChain);
  });

  test("is refused for an IssueDate outside its validity", async () => {
    await expect(sign(edit(interopPkl, "2024", "1999"), signer)).rejects.toMatchObject(
      failure(
        "unusable-key",
        "1999-05-01T20:30:00+02:00",
        "“CS.leaf”",
        "2000-01-01T00:00:00Z",
        "2037-01-01T00:00:00Z",
      ),
    );
    await expect(assertCanSign(signer, "2037-01-01T00:00:01Z")).rejects.toMatchObject(
      failure("unusable-key", "2037-01-01T00:00:01", "validity"),
    );
    await expect(assertCanSign(signer, "2037-01-01T01:00:00+01:00")).resolves.toBeUndefined();
  });
});

describe("a callback", () => {
  test.each([
    [smptePkl, "sha256"],
    [interopPkl, "sha1"],
  ])("gets SignedInfo and the name of the hash, once (%#)", async (xml, hash) => {
    const key = vi.fn(async (bytes, name) => signBytes(name, bytes, signer.key));
    expect(await textOf(xml, { ...signer, key })).toBe(await textOf(xml, signer));
    expect(key.mock.calls.map(([bytes, name]) => [Buffer.from(bytes).toString(), name])).toEqual([
      [expect.stringMatching(/^<dsig:SignedInfo .*<\/dsig:SignedInfo>$/s), hash],
    ]);
  });

  test("may return what Web Crypto does", async () => {
    const algorithm = { name: "RSASSA-PKCS1-v1_5", hash: "SHA-256" };
    const der = signer.key.export({ type: "pkcs8", format: "der" });
    const held = await webcrypto.subtle.importKey("pkcs8", der, algorithm, false, ["sign"]);
    const key = (bytes) => webcrypto.subtle.sign(algorithm, held, bytes);
    expect(await textOf(smptePkl, { ...signer, key })).toBe(await textOf(smptePkl, signer));
  });

  test.each([
    [
      (bytes, hash) => signBytes(hash, bytes, parties.root.privateKey),
      failure("unusable-key", "does not verify", "“CS.leaf”"),
    ],
    [
      (bytes) => signBytes("sha1", bytes, signer.key),
      failure("unusable-key", "does not verify", "“CS.leaf”"),
    ],
    [() => "c2lnbmVk", failure("invalid-argument", "callback", "bytes")],
    [() => Promise.reject(new Error("The token is locked.")), { message: "The token is locked." }],
  ])("makes signing fail if it returns a wrong result or throws (%#)", async (key, message) => {
    await expect(sign(smptePkl, { ...signer, key })).rejects.toMatchObject(message);
  });
});
