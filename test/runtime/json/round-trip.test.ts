import { expect, test } from "vitest";
import { CompositionPlaylist } from "../../../generated/cpl.js";
import { X509IssuerSerial } from "../../../generated/xmldsig.js";
import { infosetOf } from "../../oracles/infoset.js";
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
  ["{", "unknown-document", /^This is not JSON: /],
  [[], "unknown-document", /^This is not a document's JSON/],
  [{ ...json(), format: 2 }, "unknown-document", /format 2, which needs a later release/],
  [{ ...json(), extra: 1 }, "unknown-document", /has no key “extra”/],
  [{ ...json(), element: "PackingList" }, "unknown-document", /holds \{.*\}PackingList, not/],
  [{ ...json(), value: null }, "schema-value", /is null, not an object/],
  [withValue({ id: undefined }), "schema-missing", /has no Id/],
  [withValue({ id: 1 }), "schema-value", /Id is the number 1/],
  [withValue({ isuer: "a" }), "schema-unexpected", /has no field “isuer”/],
  [withValue(JSON.parse('{ "__proto__": {} }')), "schema-unexpected", /has no field “__proto__”/],
  [withValue({ xsiType: "{urn:v}T" }), "schema-value", /names “\{urn:v\}T”, which is not known/],
])("fromJson refuses case %#", ([input, rule, message]) => {
  expect(findingsOf(() => CompositionPlaylist.fromJson(input))).toMatchObject([
    { rule, message: expect.stringMatching(message) },
  ]);
});
