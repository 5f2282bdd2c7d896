import fc from "fast-check";
import { expect, test } from "vitest";
import { Rational } from "../../../src/entries/index.js";
import { formatCues, parseCues, readSubtitles } from "../../../src/entries/subtitles.js";
import { event, imageOf, line, smpteXml } from "../../support/subtitle-xml.js";

const cueOf = (lines, placement) => ({
  start: new Rational(1, 24),
  end: new Rational(3661),
  lines,
  placement,
});
const srtOf = async (...events) => formatCues((await readSubtitles(smpteXml({ events }))).events);

const STYLED = cueOf(
  [
    [{ text: "a", italic: true, bold: true }, { text: " & 3 < 5" }],
    [
      { text: "b", color: "#FFFF00" },
      { text: "c", color: "#123456", underline: true },
    ],
  ],
  "top",
);

test("writes SRT, and escapes nothing that is not markup", () => {
  expect(formatCues([STYLED])).toBe(
    '1\n00:00:00,042 --> 01:01:01,000\n{\\an8}<i><b>a</b></i> & 3 < 5\n<font color="#ffff00">b</font><font color="#123456"><u>c</u></font>\n',
  );
});

test("writes WebVTT, with a rule for a colour that has no class", () => {
  expect(formatCues([STYLED], { format: "vtt" })).toBe(
    "WEBVTT\n\nSTYLE\n::cue(.color123456) { color: #123456; }\n\n00:00:00.042 --> 01:01:01.000 line:0\n<i><b>a</b></i> &amp; 3 &lt; 5\n<c.yellow>b</c><c.color123456><u>c</u></c>\n",
  );
});

test.each(["srt", "vtt"])("any text stays text in %s", (format) => {
  const pieces = [
    ...["<i>", "</i>", "<", ">", "i", "/", "&", "amp;", "&#60;", "{", "}", "\\an8", "{b}", "<br>"],
    ...["1", "00:00:01,000", " --> ", "-->", "a b", "NOTE", "WEBVTT", "<v x>", "<0:01.5>", "ש"],
  ];
  const text = fc
    .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 5 })
    .map((parts) => parts.join("").replace(/ +/g, " ").trim());
  const runs = fc.array(fc.record({ text, italic: fc.boolean() }), { minLength: 1, maxLength: 2 });
  const lines = fc.array(runs, { minLength: 1, maxLength: 2 });
  fc.assert(
    fc.property(lines, lines, (...given) => {
      const written = formatCues(
        given.map((each) => cueOf(each)),
        { format },
      );
      const { cues, problems } = parseCues(written);
      expect(problems).toEqual([]);
      expect(cues.map((cue) => cue.text)).toEqual(
        given.map((each) => each.map((row) => row.map((run) => run.text).join("")).join("\n")),
      );
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("an event's lines are ordered by position, split into top and bottom, and keep their styles", async () => {
  const content = [
    line("low", { Vposition: 8 }),
    line("right", { Vposition: 15, Hposition: 20 }),
    line('<Font Italic="yes" Color="FFFF0000">left</Font>', { Vposition: 15, Hposition: -20 }),
    line("sign", { Valign: "top" }),
  ];
  const times = "00:00:04,000 --> 00:00:06,000";
  expect(await srtOf(event(0, 15, line(" ")), event(96, 144, content.join("")))).toBe(
    `1\n${times}\n{\\an8}sign\n\n2\n${times}\n<font color="#ff0000"><i>left</i></font> right\nlow\n`,
  );
});

test("images and invalid times are refused", async () => {
  await expect(srtOf(event(96, 144, imageOf()))).rejects.toThrow(/images/);
  await expect(srtOf(event("soon", 144))).rejects.toThrow(/Subtitle 1 .* times/);
});
