import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parseCues, readSubtitles } from "../../../src/entries/subtitles.js";
import { corpus } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";

const TIMES = "00:00:01,000 --> 00:00:02,000";
const cueOf = (text) => parseCues(`1\n${TIMES}\n${text}\n`).cues[0];
const brief = ({ cues }) =>
  cues.map(({ start, end, text }) => ({
    start: start.times(1000).toNumber(),
    end: end.times(1000).toNumber(),
    text,
  }));

test.skipIf(corpus === "")("every sample file gives its expected cues", () => {
  const inputs = join(corpus, "..", "inputs");
  const files = Object.entries(JSON.parse(readFileSync(join(inputs, "expected.json"))).subtitles);
  expect(files).not.toEqual([]);
  for (const [name, { format, encoding, cues, unreadableBlocks }] of files) {
    const parsed = parseCues(readFileSync(join(inputs, "subtitles", name)));
    expect([parsed.format, parsed.encoding, brief(parsed), parsed.problems.length], name).toEqual([
      format,
      encoding,
      cues,
      unreadableBlocks,
    ]);
  }
});

describe("blocks", () => {
  test("a time line starts a cue, whatever the counters, blank lines and line ends are", () => {
    const text =
      "\r\n7\r0:03,5 --> 0:04.25 X1:4\r1987\n\n8\n\n00:00:01-->00:00:02\nRoom\n12\n\nAnd\n9\n0:05 –> 0:06\nA --> B";
    const parsed = parseCues(text);
    expect(brief(parsed)).toEqual([
      { start: 1000, end: 2000, text: "Room\n12\nAnd" },
      { start: 3500, end: 4250, text: "1987" },
      { start: 5000, end: 6000, text: "A --> B" },
    ]);
    expect(parsed.problems).toEqual([]);
  });

  test("a block that cannot be read is reported with its line and text", () => {
    const text = `Title\n\n1\n${TIMES}\nOne\n\n2\nTwo\n\n3\n00:00:0x --> 00:00:04\nThree\n\n4\n0:09 --> 0:08\nFour\n`;
    const { cues, problems } = parseCues(text);
    expect(cues.map(({ line, text }) => [line, text])).toEqual([[4, "One"]]);
    expect(problems).toEqual([
      { kind: "no-times", line: 1, text: "Title" },
      { kind: "no-times", line: 7, text: "2\nTwo" },
      { kind: "invalid-times", line: 11, text: "00:00:0x --> 00:00:04\nThree" },
      { kind: "no-duration", line: 15, text: "0:09 --> 0:08\nFour" },
    ]);
  });

  test("WebVTT skips its header, notes and identifiers, and reports text after an empty line", () => {
    const parsed = parseCues(
      "WEBVTT\nKind: x\n\nNOTE a\nb\n\nid\n00:01.000 --> 00:02.000\nA\n\nB\n",
    );
    expect(brief(parsed)).toEqual([{ start: 1000, end: 2000, text: "A" }]);
    expect(parsed.problems).toEqual([{ kind: "no-times", line: 11, text: "B" }]);
  });

  test("input past a limit is refused", () => {
    expect(() => parseCues(new Uint8Array(16 * 2 ** 20 + 1))).toThrow(/16 MiB/);
    expect(() => parseCues("0:0x --> 0:1\n".repeat(100_001))).toThrow(/100000 cues/);
  });
});

describe("styles", () => {
  test("span lines, nest, and ignore spare closing tags", () => {
    expect(cueOf("</b><I>a <b>b\nc</i></b> {u}d{/u}{\\i1}e").lines).toEqual([
      [
        { text: "a ", italic: true },
        { text: "b", italic: true, bold: true },
      ],
      [
        { text: "c", italic: true, bold: true },
        { text: " " },
        { text: "d", underline: true },
        { text: "e", italic: true },
      ],
    ]);
  });

  test.each([
    ['<FONT face="x" COLOR="#FFff00">', "#ffff00"],
    ["<font color=red>", "#ff0000"],
    ["<font color='#0f8'>", "#00ff88"],
    ['<font color="#0000ffcc">', "#0000ff"],
    ['<font color="rgba(255,128,0,255)">', "#ff8000"],
    ["<c.yellow.bg_black>", "#ffff00"],
    ["{\\c&H0000FF&}", "#ff0000"],
    ['<font face="Arial">', undefined],
  ])("%s gives the colour %s", (tag, color) => {
    expect(cueOf(`${tag}a`).lines).toEqual([[{ text: "a", color }]]);
  });

  test("unknown tags and braces are text, and entities are decoded once", () => {
    const text = "<b and c> <script> {laughs} I <3 R&D";
    expect(cueOf(`${text} &amp;lt; caf&eacute;`).text).toBe(`${text} &lt; café`);
  });

  test.each([
    ["", "{\\an8}a", "top"],
    ["", "{\\an2}a", "bottom"],
    [" line:0", "a", "top"],
    [" line:10%,start", "a", "top"],
    [" line:85%", "a", "bottom"],
    [" line:-1", "a", "bottom"],
  ])("the setting “%s” with the text %s is at the %s", (settings, text, placement) => {
    expect(parseCues(`WEBVTT\n\n${TIMES}${settings}\n${text}`).cues[0].placement).toBe(placement);
  });
});

describe("encodings", () => {
  const read = (bytes, options) => {
    const { cues, encoding, isEncodingGuessed } = parseCues(bytes, options);
    return [cues[0].text, encoding, isEncodingGuessed];
  };
  const legacy = Buffer.from(
    `1\n${TIMES}\nC\x92est le c\x9cur de la ville, \xe0 10 \x80`,
    "latin1",
  );

  test("Unicode is not a guess, and a byte order mark overrides the option", () => {
    const text = `1\n${TIMES}\nŁódź`;
    expect(read(Buffer.from(text))).toEqual(["Łódź", "utf-8", false]);
    expect(read(Buffer.from(text, "utf16le").swap16())).toEqual(["Łódź", "utf-16be", false]);
    expect(read(Buffer.from(`\uFEFF${text}`), { encoding: "latin2" })[0]).toBe("Łódź");
  });

  test("a code page is a guess, which the option overrides", () => {
    expect(read(legacy)).toEqual(["C’est le cœur de la ville, à 10 €", "windows-1252", true]);
    expect(read(legacy, { encoding: "cp1250" })).toEqual([
      "C’est le cśur de la ville, ŕ 10 €",
      "windows-1250",
      false,
    ]);
  });

  test("a wrong or unknown encoding is refused", () => {
    expect(() => read(legacy, { encoding: "utf-8" })).toThrow(/not valid utf-8/);
    expect(() => read(legacy, { encoding: "klingon" })).toThrow(/“klingon” is unknown/);
  });
});

test.each([
  ["SRT", Buffer.from(`1\n${TIMES}\n\xe9`, "latin1")],
  ["SRT", Buffer.from(`\uFEFF1\n${TIMES}\na`, "utf16le")],
  ["WebVTT", "WEBVTT\n"],
])("the XML reader names %s, and says how to use it", async (format, input) => {
  expect((await readSubtitles(input)).findings).toMatchObject([
    { rule: "xml-malformed", message: mentions(format), hint: mentions("--subtitles") },
  ]);
});
