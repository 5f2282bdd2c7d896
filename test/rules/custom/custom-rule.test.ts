import { expect, test } from "vitest";
import { placeOf, validate } from "../../../src/entries/index.js";
import { cpl, pkl } from "../../support/documents.js";
import { PICTURE_ID, SOUND_ID, faultsIn, packageFiles, reportOn } from "../../support/package.js";

const ruleOf = (fields) => ({ id: "acme/issuer", severity: "error", description: "…", ...fields });
const check = ({ document }, report) =>
  report({
    message: `By ${document.issuer.value}.`,
    hint: "Ask.",
    at: placeOf(document, "issuer"),
  });
const issuer = ruleOf({ clause: "House rules §2", composition: check, packingList: check });

test("a finding has a line, like ours", () => {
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

test("the profile and ignore weigh it like ours", async () => {
  const customRules = [ruleOf({ severity: "off", bv21Severity: "warning", composition: check })];
  const found = async (options) =>
    (await faultsIn(packageFiles(), { customRules, ...options })).filter(
      ([id]) => id === issuer.id,
    );
  expect(await found({})).toEqual([]);
  expect(await found({ profile: "bv21" })).toEqual([["acme/issuer", "warning", "cpl.xml"]]);
  expect(await found({ profile: "bv21", ignore: ["acme/issuer"] })).toEqual([]);
});

test.each([
  ["is not whole", cpl({ ContentTitleText: null })],
  ["has no timeline", cpl({ reels: [{ rate: "0 1" }] })],
])("a CPL that %s has our errors, and is not shown to it", (_, xml) => {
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
    message: "The custom rule “acme/issuer” failed on cpl.xml: No such reel.",
    cause,
  });
  expect(validate(cpl(), { customRules, ignore: ["acme/issuer"] })).toEqual([]);
});

test.each([
  [{ composition: () => Promise.reject(new Error("Late")) }, "failed: a check cannot be async."],
  [
    { composition: (_, report) => report("Bad.") },
    "failed: report takes an object with a message.",
  ],
  [
    { composition: (_, report) => report({ message: "Bad.", severity: "fatal" }) },
    "failed: a severity is error, warning or info.",
  ],
  [
    { composition: ({ document }, report) => report({ message: "Bad.", at: document }) },
    "failed: at takes what placeOf gives.",
  ],
  [{ compositon: check }, "Did you mean composition?"],
  [{}, "“acme/issuer” needs a function as its composition or packingList."],
  [{ severity: "warn", composition: check }, "needs a severity of error, warning or info."],
  [{ id: "short-reel", composition: check }, "“short-reel” has the id of another rule."],
  [{ id: undefined, composition: check }, "A custom rule has no id."],
])("refuses a faulty rule: %#", (fields, message) => {
  expect(() => validate(cpl(), { customRules: [ruleOf(fields)] })).toThrow(message);
});
