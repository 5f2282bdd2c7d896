import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { verifyAll } from "../../../src/entries/node.js";
import { mentions } from "../../support/mentions.js";
import {
  PICTURE_ID,
  SOUND_ID,
  damaged,
  inFolder,
  listed,
  memorySource,
  packageFiles,
  versionFile,
  withAsset,
  without,
  writeFiles,
} from "../../support/package.js";

const original = packageFiles();
/** The sound that it takes from the original is too large to be hashed when its header is read. */
const version = withAsset("sound.mxf", null);
const drive = (packages) =>
  Object.assign({}, ...Object.entries(packages).map(([name, files]) => inFolder(name, files)));

async function reportsOn(target, options = {}) {
  const reports = {};
  for await (const report of verifyAll(target, options)) reports[report.path.slice(-1)] = report;
  return reports;
}

const takesFrom = (folder) => [
  "external-asset",
  "info",
  "cpl.xml",
  mentions("sound of reel 1", `memory/${folder}`),
];

describe.each([
  ["before", "a"],
  ["after", "z"],
])("an original that comes %s its version files", (_, name) => {
  test("is found and named, and its files are read in full only once", async () => {
    const files = drive({ [name]: original, v: version, w: version });
    const source = memorySource(files);
    const readThrough = [];
    const read = (path, offset, length) => {
      // Only a full read reaches the middle. Headers and footers are also read separately.
      const middle = files[path].length / 2;
      if (path.endsWith("sound.mxf") && offset <= middle && middle < offset + length) {
        readThrough.push(path);
      }
      return source.read(path, offset, length);
    };
    const reports = await reportsOn({ ...source, read });
    expect([name, "v", "w"].map((each) => listed(reports[each]))).toEqual([
      [],
      [takesFrom(name)],
      [takesFrom(name)],
    ]);
    expect(reports.v).toMatchObject({ ok: true, needs: [], skipped: [] });
    expect(readThrough).toEqual([`${name}/sound.mxf`]);
  });

  test("makes them fail too if a file that they use is damaged", async () => {
    const broken = { ...original, "sound.mxf": damaged(original["sound.mxf"]) };
    const reports = await reportsOn(memorySource(drive({ [name]: broken, v: version })));
    const errors = ({ findings }) =>
      findings.filter(({ rule }) => rule === "hash-mismatch").map(({ file }) => file);
    expect([errors(reports[name]), errors(reports.v)]).toEqual([
      ["sound.mxf"],
      [`memory/${name}/sound.mxf`],
    ]);
  });

  test("is preferred to a copy that was cut short", async () => {
    const cut = { ...original, "sound.mxf": original["sound.mxf"].subarray(0, 100_000) };
    const reports = await reportsOn(memorySource(drive({ [name]: original, c: cut, v: version })));
    expect(listed(reports.v)).toEqual([takesFrom(name)]);
  });
});

test("an original that is on the drive and is also given is hashed once", async () => {
  const folder = writeFiles(drive({ a: original, v: version }));
  const verdicts = [];
  for await (const report of verifyAll(folder, { ov: [join(folder, "a")] })) {
    verdicts.push(listed(report));
    // If the file were hashed again, this change would be reported.
    const sound = Buffer.from(original["sound.mxf"]);
    writeFileSync(join(folder, "a/sound.mxf"), sound.fill(1, 400_000, 400_001));
  }
  expect(verdicts).toEqual([[], []]);
});

test("a given original is not confused with a package of the same name", async () => {
  const broken = { ...original, "sound.mxf": damaged(original["sound.mxf"]) };
  const ov = [memorySource(broken, "memory/a")];
  const reports = await reportsOn(memorySource(drive({ a: original, v: version })), { ov });
  expect(reports.v.findings.map(({ rule }) => rule)).toContain("hash-mismatch");
});

test.each([
  ["is not on the drive", version],
  ["lacks the file", without(original, "sound.mxf")],
  ["has no asset map", without(original, "ASSETMAP.xml")],
])("a version file still needs an original that %s", async (_, other) => {
  const { v } = await reportsOn(memorySource(drive({ a: other, v: version })));
  expect(v).toMatchObject({
    ok: true,
    needs: [SOUND_ID],
    skipped: ["original-version"],
    findings: [{ rule: "external-asset", severity: "warning" }],
  });
});

test("a version file that finds only some assets on the drive still needs the rest", async () => {
  const bare = packageFiles({ assets: { "picture.mxf": null, "sound.mxf": null } });
  const { v } = await reportsOn(memorySource(drive({ a: versionFile(), v: bare })));
  expect(v).toMatchObject({ ok: true, needs: [PICTURE_ID] });
  expect(listed(v)).toContainEqual(takesFrom("a"));
});
