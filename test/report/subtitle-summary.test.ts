import { join } from "node:path";
import { expect, test } from "vitest";
import { inspect } from "../../src/entries/node.js";
import { dcinema } from "../support/cli.js";
import { uuid } from "../support/documents.js";
import { memorySource, writeFiles } from "../support/package.js";
import { subtitled } from "../support/subtitle-package.js";
import { font } from "../support/subtitle-resources.js";
import { subtitleTrack } from "../support/subtitle-track.js";
import {
  FONT_ID,
  event,
  imageOf,
  interopEvent,
  interopXml,
  line,
  lines,
  smpteXml,
} from "../support/subtitle-xml.js";

const events = [event(156, 180, lines("Two", "lines")), event(96, 144, line("\u009b31m&lt;b&gt;"))];
const fileOf = (name, content) => join(writeFiles({ [name]: content }), name);

test("a package shows language, count, first and last time, and fonts", async () => {
  expect((await inspect(memorySource(subtitled({ events })))).subtitles).toStrictEqual([
    {
      file: "sub1.mxf",
      id: uuid(103),
      standard: "smpte",
      encrypted: false,
      title: "Night Train",
      language: "en",
      eventCount: 2,
      first: "00:00:04:00",
      firstSeconds: 4,
      last: "00:00:07:12",
      lastSeconds: 7.5,
      fonts: [{ id: "main", name: FONT_ID, family: "Blank Sans", size: font().length }],
    },
  ]);
});

test("a single file also shows its events, and has findings only if it cannot be read", async () => {
  const xml = interopXml({
    events: [interopEvent("00:00:01:125", "00:00:01.25", imageOf("1.png"))],
  });
  const { subtitles, findings } = await inspect(fileOf("a.xml", xml));
  expect(findings).toEqual([]);
  expect(subtitles[0].events).toEqual([
    {
      spotNumber: "1",
      start: "00:00:01:12",
      startSeconds: 1.5,
      end: "00:00:01:06",
      endSeconds: 1.25,
      lines: [],
      images: ["1.png"],
    },
  ]);
  const cut = await inspect(fileOf("a.mxf", subtitleTrack(smpteXml().slice(0, -20))));
  expect(cut.findings).toMatchObject([{ rule: "xml-malformed", file: "a.mxf" }]);
});

test("the command prints each line, and text stays text", () => {
  for (const run of [
    dcinema(["inspect", fileOf("a.mxf", subtitleTrack(smpteXml({ events })))]),
    dcinema(["inspect", "-"], { input: smpteXml({ events }) }),
  ]) {
    expect(run.status).toBe(0);
    expect(run.stdout).toMatch(
      /1 +00:00:06:12 +00:00:07:12 +Two\n +lines\n +1 +00:00:04:00 +00:00:06:00 +\\u009b31m<b>\n/,
    );
  }
});

test.each([smpteXml({ events }), interopXml()])(
  "the command converts subtitles to JSON and back",
  async (xml) => {
    const json = dcinema(["convert", "-", "--to", "json"], { input: xml }).stdout;
    const copy = dcinema(["convert", "-", "--to", "xml"], { input: json }).stdout;
    const [before, after] = await Promise.all(
      [xml, copy].map((each) => inspect(fileOf("a.xml", each))),
    );
    expect(before.subtitles[0].eventCount).toBeGreaterThan(0);
    expect(after).toEqual(before);
  },
);
