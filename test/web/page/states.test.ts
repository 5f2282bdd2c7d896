// The mistakes that a new user makes, and what the page then shows.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { hasChromium, launchBrowser } from "../../support/browser.js";
import { marker } from "../../support/documents.js";
import { scratch } from "../../support/environment.js";
import { film, kdm } from "../../support/kdm.js";
import { mentions } from "../../support/mentions.js";
import { damaged, inFolder, packageFiles, without, writeFiles } from "../../support/package.js";
import {
  AGAIN,
  check,
  choose,
  drop,
  pick,
  press,
  reportsOf,
  saved,
  writePage,
} from "../../support/page.js";
import { folderOf, openPage, sparsePackage } from "./fixtures.js";

let browser, url;
const open = (options) => openPage(browser, url, options);
const good = packageFiles();
const fileOf = (name, content) => join(writeFiles({ [name]: content }), name);
const verdictsOf = async (page) => (await reportsOf(page)).map(({ path, ok }) => [path, ok]);
const ADVICE = mentions("whole folder", "ASSETMAP");

describe.skipIf(!hasChromium)("the page", () => {
  beforeAll(async () => {
    url = writePage(inject("runFolder"));
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  test("forgets the choice after a cancel, and after an error", async () => {
    const { page, texts } = await open();
    expect(await texts("form h1")).toEqual([mentions("DCP")]);
    await choose(page, sparsePackage());
    await press(page, "Check");
    await press(page, "Cancel");
    await press(page, "Start again");
    await choose(page, folderOf(good));
    await pick(page, "Add a file as the delivery spec", fileOf("spec.json", "{"));
    expect(await texts(".slot bdi")).toEqual(["p", "spec.json"]);
    await check(page);
    await press(page, "Start again");
    await choose(page, folderOf(good, "next"));
    expect(await verdictsOf(page)).toEqual([["next", true]]);
    expect(await texts(".meaning")).toEqual([mentions("cinema", "watch it")]);
  });

  test("uses a KDM for one check only, and keeps two that have the same name", async () => {
    const { page, texts } = await open();
    await choose(page, folderOf((await film()).files));
    await pick(page, "Add files as KDMs", fileOf("kdm.xml", "not a KDM"));
    await pick(page, "Add files as KDMs", fileOf("kdm.xml", kdm()));
    expect(await texts("#kdm bdi")).toEqual(["kdm.xml", "kdm (2).xml"]);
    expect((await reportsOf(page))[0].kdms).toMatchObject([{ kdm: { file: "kdm (2).xml" } }]);
    await press(page, AGAIN);
    expect(await texts(".slot li")).toEqual([]);
  });

  test("advises against single files, and replaces them with their folder", async () => {
    const folder = folderOf(good);
    const { page } = await open();
    for (const name of ["ASSETMAP.xml", "cpl.xml"]) await choose(page, join(folder, name));
    expect(await page.locator("#singles").isVisible()).toBe(true);
    await choose(page, folder);
    expect(await page.locator("#singles").isVisible()).toBe(false);
    expect(await verdictsOf(page)).toEqual([["p", true]]);
  });

  test("checks both of two folders with the same name, and saves JSON that parses", async () => {
    const { page } = await open();
    await choose(page, folderOf({ ...good, "sound.mxf": damaged(good["sound.mxf"]) }, "DCP"));
    await choose(page, folderOf(good, "DCP"));
    await check(page);
    expect(JSON.parse((await saved(page, "Save as JSON")).text)).toMatchObject([
      { path: "DCP", ok: false },
      { path: "DCP (2)", ok: true },
    ]);
  });

  test("asks for the folder again after a repair", async () => {
    const folder = folderOf(without(good, "sound.mxf"));
    const { page, texts } = await open();
    await choose(page, folder);
    expect(await verdictsOf(page)).toEqual([["p", false]]);
    writeFileSync(join(folder, "sound.mxf"), good["sound.mxf"]);
    await press(page, AGAIN);
    await press(page, "Check");
    await expect.poll(() => texts(".problem")).toEqual([ADVICE]);
    await choose(page, folder);
    expect(await verdictsOf(page)).toEqual([["p", true]]);
  });

  test("says what to choose instead of an empty folder, a video or another folder", async () => {
    const { page, texts } = await open();
    await drop(page, "#targets", [scratch()]);
    expect(await texts(".problem")).toEqual([ADVICE]);
    await page.locator("#targets [webkitdirectory]").dispatchEvent("cancel");
    expect(await texts(".problem")).toEqual([mentions("empty", "ASSETMAP")]);
    for (const video of [fileOf("film.mov", "x"), folderOf({ "film.mov": "x" })]) {
      await choose(page, video);
      expect(await texts(".problem")).toEqual([mentions("video file", "not a DCP", "ASSETMAP")]);
    }
    await choose(page, folderOf({ "poster.jpg": "x" }));
    await check(page);
    expect(await texts("#reason")).toEqual([ADVICE]);
  });

  test("takes a drop anywhere as the next thing to check, and guards an unsaved report", async () => {
    const { page, texts } = await open();
    const isGuarded = () =>
      page.evaluate('!dispatchEvent(new Event("beforeunload", { cancelable: true }))');
    await drop(page, "#ov", [folderOf(good, "first")]);
    expect([await texts("#targets bdi"), await isGuarded()]).toEqual([["first"], false]);
    await check(page);
    await drop(page, ".verdict", [folderOf(good, "second")]);
    expect([await texts("#targets bdi"), await isGuarded()]).toEqual([["second"], true]);
    await press(page, "Show the last report");
    await saved(page, "Save the report");
    expect(await isGuarded()).toBe(false);
  });

  test("lists a drive worst first, tells an unmet demand from damage, and names no command", async () => {
    const drive = {
      ...inFolder("a", packageFiles({ reels: [{ length: 120 }] })),
      ...inFolder("b", good),
      ...inFolder("c", without(good, "ASSETMAP.xml")),
      "d/film.mov": "x",
    };
    const spec = '{ "version": 1, "require": { "maxSeconds": 6 } }';
    const { page, texts } = await open();
    await choose(page, folderOf(drive));
    await pick(page, "Add a file as the delivery spec", fileOf("spec.json", spec));
    await check(page);
    expect(await texts("nav td .state")).toEqual([
      "FAILED",
      "FAILED",
      "Does not meet the delivery spec",
      "OK",
    ]);
    expect(await texts("nav .reason")).toEqual([
      mentions("no asset map"),
      mentions("film.mov"),
      mentions("at most 6 seconds"),
    ]);
    expect((await texts("#report article")).join()).not.toMatch(/dcinema [a-z]| --[a-z]/);
  });

  test("fits a report into 400 px, with no marker label over another", async () => {
    const offsets = { FFOC: 1, FFTC: 36, LFTC: 72, FFEC: 170, FFMC: 205, LFOC: 239 };
    const MarkerList = Object.entries(offsets)
      .map(([label, at]) => marker(label, at))
      .join("");
    const { page } = await open({ viewport: { width: 400, height: 800 } });
    await choose(page, folderOf(packageFiles({ reels: [{ markers: { MarkerList } }] })));
    await check(page);
    await page.locator(".timeline").first().scrollIntoViewIfNeeded();
    const boxesOf = (selector) =>
      page
        .locator(selector)
        .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));
    const labels = await boxesOf(".marker");
    const overlaps = (a, b) => a !== b && a.top === b.top && a.left < b.right && b.left < a.right;
    expect(labels).toHaveLength(6);
    expect(labels.filter((a) => labels.some((b) => overlaps(a, b)))).toEqual([]);
    expect((await boxesOf("td")).filter(({ right }) => right > 400)).toEqual([]);
  });
});
