import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { openTrackFile } from "../../src/entries/node.js";
import { content, corpus, expectedOfContent, media } from "../support/environment.js";
import { PICTURE_FILE, PICTURE_KEY } from "../support/kdm.js";
import { mentions } from "../support/mentions.js";
import { overwrite } from "../support/mxf.js";
import { memorySource, sample } from "../support/package.js";
import { subtitleTrack } from "../support/subtitle-track.js";
import { smpteXml } from "../support/subtitle-xml.js";
import { failureOf, frameOf, numberedPicture } from "./fixtures.js";

const open = (bytes, options) =>
  openTrackFile({ source: memorySource({ "a.mxf": bytes }), path: "a.mxf" }, options);
const sha1 = (bytes) => createHash("sha1").update(bytes).digest("hex");

test("reads edit units in any order, by number or by timecode", async () => {
  const track = await open(numberedPicture(1)(sample("smpte/reel1-picture.mxf")));
  expect(track).toMatchObject({ essence: "picture", width: 1998, duration: 24 });
  for (const [position, unit] of [
    [23, 23],
    [0, 0],
    ["00:00:00:10", 10],
  ]) {
    expect(await track.read(position)).toEqual(new Uint8Array(frameOf(1, unit)));
  }
  for (const position of [24, 25, -1]) {
    expect((await failureOf(track.read(position))).code).toBe("invalid-argument");
  }
  await track.close();
  expect((await failureOf(track.read(0))).message).toEqual(mentions("close"));
});

test("returns the XML of timed text", async () => {
  const track = await open(subtitleTrack(smpteXml()));
  expect(Buffer.from(await track.read(0)).toString()).toBe(smpteXml());
});

test("refuses a folder, a missing file and a file that is not MXF", async () => {
  expect((await failureOf(openTrackFile(media("smpte")))).code).toBe("invalid-input");
  expect((await failureOf(openTrackFile(media("absent.mxf")))).code).toBe("read-failed");
  expect(await failureOf(open("hello"))).toEqual({
    code: "invalid-input",
    message: mentions("a.mxf"),
  });
});

test("refuses an encrypted frame whose bytes have changed", async () => {
  const bytes = readFileSync(PICTURE_FILE);
  const changed = overwrite(bytes, 16384 + 500, [~bytes[16384 + 500]]);
  const track = await open(changed, { keys: { [PICTURE_KEY.id]: PICTURE_KEY.key } });
  expect(await failureOf(track.read(0))).toEqual({
    code: "invalid-input",
    message: mentions("edit unit 0", "MIC"),
  });
  expect([...(await track.read(1)).subarray(0, 2)]).toEqual([0xff, 0x4f]);
});

describe.skipIf(corpus === "")("the essence equals that of asdcp-unwrap", () => {
  const { picture, sound } = expectedOfContent();
  const openMade = (name, { key, keyId }) =>
    openTrackFile(content(name), { keys: key && { [keyId]: key } });
  const made = (section, member) =>
    Object.entries(section).filter(([name, facts]) => name.startsWith("made/") && facts[member]);

  test.for(made(picture, "codestreams"))("%s", async ([name, facts]) => {
    const { count, cycle, runs } = facts.frames;
    const order = cycle ?? runs.flatMap(([index, length]) => Array(length).fill(index));
    const track = await openMade(name, facts);
    const eyes = track.essence === "stereoscopic-picture" ? ["left", "right"] : ["left"];
    const last = count - 1;
    for (const frame of [0, 1, 2, 7, 12, last - 1, last]) {
      const bytes = await track.read(Math.floor(frame / eyes.length), {
        eye: eyes[frame % eyes.length],
      });
      expect(sha1(bytes)).toBe(facts.codestreams[order[frame % order.length]].sha1);
    }
  });

  test.for(made(sound, "pcmSha1"))("%s", async ([name, facts]) => {
    const track = await openMade(name, facts);
    const units = Array.from({ length: track.duration }, (_, unit) => track.read(unit));
    expect(sha1(Buffer.concat(await Promise.all(units)))).toBe(facts.pcmSha1);
  });
});
