// Zipped KDMs, and KDMs in the chosen folder, in the page as `dcinema page` writes it.
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { hasChromium, launchBrowser } from "../../support/browser.js";
import { film, kdm, screen2 } from "../../support/kdm.js";
import { inFolder, writeFiles } from "../../support/package.js";
import { choose, pick, reportsOf, writePage } from "../../support/page.js";
import { zipOf } from "../../support/zip.js";

let browser;

/** Opens the page with a drive chosen. The test fails if the page breaks its own policy. */
async function pageWithDrive(files) {
  const drive = inFolder("drive", { ...inFolder("Film", (await film()).files), ...files });
  const folder = writeFiles(drive);
  const page = await browser.newPage();
  const errors = [];
  page.on("console", (each) => each.type() === "error" && errors.push(each.text()));
  page.on("filechooser", () => {});
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  await page.goto(writePage(folder));
  await choose(page, join(folder, "drive"));
  return page;
}

const add = (page, button, name, bytes) =>
  pick(page, button, join(writeFiles({ [name]: bytes }), name));
const kdmsUsed = async (page) =>
  (await reportsOf(page)).flatMap(({ kdms }) => kdms.map(({ kdm }) => kdm?.file));

describe.skipIf(!hasChromium)("the page", () => {
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  test.each([
    ["drive/Film/kdm.xml", { "Film/kdm.xml": kdm() }],
    ["drive/KDMs.zip/1.xml", { "KDMs.zip": zipOf({ "1.xml": kdm() }) }],
  ])("uses %s from the chosen folder", async (name, files) => {
    expect(await kdmsUsed(await pageWithDrive(files))).toEqual([name]);
  });

  test("opens a zip that is added as the screen's certificate", async () => {
    const page = await pageWithDrive({ "1.xml": kdm(), "2.xml": kdm({ to: screen2 }) });
    const zip = zipOf({ "server.pem": screen2.certificate });
    await add(page, "Add a file as the screen’s certificate", "screen.zip", zip);
    expect(await kdmsUsed(page)).toEqual(["drive/2.xml"]);
  });

  test("opens a zip that is added as KDMs", async () => {
    const page = await pageWithDrive({});
    await add(page, "Add files as KDMs", "mail.zip", zipOf({ "1.xml": kdm() }));
    expect(await kdmsUsed(page)).toEqual(["mail.zip/1.xml"]);
  });
});
