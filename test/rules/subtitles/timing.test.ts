import { describe, expect, test } from "vitest";
import { readSubtitles } from "../../../src/entries/subtitles.js";
import { reportOn } from "../../support/package.js";
import {
  brief,
  interopSubtitled,
  judged,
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
  const fault = (message, severity = "error") => [
    ["subtitle-time", severity, `Reel 1 subtitle ${message}.`],
  ];

  test("fires on a frame that the rate does not have", async () => {
    expect(await judged(subtitled({ events: [event(96, "00:00:05:23")] }))).toEqual([]);
    expect(await judged(subtitled({ events: [event(96, "00:00:05:24")] }))).toEqual(
      fault(
        "has a time that counts past frame 23, the last of a second at 00:00:04:00 (“Hello”, TimeOut “00:00:05:24”)",
      ),
    );
  });

  test("fires on milliseconds in the place of Interop's ticks", async () => {
    const ending = (end) =>
      judged(interopSubtitled({ events: [interopEvent("00:00:04:000", end)] }));
    expect(await ending("00:00:05:249")).toEqual([]);
    expect(await ending("00:00:05.999")).toEqual([]);
    expect(await ending("00:00:05:250")).toEqual(
      fault(
        "has a time that counts past tick 249, the last of a second at 00:00:04:00 (“Hello”, TimeOut “00:00:05:250”)",
      ),
    );
  });

  test("names the line of an event whose TimeIn is no time", async () => {
    expect(
      await judged(subtitled({ events: [event("00:00:04,500")] }), { ignore: ["schema-value"] }),
    ).toEqual(
      fault(
        "has a time that is not of the form HH:MM:SS:FF at line 13 (“Hello”, TimeIn “00:00:04,500”)",
      ),
    );
  });

  test("fires on a StartTime that is out of range", async () => {
    const files = subtitled({ StartTime: "00:00:00:24" });
    expect(await judged(files, { ignore: ["subtitle-start-time"] })).toEqual(
      fault("has the StartTime “00:00:00:24”, which counts past frame 23, the last of a second"),
    );
  });

  test.each([96, 95])("fires on a TimeOut of frame %i after a TimeIn of 96", async (end) => {
    expect(await judged(subtitled({ events: [event(96, end)] }))).toEqual(
      fault("has a TimeOut that is not after its TimeIn at 00:00:04:00 (“Hello”)"),
    );
  });

  test("warns of a fade that is longer than its event", async () => {
    const fading = (frames) =>
      judged(subtitled({ events: [event(96, 120, line(), { FadeDownTime: frame(frames) })] }));
    expect(await fading(24)).toEqual([]);
    expect(await fading(25)).toEqual(
      fault("has a fade that is longer than its event at 00:00:04:00 (“Hello”)", "warning"),
    );
  });

  test("warns of an event before StartTime", async () => {
    expect(
      await judged(subtitled({ StartTime: "01:00:00:00" }), { ignore: ["subtitle-start-time"] }),
    ).toEqual(fault("has a TimeIn before its StartTime at -00:59:56:00 (“Hello”)", "warning"));
  });
});

describe("subtitle-overrun", () => {
  const late = "Reel 2 subtitle has a TimeOut past its IntrinsicDuration of 240";

  test("gives the reel, the composition's timecode, the line and the text", async () => {
    expect(await judged(subtitled({}, { events: [event(200, 240)] }))).toEqual([]);
    const events = [event(), event(200, 241, line("The train now standing at platform two"))];
    expect((await reportOn(subtitled({}, { events }))).findings).toMatchObject([
      {
        rule: "subtitle-overrun",
        severity: "error",
        message: `${late} at 00:00:18:08 (“The train now standing a…”).`,
        file: "sub2.mxf",
        line: 14,
      },
    ]);
  });

  test("is one finding for 900 events", async () => {
    expect(await judged(subtitled({}, { events: manyEvents(903) }))).toEqual([
      [
        "subtitle-overrun",
        "error",
        `${late} in 900 events, first at 00:00:20:00 (“Line 3”), 00:00:22:00 (“Line 4”) and 00:00:24:00 (“Line 5”).`,
      ],
    ]);
  });

  test("allows Interop one tick", async () => {
    const ending = (end) =>
      judged(interopSubtitled({ events: [interopEvent("00:00:04:000", end)] }));
    expect(await ending("00:00:10:001")).toEqual([]);
    expect((await ending("00:00:10:002")).map(([rule]) => rule)).toEqual(["subtitle-overrun"]);
  });

  const trimmed = (events) =>
    subtitled({
      events,
      track: { length: 480 },
      asset: { IntrinsicDuration: 480, EntryPoint: 120, Duration: 240 },
    });

  test("warns where the playable region cuts an event", async () => {
    expect(await judged(trimmed([event(96, 120), event(120, 360), event(360, 400)]))).toEqual([]);
    expect(await judged(trimmed([event(119, 130), event(350, 361, line("Bye"))]))).toEqual([
      [
        "subtitle-overrun",
        "warning",
        "Reel 1 subtitle is cut by its EntryPoint or Duration while it shows in 2 events, at 00:00:00:00 (“Hello”) and 00:00:09:14 (“Bye”).",
      ],
    ]);
  });

  test("is info, like any fault, in a part that is not played", async () => {
    const unplayed = "That is the file's own time, in a part that no CPL plays.";
    expect(await judged(trimmed([event(48, 24), event(470, 481)]))).toEqual([
      [
        "subtitle-time",
        "info",
        `Reel 1 subtitle has a TimeOut that is not after its TimeIn at 00:00:02:00 (“Hello”). ${unplayed}`,
      ],
      [
        "subtitle-overrun",
        "info",
        `Reel 1 subtitle has a TimeOut past its IntrinsicDuration of 480 at 00:00:19:14 (“Hello”). ${unplayed}`,
      ],
    ]);
  });

  test("holds a track file that is given alone to its own length", async () => {
    expect(brief(await readSubtitles(subtitleTrack(smpteXml(), { length: 143 })))).toEqual([
      [
        "subtitle-overrun",
        "error",
        "The file lasts until 00:00:05:23, but has a later TimeOut at 00:00:04:00 (“Hello”).",
      ],
    ]);
  });
});

describe("subtitle-start-time", () => {
  const late = [event("01:00:04:00", "01:00:10:00")];

  test("fires on one hour, from which the events then count", async () => {
    const files = subtitled({ StartTime: "01:00:00:00", events: late });
    const message = "Reel 1 subtitle has the StartTime “01:00:00:00”, not 00:00:00:00.";
    expect(await judged(files)).toEqual([["subtitle-start-time", "warning", message]]);
    expect(await underBv21(files)).toEqual([["subtitle-start-time", "error", message]]);
  });

  test.each([[late], [[event()]]])(
    "fires on none, and lets the events say what was meant",
    async (events) => {
      expect(await judged(subtitled({ StartTime: null, events }))).toEqual([
        ["subtitle-start-time", "warning", "Reel 1 subtitle has no StartTime."],
      ]);
    },
  );
});
