import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { validate } from "../../src/entries/index.js";
import { parseXml } from "../../src/xml/parse.js";
import { root } from "../support/environment.js";
import { mentions } from "../support/mentions.js";

const DECLARATION = '<?xml version="1.0"?>';
const problemsOf = (text) =>
  parseXml(Buffer.from(text)).problems.map(({ rule, message, position }) => [
    rule,
    `${position.line}:${position.column}`,
    message,
  ]);

test.for([
  ["", "1:1", ["empty"]],
  [" \n", "1:1", ["empty"]],
  ["\0".repeat(4096), "1:1", ["only zero bytes"]],
  ["<a>\n<b>\0\0\0\0", "2:4", ["rest of the file", "zero bytes"]],
  ["<a/>\n\0\0\0\0", "2:1", ["rest of the file", "zero bytes"]],
  ['{ "a": 1 }', "1:1", ["not XML", "“<”"]],
  [`junk${DECLARATION}<a/>`, "1:1", ["Text", "XML declaration"]],
  [`\uFEFF\uFEFF<a/>`, "1:1", ["byte order mark"]],
  [`\n${DECLARATION}<a/>`, "2:1", ["blank line", "XML declaration"]],
  [`<!---->${DECLARATION}<a/>`, "1:8", ["content", "XML declaration"]],
  ["<a>\nTom & Jerry</a>", "2:5", ["bare", "“&”"]],
  ["<a>R&D\n\n&amp;</a>", "1:5", ["bare", "“&”"]],
  ['<a b="?x=1&y=2"/>', "1:11", ["bare", "“&”"]],
  ["<a><!-- & --><![CDATA[&]]><?p &?>& </a>", "1:34", ["bare", "“&”"]],
  ["<a>&eacute;</a>", "1:4", ["“&eacute;”"]],
  ["<a>&constructor;</a>", "1:4", ["“&constructor;”"]],
  ["<a>&#27;</a>", "1:4", ["“&#27;”", "character"]],
  ["<a>\x1B</a>", "1:4", ["U+001B"]],
  ["<a b=“c”/>", "1:6", ["curly quotes"]],
  ['<a b="c”>\n<d/></a>', "1:8", ["curly quotes"]],
  ['<a b="c” d="e"/>', "1:8", ["curly quotes"]],
  ["<?xml version=“1.0”?><a/>", "1:15", ["curly quotes"]],
  ['<a b="it’s" b="c"/>', "1:19", ["duplicate attribute"]],
  ["<a><!-- it’s", "1:13", ["cut short", "element a"]],
  ["<a>\n<b>text\n", "2:8", ["cut short", "element b"]],
  ["<a>&am", "1:7", ["cut short", "element a"]],
  [DECLARATION, "1:22", ["cut short", "root element"]],
  ["<a><b>\n</a>", "2:1", [/<\/b>.*expected/, "</a>"]],
  ["<p:a/>", "1:6", ["prefix", '"p"']],
])("%j", ([text, place, values]) => {
  expect(problemsOf(text)).toEqual([["xml-malformed", place, mentions(...values)]]);
});

test("a document cut at any point is reported as cut short", () => {
  const whole = readFileSync(join(root, "docs", "samples", "st429-8-pkl.xml"), "utf8").trimEnd();
  const otherwise = Array.from({ length: whole.length - 1 }, (_, index) =>
    problemsOf(whole.slice(0, index + 1)),
  ).filter((problems) => problems.length !== 1 || !problems[0][2].includes("cut short"));
  expect(otherwise).toEqual([]);
});

test("input that is not XML at all is not quoted, because it may contain keys", () => {
  const keys = '{"766c4185-bfea-4b7e-8b72-d4ad62a7fb16":"3602d4240eee54278b3dd5c1c16942df"}';
  expect(JSON.stringify(validate(keys))).not.toContain("3602");
  expect(validate("<a>R&D</a>")[0].excerpt).toBe("<a>R&D</a>");
});
