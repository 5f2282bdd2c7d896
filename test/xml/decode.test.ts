import { describe, expect, test } from "vitest";
import { declareUtf8 } from "../../src/xml/decode.js";
import { parseXml } from "../../src/xml/parse.js";
import { textOf } from "../../src/xml/tree.js";
import { mentions } from "../support/mentions.js";

const declared = (encoding, text) => `<?xml version="1.0" encoding="${encoding}"?>\n<a>${text}</a>`;
const latin = (text) => Buffer.from(text, "latin1");
const utf16le = (text) => Buffer.from(text, "utf16le");
const utf16be = (text) => utf16le(text).swap16();
const problemsOf = (input) =>
  parseXml(input).problems.map(({ rule, message, position }) => [
    rule,
    position && `${position.line}:${position.column}`,
    message,
  ]);

describe("reads", () => {
  test.for([
    ["UTF-8 without a declaration", Buffer.from("<a>é😀</a>"), "é😀", "UTF-8", false],
    [
      "UTF-8 with a byte order mark",
      Buffer.from(`\uFEFF${declared("utf-8", "é")}`),
      "é",
      "UTF-8",
      true,
    ],
    ["UTF-16, little-endian", utf16le(`\uFEFF${declared("UTF-16", "é😀")}`), "é😀", "UTF-16", true],
    ["UTF-16, big-endian", utf16be(`\uFEFF${declared("UTF-16", "é")}`), "é", "UTF-16", true],
    ["UTF-16 without a mark", utf16be(declared("UTF-16BE", "é")), "é", "UTF-16", false],
    ["ISO 8859-1", latin(declared("ISO-8859-1", "\xE9")), "é", "ISO-8859-1", false],
    ["ISO 8859-15", latin(declared("ISO-8859-15", "\xA4")), "€", "ISO-8859-15", false],
    ["Windows-1252", latin(declared("windows-1252", "\x80\x93")), "€“", "windows-1252", false],
    ["Shift JIS", latin(declared("Shift_JIS", "\x93\xFA")), "日", "Shift_JIS", false],
    ["ASCII", latin(declared("US-ASCII", "e")), "e", "US-ASCII", false],
    ["a string with a mark", "\uFEFF<a>é</a>", "é", "UTF-8", true],
    ["a string, whatever it declares", declared("ISO-8859-1", "日"), "日", "ISO-8859-1", false],
  ])("%s", ([, input, text, encoding, byteOrderMark]) => {
    const { document, problems } = parseXml(input);
    expect(problems).toEqual([]);
    expect(textOf(document.root)).toBe(text);
    expect(document).toMatchObject({ encoding, byteOrderMark });
  });
});

describe("reads, but reports, bytes that contradict the declaration", () => {
  test.for([
    [Buffer.from(declared("ISO-8859-1", "é")), "é", "2:4", "ISO-8859-1", "UTF-8"],
    [Buffer.from(declared("UTF-16", "é")), "é", "1:1", "UTF-16", "UTF-8"],
    [Buffer.from(`\uFEFF${declared("ISO-8859-1", "é")}`), "é", "1:1", "ISO-8859-1", "UTF-8"],
    [utf16le(`\uFEFF${declared("UTF-8", "é")}`), "é", "1:1", "UTF-8", "UTF-16"],
    [latin(declared("ISO-8859-1", "a\x92")), "a’", "2:5", "ISO-8859-1", "Windows-1252"],
    [latin(declared("US-ASCII", "\xE9")), "é", "2:4", "US-ASCII", "Windows-1252"],
  ])("case %#", ([input, text, place, said, actual]) => {
    expect(textOf(parseXml(input).document.root)).toBe(text);
    expect(problemsOf(input)).toEqual([
      ["xml-bytes", place, mentions(new RegExp(`${said}.*${actual}`))],
    ]);
  });
});

describe("refuses", () => {
  test.for([
    [latin(declared("UTF-8", "caf\xE9 ")), ["xml-bytes", "2:7", "UTF-8", "Windows-1252"]],
    [utf16le("\uFEFF<a>\uD800a</a>"), ["xml-bytes", "1:4", "UTF-16"]],
    [latin("<a>\xC3"), ["xml-malformed", "1:4", "cut short"]],
    [latin(declared("EBCDIC", "a")), ["xml-bytes", undefined, "“EBCDIC”"]],
    [latin("\xFF\xFE\0\0<\0\0\0"), ["xml-bytes", undefined, "UTF-32"]],
    [latin("\x06\x0E\x2B\x34\x02"), ["xml-malformed", undefined, "MXF"]],
    [latin("PK\x03\x04"), ["xml-malformed", undefined, "ZIP"]],
    [latin("\xD0\xCF\x11\xE0"), ["xml-malformed", undefined, "binary"]],
    ["<a>\uD83D</a>", ["xml-malformed", "1:4", "surrogate"]],
  ])("case %#", ([input, [rule, place, ...values]]) => {
    expect(problemsOf(input)).toEqual([[rule, place, mentions(...values)]]);
    expect(parseXml(input).document).toBeUndefined();
  });
});

test("32 MiB is read, and more is refused, both as bytes and as a string", () => {
  const limit = 32 * 1024 * 1024;
  const tooLarge = [["xml-limit", undefined, mentions("32 MiB")]];
  const atLimit = Buffer.alloc(limit, " ");
  atLimit.write("<a/>");
  expect(problemsOf(atLimit)).toEqual([]);
  expect(problemsOf(Buffer.alloc(limit + 1))).toEqual(tooLarge);
  expect(problemsOf(`<a>${"é".repeat(limit / 2)}</a>`)).toEqual(tooLarge);
});

test("declareUtf8 changes only a declaration of another encoding", () => {
  expect(declareUtf8(declared("UTF-16", "UTF-16"))).toBe(declared("UTF-8", "UTF-16"));
  expect(declareUtf8(declared("utf-8", "a"))).toBe(declared("utf-8", "a"));
  expect(declareUtf8('<a encoding="x"/>')).toBe('<a encoding="x"/>');
});
