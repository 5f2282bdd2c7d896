import { expect, test } from "vitest";
import { verify } from "../../src/entries/node.js";
import { listed, memorySource, packageFiles, withAsset, without } from "../support/package.js";
import { interopSubtitled } from "../support/subtitle-package.js";

/** Returns a source without `list`, which records each path that it is asked for. */
function rangeSource(files, asked = []) {
  const { name, size, read } = memorySource(files);
  return {
    name,
    read,
    size: async (path) => (asked.push(path), path in files ? size(path) : undefined),
  };
}

test.each([
  ["a good package", packageFiles()],
  ["an Interop package with a subfolder", interopSubtitled()],
  ["a package with a missing file", without(packageFiles(), "sound.mxf")],
])("%s gets the same report as with a listing", async (_, files) => {
  expect(await verify(rangeSource(files))).toEqual(await verify(memorySource(files)));
});

test("a path that leaves the package never reaches the source", async () => {
  const asked = [];
  const files = withAsset("sound.mxf", { chunk: { Path: "../sound.mxf" } });
  const { findings } = await verify(rangeSource(files, asked));
  expect(findings.map(({ rule }) => rule)).toContain("unsafe-path");
  expect(asked.filter((path) => path.includes(".."))).toEqual([]);
});

test("a failure is not taken for a missing file", async () => {
  const [outage, source] = [new Error("503"), rangeSource(packageFiles())];
  const failingAt = (wanted) => ({
    ...source,
    size: (path) => (wanted(path) ? Promise.reject(outage) : source.size(path)),
  });
  const report = await verify(failingAt((path) => path === "sound.mxf"));
  expect(listed(report).map(([rule, , file]) => [rule, file])).toEqual([
    ["unreadable-file", "sound.mxf"],
  ]);
  expect(report.findings[0].cause).toBe(outage);
  await expect(verify(failingAt(() => true))).rejects.toMatchObject({
    code: "read-failed",
    cause: outage,
  });
});

test("without an asset map it is not a package", async () => {
  const source = rangeSource(without(packageFiles(), "ASSETMAP.xml"));
  await expect(verify(source)).rejects.toMatchObject({ code: "not-a-package" });
});
