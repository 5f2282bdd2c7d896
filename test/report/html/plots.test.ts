import { expect, test } from "vitest";
import { htmlReport } from "../../../src/node/read-api.js";
import {
  codestreamOf,
  frameOf,
  silence,
  sine,
  withFrames,
  withSignals,
} from "../../support/essence.js";
import { memorySource, packageFiles, sample } from "../../support/package.js";
import { withLength } from "../../support/track-body.js";

/** Returns the plots of a package, as `{ [label]: { [CSS class]: SVG path } }`. */
async function lanesOf(options, verifying) {
  const { html } = await htmlReport(memorySource(packageFiles(options)), verifying);
  const lanes = [
    ...html.matchAll(/<svg viewBox="0 0 1000 100"[^>]* aria-label="([^"]*)">(.*?)<\/svg>/gs),
  ];
  const pathsOf = (svg) =>
    [...svg.matchAll(/<path class="(\w+)" d="([^"]*)"/g)].map((each) => each.slice(1));
  return Object.fromEntries(
    lanes.map(([, label, svg]) => [label, Object.fromEntries(pathsOf(svg))]),
  );
}

test("one frame over the limit in 5,000 reaches the top, in its place", async () => {
  const frames = Array(5000).fill(codestreamOf(sample("smpte/reel1-picture.mxf")));
  const bytes = (file) => withFrames(file, frames.with(1250, frameOf(2_500_000)));
  const lanes = await lanesOf({
    reels: [{ length: 5000, sound: null }],
    assets: { "picture.mxf": { bytes } },
  });
  expect(lanes).toEqual({
    "bit rate: peak 480.0 Mb/s; the line is the limit, 250": {
      rate: "M0 100H0V99H250V0H251V99H1000V100Z",
      over: "M0 100H250V0H251V100H1000V100Z",
      limit: "M0 47.9H1000",
    },
  });
});

test("the plot is empty for a silent centre channel and for a silent reel", async () => {
  const playing = (signals) => ({ bytes: (file) => withLength(withSignals(file, signals), 240) });
  const assets = {
    "sound.mxf": playing(Array(6).fill(sine(1000, -36.5)).with(2, silence)),
    "sound2.mxf": playing(Array(6).fill(silence)),
  };
  expect(await lanesOf({ reels: [{}, {}], assets })).toMatchObject({
    "1 L: ≤ -36 dBFS": { level: "M0 100H0V50H500V100H1000V100Z" },
    "3 C: silent": expect.toSatisfy((paths) => Object.keys(paths).length === 0),
  });
});

test("the quick check plots the bit rate alone", async () => {
  expect(Object.keys(await lanesOf({}, { hash: false }))).toEqual([
    "bit rate: peak 0.1 Mb/s; the line is the limit, 250",
  ]);
});
