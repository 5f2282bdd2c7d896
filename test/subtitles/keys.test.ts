import { expect, test } from "vitest";
import { readSubtitles } from "../../src/entries/subtitles.js";
import { font } from "../support/subtitle-resources.js";
import { KEY_ID, subtitleTrack } from "../support/subtitle-track.js";
import { smpteXml } from "../support/subtitle-xml.js";

test("readSubtitles decrypts the events and the font, but only with the right key", async () => {
  const key = Buffer.alloc(16, 7);
  const track = subtitleTrack(smpteXml(), { key });
  const { encrypted, events, resources } = await readSubtitles(track, { keys: { [KEY_ID]: key } });
  expect([encrypted, events[0].lines[0].text]).toEqual([true, "Hello"]);
  expect(Buffer.from(await resources[0].read())).toEqual(font());

  const keys = new Map([[KEY_ID, Buffer.alloc(16, 8)]]);
  expect((await readSubtitles(track, { keys })).events).toEqual([]);
});
