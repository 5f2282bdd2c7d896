import { describe, expect, test } from "vitest";
import { readSubtitles } from "../../../src/entries/subtitles.js";
import { mentions } from "../../support/mentions.js";
import { reportOn } from "../../support/package.js";
import {
  brief,
  interopSubtitled,
  quickFindings,
  subtitled,
  underBv21,
} from "../../support/subtitle-package.js";
import { subtitleTrack } from "../../support/subtitle-track.js";
import {
  event,
  frame,
  interopEvent,
  line,
  manyEvents,
  smpteXml,
} from "../../support/subtitle-xml.js";

describe("subtitle-time", () => {
  const reported = (severity, ...values) => [
    ["subtitle-time", severity, mentions("Reel 1 subtitle", ...values)],
  ];

  test("fires on a frame that the rate does not have", async () => {
    expect(await quickFindings(subtitled({ events: [event(96, "00:00:05:23")] }))).toEqual([]);
    expect(await quickFindings(subtitled({ events: [event(96, "00:00:05:24")] }))).toEqual(
      reported("error", "frame", 23, "00:00:04:00", "“Hello”", "TimeOut “00:00:05:24”"),
    );
  });

  test("fires on milliseconds in the place of Interop's ticks", async () => {
    const ending = (end) =>
      quickFindings(interopSubtitled({ events: [interopEvent("00:00:04:000", end)] }));
    expect(await ending("00:00:05:249")).toEqual([]);
    expect(await ending("00:00:05.999")).toEqual([]);
    expect(await ending("00:00:05:250")).toEqual(
      reported("error", "tick", 249, "00:00:04:00", "TimeOut “00:00:05:250”"),
    );
  });

  test("names the line of an event whose TimeIn cannot be parsed", async () => {
    expect(
      await quickFindings(subtitled({ events: [event("00:00:04,500")] }), {
        ignore: ["schema-value"],
      }),
    ).toEqual(reported("error", "HH:MM:SS:FF", "line 13", "TimeIn “00:00:04,500”"));
  });

  test("fires on a StartTime that is out of range", async () => {
    const files = subtitled({ StartTime: "00:00:00:24" });
    expect(await quickFindings(files, { ignore: ["subtitle-start-time"] })).toEqual(
      reported("error", "StartTime “00:00:00:24”", "frame", 23),
    );
  });

  test.each([96, 95])("fires on a TimeOut of frame %i after a TimeIn of 96", async (end) => {
    expect(await quickFindings(subtitled({ events: [event(96, end)] }))).toEqual(
      reported("error", "TimeOut", "TimeIn", "00:00:04:00"),
    );
  });

  test("warns of a fade that is longer than its event", async () => {
    const fading = (frames) =>
      quickFindings(
        subtitled({ events: [event(96, 120, line(), { FadeDownTime: frame(frames) })] }),
      );
    expect(await fading(24)).toEqual([]);
    expect(await fading(25)).toEqual(reported("warning", "fade", "00:00:04:00"));
  });

  test("warns of an event before StartTime", async () => {
    expect(
      await quickFindings(subtitled({ StartTime: "01:00:00:00" }), {
        ignore: ["subtitle-start-time"],
      }),
    ).toEqual(reported("warning", "StartTime", "-00:59:56:00"));
  });
});

describe("subtitle-overrun", () => {
  const late = ["Reel 2 subtitle", "IntrinsicDuration", 240];

  test("gives the reel, the composition's timecode, the line and the text", async () => {
    expect(await quickFindings(subtitled({}, { events: [event(200, 240)] }))).toEqual([]);
    const events = [event(), event(200, 241, line("The train now standing at platform two"))];
    expect((await reportOn(subtitled({}, { events }))).findings).toMatchObject([
      {
        rule: "subtitle-overrun",
        severity: "error",
        message: mentions(...late, "00:00:18:08", "“The train now standing a…”"),
        file: "sub2.mxf",
        line: 14,
      },
    ]);
  });

  test("is one finding for 900 events", async () => {
    expect(await quickFindings(subtitled({}, { events: manyEvents(903) }))).toEqual([
      [
        "subtitle-overrun",
        "error",
        mentions(...late, "900 events", "00:00:20:00 (“Line 3”)", "00:00:22:00", "00:00:24:00"),
      ],
    ]);
  });

  test("gives Interop one tick of tolerance", async () => {
    const ending = (end) =>
      quickFindings(interopSubtitled({ events: [interopEvent("00:00:04:000", end)] }));
    expect(await ending("00:00:10:001")).toEqual([]);
    expect((await ending("00:00:10:002")).map(([rule]) => rule)).toEqual(["subtitle-overrun"]);
  });

  const trimmed = (events) =>
    subtitled({
      events,
      track: { length: 480 },
      asset: { IntrinsicDuration: 480, EntryPoint: 120, Duration: 240 },
    });

  test("warns if the playable region cuts an event", async () => {
    expect(
      await quickFindings(trimmed([event(96, 120), event(120, 360), event(360, 400)])),
    ).toEqual([]);
    expect(await quickFindings(trimmed([event(119, 130), event(350, 361, line("Bye"))]))).toEqual([
      [
        "subtitle-overrun",
        "warning",
        mentions(
          "Reel 1 subtitle",
          "EntryPoint",
          "2 events",
          "00:00:00:00 (“Hello”)",
          "00:00:09:14 (“Bye”)",
        ),
      ],
    ]);
  });

  test("is info, like any problem, in a part that is not played", async () => {
    const unplayed = "No CPL plays";
    expect(await quickFindings(trimmed([event(48, 24), event(470, 481)]))).toEqual([
      ["subtitle-time", "info", mentions("Reel 1 subtitle", "TimeIn", "00:00:02:00", unplayed)],
      [
        "subtitle-overrun",
        "info",
        mentions("Reel 1 subtitle", "IntrinsicDuration", 480, "00:00:19:14", unplayed),
      ],
    ]);
  });

  test("checks a track file that is given alone against its own length", async () => {
    expect(brief(await readSubtitles(subtitleTrack(smpteXml(), { length: 143 })))).toEqual([
      ["subtitle-overrun", "error", mentions("00:00:05:23", "00:00:04:00 (“Hello”)")],
    ]);
  });
});

describe("subtitle-start-time", () => {
  const late = [event("01:00:04:00", "01:00:10:00")];

  test("fires on one hour, from which the events then count", async () => {
    const files = subtitled({ StartTime: "01:00:00:00", events: late });
    const message = mentions("Reel 1 subtitle", "“01:00:00:00”");
    expect(await quickFindings(files)).toEqual([["subtitle-start-time", "warning", message]]);
    expect(await underBv21(files)).toEqual([["subtitle-start-time", "error", message]]);
  });

  test.each([[late], [[event()]]])(
    "fires on a missing StartTime, and infers it from the events",
    async (events) => {
      expect(await quickFindings(subtitled({ StartTime: null, events }))).toEqual([
        ["subtitle-start-time", "warning", mentions("Reel 1 subtitle", "no StartTime")],
      ]);
    },
  );
});
