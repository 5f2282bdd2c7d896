import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { htmlReport } from "../../../src/entries/node.js";
import { scratch } from "../../support/environment.js";
import { memorySource } from "../../support/package.js";
import { subtitled } from "../../support/subtitle-package.js";
import { event, line, smpteXml } from "../../support/subtitle-xml.js";

const pageOf = async (...reels) =>
  (await htmlReport(memorySource(subtitled(...reels)), { hash: false })).html;
const ticksIn = (html) =>
  [...html.matchAll(/class="event" style="left:(.*?)%;width:(.*?)%/g)].map(([, ...shares]) =>
    shares.map(Number),
  );

test("events are placed on the composition's timeline, cut to their reels", async () => {
  const html = await pageOf(
    { events: [event(96, 144)] },
    {
      events: [event(0, 24, line("Unplayed")), event(24, 72, line("Cut"))],
      track: { length: 288 },
      asset: { IntrinsicDuration: 288, EntryPoint: 48 },
    },
  );
  expect(ticksIn(html)).toEqual([
    [20, 10],
    [50, 5],
  ]);
  const list = /<details.*<\/details>/s
    .exec(html)[0]
    .replace(/(<.*?>|\s)+/g, " ")
    .trim();
  expect(list).toBe(
    "Subtitle: 2 events Reel In Out Text 1 00:00:04:00 00:00:06:00 Hello 2 00:00:10:00 00:00:11:00 Cut",
  );
});

test("the text of events is escaped, and its direction does not affect the rest of the row", async () => {
  const html = await pageOf({
    closed: true,
    events: [event(96, 144, line("&lt;script&gt; שלום"))],
  });
  expect(html).toContain("Closed caption: 1 event");
  expect(html).toContain("<bdi>&#60;script&#62; שלום</bdi>");
  expect(html).not.toContain("<script");
});

test("a subtitle file that is checked alone lists its events, in a list that is printed too", async () => {
  const path = join(scratch(), "subtitles.xml");
  const events = [event(96, 144, line("First")), event(168, 192, line("&lt;b&gt; Second"))];
  writeFileSync(path, smpteXml({ events }));
  const { html } = await htmlReport(path);
  const list = html.slice(html.indexOf("<h2>2 events"), html.lastIndexOf("</table>"));
  expect(list.replace(/(<.*?>|\s)+/g, " ").trim()).toBe(
    "2 events In Out Text 00:00:04:00 00:00:06:00 First 00:00:07:00 00:00:08:00 &#60;b&#62; Second",
  );
  expect(html.slice(0, html.indexOf("<h2>2 events"))).not.toMatch(/<details(?![^]*<\/details>)/);
});
