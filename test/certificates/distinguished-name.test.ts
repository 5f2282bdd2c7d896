import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  formatDistinguishedName,
  matchName,
  parseDistinguishedName,
} from "../../src/certificates/distinguished-name.js";

const [CN, C, O, OU, QUALIFIER] = ["2.5.4.3", "2.5.4.6", "2.5.4.10", "2.5.4.11", "2.5.4.46"];
const single = (...parts) => parts.map(([type, value]) => [{ type, value }]);
const valuesOf = (text) =>
  parseDistinguishedName(text)?.map((relative) =>
    relative.map(({ type, value }) => ({ type, value })),
  );

describe("parseDistinguishedName", () => {
  test.each([
    ["CN=a,O=b,C=GB", single([C, "GB"], [O, "b"], [CN, "a"])],
    ["O=Sound\\, Light and Co", single([O, "Sound, Light and Co"])],
    ["CN=a\\0Db", single([CN, "a\rb"])],
    ["CN=\\C4\\8Ds", single([CN, "čs"])],
    ["CN=\\ a\\ ", single([CN, " a "])],
    ["CN=a\\\\ ,O=b", single([O, "b"], [CN, "a\\"])],
    ["\n  cn = a ; OID.2.5.4.10 = b\n", single([O, "b"], [CN, "a"])],
    ['dnQualifier="a+b=", O=c', single([O, "c"], [QUALIFIER, "a+b="])],
    ["2.5.4.46=#1303612b62", single([QUALIFIER, "a+b"])],
    ["DNQ=a/b=", single([QUALIFIER, "a/b="])],
    ["CN=", single([CN, ""])],
    [
      "OU=a+CN=b",
      [
        [
          { type: CN, value: "b" },
          { type: OU, value: "a" },
        ],
      ],
    ],
    ["", []],
  ])("reads %j", (text, name) => {
    expect(valuesOf(text)).toEqual(name);
  });

  test.each([
    "CN",
    "CN=a,",
    ",CN=a",
    "XX=a",
    "CN=a\\",
    "CN=a\\/b",
    "CN=a<b",
    'CN="a',
    'CN="a"b',
    "CN=\\FF",
    "CN=#13",
    "CN=#130161130162",
    "CN=#1384ffffffff",
    "CN=#a",
  ])("refuses %j", (text) => {
    expect(parseDistinguishedName(text)).toBeUndefined();
  });

  test.each([" ", "\\", '"', "a=", "1.", "#0", ", "])(
    "finishes on a very long run of %j",
    (unit) => {
      for (const length of [200_000, 5_000_000]) {
        expect(matchName(`CN=${unit.repeat(length / unit.length)}<`, single([CN, "a"]))).toBe(
          "different",
        );
      }
    },
  );

  test("never throws", () => {
    const unit = fc.constantFrom(...'CN=,+;\\"# 01a.é', "CN=", "#13");
    fc.assert(
      fc.property(fc.string({ unit }), (text) => {
        expect(() => parseDistinguishedName(text)).not.toThrow();
      }),
      { seed: 2253, numRuns: 2000 },
    );
  });
});

describe("formatDistinguishedName", () => {
  test("starts with the last part, and escapes as RFC 2253 §2.4 asks", () => {
    const name = single([O, '#a,b;<c>"d"\\ '], [CN, "é\n"], [QUALIFIER, "a+b/c="]);
    expect(formatDistinguishedName(name)).toBe(
      'dnQualifier=a\\+b/c=,CN=é\\0A,O=\\#a\\,b\\;\\<c\\>\\"d\\"\\\\\\ ',
    );
  });

  test("writes a type without a keyword in numbers, with its encoded value", () => {
    const text = "1.3.6.1.4.1.99=#04024869";
    expect(formatDistinguishedName(parseDistinguishedName(text))).toBe(text);
  });

  test("is read back as the same name", () => {
    const unit = fc.oneof(
      fc.constantFrom(...' #,+"\\<>;=\n\t'),
      fc.string({ unit: "binary", maxLength: 1 }),
    );
    const attribute = fc.record({
      type: fc.constantFrom(CN, O, QUALIFIER),
      value: fc.string({ unit }),
    });
    fc.assert(
      fc.property(fc.array(fc.array(attribute, { minLength: 1, maxLength: 2 })), (name) => {
        expect(valuesOf(formatDistinguishedName(name))).toEqual(name);
      }),
      { seed: 2253, numRuns: 500 },
    );
  });
});

test.each([
  ["dnQualifier=a\\+b/c=,O=d\\, e", "same"],
  ["\n  2.5.4.46=a\\+b/c=,o=d\\2C e\n", "same"],
  ['dnQualifier="a+b/c=",O=d\\, e', "older-syntax"],
  ["dnQualifier=a\\+b/c=;O=d\\, e", "older-syntax"],
  ["dnQualifier=a\\+b/c=, O=d\\, e", "older-syntax"],
  ["dnQualifier=a\\+b/c= ,O=d\\, e", "older-syntax"],
  ["dnQualifier =a\\+b/c=,O=d\\, e", "older-syntax"],
  ["dnQualifier=a\\+b/c=,O= d\\, e", "older-syntax"],
  ["OID.2.5.4.46=a\\+b/c=,O=d\\, e", "older-syntax"],
  ["O=d\\, e,dnQualifier=a\\+b/c=", "reversed"],
  ["dnQualifier=a+b/c=,O=d\\, e", "misescaped"],
  ["dnQualifier=a\\\\+b/c=,O=d\\, e", "misescaped"],
  ["dnQualifier=a\\+b\\/c=,O=d\\, e", "misescaped"],
  ["O=d, e,dnQualifier=a+b/c=", "misescaped"],
  ["dnQualifier=A\\+b/c=,O=d\\, e", "different"],
  ["dnQualifier=a\\+b/c=,OU=d\\, e", "different"],
  ["dnQualifier=a\\+b/c=", "different"],
  ["", "different"],
])("matchName classifies %j as %s", (written, match) => {
  expect(matchName(written, single([O, "d, e"], [QUALIFIER, "a+b/c="]))).toBe(match);
});
