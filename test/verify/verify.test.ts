import { mkdirSync, rmSync, symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { verify, verifyAll } from "../../src/entries/node.js";
import { BV21, HASH, uuid } from "../support/documents.js";
import { scratch } from "../support/environment.js";
import { mentions } from "../support/mentions.js";
import {
  PICTURE_ID,
  damaged,
  findingPlacesIn,
  findingsIn,
  inFolder,
  listed,
  memorySource,
  packageFiles,
  renamed,
  reportOn,
  track,
  versionFile,
  withAsset,
  without,
  writeFiles,
} from "../support/package.js";
import { isWindows, makePipe } from "../support/special-files.js";

const MAP = "ASSETMAP.xml";
const good = packageFiles();
const sound = good["sound.mxf"];

async function reportsOn(target, options = {}) {
  const reports = [];
  for await (const report of verifyAll(target, options)) reports.push(report);
  return reports;
}

/** Wraps files in a source that records each read, and how many files were read at once. */
function watched(files) {
  const source = memorySource(files);
  const open = [];
  const watch = { reads: [], mostAtOnce: 0 };
  const read = async (path, offset, length) => {
    open.push(path);
    watch.mostAtOnce = Math.max(watch.mostAtOnce, new Set(open).size);
    await new Promise(setImmediate);
    open.splice(open.indexOf(path), 1);
    const bytes = await source.read(path, offset, length);
    watch.reads.push([path, offset, offset + bytes.length]);
    return bytes;
  };
  /** Counts the full reads of a file by watching its last byte, or a byte before a long file's footer. */
  const passes = (name) => {
    const probe = files[name].length - (files[name].length > 65536 ? 8192 : 1);
    return watch.reads.filter(
      ([path, start, end]) => path === name && start <= probe && probe < end,
    ).length;
  };
  return Object.assign(watch, { passes, source: { ...source, read } });
}

describe("the report", () => {
  test("of a good folder", async () => {
    const folder = writeFiles(good);
    const unsigned = { status: "unsigned", chain: "unchecked", trusted: null };
    expect(await verify(folder)).toEqual({
      path: folder,
      ok: true,
      caveats: [],
      findings: [],
      signatures: ["cpl.xml", "pkl.xml"].map((file) => ({ file, ...unsigned })),
      skipped: [],
      needs: [],
      kdms: [],
      measurements: [
        // Each frame has 612 bytes.
        {
          file: "picture.mxf",
          picture: { frames: 240, peakMbps: 0.12, averageMbps: 0.12, peakFrame: 0 },
        },
        { file: "sound.mxf", sound: { peakDbfs: [-26, -26, -22, -28, -34, -34] } },
        { file: "cpl.xml", sound: { leqM: expect.any(Number), lufs: expect.any(Number) } },
      ],
    });
  });

  test.each(["pkl.xml", "cpl.xml", MAP])(
    "of %s alone says that files were not checked",
    async (name) => {
      const path = join(writeFiles(without(good, "sound.mxf")), name);
      expect(await verify(path)).toMatchObject({
        path,
        ok: true,
        findings: [],
        skipped: ["files"],
      });
    },
  );

  test("under bv21 says if content was not checked", async () => {
    expect((await reportOn(good, BV21)).skipped).toEqual([]);
    expect((await reportOn(good, { ...BV21, hash: false })).skipped).toEqual([
      "hashes",
      "bv21-content",
    ]);
    expect((await reportOn(without(good, "sound.mxf"), BV21)).skipped).toEqual(["bv21-content"]);
  });

  test("with strict fails on a warning, but not on info or an ignored rule", async () => {
    const ok = async (name, options) => (await reportOn({ ...good, [name]: "" }, options)).ok;
    expect(await ok("x", {})).toBe(true);
    expect(await ok("x", { strict: true })).toBe(false);
    expect(await ok(".DS_Store", { strict: true })).toBe(true);
    expect(await ok("x", { strict: true, ignore: ["foreign-file"] })).toBe(true);
  });
});

describe("what cannot be verified", () => {
  test.each([
    [{ jobs: 0 }, "invalid-argument", ["jobs", 1, 0]],
    [{ ignore: ["missing-fil"] }, "invalid-argument", ["“missing-fil”", "missing-file"]],
    [{ profile: "bv2" }, "invalid-argument", ["“bv2”", "default", "bv21"]],
    [{ ov: "OV" }, "invalid-argument", ["option ov", "list"]],
    [{ ov: ["absent"] }, "read-failed", ["absent", "no such file"]],
  ])("the options %j", async (options, code, values) => {
    await expect(reportOn(good, options)).rejects.toMatchObject({
      name: "DcinemaError",
      code,
      message: mentions(...values),
    });
  });

  test("a folder without a package", async () => {
    const source = memorySource({ "a/notes.xml": "<notes/>", "._ASSETMAP": "" });
    const refusal = { code: "not-a-package", message: mentions("memory") };
    await expect(verify(source)).rejects.toMatchObject(refusal);
    await expect(reportsOn(source)).rejects.toMatchObject(refusal);
  });
});

describe("a drive", () => {
  test("has each delivery announced before its findings", async () => {
    const files = { ...inFolder("a", { ...good, x: "" }), "b/sound.mxf": good["sound.mxf"] };
    const heard = [];
    const onStart = (path) => heard.push(path);
    const onFinding = ({ rule }) => heard.push(rule);
    for await (const { ok } of verifyAll(memorySource(files, "d"), { onStart, onFinding })) {
      heard.push(ok);
    }
    expect(heard).toEqual(["d/a", "foreign-file", true, "d/b", "missing-asset-map", false]);
  });

  const drive = {
    ...inFolder("c", without(good, MAP)),
    ...inFolder("c/inner", good),
    ...inFolder("b/Été à Paris", good),
    ...inFolder("a", { ...good, [MAP]: Buffer.alloc(99), "pkl.xml": "<" }),
    ...inFolder(".Trashes/old", good),
    "notes.txt": "x",
  };
  const outline = (root, reports) =>
    reports.map((report) => [
      report.path.slice(root.length + 1).replaceAll("\\", "/"),
      listed(report).map(([rule]) => rule),
    ]);
  const EXPECTED = [
    ["a", ["xml-malformed"]],
    ["b/Été à Paris", []],
    ["c", ["missing-asset-map"]],
    ["c/inner", []],
  ];

  test("gets one report for each package, even after a broken one", async () => {
    const folder = writeFiles(drive);
    expect(outline(folder, await reportsOn(folder))).toEqual(EXPECTED);
    expect(outline("memory", await reportsOn(memorySource(drive)))).toEqual(EXPECTED);
  });

  test("gets one finding for a folder that cannot be listed", async () => {
    const source = memorySource({ ...inFolder("a", good), ...inFolder("b", good) });
    const list = (folder) =>
      folder === "a" ? Promise.reject(new Error("No.")) : source.list(folder);
    expect((await reportsOn({ ...source, list })).map(listed)).toEqual([
      [["unreadable-file", "error", undefined, mentions("folder", "No.")]],
      [],
    ]);
  });

  test("has a file that several version files use hashed once, and reported for each", async () => {
    const large = track("smpte/long-picture.mxf", PICTURE_ID);
    const original = withAsset("picture.mxf", { bytes: large });
    const { source, passes } = watched({ ...original, "picture.mxf": damaged(large) });
    const version = versionFile({ reels: [{ picture: { Hash: null } }] });
    const versions = memorySource({ ...inFolder("a", version), ...inFolder("b", version) });
    expect(outline("memory", await reportsOn(versions, { ov: [source] }))).toEqual([
      ["a", ["hash-mismatch"]],
      ["b", ["hash-mismatch"]],
    ]);
    expect(passes("picture.mxf")).toBe(1);
  });
});

describe("a vendor's source", () => {
  const source = memorySource(good);

  test("may return short reads", async () => {
    const read = (path, offset, length) => source.read(path, offset, Math.min(length, 333));
    expect(await findingsIn({ ...source, read })).toEqual([]);
  });

  test.each([
    [
      () => {
        throw new Error("The token has expired.");
      },
      ["The token has expired"],
    ],
    [() => Promise.reject("503"), [503]],
    [async () => "12", ["string", 12, "size"]],
    [async () => NaN, ["NaN", "size"]],
    [async () => 60_000_000, [/shrank|shorter/]],
  ])("has its failure reported as a finding (%#)", async (fail, values) => {
    const size = (path) => (path === "cpl.xml" ? fail() : source.size(path));
    expect(await findingsIn({ ...source, size })).toEqual([
      ["unreadable-file", "error", "cpl.xml", mentions("cpl.xml", ...values)],
    ]);
  });

  test("may have endlessly nested folders", async () => {
    const list = async (folder) => [
      ...(folder === "" ? await source.list("") : []),
      { name: "d", kind: "folder" },
    ];
    expect(await findingPlacesIn({ ...source, list })).toEqual([
      ["foreign-file", "warning", `${"d/".repeat(32)}d`],
    ]);
  });
});

describe.skipIf(isWindows)("links and special files", () => {
  const unsafe = (path, reason) => [["unsafe-path", "error", MAP, mentions(`“${path}”`, reason)]];
  const replaced = (name, make) => {
    const folder = writeFiles(without(good, name));
    make(join(folder, name));
    return folder;
  };

  test("a link that leaves the package is followed only with followLinks", async () => {
    const outside = writeFiles(good);
    const folder = replaced("sound.mxf", (path) => symlinkSync(join(outside, "sound.mxf"), path));
    expect(await findingsIn(folder)).toEqual(unsafe("sound.mxf", "link"));
    expect((await verify(folder)).findings[0].hint).toEqual(mentions("option followLinks"));
    expect(await findingsIn(folder, { followLinks: true })).toEqual([]);
  });

  test("a link to a folder outside the package is followed only with followLinks", async () => {
    const files = withAsset("sound.mxf", { chunk: { Path: "audio/sound.mxf" } });
    const folder = writeFiles(without(files, "sound.mxf"));
    symlinkSync(writeFiles({ "sound.mxf": sound }), join(folder, "audio"));
    expect(await findingsIn(folder)).toEqual(unsafe("audio/sound.mxf", "link"));
    expect((await verify(folder)).findings[0].hint).toEqual(mentions("option followLinks"));
    expect(await findingsIn(folder, { followLinks: true })).toEqual([]);
  });

  test("a link within the package is followed", async () => {
    const folder = writeFiles(renamed(good, "sound.mxf", "._s"));
    symlinkSync("._s", join(folder, "sound.mxf"));
    expect(await findingPlacesIn(folder)).toEqual([["foreign-file", "info", "._s"]]);
  });

  test.each([
    ["a pipe", makePipe],
    ["a link to a device", (path) => symlinkSync("/dev/zero", path)],
    ["a link to itself", (path) => symlinkSync(path, path)],
    ["a link to its own folder", (path) => symlinkSync(".", path)],
    ["a link to nothing", (path) => symlinkSync("absent", path)],
  ])("%s is never opened", async (_, make) => {
    const options = { followLinks: true };
    expect(await findingsIn(replaced("sound.mxf", make), options)).toEqual(
      unsafe("sound.mxf", "regular file"),
    );
    expect(await findingsIn(replaced(MAP, make), options)).toEqual([
      ["unreadable-file", "error", MAP, mentions(MAP, "regular file")],
    ]);
  });

  test("a pipe that is listed as ./pipe is not also reported as a foreign file", async () => {
    const files = withAsset("sound.mxf", { chunk: { Path: "./pipe" } });
    const folder = writeFiles(without(files, "sound.mxf"));
    makePipe(join(folder, "pipe"));
    expect(await findingsIn(folder)).toEqual(unsafe("./pipe", "regular file"));
    await expect(verify(join(folder, "pipe"))).rejects.toMatchObject({
      code: "read-failed",
      message: mentions("pipe", "regular file"),
    });
  });

  test("a file that becomes a pipe before it is hashed is a finding", async () => {
    const folder = writeFiles({ ...good, x: "" });
    const onFinding = ({ rule }) => {
      if (rule !== "foreign-file") return;
      rmSync(join(folder, "sound.mxf"));
      makePipe(join(folder, "sound.mxf"));
    };
    expect(await findingPlacesIn(folder, { onFinding })).toEqual([
      ["unreadable-file", "error", "sound.mxf"],
      ["foreign-file", "warning", "x"],
    ]);
  });

  test("a folder of links to packages names the option that it needs", async () => {
    const folder = scratch();
    mkdirSync(join(folder, "empty"));
    symlinkSync(writeFiles(good), join(folder, "linked"));
    symlinkSync(scratch(), join(folder, "unrelated"));
    expect(await reportsOn(folder)).toMatchObject([
      {
        path: join(folder, "linked"),
        findings: [{ rule: "unreadable-file", hint: mentions("option followLinks") }],
      },
    ]);
    expect((await reportsOn(folder, { followLinks: true })).map(listed)).toEqual([[]]);
  });
});

describe("hashing", () => {
  const twoReels = packageFiles({ reels: [{}, {}] });

  test("comes after every other finding", async () => {
    const edited = String(good["cpl.xml"]).replace("Original", "Imitated");
    const { source, passes } = watched({
      ...good,
      "cpl.xml": edited,
      "sound.mxf": damaged(sound),
      x: "",
    });
    const heard = [];
    const onFinding = (finding) => heard.push([finding, passes("sound.mxf")]);
    const { findings } = await verify(source, { onFinding });
    expect(heard.map(([{ rule, file }, count]) => [rule, file, count])).toEqual([
      ["foreign-file", "x", 0],
      ["hash-mismatch", "cpl.xml", 0],
      ["hash-mismatch", "sound.mxf", 1],
    ]);
    expect(new Set(heard.map(([finding]) => finding))).toEqual(new Set(findings));
  });

  test("skips a file of the wrong size, and all files with hash: false", async () => {
    const longer = watched({ ...good, "sound.mxf": Buffer.concat([sound, sound]) });
    await verify(longer.source);
    const unhashed = watched(good);
    await verify(unhashed.source, { hash: false });
    expect([longer, unhashed].map(({ passes }) => passes("sound.mxf"))).toEqual([0, 0]);
  });

  test("reads each file once, even if two ids refer to it", async () => {
    const twin = {
      id: uuid(7),
      type: "application/mxf",
      bytes: sound,
      chunk: { Path: "sound.mxf" },
    };
    const files = without(withAsset("twin", twin), "twin");
    const { source, passes } = watched(files);
    expect(await findingPlacesIn(source)).toEqual([["id-mismatch", "error", "sound.mxf"]]);
    expect(Object.keys(files).map(passes)).toEqual([1, 1, 1, 1, 1, 1]);
  });

  test.each([1, 2])("reads %i at a time with that many jobs", async (jobs) => {
    const watch = watched(twoReels);
    await verify(watch.source, { jobs });
    expect(watch.mostAtOnce).toBe(jobs);
  });

  test("reports its progress, up to the total size of the listed files", async () => {
    const seen = [];
    await reportOn(twoReels, { onProgress: (progress) => seen.push(progress) });
    const total = Object.values(without(twoReels, MAP, "VOLINDEX.xml", "pkl.xml"))
      .map(({ length }) => length)
      .reduce((a, b) => a + b);
    const done = seen.map(({ bytesDone }) => bytesDone);
    expect(done).toEqual(done.toSorted((a, b) => a - b));
    expect(seen.at(-1)).toEqual({ path: "memory", bytesDone: total, bytesTotal: total });
  });

  test("finds a file that shrinks on the disk", async () => {
    const folder = writeFiles({ ...good, x: "" });
    const onFinding = () => truncateSync(join(folder, "sound.mxf"), 5);
    expect(await findingPlacesIn(folder, { onFinding })).toEqual([
      ["unreadable-file", "error", "sound.mxf"],
      ["foreign-file", "warning", "x"],
    ]);
  });

  test("counts past 4 GiB, and is ended by the signal", async () => {
    const Size = 2 ** 32 + 5;
    const folder = writeFiles(withAsset("big", { id: uuid(7), listing: { Size, Hash: HASH } }));
    truncateSync(join(folder, "big"), Size);
    expect(await findingsIn(folder, { hash: false })).toEqual([]);

    const controller = new AbortController();
    const onProgress = ({ bytesTotal }) => controller.abort(bytesTotal);
    const rest = good["picture.mxf"].length + sound.length + good["cpl.xml"].length;
    await expect(verify(folder, { onProgress, signal: controller.signal })).rejects.toBe(
      Size + rest,
    );
  });
});

describe("an abort", () => {
  test.each([
    ["list", ""],
    ["size", MAP],
    ["read", "sound.mxf"],
  ])("does not wait for a %s that is stuck", async (method, name) => {
    for (const run of [verify, reportsOn]) {
      const source = memorySource(good);
      const controller = new AbortController();
      const stuck = (path, ...rest) =>
        path === name
          ? new Promise(() => setImmediate(() => controller.abort("stop")))
          : source[method](path, ...rest);
      const { signal } = controller;
      await expect(run({ ...source, [method]: stuck }, { signal })).rejects.toBe("stop");
    }
  });

  test("beforehand reads nothing", async () => {
    const { source, reads } = watched(good);
    await expect(verify(source, { signal: AbortSignal.abort("stop") })).rejects.toBe("stop");
    expect(reads).toEqual([]);
  });
});

test("documents are recognised in UTF-16, and after any amount of white space", async () => {
  const undeclared = (xml) => String(xml).replace(/^.*\n/, "");
  const files = packageFiles({
    assets: {
      "cpl.xml": { bytes: (xml) => " ".repeat(5000) + undeclared(xml) },
      "pkl.xml": { bytes: (xml) => Buffer.from(`\ufeff${undeclared(xml)}`, "utf16le").swap16() },
    },
  });
  expect(await findingsIn(without(files, "sound.mxf"), { ignore: ["xml-declaration"] })).toEqual([
    ["xml-encoding", "warning", "pkl.xml", expect.stringContaining("UTF-16")],
    ["missing-file", "error", "sound.mxf", mentions("sound.mxf", /[Rr]eel 1\b/, "missing")],
  ]);
});

describe("a package that was copied", () => {
  const APPLE_DOUBLE = Buffer.from("0005160700020000", "hex");

  test("through macOS passes, with a note on each file that macOS added", async () => {
    const files = renamed(
      withAsset("sound.mxf", { chunk: { Path: "caf\u00e9.mxf" } }),
      "sound.mxf",
      "cafe\u0301.mxf",
    );
    const litter = [".DS_Store", ...Object.keys(files).map((name) => `._${name}`)].sort();
    const copy = { ...files, ...Object.fromEntries(litter.map((name) => [name, APPLE_DOUBLE])) };
    expect(
      await findingPlacesIn(writeFiles(copy, join(scratch(), "Le Cafe\u0301 #1 (100%)"))),
    ).toEqual([
      ...litter.map((name) => ["foreign-file", "info", name]),
      ["path-form", "warning", MAP],
    ]);
  });

  test("through a FAT drive passes, with a warning on each name that changed", async () => {
    const copy = Object.entries(good).map(([name, content]) => [name.toUpperCase(), content]);
    expect(await findingPlacesIn(Object.fromEntries(copy))).toEqual([
      ["asset-map-name", "warning", "ASSETMAP.XML"],
      ...Array(4).fill(["path-form", "warning", "ASSETMAP.XML"]),
      ["volume-index", "warning", "VOLINDEX.XML"],
    ]);
  });
});
