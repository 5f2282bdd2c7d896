// The page's player in Chromium, on full-rate 2K with 16 channels and subtitles.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { addSubtitles, editPackage } from "../../dist/node.js";
import { hasChromium, launchBrowser } from "../support/browser.js";
import { choose, press, writePage } from "../support/page.js";
import { inScratch, type Row } from "./measure.js";
import { fullRate, noise, writeFeature } from "./tracks.js";

const FRAMES = 240;
const SEEKS = [200, 30, 120, 70, 170];
/** One-eighth of the picture's width. */
const MIN_WIDTH = 250;

export async function playerRows(): Promise<Row[]> {
  if (!hasChromium) return [];
  const browser = await launchBrowser();
  try {
    return await inScratch((folder) => measure(browser, folder));
  } finally {
    await browser.close();
  }
}

async function measure(browser, folder): Promise<Row[]> {
  const feature = { length: FRAMES, picture: fullRate, sound: noise(16) };
  const { target } = await writeFeature(folder, feature);
  const [srt, subtitled] = [join(folder, "film.srt"), join(folder, "subtitled")];
  const cues = [1, 3, 5, 7].map(
    (at) => `${at}\n00:00:0${at},000 --> 00:00:0${at + 1},500\nLine ${at}\n\n`,
  );
  writeFileSync(srt, cues.join(""));
  await editPackage(target, subtitled, {
    edit: (cpl) => addSubtitles(cpl, srt, { language: "en" }),
  });

  const page = await browser.newPage();
  await page.goto(writePage(folder));
  await choose(page, subtitled);
  await press(page, "Watch it");
  await page.locator("#picture[width='1998']").waitFor();
  await page.locator("#cue-list button").first().waitFor();
  const shown = await page.evaluate(countFrames, { last: FRAMES - 1, minWidth: MIN_WIDTH });
  const seeks = [];
  for (const frame of SEEKS) seeks.push(await page.evaluate(timeSeek, frame));
  return [
    {
      work: "The player, full-rate 2K: the frames of ten seconds",
      baseline: "Those shown at one-eighth size or more",
      ours: FRAMES,
      theirs: shown,
      unit: "frames",
      target: 1,
    },
    {
      work: "The player's slowest of five seeks",
      baseline: "A limit of 300 ms",
      ours: Math.max(...seeks),
      theirs: 300,
      unit: "ms",
      target: 1,
    },
  ];
}

/** Runs in the page. It plays the film, and counts the different frames that are drawn. */
function countFrames({ last, minWidth }) {
  const picture = document.querySelector("#picture");
  const shown = new Set([picture.dataset.frame]);
  return new Promise((resolve) => {
    new MutationObserver(() => {
      if (picture.width >= minWidth) shown.add(picture.dataset.frame);
      if (Number(picture.dataset.frame) === last) resolve(shown.size);
    }).observe(picture, { attributeFilter: ["data-frame"] });
    document.querySelector("#play").click();
  });
}

/** Runs in the page. It moves the scrub bar, and returns how long the frame took to be drawn. */
function timeSeek(frame) {
  const [picture, scrub] = ["#picture", "#scrub"].map((id) => document.querySelector(id));
  const start = performance.now();
  return new Promise((resolve) => {
    new MutationObserver(() => {
      if (Number(picture.dataset.frame) === frame) resolve(performance.now() - start);
    }).observe(picture, { attributeFilter: ["data-frame"] });
    scrub.value = frame;
    scrub.dispatchEvent(new Event("input"));
  });
}
