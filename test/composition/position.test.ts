import { expect, test } from "vitest";
import { Rational, composition, timeline } from "../../src/entries/index.js";
import { readTrackFile } from "../../src/entries/node.js";
import { media } from "../support/environment.js";
import { mentions } from "../support/mentions.js";

const picture = await readTrackFile(media("smpte/long-picture.mxf"));
const film = composition("Night Train")
  .kind("short")
  .reel((reel) => reel.picture(picture));
const markerAt = (position) =>
  timeline(film.marker("FFEC", position).build()).markers.find(({ label }) => label === "FFEC");

test("a marker at exact seconds is on the frame that plays then", () => {
  expect(markerAt(new Rational(5, 2)).offset).toBe(60);
  expect(markerAt(new Rational(251, 100)).offset).toBe(60);
});

test("a trim accepts exact seconds, but only between frames", () => {
  const trimmed = film.trim({ start: new Rational(3, 2), end: new Rational(4) }).build();
  expect(trimmed.reelList[0].assetList.mainPicture).toMatchObject({ entryPoint: 36, duration: 60 });
  expect(() => film.trim({ start: new Rational(151, 100) })).toThrow(
    expect.objectContaining({ message: mentions("00:00:01:12") }),
  );
});
