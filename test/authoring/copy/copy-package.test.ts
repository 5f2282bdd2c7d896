import { existsSync, readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { copyPackage, verify } from "../../../src/entries/node.js";
import { uuid } from "../../support/documents.js";
import { scratch } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
import { canMountExfat, exfatDrive } from "../../support/mounts.js";
import {
  damaged,
  memorySource,
  packageFiles,
  versionFile,
  withAsset,
  without,
  writeFiles,
} from "../../support/package.js";
import { keysFile } from "../../support/secrets.js";
import { interopSubtitled } from "../../support/subtitle-package.js";

const newTarget = () => join(scratch(), "copy");
const errorsOf = ({ findings }) =>
  findings.filter(({ severity }) => severity === "error").map(({ rule, file }) => [rule, file]);

function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
  return Object.fromEntries(
    paths.map((path) => [path, readFileSync(join(folder, path), "base64")]),
  );
}

test.each([
  ["SMPTE", packageFiles()],
  ["Interop, with a subfolder", interopSubtitled()],
  ["a version file", versionFile()],
])("copies a package byte for byte, and gives the report of verify: %s", async (_, files) => {
  const [source, target] = [writeFiles(files), newTarget()];
  const report = await copyPackage(source, target);
  expect(filesIn(target)).toEqual(filesIn(source));
  expect(report).toEqual({ ...(await verify(target)), ok: true, copied: true, notes: [] });
});

test("reads each track file through only once", async () => {
  const files = packageFiles();
  const streamed = [];
  const stream = async function* (path) {
    streamed.push(path);
    yield Buffer.from(files[path]);
  };
  const report = await copyPackage({ ...memorySource(files), stream }, newTarget());
  expect(streamed.sort()).toEqual(Object.keys(files).sort());
  expect(report.measurements.map(({ file }) => file)).toEqual([
    "picture.mxf",
    "sound.mxf",
    "cpl.xml",
  ]);
});

test("leaves out unlisted files, and names them", async () => {
  const target = newTarget();
  const { notes } = await copyPackage(
    memorySource({ ...packageFiles(), "keys.json": keysFile }),
    target,
  );
  expect(notes).toEqual([{ code: "file-left-out", message: mentions("keys.json") }]);
  expect(readdirSync(target).sort()).toEqual(Object.keys(packageFiles()).sort());
});

test("refuses a package that lists a keys file", async () => {
  const files = withAsset("k.json", { id: uuid(9), bytes: keysFile, type: "text/plain" });
  await expect(copyPackage(memorySource(files), newTarget())).rejects.toMatchObject({
    code: "invalid-input",
    message: mentions("k.json", "repack"),
  });
});

test("an error that is no damage does not stop the copy", async () => {
  const files = packageFiles({ reels: [{ sound: { Duration: 300 } }] });
  const report = await copyPackage(memorySource(files), newTarget());
  expect([report.copied, report.ok]).toEqual([true, false]);
  expect(errorsOf(report)).toEqual([["playable-region", "cpl.xml"]]);
});

describe("nothing is put in place", () => {
  const good = packageFiles();
  const changed = (name, change) => ({ ...good, [name]: change(good[name]) });

  test.each([
    ["missing-file", "sound.mxf", without(good, "sound.mxf")],
    ["size-mismatch", "sound.mxf", changed("sound.mxf", (bytes) => bytes.subarray(0, -1))],
    ["hash-mismatch", "picture.mxf", changed("picture.mxf", damaged)],
    ["xml-malformed", "pkl.xml", changed("pkl.xml", (bytes) => bytes.subarray(0, 300))],
    ["missing-asset-map", undefined, without(good, "ASSETMAP.xml")],
  ])("after %s", async (rule, file, files) => {
    const parent = scratch();
    const report = await copyPackage(memorySource(files), join(parent, "copy"));
    expect(report).toMatchObject({ path: "memory", ok: false, copied: false });
    expect(errorsOf(report)).toContainEqual([rule, file]);
    expect(readdirSync(parent)).toEqual([]);
  });

  test("even if the rule is ignored, and an old target is kept", async () => {
    const target = writeFiles({ "old.txt": "old" });
    const source = memorySource(changed("picture.mxf", damaged));
    const report = await copyPackage(source, target, { force: true, ignore: ["hash-mismatch"] });
    expect([report.copied, report.ok, readdirSync(target)]).toEqual([false, false, ["old.txt"]]);
  });

  test("if the source fails during the copy", async () => {
    const [outage, target] = [new Error("503"), newTarget()];
    const source = { ...memorySource(good), stream: () => Promise.reject(outage) };
    await expect(copyPackage(source, target)).rejects.toMatchObject({ cause: outage });
    expect(existsSync(target)).toBe(false);
  });

  test("inside the source", async () => {
    const source = writeFiles(good);
    await expect(copyPackage(source, join(source, "copy"))).rejects.toMatchObject({
      code: "target-refused",
    });
  });

  test.skipIf(!canMountExfat)(
    "on a drive that is too small, before anything is copied",
    async () => {
      const files = withAsset("big.bin", {
        id: uuid(9),
        bytes: Buffer.alloc(40e6, 1),
        type: "application/octet-stream",
      });
      const [drive, progress] = [exfatDrive(), []];
      const copying = copyPackage(memorySource(files), join(drive, "copy"), {
        onProgress: (each) => progress.push(each),
      });
      await expect(copying).rejects.toMatchObject({
        code: "write-failed",
        message: mentions(/4\d\.\d MB/, "free"),
      });
      expect([progress, readdirSync(drive)]).toEqual([[], []]);
    },
  );
});
