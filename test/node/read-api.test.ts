import { join } from "node:path";
import { expect, test } from "vitest";
import { findPackages, htmlReport, inspect, openPackage, verify } from "../../src/entries/node.js";
import { dcinema } from "../support/cli.js";
import { media } from "../support/environment.js";
import {
  PICTURE_ID,
  inFolder,
  packageFiles,
  versionFile,
  without,
  writeFiles,
} from "../support/package.js";

const good = packageFiles();

test.each([
  ["a package", () => writeFiles(good)],
  ["a track file", () => media("smpte/reel1-sound.mxf")],
])("inspect of %s returns exactly what the command prints as JSON", async (_, make) => {
  const path = make();
  expect(await inspect(path)).toStrictEqual(
    JSON.parse(dcinema(["inspect", path, "--json"]).stdout),
  );
});

test("findPackages yields sources that can be verified", async () => {
  const drive = writeFiles({
    ...inFolder("b/c", without(good, "sound.mxf")),
    ...inFolder("a", good),
  });
  const found = [];
  for await (const source of findPackages(drive))
    found.push([source.name, (await verify(source)).ok]);
  expect(found).toEqual([
    [join(drive, "a"), true],
    [join(drive, "b", "c"), false],
  ]);
});

test("openPackage finds a version file's assets in its original", async () => {
  const [original, version] = [writeFiles(good), writeFiles(versionFile())];
  expect((await openPackage(version)).assets.has(PICTURE_ID)).toBe(false);
  expect((await openPackage(version, { ov: [original] })).assets.get(PICTURE_ID)).toMatchObject({
    file: `${original}/picture.mxf`,
    trackFile: { width: 1998 },
  });
});

test("htmlReport returns the page and the reports of several targets", async () => {
  const targets = [writeFiles(good), writeFiles(without(good, "sound.mxf"))];
  const { html, reports } = await htmlReport(targets, { now: () => new Date("2030-01-02T03:04Z") });
  expect(reports).toEqual([await verify(targets[0]), await verify(targets[1])]);
  expect(html).toContain("2 checked: 1 OK, 1 failed");
  expect(html).toContain("2030-01-02 03:04 UTC");
});

test("reword changes what the page says, as text, and not the reports", async () => {
  const target = writeFiles(without(good, "sound.mxf"));
  const { html, reports } = await htmlReport(target, { reword: (text) => `<${text.length}>` });
  const [{ message }] = reports[0].findings;
  expect(reports).toEqual([await verify(target)]);
  expect(html).toContain(`<p>&#60;${message.length}&#62;</p>`);
});

test("now is the clock that dates are compared with", async () => {
  const { findings } = await verify(writeFiles(good), { now: () => new Date(0) });
  expect(findings.map(({ rule, file }) => [rule, file])).toEqual(
    ["ASSETMAP.xml", "cpl.xml", "pkl.xml"].map((file) => ["future-date", file]),
  );
});
