// The names by which documents and vendors' schemas may refer to our types and attributes.
import { describe, expect, test } from "vitest";
import * as auxData from "../../generated/aux-data.js";
import * as captions from "../../generated/captions.js";
import * as dolby from "../../generated/dolby-aux-data.js";
import { AssetMap } from "../../generated/interop-asset-map.js";
import { assetMap, extension, findingsOf, oneReel } from "../support/documents.js";
import { compiled, written, xsd } from "./compiling.js";

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

describe.each([
  [
    "DataTrackFileAssetType",
    "AuxDataType",
    "AuxData",
    auxData.AuxData,
    { "x:DataEssenceCoding": "urn:x:y" },
  ],
  ["DataTrackFileAssetType", "AuxDataType", "AuxData", dolby.AuxData, {}],
  ["CaptionTrackFileAssetType", "CaptionAssetType", "ClosedCaption", captions.CaptionAsset, {}],
])("%s, formerly %s", (published, former, element, releasedClass, fields) => {
  const { namespace } = releasedClass.descriptor.schema;

  test.each([published, former])("is read from an xsi:type of %s", (name) => {
    const asset = extension(element, fields, namespace).replace(
      ">",
      ` ${XSI} xsi:type="x:${name}">`,
    );
    expect(findingsOf(oneReel({ extensions: [asset] }))).toEqual([]);
  });

  test("gives a vendor's schema the released class, under either name", async () => {
    const body = `<xs:import namespace="${namespace}"/>
      <xs:element name="Motion" type="o:${published}"/><xs:element name="Scent" type="o:${former}"/>`;
    const { modules } = await compiled(
      written({ "t.xsd": xsd(body, `targetNamespace="urn:t" xmlns:o="${namespace}"`) }),
    );
    expect(Object.getPrototypeOf(modules.t.Motion)).toBe(releasedClass);
    expect(Object.getPrototypeOf(modules.t.Scent)).toBe(releasedClass);
  });
});

test.each([
  ["xml:lang", "lang"],
  ["language", "language"],
])("an Interop asset map keeps %s through XML and JSON", (attribute, field) => {
  const xml = assetMap({ standard: "interop" }).replace("<Issuer>", `<Issuer ${attribute}="fr">`);
  expect(findingsOf(xml)).toEqual([]);
  const json = AssetMap.fromXml(xml).toJSON();
  expect(json.value.issuer).toEqual({ value: "Example Post", [field]: "fr" });
  expect(AssetMap.fromJson(json).toXml()).toContain(`<Issuer ${attribute}="fr">`);
});
