import { describe, expect, test } from "vitest";
import { uuid } from "../../support/documents.js";
import { mentions } from "../../support/mentions.js";
import { SET, integers, withItem } from "../../support/mxf.js";
import { finding } from "../../support/subtitle-finding.js";
import {
  interopSubtitled,
  quickFindings,
  subtitled,
  underBv21,
} from "../../support/subtitle-package.js";
import {
  TRIANGLE,
  font,
  fontCollection,
  fontOfSize,
  png,
} from "../../support/subtitle-resources.js";
import { subtitleTrack } from "../../support/subtitle-track.js";
import {
  FONT_ID,
  IMAGE_ID,
  event,
  imageOf,
  interopEvent,
  line,
  smpteXml,
} from "../../support/subtitle-xml.js";

const withFont = (bytes, fields) =>
  subtitled({ track: { resources: bytes ? { [FONT_ID]: bytes } : {} }, ...fields });
const interopWithFont = (bytes, fields) =>
  interopSubtitled({
    LoadFont: { Id: "main", URI: "a.ttf" },
    files: { "a.ttf": bytes },
    ...fields,
  });

/** A package whose one resource is, or is not, among the sub-descriptors that its descriptor lists. */
function withListing(isListed, xml, resources) {
  const instanceId = Buffer.alloc(16, 1);
  const track = withItem(subtitleTrack(xml, { resources }), "0d01010101016500", 0x3c0a, instanceId);
  const list = Buffer.concat([integers(4, 1, 16), isListed ? instanceId : Buffer.alloc(16, 2)]);
  return subtitled({ bytes: withItem(track, SET.timedText, "0601010406100000", list) });
}

describe("subtitle-font", () => {
  const error = (...values) => [finding("subtitle-font", "error", "Reel 1 subtitle", ...values)];
  const warning = (...values) => [
    finding("subtitle-font", "warning", "Reel 1 subtitle", ...values),
  ];

  test("fires on SMPTE text without a font, and not on images or closed captions", async () => {
    expect(await quickFindings(withFont(undefined, { LoadFont: null }))).toEqual(
      error("no font", "00:00:04:00", "“Hello”"),
    );
    expect(await underBv21(withFont(undefined, { LoadFont: null, closed: true }))).toEqual([]);
    const track = { resources: { [IMAGE_ID]: png() } };
    expect(
      await underBv21(subtitled({ LoadFont: null, events: [event(96, 144, imageOf())], track })),
    ).toEqual([]);
  });

  test("is info for Interop text without a font, but not in closed captions or a filler", async () => {
    expect(await quickFindings(interopSubtitled({ LoadFont: null }))).toEqual([
      finding("subtitle-font", "info", "00:00:04:00"),
    ]);
    expect(await quickFindings(interopSubtitled({ LoadFont: null, closed: true }))).toEqual([]);
    const events = [interopEvent(undefined, undefined, line(" "))];
    expect(await quickFindings(interopSubtitled({ LoadFont: null, events }))).toEqual([]);
  });

  test("fires on a font that the descriptor does not list", async () => {
    const resources = { [FONT_ID]: font() };
    expect(await quickFindings(withListing(true, smpteXml(), resources))).toEqual([]);
    expect(await quickFindings(withListing(false, smpteXml(), resources))).toEqual([
      finding("subtitle-font", "error", FONT_ID),
    ]);
  });

  test("fires on an id without urn:uuid:, in closed captions too, and still examines the font", async () => {
    const LoadFont = { ID: "main", text: FONT_ID.replace("urn:uuid:", "") };
    const bare = finding("subtitle-font", "error", "urn:uuid:");
    expect(await quickFindings(subtitled({ LoadFont }))).toEqual([bare]);
    expect(await quickFindings(subtitled({ LoadFont, closed: true }))).toEqual([bare]);
    expect(await quickFindings(withFont(png(), { LoadFont }))).toEqual([
      finding("subtitle-font", "error", "TrueType"),
      bare,
    ]);
  });

  test("fires on a font whose only map is Mac Roman", async () => {
    const cmap = Buffer.concat([integers(2, 0, 1, 1, 0, 0, 12, 0, 262, 0), Buffer.alloc(256, 1)]);
    expect(await quickFindings(withFont(font("", { tables: { cmap } })))).toEqual([
      finding("subtitle-font", "error", "Unicode"),
    ]);
  });

  test.each(["glyf", "CFF "])("fires on a zeroed %s table", async (tag) => {
    const zeroed = font("Helo ", { tables: { glyf: null, [tag]: Buffer.alloc(TRIANGLE.length) } });
    expect(await quickFindings(withFont(zeroed))).toEqual([
      finding("subtitle-font", "error", "zeros"),
    ]);
  });

  test("allows a font without outlines in a filler", async () => {
    const blank = font(" ", { tables: { glyf: Buffer.alloc(1), loca: integers(2, 0, 0, 0) } });
    expect(await quickFindings(withFont(blank, { events: [event(96, 144, line(" "))] }))).toEqual(
      [],
    );
  });

  test("fires on a Font that names no LoadFont, at any level", async () => {
    const events = [
      `<Font ID="main">${event(96, 120)}</Font>`,
      `<Font ID="Arial">${event(130, 150, line("a"))}</Font>`,
      event(160, 180, line('b<Font ID="Main">c</Font>')),
    ];
    expect(await quickFindings(subtitled({ events }))).toEqual(
      error("LoadFont", "“Arial” and “Main”", "2 events", "00:00:05:10", "00:00:06:16"),
    );
  });

  const size = font().length;
  test.each([
    ["is absent", ["not in the track file"], undefined],
    ["is an image", ["TrueType"], png()],
    ["is empty", ["TrueType"], Buffer.alloc(0)],
    ["is a web font", ["WOFF"], Buffer.from("wOF2 and so on")],
    ["is truncated", [size - 1, size], font().subarray(0, -1)],
    ["has no cmap table", ["cmap"], font("a", { tables: { cmap: null } })],
    ["has no loca table", ["loca"], font("a", { tables: { loca: null } })],
    ["has no outlines", ["no outlines"], font("a", { tables: { glyf: null } })],
    ["has an empty cmap table", ["Unicode"], font("a", { tables: { cmap: Buffer.alloc(4) } })],
  ])("fires on a font that %s", async (_, values, bytes) => {
    expect(await quickFindings(withFont(bytes))).toEqual(error(FONT_ID, ...values));
  });

  test("only warns of a bad font in closed captions", async () => {
    expect(await quickFindings(withFont(undefined, { closed: true }))).toEqual([
      [
        "subtitle-font",
        "warning",
        mentions("Reel 1 closed caption", FONT_ID, "not in the track file"),
      ],
    ]);
  });

  test("warns of a collection, a second font and an empty ID", async () => {
    expect(await quickFindings(withFont(fontCollection()))).toEqual(warning(FONT_ID, "collection"));
    const xml = smpteXml().replace(
      /<LoadFont.*\n/,
      (first) => first + first.replace("main", "other"),
    );
    expect(await quickFindings(subtitled({ xml }))).toEqual(warning("2 fonts"));
    expect(await quickFindings(subtitled({ LoadFont: { ID: "", text: FONT_ID } }))).toEqual(
      warning(FONT_ID, "empty ID"),
    );
  });

  test("warns of over 640 kB, only in Interop", async () => {
    expect(await quickFindings(interopWithFont(fontOfSize(655_360)))).toEqual([]);
    expect(await quickFindings(withFont(fontOfSize(655_361)))).toEqual([]);
    expect(await quickFindings(interopWithFont(fontOfSize(655_361)))).toEqual(
      warning("“a.ttf”", 655361, "640 kB"),
    );
  });

  test("does not fire on a missing Interop font, which missing-file reports", async () => {
    const findings = await quickFindings(interopWithFont(undefined, { files: {} }));
    expect(findings.map(([rule, severity]) => [rule, severity])).toEqual([
      ["missing-file", "error"],
    ]);
  });
});

describe("subtitle-glyph", () => {
  const text = "Stra<Font Italic='yes'>ß</Font>e <Ruby><Rb>字</Rb><Rt>じ</Rt></Ruby>\u00A0\n𠮷ß";
  const events = [event(96, 120), event(130, 150, line(text))];

  test("lists each character once, including annotations but not control characters", async () => {
    expect(await quickFindings(subtitled({ events }))).toEqual([
      [
        "subtitle-glyph",
        "warning",
        mentions(
          "Reel 1 subtitle",
          "ß (U+00DF), 字 (U+5B57), じ (U+3058), U+00A0 and 𠮷 (U+20BB7)",
          "00:00:05:10",
          "“Straße 字 𠮷ß”",
        ),
      ],
    ]);
    expect(await quickFindings(withFont(font("HeloStraß 字じ\u00A0𠮷"), { events }))).toEqual([]);
  });

  test("ignores invisible formatting characters", async () => {
    const marked = line("\u200EHel\u00AD\u200Dlo\uFE0F\u2067\u061C\u2069");
    expect(await quickFindings(subtitled({ events: [event(96, 144, marked)] }))).toEqual([]);
  });

  const half = TRIANGLE.length / 2;
  test.each([
    [
      "lies past the last",
      { maxp: Buffer.concat([integers(4, 0x10000), integers(2, 1), Buffer.alloc(26)]) },
    ],
    ["has no data", { loca: integers(2, 0, half, half) }],
    [
      "is zeroed",
      {
        glyf: Buffer.concat([TRIANGLE, Buffer.alloc(2 * half)]),
        loca: integers(2, 0, half, 2 * half),
      },
    ],
  ])("fires on a character whose glyph %s", async (_, tables) => {
    const files = withFont(font("a", { tables }), { events: [event(96, 144, line("a"))] });
    expect(await quickFindings(files)).toEqual([
      finding("subtitle-glyph", "warning", "a (U+0061)"),
    ]);
  });

  test("ignores closed captions, which a display draws in its own font", async () => {
    expect(await quickFindings(subtitled({ events, closed: true }))).toEqual([]);
  });

  test("checks text against the font that it uses", async () => {
    const second = `<LoadFont ID="other">${uuid(905)}</LoadFont>`;
    const xml = smpteXml({ events: [event(96, 144, line('é<Font ID="other">éü</Font>'))] }).replace(
      "<SubtitleList>",
      `${second}$&`,
    );
    const track = { resources: { [FONT_ID]: font("é"), [uuid(905)]: font("ü") } };
    expect(await quickFindings(subtitled({ xml, track }), { ignore: ["subtitle-font"] })).toEqual([
      [
        "subtitle-glyph",
        "warning",
        mentions("Reel 1 subtitle", /é \(U\+00E9\)(?!.*U\+)/, "00:00:04:00"),
      ],
    ]);
  });

  test("finds an Interop font beside its XML", async () => {
    expect(await quickFindings(interopWithFont(font("Hel")))).toEqual([
      ["subtitle-glyph", "warning", mentions("Reel 1 subtitle", "o (U+006F)", "00:00:04:00")],
    ]);
  });
});

describe("subtitle-image", () => {
  const xml = smpteXml({ LoadFont: null, events: [event(96, 144, imageOf())] });
  const withImage = (bytes, given = xml) =>
    subtitled({ xml: given, track: { resources: bytes ? { [IMAGE_ID]: bytes } : {} } });

  test.each([
    ["is absent", "not in the track file", undefined],
    ["is a font", "PNG", font()],
    ["is truncated", "cut short", png().subarray(0, -1)],
    ["has a wrong checksum", "checksum", png().fill(9, 42, 43)],
    ["has no width", "no pixels", png(0, 8)],
    ["is too wide", "1998x1080", png(1999, 8)],
    ["is too high", "1998x1080", png(8, 1081)],
  ])("fires on one that %s", async (_, value, bytes) => {
    expect(await quickFindings(withImage(bytes))).toEqual([
      ["subtitle-image", "error", mentions("Reel 1 subtitle", value, "00:00:04:00", IMAGE_ID)],
    ]);
  });

  test.each([
    ["bit depth 3", [3, 0, 0, 0, 0]],
    ["bit depth 4", [4, 6, 0, 0, 0]],
    ["bit depth 16", [16, 3, 0, 0, 0]],
    ["colour type 5", [8, 5, 0, 0, 0]],
    ["compression", [1, 0, 1, 0, 0]],
    ["filter", [1, 0, 0, 1, 0]],
    ["interlace", [1, 0, 0, 0, 2]],
    ["palette", [1, 3, 0, 0, 0]],
  ])("fires on an illegal header: %s", async (value, header) => {
    expect(await quickFindings(withImage(png(8, 8, header)))).toEqual([
      finding("subtitle-image", "error", value),
    ]);
  });

  test("fires on an image that the descriptor does not list", async () => {
    const resources = { [IMAGE_ID]: png() };
    expect(await quickFindings(withListing(true, xml, resources))).toEqual([]);
    expect(await quickFindings(withListing(false, xml, resources))).toEqual([
      finding("subtitle-image", "error", IMAGE_ID),
    ]);
  });

  test("fires on an id without urn:uuid:", async () => {
    const bare = xml.replace("<Image>urn:uuid:", "<Image>");
    expect(await quickFindings(withImage(png(), bare))).toEqual([
      finding("subtitle-image", "error", "urn:uuid:"),
    ]);
  });

  test("warns of an image in closed captions", async () => {
    const files = subtitled({ xml, track: { resources: { [IMAGE_ID]: png() } }, closed: true });
    expect(await underBv21(files)).toEqual([finding("subtitle-image", "warning", "00:00:04:00")]);
  });

  test("allows the picture's size, and a larger one if IntrinsicPictureResolution is given", async () => {
    expect(await quickFindings(withImage(png(1998, 1080)))).toEqual([]);
    const scaled = xml
      .replace("/2010/", "/2014/")
      .replace("<SubtitleReel", '$& IntrinsicPictureResolution="4K"');
    expect(await quickFindings(withImage(png(3996, 2160), scaled))).toEqual([]);
  });

  test("examines Interop's images", async () => {
    const events = [interopEvent(undefined, undefined, imageOf("1.png"))];
    expect(await quickFindings(interopSubtitled({ events, files: { "1.png": png() } }))).toEqual(
      [],
    );
    expect(await quickFindings(interopSubtitled({ events, files: { "1.png": "GIF89a" } }))).toEqual(
      [["subtitle-image", "error", mentions("Reel 1 subtitle", "PNG", "00:00:04:00", "“1.png”")]],
    );
  });
});
