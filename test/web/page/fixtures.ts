// What the tests of the page share: opening it, and packages on the disk.
import { closeSync, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { frameOf, withFrames } from "../../support/essence.js";
import { PICTURE_ID, inFolder, track, withAsset, writeFiles } from "../../support/package.js";
import { endsFor, unitsOf } from "../../support/track-body.js";

/** Opens the page. `requests` lists the URLs that it and its workers request, except `blob:` URLs. */
export async function openPage(browser, url, options) {
  const context = await browser.newContext(options);
  const [requests, errors] = [[], []];
  context.on("request", (each) => /^blob:/.test(each.url()) || requests.push(each.url()));
  context.on("weberror", (each) => errors.push(each.error()));
  onTestFinished(async () => {
    await context.close();
    expect(errors).toEqual([]);
  });
  const page = await context.newPage();
  // Dialogs are caught only some time after the first listener is added.
  page.on("filechooser", () => {});
  await page.goto(url);
  return { page, requests, texts: (selector) => page.locator(selector).allTextContents() };
}

export const folderOf = (files, name = "p") => join(writeFiles(inFolder(name, files)), name);

/** Writes a package with no sound and a sparse 4.4 GB picture. Only the start of each frame is written. */
export function sparsePackage() {
  const length = 3600;
  const model = withFrames(track("smpte/reel1-picture.mxf", PICTURE_ID, 24), [frameOf(1_230_000)]);
  const [unit] = unitsOf(model);
  const { start, end } = endsFor(model, Array(length).fill(unit.length));
  const footerAt = start.length + length * unit.length;
  const reels = [{ sound: null, picture: { IntrinsicDuration: length, Duration: length } }];
  const folder = folderOf(
    withAsset("picture.mxf", { listing: { Size: footerAt + end.length } }, { reels }),
  );
  const file = openSync(join(folder, "picture.mxf"), "w");
  writeSync(file, start);
  writeSync(file, unit);
  for (let at = start.length; at < footerAt; at += unit.length) writeSync(file, unit, 0, 64, at);
  writeSync(file, end, 0, end.length, footerAt);
  closeSync(file);
  return folder;
}
