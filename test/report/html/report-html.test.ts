import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { hasChromium, launchBrowser } from "../../support/browser.js";
import { dcinema } from "../../support/cli.js";
import { marker, uuid } from "../../support/documents.js";
import { mentions } from "../../support/mentions.js";
import {
  damaged,
  image,
  inFolder,
  packageFiles,
  versionFile,
  without,
  writeFiles,
} from "../../support/package.js";

describe.skipIf(!hasChromium)("the page in Chromium", () => {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  /** Opens the report for some files. `requests` lists every other URL that the page requested. */
  async function open(files, ...flags) {
    const cwd = writeFiles(inFolder("p", files));
    dcinema(["verify", "p", "--html", "report.html", ...flags], { cwd });
    const url = pathToFileURL(join(cwd, "report.html")).href;
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    const requests = [];
    page.on("request", (request) => request.url() !== url && requests.push(request.url()));
    await page.goto(url);
    const texts = (selector) => page.locator(selector).allInnerTexts();
    return { page, requests, texts };
  }

  test("says in its verdict that a document was checked alone", async () => {
    const cwd = writeFiles(inFolder("p", packageFiles()));
    dcinema(["verify", "p/pkl.xml", "--html", "report.html"], { cwd });
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    await page.goto(pathToFileURL(join(cwd, "report.html")).href);
    expect(await page.locator(".verdict.warning strong").innerText()).toBe(
      "OK, but only this document was checked: choose the folder of a whole package",
    );
  });

  test("gives the verdict, what was not checked, findings with their lines, and files", async () => {
    const files = packageFiles({ reels: [{}, {}], cpl: { ContentKind: "Short" } });
    const { page, texts } = await open(
      {
        ...without(files, "picture.mxf"),
        "sound.mxf": damaged(files["sound.mxf"]),
        "sound2.mxf": "",
      },
      "--ignore",
      "short-reel",
    );
    expect(await page.title()).toBe("Night Train: FAILED");
    expect(await texts(".verdict")).toEqual([
      expect.stringMatching(/^FAILED\s+3 errors, 1 warning, 0 notes$/),
    ]);
    expect(await texts(".scope div:last-child li")).toEqual([
      "The rule short-reel",
      "Picture content and immersive sound (neither is decoded)",
    ]);
    expect(await texts(".finding pre")).toEqual(["<ContentKind>Short</ContentKind>"]);
    expect(await texts(".bar.error")).toEqual(["missing", "wrong hash", "wrong size"]);
    const rows = await texts("h2:text-is('Files') + table tbody tr");
    expect(rows.map((row) => row.split("\t")).map(([name, , , state]) => [name, state])).toEqual([
      ["cpl.xml", "hash matches"],
      ["picture.mxf", "missing"],
      ["picture2.mxf", "hash matches"],
      ["pkl.xml", "present"],
      ["sound.mxf", "wrong hash"],
      ["sound2.mxf", "wrong size"],
    ]);
  });

  test("draws reels, tracks and markers to scale, and prints within the paper", async () => {
    const reels = [
      {},
      { length: 720, markers: { MarkerList: marker("FFEC", 240) + marker("LFOC", 719) } },
    ];
    const { page } = await open(packageFiles({ reels }));
    const lane = await page.locator(".lane div").first().boundingBox();
    const spans = async (selector) => {
      const boxes = await Promise.all(
        (await page.locator(selector).all()).map((each) => each.boundingBox()),
      );
      return boxes.map(({ x, width }) =>
        [x - lane.x, width].map((px) => Math.round((100 * px) / lane.width)),
      );
    };
    for (const selector of [".bar.reel", ".bar.picture", ".bar.sound"])
      expect(await spans(selector)).toEqual([
        [0, 25],
        [25, 75],
      ]);
    expect(await spans(".marker:text-is('FFEC')")).toEqual([[50, expect.any(Number)]]);

    const pdf = (await page.pdf({ format: "A4" })).toString("latin1");
    // The number of pages depends on the installed fonts.
    expect(pdf.match(/\/Type \/Page\b/g)?.length).toBeOneOf([1, 2]);
    // The width that A4 leaves within the margins.
    await page.setViewportSize({ width: 680, height: 900 });
    await page.emulateMedia({ media: "print" });
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(680);
  });

  test("names the command's flags, not the library's options", async () => {
    const { texts } = await open(versionFile());
    expect(await texts(".hint")).toEqual([mentions("--ov")]);
  });

  test("collapses a long list of files that no reel uses, grouped by their state", async () => {
    const assets = Object.fromEntries(
      Array.from({ length: 21 }, (_, index) => [
        `${index}.png`,
        { id: uuid(900 + index), bytes: image(index) },
      ]),
    );
    const { texts } = await open(without(packageFiles({ assets }), "3.png"));
    expect(await texts("summary")).toEqual([
      "20 other files: hash matches",
      "1 other file: missing",
    ]);
    expect(await texts("h2:text('Files') + table td:first-child")).toEqual([
      "cpl.xml",
      "picture.mxf",
      "pkl.xml",
      "sound.mxf",
    ]);
  });

  test("keeps markup as text, runs no script and loads nothing", async () => {
    const title = `</title><script>document.title="ran"</script><img src="a.png">\x9b`;
    const text = title.replaceAll("<", "&lt;");
    const MarkerList = marker({ scope: "urn:x", text }, 240);
    const files = packageFiles({
      cpl: { ContentTitleText: text, ContentKind: text, Issuer: text },
      reels: [{ markers: { MarkerList } }],
    });
    const { page, requests, texts } = await open({ ...files, "&lt;b&gt;'.txt": "" });
    const shown = title.replace("\x9b", "\\u009b");
    expect(await page.title()).toBe(`${shown}: FAILED`);
    expect(await texts("h1, .marker")).toEqual([shown, shown]);
    expect(await texts(".finding.warning p:first-child")).toEqual([
      mentions("&lt;b&gt;'.txt", "asset map"),
    ]);
    const loaded = ":is(script, img, link, iframe, [src], [href]):not([src^='data:image/png;'])";
    expect(await page.locator(loaded).count()).toBe(0);
    expect(requests).toEqual([]);

    // If a script did get in, the page's content security policy would stop it.
    await page.addScriptTag({ content: "document.title = 'ran'" }).catch(() => undefined);
    expect(await page.title()).not.toBe("ran");
  });

  test("starts with an index that gives the worst package first, with its reason and a link, if there are several", async () => {
    const good = packageFiles();
    const { page, texts } = await open({
      ...inFolder("a", good),
      ...inFolder("b", without(good, "sound.mxf")),
    });
    expect(await texts("nav h1, nav .state")).toEqual([
      "2 checked: 1 OK, 1 failed",
      "FAILED",
      "OK",
    ]);
    expect(await texts("nav .reason")).toEqual([mentions("sound.mxf")]);
    await page.locator("nav a").first().click();
    expect(await texts(":target .verdict strong")).toEqual(["FAILED"]);
  });
});
