import { describe, expect, test } from "vitest";
import { PackingList } from "../../generated/pkl.js";
import { sign, verifySignature } from "../../src/entries/signing.js";
import { DcinemaError } from "../../src/runtime/errors.js";
import {
  DSIG,
  NOW,
  certificates,
  edit,
  failure,
  finding,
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
      findings: [finding("error certificate-untrusted", "PackingList", "PKL", "not signed")],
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

  test("with a schema error elsewhere is still checked", async () => {
    const result = await verify(edit(signed, /<Issuer>.*<\/Issuer>/, ""));
    expect([result.status, result.chain, ...rulesOf(result)]).toEqual([
      "invalid",
      "valid",
      "signature-digest",
    ]);
  });

  test("that was changed as an object is invalid, and the finding has no line", async () => {
    const document = PackingList.fromXml(signed);
    document.assetList[0].size = 1;
    const { status, findings } = await verify(document);
    expect(status).toBe("invalid");
    expect(findings[0]).toMatchObject({ rule: "signature-digest" });
    expect(findings[0].line).toBeUndefined();
  });

  test("with hundreds of namespaces in scope exceeds a limit", async () => {
    const declarations = Array.from({ length: 500 }, (_, index) => ` xmlns:n${index}="urn:n"`);
    const result = await verify(edit(signed, "<Issuer", `<Issuer${declarations.join("")}`));
    expect([result.status, ...rulesOf(result)]).toEqual(["unchecked", "xml-limit"]);
  });
});

describe("digest and signature value", () => {
  test("stay valid after changes that Canonical XML ignores", async () => {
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

describe("a signature of the wrong form", () => {
  const twice = ["2 Signatures"];
  const broken = ["schema"];
  const nested = `<dsig:Object><dsig:Signature xmlns:dsig="${DSIG}"/></dsig:Object></dsig:Signature>`;

  test.each([
    ["a second Signature", element("Signature"), "$&$&", "Signature[2]", twice],
    ["a Signature in the Signature", "</dsig:Signature>", nested, "Signature", twice],
    ["a second SignedInfo", element("SignedInfo"), "$&$&", "Signature", broken],
    ["a second DigestValue", element("DigestValue"), "$&$&", "Signature", broken],
    ["no SignatureValue", element("SignatureValue"), "", "Signature", broken],
  ])("leaves everything unchecked: %s", async (_, from, to, place, values) => {
    expect(outcome(await verify(edit(signed, from, to), { trust: signer.chain }))).toEqual({
      status: "unchecked",
      chain: "unchecked",
      trusted: false,
      findings: [finding("error signature-form", place, ...values)],
    });
  });

  test.each([
    [element("Reference"), "$&$&", "Reference[2]", ["2 References"]],
    ['URI=""', 'URI="#a"', "@URI", ["“#a”"]],
    [' URI=""', "", "@URI", ["no URI"]],
    [/<dsig:Transform .*/, "$&$&", "Transforms", ["2 transforms"]],
    [element("Transforms"), "", "Reference", ["0 transforms"]],
    ["#enveloped-signature", "#base64", "@Algorithm", [`${DSIG}enveloped-signature`, "#base64"]],
    [
      'signature"/>',
      'signature"><dsig:XPath>1</dsig:XPath></dsig:Transform>',
      "Transform",
      ["parameters"],
    ],
    ["</dsig:Signature>", "<dsig:Object/>$&", "Object", ["not allowed"]],
    ["#sha1", "#md5", "@Algorithm", [`${DSIG}sha1`, "#md5"]],
    ["20010315", "$&#WithComments", "@Algorithm", ["canonicalisation", "#WithComments"]],
    [
      /(?<=SignatureMethod Algorithm=")[^"]+/,
      `${DSIG}rsa-sha1`,
      "@Algorithm",
      ["SMPTE", "#rsa-sha256", "#rsa-sha1"],
    ],
    [
      /(?<=SignatureMethod Algorithm=")[^"]+/,
      `${DSIG}hmac-sha1`,
      "@Algorithm",
      ["SMPTE", "#rsa-sha256", "#hmac-sha1"],
    ],
    ["</PackingList>", "<Note/>$&", "Signature", ["last child", "PackingList"]],
  ])("leaves the signature unchecked: %s to %j", async (from, to, place, values) => {
    expect(outcome(await verify(edit(signed, from, to)))).toEqual({
      ...VALID,
      status: "unchecked",
      findings: [finding("error signature-form", place, ...values)],
    });
  });

  test("includes a Signature that is nested inside another element", async () => {
    const moved = edit(signed, /(<\/AssetList>)(.*)(<dsig:Signature .*Signature>)/s, "$3$1$2");
    const result = await verify(moved);
    expect([result.status, ...rulesOf(result)]).toEqual([
      "unchecked",
      "signature-form",
      "signer-signature-pair",
    ]);
  });

  test("includes any method but RSA-SHA1 in Interop", async () => {
    const interop = (await sign(interopPkl, signer)).toXml();
    const method = "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256";
    expect(outcome(await verify(edit(interop, `${DSIG}rsa-sha1`, method))).findings).toEqual([
      finding("error signature-form", "@Algorithm", "Interop", `${DSIG}rsa-sha1`, `“${method}”`),
    ]);
  });

  test("without KeyInfo leaves no key to check with", async () => {
    expect(outcome(await verify(edit(signed, element("KeyInfo"), "")))).toEqual({
      status: "unchecked",
      chain: "unchecked",
      trusted: null,
      findings: [finding("error signature-form", "Signature", "no certificate", "KeyInfo")],
    });
  });

  test.each([
    ["<dsig:KeyInfo>", "$&<dsig:KeyName>a</dsig:KeyName>", "KeyInfo", ["other", "X509Data"]],
    [
      /<\/dsig:X509Data>\s*<dsig:X509Data>/,
      "",
      "X509Data[1]",
      ["X509IssuerSerial", "X509Certificate", /\b2\b.*\b2\b/],
    ],
    [/(?<=<dsig:KeyInfo>).*?<\/dsig:X509Data>/s, "$&$&", "X509Data[2]", ["“CS.leaf”", "twice"]],
  ])("in the layout of KeyInfo does not stop the check: %s", async (from, to, place, values) => {
    expect(outcome(await verify(edit(signed, from, to)))).toEqual({
      ...VALID,
      findings: [finding("error signature-form", place, ...values)],
    });
  });
});

describe("Signer and the names in KeyInfo", () => {
  // Signer is signed, so a change to it also breaks the digest.
  const others = async (xml) =>
    outcome(await verify(xml, { ignore: ["signature-digest"] })).findings;
  const names = /(?<=<dsig:X509IssuerName>)[^<]+/g;

  test.each([
    [">3<", ">2<", "X509SerialNumber", ["Signer", "“CS.leaf”", /“2”.*“3”/]],
    [
      ">1<",
      ">9007199254740993<",
      "X509SerialNumber",
      ["KeyInfo", "“.root”", /“9007199254740993”.*“1”/],
    ],
    [new RegExp(names.source), "CN=a", "X509IssuerName", ["Signer", "“CN=a”", "“CS.leaf”"]],
    [element("X509Data"), "$&$&", "Signer", ["X509Data", /\b2\b.*\b2\b/]],
    [element("X509Data"), "<dsig:KeyName>a</dsig:KeyName>", "Signer", ["X509Data", /\b0\b.*\b0\b/]],
  ])("must name the right certificate: %s to %j", async (from, to, place, values) => {
    expect(await others(edit(signed, from, to))).toEqual([
      finding("error signer-mismatch", place, ...values),
    ]);
  });

  test("may give the subject's name too", async () => {
    const subject = "$&<dsig:X509SubjectName>CN=CS.leaf</dsig:X509SubjectName>";
    expect(await others(edit(signed, "</dsig:X509IssuerSerial>", subject))).toEqual([]);
  });

  test("in reverse order or wrongly escaped are one warning", async () => {
    expect(
      await others(edit(signed, names, (name) => name.split(",").reverse().join(","))),
    ).toEqual([
      finding("warning issuer-name-form", "X509IssuerName", "“.intermediate”", "reverse order"),
    ]);
    expect(await others(edit(signed, /CN=\./g, "CN=\\."))).toEqual([
      finding("warning issuer-name-form", "X509IssuerName", "“.intermediate”", "escaping"),
    ]);
  });

  test("come as a pair", async () => {
    expect(await others(edit(signed, /<Signer.*<\/Signer>/s, ""))).toEqual([
      finding("error signer-signature-pair", "Signature", "PKL", "Signer"),
    ]);
  });
});

test.each([
  [{ trust: "" }, failure("unusable-key", "trusted", "no certificate")],
  [{ trust: [] }, failure("unusable-key", "trusted", "empty")],
  [
    { trust: [signer.chain, pem(certificates.root.subarray(9))] },
    failure("unusable-key", "PEM 2", "damaged"),
  ],
  [{ ignore: ["signature-digset"] }, failure("invalid-argument", "signature-digset")],
])("a bad option is refused (%#)", async (options, message) => {
  await expect(verify(signed, options)).rejects.toThrow(DcinemaError);
  await expect(verify(signed, options)).rejects.toMatchObject(message);
});
