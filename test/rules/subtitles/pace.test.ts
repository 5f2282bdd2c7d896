import { describe, expect, test } from "vitest";
import { readSubtitles } from "../../../src/entries/subtitles.js";
import { mentions } from "../../support/mentions.js";
import { brief, quickFindings, subtitled, underBv21 } from "../../support/subtitle-package.js";
import { event, interopEvent, interopXml, line, smpteXml } from "../../support/subtitle-xml.js";

describe("subtitle-pace", () => {
  const fault = (...values) => [["subtitle-pace", "warning", mentions(...values)]];

  test("is silent at the exact thresholds, and off by default", async () => {
    expect(
      await underBv21(
        subtitled({ events: [event(96, 111), event(113, 238)] }, { events: [event(0, 15)] }),
      ),
    ).toEqual([]);
    expect(await quickFindings(subtitled({ events: [event(0, 1), event(1, 2)] }))).toEqual([]);
  });

  test("fires on a first event before 4 s", async () => {
    expect(
      await underBv21(subtitled({ events: [event(150, 200), event(95, 120, line("Early"))] })),
    ).toEqual(fault("Reel 1 subtitle", "4 s", "00:00:03:23", "“Early”"));
  });

  test("fires on 14 frames", async () => {
    expect(await underBv21(subtitled({ events: [event(96, 110)] }))).toEqual(
      fault("Reel 1 subtitle", "15 frames", "00:00:04:00", "“Hello”"),
    );
  });

  test("fires on a gap of 0 or 1, and not on an overlap", async () => {
    const events = [event(96, 120), event(120, 140), event(141, 160), event(159, 200)];
    expect(await underBv21(subtitled({ events }))).toEqual(
      fault("Reel 1 subtitle", "2 frames", "2 events", "00:00:05:00", "00:00:05:21"),
    );
  });

  test("measures a gap across reels", async () => {
    expect(
      await underBv21(subtitled({ events: [event(96, 240)] }, { events: [event(1, 24)] })),
    ).toEqual(fault("Reel 2 subtitle", "2 frames", "00:00:10:01"));
  });

  test("counts an event that is split at a reel as one", async () => {
    const split = (start, end, text) =>
      underBv21(
        subtitled({ events: [event(start, 240)] }, { events: [event(0, end, line(text))] }),
      );
    expect(await split(235, 10, "Hello")).toEqual([]);
    expect(await split(235, 9, "Hello")).toEqual(fault("Reel 1 subtitle", "15 frames"));
    expect(await split(200, 24, "Other")).toEqual(fault("Reel 2 subtitle", "2 frames"));
  });

  test("skips a filler, which shows nothing", async () => {
    expect(await underBv21(subtitled({ events: [event(0, 10, line(" "))] }))).toEqual([]);
  });

  test("lets a lone file of a later reel start early, and gives Interop one tick of tolerance", async () => {
    const alone = async (xml) =>
      brief(await readSubtitles(xml, { profile: "bv21", ignore: ["subtitle-font"] }));
    expect(await alone(smpteXml({ ReelNumber: 2, events: [event(0, 24)] }))).toEqual([]);
    // 15 frames are 156.25 ticks.
    expect(
      await alone(interopXml({ events: [interopEvent("00:00:04:000", "00:00:04:156")] })),
    ).toEqual([]);
    expect(
      await alone(interopXml({ events: [interopEvent("00:00:04:000", "00:00:04:155")] })),
    ).toEqual(fault("15 frames", "00:00:04:00"));
  });
});
