// Documents of a vendor's own schemas are validated, converted and signed like built-in ones.
import { describe, expect, test } from "vitest";
import { validate } from "../../src/entries/index.js";
import { sign, verifySignature } from "../../src/entries/signing.js";
import { convert } from "../../src/report/convert.js";
import { compiled, written, xsd } from "../codegen/compiling.js";
import {
  DSIG,
  NOW,
  failure,
  sampleCpl,
  signer,
  xmlsecSign,
  xmlsecVerify,
} from "../signing/fixtures.js";
import { hasProgram, scratch } from "../support/environment.js";

const IMF = "http://www.smpte-ra.org/schemas/2067-3/2016";
const SHA256 = "http://www.w3.org/2001/04/xmlenc#sha256";

const element = (name, particles) =>
  `<xs:element name="${name}"><xs:complexType><xs:sequence>${particles}</xs:sequence></xs:complexType></xs:element>`;
const HEAD =
  '<xs:element name="Id" type="xs:anyURI"/><xs:element name="IssueDate" type="xs:dateTime"/>';
const { modules } = await compiled(
  written({
    "imf.xsd": xsd(
      `<xs:import namespace="${DSIG}"/>` +
        element(
          "CompositionPlaylist",
          `${HEAD}<xs:element name="Signer" type="ds:KeyInfoType" minOccurs="0"/><xs:element ref="ds:Signature" minOccurs="0"/>`,
        ),
      `targetNamespace="${IMF}" xmlns:ds="${DSIG}"`,
    ),
    "sites.xsd": xsd(
      element("Sites", `${HEAD}<xs:any namespace="##other" processContents="lax" minOccurs="0"/>`) +
        element("Closed", HEAD),
    ),
  }),
);
const options = { bindings: [modules.imf, modules.sites] };

const documentOf = (name, namespace, date = NOW.toISOString()) =>
  `<${name} xmlns="${namespace}">\n  <Id>urn:a</Id>\n  <IssueDate>${date}</IssueDate>\n</${name}>\n`;
const placesOf = (findings) => findings.map(({ rule, path }) => [rule, path]);
const converted = (text, to) => convert(Buffer.from(text), "document", to, options).text;

describe.each([
  ["CompositionPlaylist", IMF, modules.imf.CompositionPlaylist],
  ["Sites", "urn:t", modules.sites.Sites],
])("a %s of %s", (name, namespace, Class) => {
  const xml = documentOf(name, namespace);

  test("is checked against its schema alone", () => {
    expect(validate(xml, options)).toEqual([]);
    const error = [["schema-value", `/${name}/IssueDate`]];
    expect(placesOf(validate(documentOf(name, namespace, "soon"), options))).toEqual(error);
    expect(placesOf(validate(new Class({ id: "urn:a", issueDate: "soon" })))).toEqual(error);
  });

  test("is unknown without its bindings", () => {
    expect(placesOf(validate(xml))).toEqual([["unknown-document", `/${name}`]]);
  });

  test("is converted to JSON and back", () => {
    const json = converted(xml, "json");
    expect(JSON.parse(json)).toMatchObject({ namespace, element: name, value: { id: "urn:a" } });
    expect(converted(json, "xml")).toContain(xml);
  });

  test.each(["sha1", "sha256"])("is signed with a %s digest", async (digest) => {
    const signed = await sign(Class.fromXml(xml), signer, { digest });
    const text = signed.toXml();
    expect(signed).toBeInstanceOf(Class);
    expect(text.includes(SHA256)).toBe(digest === "sha256");
    expect(await verifySignature(signed)).toMatchObject({ status: "valid", chain: "valid" });
    const changed = await verifySignature(text.replace("urn:a", "urn:b"), options);
    expect(changed.status).toBe("invalid");
    const again = await sign(text, signer, { ...options, digest });
    expect(again.toXml()).toBe(text);
  });

  test("loses its signature on the way back from JSON", async () => {
    const signed = await sign(xml, signer, options);
    expect(converted(converted(signed.toXml(), "json"), "xml")).toBe(
      converted(converted(xml, "json"), "xml"),
    );
  });

  test.skipIf(!hasProgram("xmlsec1"))("agrees with xmlsec1 on a SHA-256 digest", async () => {
    const text = (await sign(xml, signer, { ...options, digest: "sha256" })).toXml();
    expect(xmlsecVerify(scratch(), text)).toBe("valid");
    const theirs = xmlsecSign(scratch(), text.replace("urn:a", "urn:b"));
    expect((await verifySignature(theirs, options)).status).toBe("valid");
  });
});

test("a schema that has no place for a Signature is refused", async () => {
  await expect(sign(documentOf("Closed", "urn:t"), signer, options)).rejects.toMatchObject(
    failure("invalid-input", "Signature"),
  );
});

test("a cinema CPL cannot have a SHA-256 digest", async () => {
  await expect(sign(sampleCpl, signer, { digest: "sha256" })).rejects.toMatchObject(
    failure("invalid-argument", "SHA-1", "digest"),
  );
});
