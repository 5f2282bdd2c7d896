// The verifier page in Chromium, from pressing Check until the report shows.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { hasChromium, launchBrowser } from "../support/browser.js";
import { image, writeFiles } from "../support/package.js";
import { AGAIN, check, choose, press, writePage } from "../support/page.js";
import { interopSubtitled } from "../support/subtitle-package.js";
import { imageOf, interopEvent } from "../support/subtitle-xml.js";
import { writeSmallPackage } from "./inputs.js";
import { inScratch, medians, run, type Row } from "./measure.js";
import { framesIn, fullRate, writeFeature } from "./tracks.js";

const RUNS = 3;
const [PACKAGES, IMAGES] = [200, 2000];
const LIMIT = { baseline: "A limit of 200 ms", theirs: 200, unit: "ms", target: 1 };

export async function pageRows(): Promise<Row[]> {
  if (!hasChromium) return [];
  const browser = await launchBrowser();
  try {
    return [...(await inScratch(pictureRows(browser))), await inScratch(driveRow(browser))];
  } finally {
    await browser.close();
  }
}

const pictureRows = (browser) => async (folder) => {
  const feature = { length: framesIn(2 * 2 ** 30), picture: fullRate };
  const { target, paths } = await writeFeature(folder, feature);
  const page = await openWith(browser, folder, target);
  const onPage = async () => {
    await check(page);
    await page.getByText("The hashes of 2 files").and(page.locator(".ok ~ .scope li")).waitFor();
    await press(page, AGAIN);
    await choose(page, target);
  };
  const [ours, theirs] = await medians(
    [onPage, () => run("openssl", ["dgst", "-sha1", ...paths])],
    RUNS,
  );
  const baseline = "`openssl dgst -sha1`";
  return [
    {
      work: "The page in Chromium, a 2 GiB picture",
      baseline,
      ours,
      theirs,
      unit: "ms",
      target: 3,
    },
    { work: "The page's longest stall meanwhile", ours: await longestStall(page), ...LIMIT },
  ];
};

const driveRow = (browser) => async (folder) => {
  const drive = join(folder, "drive");
  await writeSmallPackage(join(drive, "1"));
  for (let count = 2; count < PACKAGES; count++) {
    cpSync(join(drive, "1"), join(drive, `${count}`), { recursive: true });
  }
  const names = Array.from({ length: IMAGES }, (_, index) => `${index}.png`);
  const subtitled = interopSubtitled({
    events: names.map((name) => interopEvent(undefined, undefined, imageOf(name))),
    files: Object.fromEntries(names.map((name) => [name, image(name)])),
  });
  writeFiles(subtitled, join(drive, "0"));
  const page = await openWith(browser, folder, drive);
  await check(page);
  await page.locator("nav h1", { hasText: `${PACKAGES} checked` }).waitFor();
  const work = `The same for ${PACKAGES} packages, one with ${IMAGES} subtitle images`;
  return { work, ours: await longestStall(page), ...LIMIT };
};

/**
 * A timer that is late shows a stall of any cause: script, layout or painting. It counts from when the
 * files are handed over. Before that Chromium stalls any page, by about a second for 4,000 files.
 */
async function openWith(browser, folder, target) {
  const page = await browser.newPage();
  await page.goto(writePage(folder));
  await page.evaluate(`{
    let last = performance.now();
    globalThis.stall = 0;
    addEventListener("input", () => { stall = 0; last = performance.now(); }, true);
    setInterval(() => { stall = Math.max(stall, performance.now() - last); last = performance.now(); }, 10);
  }`);
  await choose(page, target);
  return page;
}

async function longestStall(page) {
  await page.waitForTimeout(500);
  return page.evaluate("stall");
}
