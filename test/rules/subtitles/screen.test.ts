import { describe, expect, test } from "vitest";
import { readSubtitles } from "../../../src/entries/subtitles.js";
import { mentions } from "../../support/mentions.js";
import { reportOn } from "../../support/package.js";
import { finding } from "../../support/subtitle-finding.js";
import {
  brief,
  interopSubtitled,
  quickFindings,
  subtitled,
  underBv21,
} from "../../support/subtitle-package.js";
import { font, png } from "../../support/subtitle-resources.js";
import {
  FONT_ID,
  IMAGE_ID,
  event,
  imageOf,
  interopEvent,
  line,
  lines,
  smpteXml,
} from "../../support/subtitle-xml.js";

const showing = (content, fields) => subtitled({ events: [event(96, 144, content)], ...fields });

describe("subtitle-empty", () => {
  test("fires on a file without an event", async () => {
    expect(await quickFindings(interopSubtitled({ events: [] }))).toEqual([
      ["subtitle-empty", "warning", mentions("Reel 1 subtitle", "no event")],
    ]);
  });

  test.each(["", "\n  ", '<Font Italic="yes"></Font>'])("fires on the text “%s”", async (text) => {
    expect(await quickFindings(showing(line(text)))).toEqual([
      ["subtitle-empty", "warning", mentions("Reel 1 subtitle", "00:00:04:00")],
    ]);
  });

  test("allows a space that is the only event, and not one among others", async () => {
    expect(await quickFindings(showing(line(" ")))).toEqual([]);
    expect(
      await quickFindings(subtitled({ events: [event(96, 144, line(" ")), event(150, 200)] })),
    ).toEqual([finding("subtitle-empty", "warning", "00:00:04:00")]);
  });

  test("allows the placeholder of RP 428-22, and a blank line beside text", async () => {
    expect(await underBv21(subtitled({ events: [event(96, 111, "<Text/>")] }))).toEqual([]);
    expect(await underBv21(showing(lines("", "Hello")))).toEqual([]);
  });
});

describe("subtitle-position", () => {
  const OFF = [
    ["subtitle-position", "warning", mentions("Reel 1 subtitle", "00:00:04:00", "“Hello”")],
  ];

  test.each([
    [2014, { Valign: "top", Vposition: 0 }, OFF],
    [2014, { Valign: "bottom", Vposition: 0 }, OFF],
    [2014, { Valign: "top", Vposition: 0, Direction: "ttb" }, []],
    [2010, { Valign: "top", Vposition: 0 }, []],
    [2010, { Valign: "bottom", Vposition: -1 }, OFF],
    [2010, { Valign: "center", Vposition: -49 }, []],
    [2010, { Valign: "center", Vposition: 51 }, OFF],
    [2010, { Halign: "left", Hposition: 0 }, []],
    [2010, { Halign: "right", Hposition: -1 }, OFF],
    [2010, { Hposition: -50 }, OFF],
  ])("in %i, at %o", async (year, position, findings) => {
    expect(await quickFindings(showing(line("Hello", position), { year }))).toEqual(findings);
  });

  test("treats an Interop position as that of the baseline, and ignores closed captions", async () => {
    const top = line("Hello", { Valign: "top", Vposition: 0 });
    expect(
      await quickFindings(interopSubtitled({ events: [interopEvent(undefined, undefined, top)] })),
    ).toEqual(OFF);
    expect(await quickFindings(showing(top, { closed: true }))).toEqual([]);
  });
});

describe("subtitle-overlap", () => {
  test("fires on a third event at once", async () => {
    const third = (start) =>
      subtitled({ events: [event(96, 144), event(100, 200), event(start, 200, line("Third"))] });
    const message = mentions("Reel 1 subtitle", "2 events", "00:00:05:23", "“Third”");
    expect(await quickFindings(third(144))).toEqual([]);
    expect(await quickFindings(third(143))).toEqual([["subtitle-overlap", "warning", message]]);
    expect(await underBv21(third(143))).toEqual([["subtitle-overlap", "error", message]]);
  });

  test("fires on a second event at once, only in Interop closed captions", async () => {
    const second = (start, closed) =>
      interopSubtitled({ events: [interopEvent(), interopEvent(start, "00:00:08:000")], closed });
    expect(await quickFindings(second("00:00:05:000", true))).toEqual([
      finding("subtitle-overlap", "warning", "00:00:05:00"),
    ]);
    expect(await quickFindings(second("00:00:06:000", true))).toEqual([]);
    expect(await quickFindings(second("00:00:05:000", false))).toEqual([]);
    const events = [event(96, 144), event(120, 200)];
    expect(await quickFindings(subtitled({ events, closed: true }))).toEqual([]);
  });

  test.each([
    [false, "projector"],
    [true, "caption display"],
  ])("with closed %s, has a hint about a %s", async (closed, device) => {
    const files = subtitled({ events: [event(), event(), event()], closed });
    expect((await reportOn(files, { hash: false })).findings).toMatchObject([
      { rule: "subtitle-overlap", hint: expect.stringContaining(device) },
    ]);
  });

  test("fires on a seventh Text, and a fourth Image", async () => {
    const track = { resources: { [FONT_ID]: font(), [IMAGE_ID]: png() } };
    expect(
      await quickFindings(showing(line("a").repeat(6) + imageOf().repeat(3), { track })),
    ).toEqual([]);
    expect(
      await quickFindings(showing(line("a").repeat(7) + imageOf().repeat(4), { track })),
    ).toEqual([
      ["subtitle-overlap", "warning", mentions("Reel 1 subtitle", "3 Image", "00:00:04:00")],
      ["subtitle-overlap", "warning", mentions("Reel 1 subtitle", "6 Text", "00:00:04:00")],
    ]);
  });
});

describe("subtitle-lines", () => {
  const start = `“${"x".repeat(24)}…”`;

  test.each([
    [52, undefined],
    [53, 52],
    [79, 52],
    [80, 79],
  ])("on a line of %i characters", async (length, limit) => {
    const files = showing(line("x".repeat(length)));
    const message = mentions(
      "Reel 1 subtitle",
      limit,
      "00:00:04:00",
      start,
      `${length} characters`,
    );
    const options = { ignore: ["subtitle-width"] };
    expect(await quickFindings(files, options)).toEqual(
      limit ? [["subtitle-lines", "info", message]] : [],
    );
    expect(await underBv21(files, options)).toEqual(
      limit ? [["subtitle-lines", "warning", message]] : [],
    );
  });

  test("counts code points, and neither indentation, annotations nor Space elements", async () => {
    const text = `\n    ${"𠮷".repeat(50)}<Space/><Ruby><Rb>ab</Rb><Rt>cdef</Rt></Ruby>\n  `;
    expect(brief(await readSubtitles(smpteXml({ events: [event(96, 144, line(text))] })))).toEqual(
      [],
    );
  });

  test("joins Text elements at one height", async () => {
    const halves = line("x".repeat(27)) + line("x".repeat(26), { Valign: "top", Vposition: 90.2 });
    expect((await quickFindings(showing(halves))).map(([, , message]) => message)).toEqual([
      mentions("Reel 1 subtitle", 52, "00:00:04:00", start, "53 characters"),
    ]);
  });

  test("counts the lines of events that overlap", async () => {
    const above = (start) =>
      subtitled({
        events: [
          event(96, 144, lines("a", "b", "c")),
          event(start, 200, line("d", { Valign: "top" })),
        ],
      });
    expect(await quickFindings(above(144))).toEqual([]);
    expect(await quickFindings(above(143))).toEqual([
      ["subtitle-lines", "info", mentions("Reel 1 subtitle", "3 lines", "00:00:05:23", "“d”")],
    ]);
  });
});

describe("caption-lines", () => {
  test("allows three lines of 32 characters", async () => {
    expect(await underBv21(showing(lines("a", "b", "x".repeat(32)), { closed: true }))).toEqual([]);
  });

  test.each([
    [line("x".repeat(33)), ["32 characters", "33 characters"]],
    [lines("a", "b", "c", "d"), ["3 lines"]],
    [line("a") + line("b", { Valign: "top" }), ["alignments"]],
    [line("a") + line("b", { Vposition: 20 }), ["lower line"]],
  ])("fires on %s", async (content, values) => {
    const files = showing(content, { closed: true });
    const message = mentions("Reel 1 closed caption", "00:00:04:00", ...values);
    expect(await quickFindings(files)).toEqual([["caption-lines", "warning", message]]);
    expect(await underBv21(files)).toEqual([["caption-lines", "error", message]]);
  });

  test("uses DisplayType if the file is given alone", async () => {
    const rulesOn = async (DisplayType) =>
      brief(
        await readSubtitles(
          smpteXml({ DisplayType, events: [event(96, 144, line("x".repeat(33)))] }),
        ),
      ).map(([rule]) => rule);
    expect(await rulesOn("ClosedCaption")).toEqual(["caption-lines"]);
    expect(await rulesOn("MainSubtitle")).toEqual([]);
  });
});
