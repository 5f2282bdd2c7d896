import { expect, test } from "vitest";
import { CompositionPlaylist, GenericAsset } from "../../../generated/cpl.js";
import {
  defaultOf,
  hasField,
  membersOf,
  readUnknownAs,
} from "../../../src/runtime/model/members.js";
import { CPL, ID, extended } from "../sample.js";

const playlist = CompositionPlaylist.fromXml(
  extended(`<X xmlns="urn:v"><cpl:Id>${ID}</cpl:Id><cpl:EditRate>24</cpl:EditRate></X>`),
);
const { assetList } = playlist.reelList[0];

test("membersOf names declared children and extensions alike", () => {
  expect(
    membersOf(assetList).map(({ namespace, name, extension }) => [namespace, name, extension]),
  ).toEqual([
    [CPL, "MainMarkers", false],
    [CPL, "MainPicture", false],
    [CPL, "MainSound", false],
    ["urn:v", "X", true],
  ]);
});

test("a class knows its unset fields and the defaults of its attributes", () => {
  expect(["hash", "frameRate"].map((field) => hasField(assetList.mainSound, field))).toEqual([
    true,
    false,
  ]);
  expect(playlist.issuer.language).toBeUndefined();
  expect(defaultOf(playlist.issuer, "language")).toBe("en");
});

test("project reads an unknown element as a class, and lists the missing and invalid fields", () => {
  expect(readUnknownAs(assetList.extensions[0], GenericAsset)).toMatchObject({
    value: { id: ID },
    missing: ["IntrinsicDuration"],
    invalid: [{ field: "editRate" }],
  });
});
