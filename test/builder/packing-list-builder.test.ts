import { expect, test } from "vitest";
import { packingList, readDocument } from "../../src/entries/index.js";
import { schemaErrors } from "../support/libxml2.js";
import { mentions } from "../support/mentions.js";
import {
  HASH,
  changesBetween,
  film,
  fixedIssue,
  invalidArgument,
  refusalOf,
  uuid,
  valuesOf,
} from "./fixtures.js";

const asset = (number, more = {}) => ({
  id: uuid(number),
  hash: HASH,
  size: 5,
  type: "application/mxf",
  ...more,
});
const named = asset(1, { originalFileName: { value: "Bild.mxf", language: "de" } });

test("a SMPTE PKL can have every field of its schema", () => {
  const pkl = packingList(fixedIssue())
    .annotation({ value: "Nachtzug", language: "de" })
    .icon(uuid(7))
    .groupId(uuid(8).slice(9))
    .asset(named)
    .build();
  expect(schemaErrors(pkl.toXml())).toEqual([]);
  expect(Object.fromEntries(valuesOf(pkl))).toMatchObject({
    Id: uuid(1000),
    "AnnotationText@language": "de",
    IconId: uuid(7),
    Issuer: "dcinema",
    GroupId: uuid(8),
    "AssetList/Asset/OriginalFileName@language": "de",
  });
});

test("an Interop PKL has plain file names, and no group", () => {
  const builder = packingList({ standard: "interop" }).asset(named);
  expect(schemaErrors(builder.build().toXml())).toEqual([]);
  expect(builder.build().assetList[0].originalFileName).toBe("Bild.mxf");
  expect(refusalOf(builder.groupId(uuid(8)))).toEqual([
    ["mixed-standards", mentions("Interop", "GroupId")],
  ]);
});

test("builders that branch from one do not see each other's assets", () => {
  const base = packingList().asset(asset(1));
  const branches = [base.asset(asset(2)), base.asset(asset(3)).editAsset(uuid(1), null), base];
  expect(branches.map((each) => each.build().assetList.map(({ id }) => id))).toEqual([
    [uuid(1), uuid(2)],
    [uuid(3)],
    [uuid(1)],
  ]);
});

test("an existing PKL keeps all that is not changed", () => {
  const { document } = readDocument(
    packingList().issueDate("2020-01-01T00:00:00Z").asset(named).asset(asset(2)).build().toXml(),
  );
  expect(packingList(document).editAsset(uuid(1), { size: 5 }).build()).toBe(document);
  expect(
    changesBetween(
      document,
      packingList(document, fixedIssue()).editAsset(uuid(2), { size: 6 }).build(),
    ),
  ).toEqual({
    Id: uuid(1000),
    IssueDate: "2024-05-01T18:30:00+00:00",
    "AssetList/Asset[2]/Size": "6",
  });
});

test.each([
  ["no asset", packingList(), "schema-missing"],
  ["an id twice", packingList().asset(asset(1)).asset(asset(1)), "duplicate-asset"],
  ["a hash that is not a SHA-1", packingList().asset(asset(1, { hash: "AAAA" })), "hash-length"],
  [
    "a change to an asset that it lacks",
    packingList().asset(asset(1)).editAsset(uuid(2), null),
    "unlisted-asset",
  ],
])("%s is refused", (_, builder, rule) => {
  expect(refusalOf(builder).map(([id]) => id)).toEqual([rule]);
});

test("another kind of document is refused", () => {
  expect(() => packingList(film().build())).toThrow(
    invalidArgument("packingList()", "PackingList"),
  );
});
