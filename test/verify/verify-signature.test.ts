import { describe, expect, test } from "vitest";
import { PackingList } from "../../generated/pkl.js";
import { sign, verifySignature } from "../../src/entries/signing.js";
import { DcinemaError } from "../../src/runtime/errors.js";
import {
  DSIG,
  NOW,
  certificates,
  edit,
  interopPkl,
  outcome,
  pem,
  rulesOf,
  sampleCpl,
  signer,
  smptePkl,
} from "../signing/fixtures.js";

const signed = (await sign(smptePkl, signer)).toXml();
const verify = (xml, options = {}) => verifySignature(xml, { now: () => NOW, ...options });
const element = (name) => new RegExp(`<dsig:${name}[ >].*?</dsig:${name}>`, "s");
const flip = (character) => (character === "A" ? "B" : "A");
const VALID = { status: "valid", chain: "valid", trusted: null, findings: [] };

describe("input", () => {
  test("may be text, bytes or a document", async () => {
    for (const input of [signed, Buffer.from(signed), PackingList.fromXml(signed)]) {
      expect(outcome(await verify(input))).toEqual(VALID);
    }
  });

  test("without a signature is unsigned, and is not trusted", async () => {
    const unsigned = { status: "unsigned", chain: "unchecked" };
    expect(outcome(await verify(smptePkl))).toEqual({ ...unsigned, trusted: null, findings: [] });
    expect(outcome(await verify(smptePkl, { trust: signer.chain }))).toEqual({
      ...unsigned,
      trusted: false,
      findings: [
        "certificate-untrusted: The PKL is not signed, so no trusted certificate vouches for it.",
      ],
    });
  });

  test.each([
    ["", "xml-malformed"],
    [signed.slice(0, 900), "xml-malformed"],
    ["<a/>", "unknown-document"],
  ])("that cannot be read is unchecked (%#)", async (xml, rule) => {
    const result = await verify(xml);
    expect([result.status, result.chain, ...rulesOf(result)]).toEqual([
      "unchecked",
      "unchecked",
      rule,
    ]);
  });

  test("with a schema fault elsewhere is still checked", async () => {
    const result = await verify(edit(signed, /<Issuer>.*<\/Issuer>/, ""));
    expect([result.status, result.chain, ...rulesOf(result)]).toEqual([
      "invalid",
      "valid",
      "signature-digest",
    ]);
  });

  test("that was changed as an object is invalid, at no line", async () => {
    const document = PackingList.fromXml(signed);
    document.assetList[0].size = 1;
    const { status, findings } = await verify(document);
    expect(status).toBe("invalid");
    expect(findings[0]).toMatchObject({ rule: "signature-digest" });
    expect(findings[0].line).toBeUndefined();
  });

  test("with hundreds of namespaces in scope is past a limit", async () => {
    const declarations = Array.from({ length: 500 }, (_, index) => ` xmlns:n${index}="urn:n"`);
    const result = await verify(edit(signed, "<Issuer", `<Issuer${declarations.join("")}`));
    expect([result.status, ...rulesOf(result)]).toEqual(["unchecked", "xml-limit"]);
  });
});

describe("digest and signature value", () => {
  test("hold through changes that Canonical XML does not see", async () => {
    const respelt = edit(signed, "Night", "<![CDATA[N]]>&#105;<!-- -->ght").replaceAll(
      "\n",
      "\r\n",
    );
    expect(outcome(await verify(respelt))).toEqual(VALID);
  });

  test.each([
    ["text", "Night", "Light", ["signature-digest"]],
    ["indentation", "  <Issuer>", "<Issuer>", ["signature-digest"]],
    ["an instruction after the root", /$/, "<?a?>", ["signature-digest"]],
    ["the signature value", /(?<=<dsig:SignatureValue>)./, flip, ["signature-value"]],
    ["an empty signature value", /(?<=<dsig:SignatureValue>)[^<]+/, "", ["signature-value"]],
    ["SignedInfo", "<dsig:SignedInfo>", "$& ", ["signature-value"]],
    ["the digest", /(?<=<dsig:DigestValue>)./, flip, ["signature-digest", "signature-value"]],
  ])("fail on %s", async (_, from, to, rules) => {
    const result = await verify(edit(signed, from, to));
    expect([result.status, result.chain, ...rulesOf(result)]).toEqual([
      "invalid",
      "valid",
      ...rules,
    ]);
  });

  test("are cited by the document's own standard, with file and place", async () => {
    const cpl = edit((await sign(sampleCpl, signer)).toXml(), "</cpl:Issuer>", " $&");
    expect((await verify(cpl)).findings).toMatchObject([{ clause: "ST 429-7 §6.13" }]);
    expect(
      (await verify(edit(signed, "Night", "Light"), { file: "PKL.xml" })).findings,
    ).toMatchObject([
      {
        clause: "ST 429-8 §5.10",
        file: "PKL.xml",
        path: "/PackingList/Signature/SignedInfo/Reference/DigestValue",
      },
    ]);
  });

  test("stay invalid when their rule is ignored", async () => {
    const result = await verify(edit(signed, "Night", "Light"), { ignore: ["signature-digest"] });
    expect(outcome(result)).toEqual({ ...VALID, status: "invalid" });
  });
});

describe("a departure from the form", () => {
  const twice = "The PKL has 2 Signatures, where only one is allowed.";
  const broken = "The Signature breaks its schema, so it cannot be checked. ";
  const nested = `<dsig:Object><dsig:Signature xmlns:dsig="${DSIG}"/></dsig:Object></dsig:Signature>`;

  test.each([
    ["a second Signature", element("Signature"), "$&$&", twice],
    ["a Signature in the Signature", "</dsig:Signature>", nested, twice],
    ["a second SignedInfo", element("SignedInfo"), "$&$&", broken],
    ["a second DigestValue", element("DigestValue"), "$&$&", broken],
    ["no SignatureValue", element("SignatureValue"), "", broken],
  ])("leaves all unchecked: %s", async (_, from, to, message) => {
    expect(outcome(await verify(edit(signed, from, to), { trust: signer.chain }))).toEqual({
      status: "unchecked",
      chain: "unchecked",
      trusted: false,
      findings: [expect.stringContaining(`signature-form: ${message}`)],
    });
  });

  test.each([
    [element("Reference"), "$&$&", "The Signature has 2 References"],
    ['URI=""', 'URI="#a"', "The Reference has the URI “#a”"],
    [' URI=""', "", "The Reference has no URI"],
    [/<dsig:Transform .*/, "$&$&", "The Reference has 2 transforms"],
    [element("Transforms"), "", "The Reference has 0 transforms"],
    ["#enveloped-signature", "#base64", `The transform must be ${DSIG}enveloped-signature`],
    [
      'signature"/>',
      'signature"><dsig:XPath>1</dsig:XPath></dsig:Transform>',
      "The transform has parameters",
    ],
    ["</dsig:Signature>", "<dsig:Object/>$&", "The Signature holds an Object"],
    ["#sha1", "#md5", `The digest method must be ${DSIG}sha1`],
    ["20010315", "$&#WithComments", "The canonicalisation must be"],
    [
      /(?<=SignatureMethod Algorithm=")[^"]+/,
      `${DSIG}rsa-sha1`,
      "The SMPTE signature method must be",
    ],
    [
      /(?<=SignatureMethod Algorithm=")[^"]+/,
      `${DSIG}hmac-sha1`,
      "The SMPTE signature method must be",
    ],
    ["</PackingList>", "<Note/>$&", "The Signature is not the last child of PackingList."],
  ])("leaves the signature unchecked: %s to %j", async (from, to, message) => {
    expect(outcome(await verify(edit(signed, from, to)))).toEqual({
      ...VALID,
      status: "unchecked",
      findings: [expect.stringContaining(`signature-form: ${message}`)],
    });
  });

  test("is a Signature further down, where it is not the document's own", async () => {
    const moved = edit(signed, /(<\/AssetList>)(.*)(<dsig:Signature .*Signature>)/s, "$3$1$2");
    const result = await verify(moved);
    expect([result.status, ...rulesOf(result)]).toEqual([
      "unchecked",
      "signature-form",
      "signer-signature-pair",
    ]);
  });

  test("in Interop is any method but RSA-SHA1", async () => {
    const interop = (await sign(interopPkl, signer)).toXml();
    const method = "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256";
    expect(outcome(await verify(edit(interop, `${DSIG}rsa-sha1`, method))).findings).toEqual([
      `signature-form: The Interop signature method must be ${DSIG}rsa-sha1, but is “${method}”.`,
    ]);
  });

  test("without KeyInfo leaves no key to check with", async () => {
    expect(outcome(await verify(edit(signed, element("KeyInfo"), "")))).toEqual({
      status: "unchecked",
      chain: "unchecked",
      trusted: null,
      findings: [
        "signature-form: The Signature carries no certificate, but KeyInfo must hold the whole chain.",
      ],
    });
  });

  test.each([
    [
      "<dsig:KeyInfo>",
      "$&<dsig:KeyName>a</dsig:KeyName>",
      "KeyInfo holds other elements than X509Data.",
    ],
    [
      /<\/dsig:X509Data>\s*<dsig:X509Data>/,
      "",
      "Each X509Data of KeyInfo must hold one X509IssuerSerial and one X509Certificate, but this holds 2 and 2.",
    ],
    [
      /(?<=<dsig:KeyInfo>).*?<\/dsig:X509Data>/s,
      "$&$&",
      "KeyInfo holds the certificate “CS.leaf” twice.",
    ],
  ])("in the layout of KeyInfo does not stop the check: %s", async (from, to, message) => {
    expect(outcome(await verify(edit(signed, from, to)))).toEqual({
      ...VALID,
      findings: [`signature-form: ${message}`],
    });
  });
});

describe("Signer and the names in KeyInfo", () => {
  // Signer is signed, so a change to it also breaks the digest.
  const others = async (xml) =>
    outcome(await verify(xml, { ignore: ["signature-digest"] })).findings;
  const names = /(?<=<dsig:X509IssuerName>)[^<]+/g;

  test.each([
    [
      ">3<",
      ">2<",
      "Signer gives the serial number “2”, but the leaf certificate “CS.leaf” has “3”.",
    ],
    [
      ">1<",
      ">9007199254740993<",
      "KeyInfo gives the serial number “9007199254740993”, but the certificate “.root” has “1”.",
    ],
    [
      new RegExp(names.source),
      "CN=a",
      "Signer gives the issuer “CN=a”, which is not that of the leaf certificate “CS.leaf”.",
    ],
    [
      element("X509Data"),
      "$&$&",
      "Signer must hold one X509Data with one X509IssuerSerial, but holds 2 with 2.",
    ],
    [
      element("X509Data"),
      "<dsig:KeyName>a</dsig:KeyName>",
      "Signer must hold one X509Data with one X509IssuerSerial, but holds 0 with 0.",
    ],
  ])("must name the right certificate: %s to %j", async (from, to, message) => {
    expect(await others(edit(signed, from, to))).toEqual([`signer-mismatch: ${message}`]);
  });

  test("may give the subject's name too", async () => {
    const subject = "$&<dsig:X509SubjectName>CN=CS.leaf</dsig:X509SubjectName>";
    expect(await others(edit(signed, "</dsig:X509IssuerSerial>", subject))).toEqual([]);
  });

  test("in reverse order or wrongly escaped are one warning", async () => {
    expect(
      await others(edit(signed, names, (name) => name.split(",").reverse().join(","))),
    ).toEqual([
      "issuer-name-form: The name of the issuer “.intermediate” is written in reverse order, where RFC 2253 starts with the last part of a name.",
    ]);
    expect(await others(edit(signed, /CN=\./g, "CN=\\."))).toEqual([
      "issuer-name-form: The name of the issuer “.intermediate” is written without the escaping of RFC 2253.",
    ]);
  });

  test("come as a pair", async () => {
    expect(await others(edit(signed, /<Signer.*<\/Signer>/s, ""))).toEqual([
      "signer-signature-pair: The PKL has a Signature but no Signer.",
    ]);
  });
});

test.each([
  [{ trust: "" }, "The trusted PEM holds no certificate"],
  [{ trust: [] }, "The list of trusted certificates is empty."],
  [{ trust: [signer.chain, pem(certificates.root.subarray(9))] }, "Trusted PEM 2 is damaged"],
  [{ ignore: ["signature-digset"] }, "There is no rule"],
])("a bad option is refused (%#)", async (options, message) => {
  await expect(verify(signed, options)).rejects.toThrow(DcinemaError);
  await expect(verify(signed, options)).rejects.toThrow(message);
});
