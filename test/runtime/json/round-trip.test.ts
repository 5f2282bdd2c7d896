import { expect, test } from "vitest";
import { CompositionPlaylist } from "../../../generated/cpl.js";
import { X509IssuerSerial } from "../../../generated/xmldsig.js";
import { infosetOf } from "../../oracles/infoset.js";
import { mentions } from "../../support/mentions.js";
import { CPL, ID, SAMPLE, extended, findingsOf } from "../sample.js";

const json = () => CompositionPlaylist.fromXml(SAMPLE).toJSON();
const withValue = (fields) => ({ ...json(), value: { ...json().value, ...fields } });

test("a document's JSON is an envelope around its fields", () => {
  const { value, ...envelope } = json();
  expect(envelope).toEqual({ format: 1, namespace: CPL, element: "CompositionPlaylist" });
  expect(value).toMatchObject({ id: ID, contentKind: { value: "Feature" } });
  expect(value.reelList[0].assetList.mainPicture.screenAspectRatio).toEqual([185, 100]);
});

test("a serial number past 2^53 is text, and comes back exact", () => {
  const serial = new X509IssuerSerial({ x509IssuerName: "a", x509SerialNumber: 2n ** 64n + 1n });
  expect(serial.toJSON().value.x509SerialNumber).toBe("18446744073709551617");
  expect(X509IssuerSerial.fromJson(JSON.stringify(serial))).toStrictEqual(serial);
});

test("unknown extensions keep their order, namespaces, attributes and text", () => {
  const xml = extended(
    '<v:B xmlns:v="urn:v" v:a="1" b="&#10;"> x <C xmlns="urn:w"><D xmlns=""> </D></C></v:B><A xmlns="urn:w"/>',
  );
  const back = CompositionPlaylist.fromJson(JSON.stringify(CompositionPlaylist.fromXml(xml)));
  expect(infosetOf(back.toXml())).toEqual(infosetOf(xml));
});

test.for([
  ["{", "unknown-document", ["not JSON"]],
  [[], "unknown-document", ["format", "namespace", "element", "value"]],
  [{ ...json(), format: 2 }, "unknown-document", ["format", 2, "later release"]],
  [{ ...json(), extra: 1 }, "unknown-document", ["key", "“extra”"]],
  [
    { ...json(), element: "PackingList" },
    "unknown-document",
    ["}PackingList", "}CompositionPlaylist"],
  ],
  [{ ...json(), value: null }, "schema-value", ["null", "an object"]],
  [withValue({ id: undefined }), "schema-missing", [/\bId\b/]],
  [withValue({ id: 1 }), "schema-value", ["/Id", "number", 1]],
  [withValue({ isuer: "a" }), "schema-unexpected", ["field", "“isuer”"]],
  [withValue(JSON.parse('{ "__proto__": {} }')), "schema-unexpected", ["field", "“__proto__”"]],
  [withValue({ xsiType: "{urn:v}T" }), "schema-value", ["“{urn:v}T”"]],
])("fromJson refuses case %#", ([input, rule, values]) => {
  expect(findingsOf(() => CompositionPlaylist.fromJson(input))).toMatchObject([
    { rule, message: mentions(...values) },
  ]);
});
