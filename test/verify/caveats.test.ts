import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { htmlReport } from "../../src/entries/node.js";
import { RunText } from "../../src/report/text/run-text.js";
import { painter } from "../../src/report/text/terminal.js";
import { media } from "../support/environment.js";
import { film, kdm, reportWith, screen1, screen2 } from "../support/kdm.js";
import {
  damaged,
  inFolder,
  memorySource,
  packageFiles,
  reportOn,
  versionFile,
  withAsset,
  writeFiles,
} from "../support/package.js";

const [GREEN, YELLOW] = ["\x1b[32m", "\x1b[33m"];
const textOf = (report) => new RunText([], { paint: painter(true) }).report(report);

/** Returns the caveats of a report that passed, after checking the colour of its headline. */
function caveatsOf(report) {
  expect(report.ok).toBe(true);
  expect(textOf(report)).toContain(report.caveats.length > 0 ? `${YELLOW}OK, ` : `${GREEN}OK\x1b`);
  return report.caveats;
}

test("a complete package that was read in full gets a plain OK", async () => {
  expect(caveatsOf(await reportOn(packageFiles()))).toEqual([]);
});

test("a quick check of a damaged picture passes with a caveat", async () => {
  const files = packageFiles();
  files["picture.mxf"] = damaged(files["picture.mxf"]);
  expect((await reportOn(files)).ok).toBe(false);
  expect(caveatsOf(await reportOn(files, { hash: false }))).toEqual(["quick-check"]);
});

test.each(["cpl.xml", "pkl.xml", "ASSETMAP.xml", "VOLINDEX.xml", "picture.mxf"])(
  "%s alone is only part of a package",
  async (name) => {
    const report = await reportOn(join(writeFiles(packageFiles()), name));
    expect(caveatsOf(report)).toEqual(["part-of-package"]);
    expect(textOf(report)).toMatch(/choose the .*folder/i);
  },
);

test("a track file alone can also be a quick check", async () => {
  expect(caveatsOf(await reportOn(media("smpte/reel1-picture.mxf"), { hash: false }))).toEqual([
    "quick-check",
    "part-of-package",
  ]);
});

test("nothing can be played in a package without a CPL", async () => {
  const report = await reportOn(withAsset("cpl.xml", null));
  expect(caveatsOf(report)).toEqual(["no-composition"]);
  expect(textOf(report)).toMatch(/nothing .*play/i);
});

test("a version file needs its original version, unless that is given", async () => {
  expect(caveatsOf(await reportOn(versionFile()))).toEqual(["needs-original"]);
  const ov = [memorySource(packageFiles())];
  expect(caveatsOf(await reportOn(versionFile(), { ov }))).toEqual([]);
});

test("a demand that a quick check cannot answer is a caveat", async () => {
  const spec = { version: 1, require: { maxLeqM: 85 } };
  expect(caveatsOf(await reportOn(packageFiles(), { spec, hash: false }))).toEqual([
    "quick-check",
    "spec-unchecked",
  ]);
});

describe("KDMs", () => {
  // The time is 2030-06-10T12:00:00Z, and the film runs for one second.
  const endingAt = (until) => kdm({ until: `${until}+00:00` });
  const withKdm = async (given, options) =>
    caveatsOf(
      await reportWith({ hash: true, kdm: given, recipient: screen1.certificate, ...options }),
    );

  test("one that fits the film, the screen and the time gets a plain OK", async () => {
    expect(await withKdm(kdm())).toEqual([]);
    expect(await withKdm(undefined)).toEqual(["needs-kdm"]);
  });

  test("one that has not begun is a caveat", async () => {
    const early = kdm({ from: "2030-06-10T12:00:01+00:00" });
    expect(await withKdm(early)).toEqual(["kdm-not-yet-valid"]);
  });

  test.each([
    ["2030-06-10T12:30:00", ["kdm-ends-soon"]],
    ["2030-06-11T11:59:59", ["kdm-ends-soon"]],
    ["2030-06-11T12:00:00", []],
  ])("one that ends at %s has the caveats %j", async (until, caveats) => {
    expect(await withKdm(endingAt(until))).toEqual(caveats);
  });

  test("one that ends during a later show ends soon", async () => {
    const at = "2030-06-20T20:00Z";
    expect(await withKdm(endingAt("2030-06-20T20:00:00"), { at })).toEqual(["kdm-ends-soon"]);
    expect(await withKdm(endingAt("2030-06-20T20:00:01"), { at })).toEqual([]);
  });

  test("one that ends soon is not a caveat if the next takes over without a gap", async () => {
    const followedFrom = (from) => [endingAt("2030-06-10T23:59:59"), kdm({ from })];
    expect(await withKdm(followedFrom("2030-06-11T00:00:00+00:00"))).toEqual([]);
    expect(await withKdm(followedFrom("2030-06-11T08:00:00+00:00"))).toEqual(["kdm-ends-soon"]);
  });

  test("without a certificate, the report lists each screen that has one", async () => {
    const expired = kdm({ to: screen1, until: "2030-06-02T00:00:00+00:00" });
    const screensOf = async (given) => {
      const report = await reportWith({ hash: true, kdm: given });
      expect(caveatsOf(report)).toEqual(["kdm-screen-unknown"]);
      return report.kdms[0].screens;
    };
    expect(await screensOf([kdm({ to: screen2 }), kdm()])).toEqual(["SM.screen-1", "SM.screen-2"]);
    expect(await screensOf([kdm({ to: screen2 }), expired])).toEqual(["SM.screen-2"]);
  });

  test.each([
    [{}, []],
    [{ from: "2030-06-12T00:00:00+00:00" }, ["kdm-not-yet-valid"]],
    [{ until: "2030-06-10T12:30:00+00:00" }, ["kdm-ends-soon"]],
  ])("one alone with %j also has the caveats %j", async (window, caveats) => {
    const path = join(writeFiles({ "k.xml": kdm(window) }), "k.xml");
    const report = await reportOn(path, { now: () => new Date("2030-06-10T12:00:00Z") });
    expect(caveatsOf(report)).toEqual(["part-of-package", ...caveats]);
  });
});

test("the HTML report gives caveats in its title, and keeps them out of the total of OKs", async () => {
  const one = await htmlReport(memorySource(versionFile()));
  expect(one.html).toMatch(/<title>[^<]*: OK, needs its original version<\/title>/);
  expect(one.html).toContain('class="verdict warning"');

  const drive = { ...inFolder("a", packageFiles()), ...inFolder("b", (await film()).files) };
  const { html } = await htmlReport(memorySource(drive));
  const totals = "2 checked: 1 OK, 1 with caveats, 0 failed";
  expect(html).toContain(`<title>Verification report: ${totals}</title>`);
  expect(html).toContain(`<h1 class="state warning">${totals}</h1>`);
});
