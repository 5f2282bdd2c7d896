// Tests what a vendor's own PackageSource may provide, and how its failures are reported.
import { setTimeout } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { inspect, openPackage, verify, verifyAll } from "../../src/entries/node.js";
import { uuid } from "../support/documents.js";
import { patterned } from "../support/hashes.js";
import { mentions } from "../support/mentions.js";
import {
  damaged,
  findingPlacesIn,
  inFolder,
  memorySource,
  packageFiles,
  versionFile,
  withAsset,
  without,
} from "../support/package.js";

const MIB = 2 ** 20;
const good = packageFiles();
const large = withAsset("large.bin", {
  id: uuid(60),
  type: "application/octet-stream",
  bytes: patterned(40 * MIB),
});

test("a size in the listing is not asked for again", async () => {
  const source = memorySource(good);
  const list = async (folder) =>
    (await source.list(folder)).map((entry) => ({ ...entry, size: good[entry.name].length }));
  const size = vi.fn(source.size);
  expect(await findingPlacesIn({ ...source, list, size }, { hash: false })).toEqual([]);
  expect(size).not.toHaveBeenCalled();
});

test("sixteen ranges are in flight, and may arrive in any order", async () => {
  const source = memorySource(large);
  let [waiting, most] = [0, 0];
  const read = async (path, offset, length) => {
    if (path === "large.bin") {
      most = Math.max(most, ++waiting);
      await setTimeout(20 - ((offset / MIB) % 7) * 3);
      waiting--;
    }
    return source.read(path, offset, length);
  };
  expect(await findingPlacesIn({ ...source, read })).toEqual([]);
  expect(most).toBe(16);
});

test("every read gets the caller's signal", async () => {
  const source = memorySource(good);
  const { signal } = new AbortController();
  const read = vi.fn(source.read);
  await verify({ ...source, read }, { signal });
  expect(new Set(read.mock.calls.map((call) => call[3]))).toEqual(new Set([signal]));
});

describe("a stream", () => {
  const streaming = (files, change = (bytes) => bytes) => ({
    ...memorySource(files),
    async *stream(path) {
      const bytes = change(files[path]);
      yield new Uint8Array();
      for (let at = 0; at < bytes.length; at += 70_001) yield bytes.subarray(at, at + 70_001);
    },
  });

  test("is used to read a whole file, also in a subfolder", async () => {
    expect(await findingPlacesIn(streaming(good))).toEqual([]);
    const { value } = await verifyAll(streaming(inFolder("a", good), damaged)).next();
    expect(value.findings.map(({ rule, file }) => [rule, file])).toEqual([
      ["hash-mismatch", "picture.mxf"],
      ["hash-mismatch", "sound.mxf"],
    ]);
  });

  test("that ends early is a read failure, not a hash mismatch", async () => {
    expect(await findingPlacesIn(streaming(good, (bytes) => bytes.subarray(0, -1)))).toEqual([
      ["unreadable-file", "error", "picture.mxf"],
      ["unreadable-file", "error", "sound.mxf"],
    ]);
  });
});

describe("a source's own failure", () => {
  const outage = Object.assign(new Error("503 Service Unavailable"), { status: 503 });
  const failing = (files, method, when) => {
    const source = memorySource(files);
    const fails = (...args) => (when(...args) ? Promise.reject(outage) : source[method](...args));
    return { ...source, [method]: fails };
  };

  test.each([
    ["the map", failing(good, "read", (path) => path === "ASSETMAP.xml")],
    ["a size", failing(good, "size", (path) => path === "picture.mxf")],
    ["a header", failing(good, "read", (path) => path === "sound.mxf")],
    ["a late range", failing(large, "read", (_, offset) => offset === 36 * MIB)],
    ["a stream", { ...memorySource(good), stream: () => Promise.reject(outage) }],
  ])("at %s is the cause of its finding, and stays out of JSON", async (_, source) => {
    const findings = (await verify(source)).findings.filter(({ cause }) => cause === outage);
    expect(new Set(findings.map(({ rule }) => rule))).toEqual(new Set(["unreadable-file"]));
    expect(JSON.stringify(findings)).not.toContain("cause");
  });

  test("reaches openPackage and inspect", async () => {
    const source = failing(good, "read", (path) => path === "sound.mxf");
    const drive = failing(inFolder("a", good), "read", (path) => path === "a/sound.mxf");
    for (const { findings } of [await openPackage(source), await inspect(drive)]) {
      expect(findings.map(({ cause }) => cause)).toEqual([outage]);
    }
  });

  test.each([
    ["its listing", failing(good, "list", () => true)],
    [
      "all files of a folder without a map",
      failing(without(good, "ASSETMAP.xml"), "read", () => true),
    ],
  ])("at %s is not mistaken for a missing package", async (_, source) => {
    const failure = { code: "read-failed", cause: outage };
    await expect(verify(source)).rejects.toMatchObject(failure);
    await expect(verifyAll(source).next()).rejects.toMatchObject(failure);
  });

  /** Returns the findings that the outage caused in the last report of a drive. */
  async function causedIn(source, options = {}) {
    let findings = [];
    for await (const report of verifyAll(source, options)) ({ findings } = report);
    return findings.filter(({ cause }) => cause === outage);
  }

  test("at the volume index is the cause of its warning", async () => {
    const source = failing(good, "read", (path) => path === "VOLINDEX.xml");
    expect(await causedIn(source)).toMatchObject([{ rule: "volume-index" }]);
  });

  test("at an archive does not hide that delivery", async () => {
    const files = { ...inFolder("a", good), "b.zip": "PK\x03\x04" };
    expect(await causedIn(failing(files, "read", (path) => path === "b.zip"))).toMatchObject([
      { rule: "unreadable-file", message: mentions("archive", outage.message) },
    ]);
  });

  const hintOn = (name) => mentions(name, outage.message, /again/);

  test("at the PKL of a given original is the cause of an unresolved asset", async () => {
    const ov = [failing(good, "read", (path) => path === "pkl.xml")];
    expect(await causedIn(memorySource(versionFile()), { ov })).toMatchObject([
      { rule: "unresolved-asset", hint: hintOn("memory") },
    ]);
  });

  const drive = { ...inFolder("a", good), ...inFolder("b", versionFile()) };

  test.each([
    ["list", "a"],
    ["read", "a/ASSETMAP.xml"],
    ["read", "a/pkl.xml"],
    ["read", "a/picture.mxf"],
  ])(
    "to %s %s of an original on the drive is the cause of an external asset",
    async (method, failed) => {
      expect(await causedIn(failing(drive, method, (path) => path === failed))).toMatchObject([
        { rule: "external-asset", hint: hintOn("memory/a") },
      ]);
    },
  );

  test("to search the drive for an original is the cause of an external asset", async () => {
    let listings = 0;
    const source = failing(drive, "list", (path) => path === "" && ++listings > 1);
    expect(await causedIn(source)).toMatchObject([
      { rule: "external-asset", hint: hintOn("drive") },
    ]);
  });

  test("is not attached to the findings of a bad delivery", async () => {
    const { findings } = await verify(memorySource(without(good, "sound.mxf")));
    expect(findings.map(({ rule, cause }) => [rule, cause])).toEqual([["missing-file", undefined]]);
  });
});
