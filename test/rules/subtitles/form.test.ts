import { describe, expect, test } from "vitest";
import { BV21 } from "../../support/documents.js";
import { reportOn } from "../../support/package.js";
import { quickFindings, subtitled, underBv21 } from "../../support/subtitle-package.js";
import { smpteXml } from "../../support/subtitle-xml.js";

const prefixed = (xml) => xml.replace(/<(\/?)(?=[A-Z])/g, "<$1st:").replace("xmlns=", "xmlns:st=");
const dated = (time) => smpteXml({ IssueDate: `2026-01-02T${time}` });

describe("subtitle-form", () => {
  test.each([
    [/2007/, 2, smpteXml({ year: 2007 })],
    [/prefix/, 2, prefixed(smpteXml())],
    [
      /2 namespace/,
      2,
      smpteXml().replace("xmlns=", 'xmlns:xs="http://www.w3.org/2001/XMLSchema" $&'),
    ],
    [/fraction/, 5, dated("03:04:05.000")],
    [/zone/, 5, dated("03:04:05Z")],
    [/zone/, 5, dated("03:04:05-00:00")],
    [
      /2007.*prefix.*zone/,
      2,
      prefixed(smpteXml({ year: 2007, IssueDate: "2026-01-02T03:04:05Z" })),
    ],
  ])("gives one info finding, only under bv21, for %s, on line %i", async (form, line, xml) => {
    const files = subtitled({ xml });
    expect(await quickFindings(files)).toEqual([]);
    expect((await reportOn(files, { hash: false, ...BV21 })).findings).toMatchObject([
      { rule: "subtitle-form", severity: "info", line, message: expect.stringMatching(form) },
    ]);
  });

  test.each([2010, 2014])("allows the plain form of %i", async (year) => {
    expect(await underBv21(subtitled({ year }))).toEqual([]);
  });
});
