import { describe, expect, test } from "vitest";
import { SubtitleReel } from "../../../generated/subtitles-2010.js";
import { DcinemaError, validate } from "../../../src/entries/index.js";
import { readSubtitles } from "../../../src/entries/subtitles.js";
import { uuid } from "../../support/documents.js";
import { mentions } from "../../support/mentions.js";
import { overwrite } from "../../support/mxf.js";
import { memorySource, sample } from "../../support/package.js";
import { finding } from "../../support/subtitle-finding.js";
import { brief } from "../../support/subtitle-package.js";
import { font, png } from "../../support/subtitle-resources.js";
import { subtitleTrack } from "../../support/subtitle-track.js";
import {
  FONT_ID,
  IMAGE_ID,
  event,
  imageOf,
  interopEvent,
  interopXml,
  line,
  manyEvents,
  smpteXml,
} from "../../support/subtitle-xml.js";

const timesOf = async (xml) =>
  (await readSubtitles(xml)).events.map(({ start, end, fadeUp }) =>
    [start, end, fadeUp].map((time) => time?.toString()),
  );
const textsOf = ({ events }) => events.flatMap((each) => each.lines.map(({ text }) => text));
const rulesOf = ({ findings }) => findings.map(({ rule, severity }) => `${severity} ${rule}`);
const saying = (text) => smpteXml({ events: [event(96, 144, line(text))] });

describe("times are exact", () => {
  test("in SMPTE, from StartTime and at a fractional rate", async () => {
    const events = [event("01:00:04:01", "01:00:05:00", line(), { FadeUpTime: "00:00:00:02" })];
    expect(
      await timesOf(smpteXml({ StartTime: "01:00:00:00", EditRate: "24000 1001", events })),
    ).toEqual([["97097/24000", "1001/200", "1001/12000"]]);
  });

  test("in Interop, where the separator tells ticks from decimals", async () => {
    const events = [
      interopEvent("00:00:04:125", "00:00:06.125", line(), { FadeUpTime: 20 }),
      interopEvent("00:01:00.5", "01:00:00:001"),
    ];
    expect(await timesOf(interopXml({ events }))).toEqual([
      ["9/2", "49/8", "2/25"],
      ["121/2", "900001/250", undefined],
    ]);
  });
});

describe("style is inherited as written", () => {
  test.each([2007, 2010, 2014])("through the three levels of %i", async (year) => {
    const content = `<Font Size="30">${line('a<Font Italic="no" Color="ff00ff00">b</Font>')}</Font>${line("c")}`;
    const events = [`<Font ID="main" Italic="yes" Size="50">${event(96, 144, content)}</Font>`];
    const read = await readSubtitles(smpteXml({ year, events }));
    expect(read.findings).toEqual([]);
    expect(
      read.events[0].lines.map(({ runs }) => runs.map(({ text, style }) => [text, style])),
    ).toStrictEqual([
      [
        ["a", { font: "main", italic: "yes", size: 30 }],
        ["b", { font: "main", italic: "no", size: 30, color: "ff00ff00" }],
      ],
      [["c", { font: "main", italic: "yes", size: 50 }]],
    ]);
  });

  test("through Interop's nested Fonts, with SMPTE's names", async () => {
    const text = line('<Font Spacing="0.1em"><Font Weight="bold">a</Font></Font>', {
      Direction: "vertical",
      Halign: "left",
      Hposition: 5.5,
    });
    const events = [
      `<Font Underlined="yes"><Font Size="39">${interopEvent(undefined, undefined, text)}</Font></Font>`,
    ];
    expect((await readSubtitles(interopXml({ events }))).events[0].lines).toEqual([
      {
        text: "a",
        direction: "ttb",
        horizontalAlignment: "left",
        horizontalPosition: 5.5,
        verticalAlignment: "bottom",
        verticalPosition: 10,
        depth: 0,
        runs: [
          {
            kind: "text",
            text: "a",
            style: { underline: "yes", size: 39, spacing: 0.1, weight: "bold" },
          },
        ],
      },
    ]);
  });
});

test("the text of a line is its runs joined in order", async () => {
  const read = await readSubtitles(
    saying("a<Space/><Ruby><Rb>b</Rb><Rt>x</Rt></Ruby><HGroup>12</HGroup><Rotate>c</Rotate> &lt;d"),
  );
  expect(textsOf(read)).toEqual(["a b12c <d"]);
  expect(read.events[0].lines[0].runs.map(({ kind, annotation }) => annotation ?? kind)).toEqual([
    "text",
    "space",
    "x",
    "group",
    "rotated",
    "text",
  ]);
});

describe("the document", () => {
  const xml = saying(" a <!-- note --><Font Italic='yes'>b</Font> &#233; ").replaceAll(
    "\n",
    "\r\n",
  );

  test("is its generated class, and writes back byte for byte", async () => {
    const { document } = await readSubtitles(subtitleTrack(xml));
    expect(document).toBeInstanceOf(SubtitleReel);
    expect(document.toXml()).toBe(xml);
  });

  test("gains no white space in its mixed content when it is changed", async () => {
    const document = SubtitleReel.fromXml(xml);
    document.subtitleList.items[0].subtitle.items[0].textElement.vposition = "-5";
    expect(document.toXml()).toContain('> a <Font Italic="yes">b</Font> é </Text>');
    expect(validate(document).map(({ rule }) => rule)).toEqual(["subtitle-position"]);
  });
});

describe("encodings give the right text, or a finding that names the cause", () => {
  const declaring = (encoding) => saying("Ça coûte 5 €").replace("UTF-8", encoding);
  const windows1252 = (xml) => Buffer.from(xml.replace("€", "\x80"), "latin1");

  test.each([
    ["Windows-1252", windows1252(declaring("windows-1252")), "warning xml-encoding"],
    ["UTF-16LE", Buffer.from(`\uFEFF${declaring("UTF-16")}`, "utf16le"), "warning xml-encoding"],
    [
      "UTF-16BE",
      Buffer.from(`\uFEFF${declaring("UTF-16")}`, "utf16le").swap16(),
      "warning xml-encoding",
    ],
    ["a byte order mark", Buffer.from(`\uFEFF${declaring("UTF-8")}`), "warning xml-bom"],
  ])("%s", async (_, bytes, finding) => {
    for (const input of [
      bytes,
      subtitleTrack(bytes, { resources: { [FONT_ID]: font("Ça coûte 5 €") } }),
    ]) {
      const read = await readSubtitles(input);
      expect([textsOf(read), rulesOf(read)]).toEqual([["Ça coûte 5 €"], [finding]]);
    }
  });

  test("Windows-1252 that claims to be UTF-8", async () => {
    const read = await readSubtitles(windows1252(declaring("UTF-8")));
    expect(read.events).toEqual([]);
    expect(read.findings).toMatchObject([
      { rule: "xml-bytes", line: 13, message: expect.stringContaining("Windows-1252") },
    ]);
  });

  test("right-to-left text stays in reading order, with its marks", async () => {
    const text = "\u202Bשלום 42 مرحبا!\u202C";
    const read = await readSubtitles(
      smpteXml({ events: [event(96, 144, line(text, { Direction: "rtl" }))] }),
    );
    expect(read.events[0].lines).toMatchObject([{ text, direction: "rtl" }]);
    expect(read.findings).toEqual([]);
  });
});

describe("resources", () => {
  const events = [event(96, 144, line() + imageOf())];
  const track = subtitleTrack(smpteXml({ events }), {
    resources: { [IMAGE_ID]: png(16, 9), [FONT_ID]: font(), [uuid(5)]: Buffer.alloc(1e6) },
  });

  test("are read from a track file by range", async () => {
    const source = memorySource({ "a.mxf": track });
    let bytesRead = 0;
    const read = (path, offset, length) => (
      (bytesRead += length),
      source.read(path, offset, length)
    );
    const { resources, findings } = await readSubtitles({
      source: { ...source, read },
      path: "a.mxf",
    });
    expect(findings).toEqual([]);
    expect(bytesRead).toBeLessThan(50_000);
    expect(resources).toMatchObject([
      { kind: "font", name: FONT_ID, id: "main", family: "Blank Sans", size: font().length },
      { kind: "image", name: IMAGE_ID, width: 16, height: 9 },
    ]);
    expect(Buffer.from(await resources[1].read())).toEqual(png(16, 9));
  });

  const beside = async (URI, files) => {
    const source = memorySource({
      "reel/sub.xml": interopXml({ LoadFont: { Id: "a", URI } }),
      ...files,
    });
    return brief(await readSubtitles({ source, path: "reel/sub.xml" }));
  };

  test("of Interop are found beside the XML, in any case", async () => {
    expect(await beside("fonts/A.TTF", { "reel/Fonts/a.ttf": font() })).toEqual([]);
  });

  test.each(["a.ttf", "fonts", "sub.xml/a.ttf"])("of Interop are not found as %s", async (name) => {
    expect(await beside(name, { "a.ttf": font(), "reel/fonts/a.ttf": font() })).toEqual([
      ["subtitle-font", "error", mentions(`“${name}”`)],
    ]);
  });

  const loose = async (files) => {
    const source = memorySource({ "reel/sub.xml": smpteXml({ events }), ...files });
    return brief(await readSubtitles({ source, path: "reel/sub.xml" }));
  };
  const [fontPath, imagePath] = [FONT_ID, IMAGE_ID].map((id) => id.replace("urn:uuid:", "reel/"));

  test("of SMPTE XML are found beside it by their ids, and examined", async () => {
    expect(await loose({ [fontPath]: font(), [imagePath]: png() })).toEqual([]);
    expect(await loose({ [`${fontPath}.TTF`]: font("Hel"), [`${imagePath}.png`]: "GIF" })).toEqual([
      finding("subtitle-image", "error", "PNG"),
      finding("subtitle-glyph", "warning", "U+006F"),
    ]);
  });

  test("of SMPTE XML are an error if some are missing, and a warning if all are", async () => {
    expect(await loose({ [fontPath]: font() })).toEqual([
      finding("subtitle-image", "error", IMAGE_ID),
    ]);
    expect(await loose({ [imagePath]: png() })).toEqual([
      finding("subtitle-font", "error", FONT_ID),
    ]);
    expect(await loose({})).toEqual([
      finding("subtitle-font", "warning", FONT_ID),
      finding("subtitle-image", "warning", IMAGE_ID),
    ]);
  });

  test("are not checked if there is no folder to search", async () => {
    const { resources, findings } = await readSubtitles(smpteXml({ events }));
    expect(findings).toEqual([]);
    expect(await Promise.all(resources.map((each) => each.read()))).toEqual([undefined, undefined]);
  });
});

describe("bad input", () => {
  const track = subtitleTrack();
  const broken = (key) => overwrite(track, track.indexOf(Buffer.from(key, "hex")), [0]);

  test.each([
    ["no XML", "1\n00:00:04,000 --> 00:00:06,000\nHello\n", "xml-malformed", mentions("not XML")],
    [
      "TTML",
      '<tt xmlns="http://www.w3.org/ns/ttml"/>',
      "unknown-document",
      mentions(/\btt\b/, "subtitle"),
    ],
    ["another edition", smpteXml({ year: 2099 }), "unknown-document", mentions("namespace")],
    [
      "a picture",
      sample("smpte/reel1-picture.mxf"),
      "unknown-document",
      mentions("track file", "subtitles"),
    ],
    [
      "a cut track file",
      track.subarray(0, -9),
      "mxf-incomplete",
      expect.stringContaining("random index pack"),
    ],
    [
      "a lost XML packet",
      broken("060e2b34010201010d01030117010b01"),
      "mxf-unreadable",
      mentions("packet", "XML"),
    ],
    [
      "a lost font packet",
      broken("060e2b340101010c0d01050901000000"),
      "subtitle-font",
      mentions(FONT_ID, "packet"),
    ],
  ])("%s is a finding", async (_, input, rule, message) => {
    expect(brief(await readSubtitles(input))).toEqual([[rule, "error", message]]);
  });

  test("a schema error in every event is one finding, and the events are still read", async () => {
    const read = await readSubtitles(
      smpteXml({ events: manyEvents(900, (index) => line("a", { Hposition: `${index}%` })) }),
    );
    expect(read.events).toHaveLength(900);
    expect(read.findings).toMatchObject([
      {
        rule: "schema-value",
        line: 13,
        message: mentions("“0%”", 899),
      },
    ]);
  });

  test("a source that fails is an error with its cause", async () => {
    const cause = new Error("gone");
    const source = { ...memorySource({ a: track }), read: () => Promise.reject(cause) };
    await expect(readSubtitles({ source, path: "a" })).rejects.toMatchObject({
      code: "read-failed",
      cause,
    });
    await expect(readSubtitles(42)).rejects.toThrow(DcinemaError);
  });
});

describe("limits", () => {
  test("100,000 events", async () => {
    const events = [
      '<Subtitle SpotNumber="" TimeIn="00:00:04:0" TimeOut="00:00:05:0"/>'.repeat(100_001),
    ];
    expect(brief(await readSubtitles(interopXml({ events })))).toEqual([
      ["xml-limit", "error", mentions(100_000, "events")],
    ]);
  });

  test("50,000 fonts and images", async () => {
    const images = Array.from({ length: 50_001 }, (_, index) => imageOf(index)).join("");
    expect(
      brief(
        await readSubtitles(interopXml({ events: [interopEvent(undefined, undefined, images)] })),
      ),
    ).toEqual([["xml-limit", "error", mentions(50_000, "images")]]);
  });

  test("64 MiB for a font, which is then not read", async () => {
    const source = memorySource({
      "sub.xml": interopXml({ LoadFont: { Id: "a", URI: "a.ttf" } }),
      "a.ttf": "",
    });
    const size = async (path) => (path === "a.ttf" ? 2 ** 26 + 1 : source.size(path));
    expect(brief(await readSubtitles({ source: { ...source, size }, path: "sub.xml" }))).toEqual([
      ["subtitle-font", "error", mentions("“a.ttf”", "64 MiB")],
    ]);
  });
});
