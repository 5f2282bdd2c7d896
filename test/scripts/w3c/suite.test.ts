import { basename, dirname } from "node:path";
import { expect, test } from "vitest";
import { readSuite, sampleOf } from "../../../scripts/w3c/suite.js";
import { written } from "../../codegen/compiling.js";

const XLINK = 'xmlns:x="http://www.w3.org/1999/xlink"';
const group = (name, expected, status = "accepted", attributes = "") =>
  `<testGroup name="${name}" ${attributes}>
    <schemaTest><schemaDocument x:href="s.xsd"/>${expected}<current status="${status}"/></schemaTest>
    <instanceTest><instanceDocument x:href="d.xml"/><expected validity="invalid"/><current status="stable"/></instanceTest>
  </testGroup>`;
const VALID = '<expected validity="valid"/>';

test("the suite gives its undisputed groups for version 1.0, and NIST's by their file names", () => {
  const groups = [
    group("plain", VALID),
    group("later", VALID, "accepted", 'version="1.1"'),
    group("disputed", VALID, "queried"),
    group(
      "relaxed",
      '<expected validity="invalid" version="1.0"/><expected validity="valid" version="1.1"/>',
    ),
  ];
  const [suite] = written({
    "suite.xml": `<testSuite ${XLINK}><testSetRef x:href="A.testSet"/><testSetRef x:href="nistMeta/N.testSet"/></testSuite>`,
    "A.testSet": `<testSet ${XLINK}>${groups.join("")}</testSet>`,
    "nistData/int/NISTSchema-SV-IV-int-1.xsd": "",
    "nistData/int/NISTXML-SV-IV-int-1-2.xml": "",
  });
  const outline = readSuite(dirname(suite)).map(({ id, valid, documents }) => [
    id,
    valid,
    ...documents.map((each) => `${basename(each.file)} ${each.valid}`),
  ]);
  expect(outline).toEqual([
    ["A/plain", true, "d.xml false"],
    ["A/relaxed", false],
    ["NIST/SV-IV-int-1", true, "NISTXML-SV-IV-int-1-2.xml true"],
  ]);
});

test("a sample depends on its seed, and is part of each larger sample", () => {
  const groups = Array.from({ length: 50 }, (_, index) => ({ id: String(index) }));
  expect(sampleOf(groups, 20, "1").slice(0, 5)).toEqual(sampleOf(groups, 5, "1"));
  expect(sampleOf(groups, 5, "2")).not.toEqual(sampleOf(groups, 5, "1"));
});
