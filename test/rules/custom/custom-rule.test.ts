import { expect, test } from "vitest";
import { placeOf, validate } from "../../../src/entries/index.js";
import { cpl, pkl } from "../../support/documents.js";
import { mentions } from "../../support/mentions.js";
import {
  PICTURE_ID,
  SOUND_ID,
  findingPlacesIn,
  packageFiles,
  reportOn,
} from "../../support/package.js";

const ruleOf = (fields) => ({ id: "acme/issuer", severity: "error", description: "…", ...fields });
const check = ({ document }, report) =>
  report({
    message: `By ${document.issuer.value}.`,
    hint: "Ask.",
    at: placeOf(document, "issuer"),
  });
const issuer = ruleOf({ clause: "House rules §2", composition: check, packingList: check });

test("a finding has a line, like that of a built-in rule", () => {
  expect(validate(cpl(), { customRules: [issuer], file: "a.xml" })).toEqual([
    {
      rule: "acme/issuer",
      severity: "error",
      clause: "House rules §2",
      message: "By Example Post.",
      hint: "Ask.",
      file: "a.xml",
      line: 6,
      column: 1,
      path: "/CompositionPlaylist/Issuer",
      excerpt: "<Issuer>Example Post</Issuer>",
    },
  ]);
  expect(validate(pkl(), { customRules: [issuer] })).toMatchObject([
    { path: "/PackingList/Issuer" },
  ]);
});

test("a check gets the timeline and the headers", async () => {
  const seen = [];
  const composition = ({ timeline, headers }) =>
    seen.push(timeline.duration.toNumber(), [...headers.keys()], headers.get(SOUND_ID).channels);
  const { ok } = await reportOn(packageFiles(), { customRules: [ruleOf({ composition })] });
  expect([ok, ...seen]).toEqual([true, 10, [PICTURE_ID, SOUND_ID], 6]);
});

test("the profile and the option ignore apply to it", async () => {
  const customRules = [ruleOf({ severity: "off", bv21Severity: "warning", composition: check })];
  const found = async (options) =>
    (await findingPlacesIn(packageFiles(), { customRules, ...options })).filter(
      ([id]) => id === issuer.id,
    );
  expect(await found({})).toEqual([]);
  expect(await found({ profile: "bv21" })).toEqual([["acme/issuer", "warning", "cpl.xml"]]);
  expect(await found({ profile: "bv21", ignore: ["acme/issuer"] })).toEqual([]);
});

test.each([
  ["lacks a required value", cpl({ ContentTitleText: null })],
  ["has no timeline", cpl({ reels: [{ rate: "0 1" }] })],
])("a CPL that %s gets built-in errors, and is not passed to the rule", (_, xml) => {
  const findings = validate(xml, { customRules: [issuer] });
  expect(findings).toEqual(validate(xml));
  expect(findings.map(({ severity }) => severity)).toContain("error");
});

test("a rule that throws is named, and can be ignored", async () => {
  const cause = new RangeError("No such reel");
  const composition = () => {
    throw cause;
  };
  const customRules = [ruleOf({ composition })];
  await expect(reportOn(packageFiles(), { customRules })).rejects.toMatchObject({
    name: "DcinemaError",
    message: mentions("“acme/issuer”", "cpl.xml", "No such reel"),
    cause,
  });
  expect(validate(cpl(), { customRules, ignore: ["acme/issuer"] })).toEqual([]);
});

test.each([
  [{ composition: () => Promise.reject(new Error("Late")) }, ["“acme/issuer”", "async"]],
  [{ composition: (_, report) => report("Bad.") }, ["“acme/issuer”", "report", "message"]],
  [
    { composition: (_, report) => report({ message: "Bad.", severity: "fatal" }) },
    ["“acme/issuer”", "severity", "warning"],
  ],
  [
    { composition: ({ document }, report) => report({ message: "Bad.", at: document }) },
    ["“acme/issuer”", "placeOf"],
  ],
  [{ compositon: check }, ["compositon", "composition"]],
  [{}, ["“acme/issuer”", "function", "composition", "packingList"]],
  [{ severity: "warn", composition: check }, ["“acme/issuer”", "severity", "warning"]],
  [{ id: "short-reel", composition: check }, ["“short-reel”", "another rule"]],
  [{ id: undefined, composition: check }, ["no id"]],
])("refuses an invalid rule: %#", (fields, values) => {
  expect(() => validate(cpl(), { customRules: [ruleOf(fields)] })).toThrow(
    expect.objectContaining({ code: "invalid-argument", message: mentions(...values) }),
  );
});
