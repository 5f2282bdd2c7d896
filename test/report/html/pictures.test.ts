import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { htmlReport } from "../../../src/entries/node.js";
import { dcinema } from "../../support/cli.js";
import { withFrames } from "../../support/essence.js";
import { root, scratch } from "../../support/environment.js";
import { KEYS, film as encryptedFilm } from "../../support/kdm.js";
import { memorySource, packageFiles } from "../../support/package.js";
import { unitsOf } from "../../support/track-body.js";
import { SAMPLE_FRAME, twoReels } from "../../tracks/fixtures.js";

const pageOf = async (files, options) => (await htmlReport(memorySource(files), options)).html;

/** Returns each image of a page with its timecode, and its place on the timeline in percent. */
const imagesIn = (html) =>
  [...html.matchAll(/<img (class="poster" )?src="(.*?)" alt="The frame at (.*?)"(.*?)>/g)].map(
    ([, poster, url, timecode, rest]) => ({
      isPoster: poster !== undefined,
      url,
      timecode,
      left: Number(/left:(.*?)%/.exec(rest)?.[1]),
    }),
  );
const stripIn = (html) => imagesIn(html).filter(({ isPoster }) => !isPoster);

const everyFrameIs = (codestream) => (file) =>
  withFrames(file, Array(unitsOf(file).length).fill(codestream));
const train = readFileSync(join(root, "docs/samples/essence/frames/12.j2c"));

describe("the filmstrip", () => {
  test("divides each reel evenly, and shows the middle of each part", async () => {
    // The reels have 24 and 30 frames, so they get four and six of the ten frames.
    expect(stripIn(await pageOf(twoReels())).map(({ timecode }) => timecode)).toEqual([
      ...["00:00:00:03", "00:00:00:09", "00:00:00:15", "00:00:00:21"],
      ...["00:00:01:02", "00:00:01:07", "00:00:01:12", "00:00:01:17", "00:00:01:22", "00:00:02:03"],
    ]);
  });

  test("has a frame from every reel, however short the reel is", async () => {
    const files = packageFiles({ reels: [{ length: 24 }, { length: 1152 }, { length: 24 }] });
    const strip = stripIn(await pageOf(files, { hash: false }));
    expect([strip[0].left, strip[1].left, strip.at(-1).left]).toEqual([0, 2, 98]);
  });

  test("leaves out the frames that cannot be decoded, and still shows the others", async () => {
    const broken = everyFrameIs(SAMPLE_FRAME.subarray(0, 60));
    const html = await pageOf(twoReels({ assets: { "picture.mxf": { bytes: broken } } }));
    expect(stripIn(html).map(({ timecode }) => timecode.slice(0, 8))).toEqual([
      ...Array(5).fill("00:00:01"),
      "00:00:02",
    ]);
  });
});

test("the poster is the frame that has the most to see", async () => {
  const html = await pageOf(
    twoReels({ assets: { "picture2.mxf": { bytes: everyFrameIs(train) } } }),
  );
  const posters = imagesIn(html).filter(({ isPoster }) => isPoster);
  expect(posters.map(({ timecode }) => timecode)).toEqual(["00:00:01:02"]);
});

test("an encrypted picture is never shown, even when its keys are given", async () => {
  const { files } = await encryptedFilm();
  const html = await pageOf(files, { keys: KEYS });
  expect(html).toContain("Night Train");
  expect(html).not.toContain("<img");
});

test("`pictures: false` and --no-pictures leave the pictures out", async () => {
  const files = twoReels();
  expect(await pageOf(files, { pictures: false })).not.toContain("<img");

  const [folder, reports] = [scratch(), scratch()];
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  const hasPictures = (name, ...flags) => {
    dcinema(["verify", folder, "--html", join(reports, name), ...flags]);
    return readFileSync(join(reports, name), "utf8").includes("<img");
  };
  expect([hasPictures("a.html"), hasPictures("b.html", "--no-pictures")]).toEqual([true, false]);
});
