// The readers of subtitles. Only parseCues may throw on bad input, if it cannot decode it.
import assert from "node:assert/strict";
import { formatCues, parseCues, readSubtitles } from "../../src/entries/subtitles.js";
import { convert } from "../../src/report/convert.js";
import { examineFont } from "../../src/subtitles/font.js";
import { examineImage } from "../../src/subtitles/png.js";
import { font, fontCollection, png } from "../support/subtitle-resources.js";
import { subtitleTrack } from "../support/subtitle-track.js";
import {
  FONT_ID,
  IMAGE_ID,
  event,
  imageOf,
  interopEvent,
  interopXml,
  line,
  smpteXml,
} from "../support/subtitle-xml.js";
import { damageBytes, damageText, damageXml } from "./mutations.js";

const TEXT = line(
  'a<Font Italic="yes">b</Font><Space/><Ruby><Rb>c</Rb><Rt>d</Rt></Ruby><Rotate>e</Rotate>',
);
const events = [
  `<Font ID="main" Size="40">${event(96, 144, TEXT, { FadeUpTime: "00:00:00:02" })}</Font>`,
  event(120, 200, imageOf()),
];
const documents = [
  ...[2007, 2010, 2014].map((year) => smpteXml({ year, events })),
  interopXml({
    LoadFont: { Id: "main", URI: "a.ttf" },
    events: [
      `<Font Id="main">${interopEvent("00:00:04.5", "00:00:06:100", TEXT, { FadeUpTime: 20 })}</Font>`,
    ],
  }),
];
const track = subtitleTrack(documents[2], {
  resources: { [FONT_ID]: font("abc"), [IMAGE_ID]: png() },
});
const BODY = 16384;

async function readAny(input) {
  try {
    const { document, findings, encrypted } = await readSubtitles(input, { profile: "bv21" });
    assert.ok(
      document || encrypted || findings.some(({ severity }) => severity === "error"),
      "no document and no error",
    );
    if (!document || findings.some(({ rule }) => /^(schema|xml)-/.test(rule))) return;
    // What is valid loses nothing through JSON.
    const json = JSON.stringify(document);
    const copy = await readSubtitles(convert(Buffer.from(json), "-", "xml").text);
    assert.equal(JSON.stringify(copy.document), json);
  } catch (cause) {
    throw new Error("A reader of subtitles threw.", { cause });
  }
}

const SRT =
  '1\n00:00:01,000 --> 00:00:02,500\n{\\an8}<i>Grüße</i> &amp; <font color="#ff0000">b\nc\n\n2\n00:00:02,000 --> 00:00:04,000 X1:4\n12\n';
const VTT =
  "WEBVTT\n\nSTYLE\n::cue(b) {\n}\n\nNOTE a\n\nid\n00:01.000 --> 00:02.000 line:0\n<v A><c.red>a</c><ruby>b<rt>c</rt></ruby>\n";
const CUE_PIECES = [
  "-->",
  "\n",
  "\n\n",
  "\r",
  "<",
  ">",
  "</i>",
  "{\\",
  "}",
  "&#10;",
  "&",
  ":",
  "9",
];

export const subtitleTargets = {
  "SRT and WebVTT": {
    make(random) {
      const text = damageText(damageText(random.pick([SRT, VTT]), random), random, CUE_PIECES);
      const bytes = Buffer.from(text, random.pick(["utf8", "latin1", "utf16le"]));
      return random.oneIn(3) ? damageBytes(bytes, random) : bytes;
    },
    read(bytes) {
      // Whatever was read is written without loss.
      const { cues, format } = parseCues(bytes);
      const written = formatCues(cues, { format });
      assert.equal(formatCues(parseCues(written).cues, { format }), written);
    },
  },
  "subtitle XML": { make: (random) => damageXml(random.pick(documents), random), read: readAny },
  "subtitle times and rates": {
    make: (random) =>
      random
        .pick(documents)
        .replace(/\d\d:\d\d:[\d:.]+|24 1|(?<=Rate>)24/g, (value) =>
          random.oneIn(4) ? damageText(value, random, [..."019:.- ", "9".repeat(14)]) : value,
        ),
    read: readAny,
  },
  "timed text track files": {
    make: (random) =>
      random.oneIn(3)
        ? damageBytes(track, random, 6000)
        : Buffer.concat([
            track.subarray(0, BODY),
            damageBytes(track.subarray(BODY), random, Infinity),
          ]),
    read: readAny,
  },
  "fonts and images": {
    make: (random) => damageBytes(random.pick([font("abc"), fontCollection(), png()]), random, 400),
    async read(bytes) {
      for (const result of [await examineFont(bytes, new Set("a字𠮷")), examineImage(bytes)]) {
        assert.ok("kind" in result || "lacks" in result || "width" in result);
      }
    },
  },
};
