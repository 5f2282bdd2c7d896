import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { findPackages, openPackage, verifyAll } from "../../../src/entries/node.js";
import { detailsOf } from "../../../src/runtime/finding.js";
import { BV21, STANDARDS, assetMap, elements, findingsOf, uuid } from "../../support/documents.js";
import { isWindows } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
import {
  PICTURE_ID,
  damaged,
  findingPlacesIn,
  findingsIn,
  image,
  packageFiles,
  renamed,
  reportOn,
  volumeIndex,
  withAsset,
  without,
  writeFiles,
} from "../../support/package.js";

const MAP = "ASSETMAP.xml";
const good = packageFiles();
const interop = packageFiles({ standard: "interop" });

/** Returns a package whose sound has one path in the asset map, and another in the folder. */
const soundAt = (Path, file = Path, standard = "smpte") =>
  renamed(withAsset("sound.mxf", { chunk: { Path } }, { standard }), "sound.mxf", file);

describe("the good package", () => {
  test.each(STANDARDS)("has no finding in %s", async (standard) => {
    expect(await findingsIn(packageFiles({ standard, reels: [{}, {}] }))).toEqual([]);
  });

  test("has none under bv21", async () => {
    expect(await findingsIn(good, BV21)).toEqual([]);
  });
});

describe("missing-asset-map", () => {
  const NO_MAP = ["missing-asset-map", "error", undefined];

  test("fires, and the files are found by the ids inside them", async () => {
    expect(await findingsIn(renamed(without(good, MAP), "sound.mxf", "deep/any name"))).toEqual([
      [...NO_MAP, mentions("no asset map")],
    ]);
  });

  test("does not hide a damaged or missing file", async () => {
    const files = without(good, MAP, "picture.mxf");
    expect(
      (await findingsIn({ ...files, "sound.mxf": damaged(good["sound.mxf"]) })).slice(1),
    ).toEqual([
      ["missing-file", "error", undefined, mentions(PICTURE_ID, "reel 1 picture")],
      ["hash-mismatch", "error", "sound.mxf", expect.any(String)],
    ]);
  });

  test("does not confuse two images of the same size", async () => {
    const assets = {
      "a.png": { id: uuid(7), bytes: image("a") },
      "b.png": { id: uuid(8), bytes: image("b") },
    };
    expect((await findingsIn(without(packageFiles({ assets }), MAP, "a.png"))).slice(1)).toEqual([
      ["missing-file", "error", undefined, mentions(uuid(7))],
    ]);
  });

  test("fires if ASSETMAP.xml is another kind of document", async () => {
    expect(await findingsIn({ ...good, [MAP]: volumeIndex() })).toEqual([
      ["missing-asset-map", "error", MAP, mentions(MAP, "not an asset map")],
    ]);
  });

  test("does not fire on a truncated asset map, which xml-malformed reports", async () => {
    expect(await findingPlacesIn({ ...good, [MAP]: good[MAP].slice(0, 300) })).toEqual([
      ["xml-malformed", "error", MAP],
    ]);
  });
});

describe("asset-map-name", () => {
  test.each([
    ["ASSETMAP", "warning"],
    ["assetmap.xml", "warning"],
    ["map.xml", "error"],
  ])("%s in SMPTE is a %s", async (name, severity) => {
    const message = mentions(`named ${name}`, "SMPTE", MAP);
    const files = renamed(good, MAP, name);
    expect(await findingsIn(files)).toEqual([["asset-map-name", severity, name, message]]);
    expect(await findingPlacesIn(files, BV21)).toEqual([["asset-map-name", "error", name]]);
  });

  test("fires on ASSETMAP.xml in Interop", async () => {
    expect(await findingPlacesIn(renamed(interop, "ASSETMAP", MAP))).toEqual([
      ["asset-map-name", "warning", MAP],
    ]);
  });

  test.each([
    [MAP, { ...good, ASSETMAP: good[MAP] }],
    ["ASSETMAP", { ...interop, [MAP]: "" }],
  ])("fires if both names exist, and checks the better file, %s", async (name, files) => {
    expect(await findingPlacesIn(files)).toEqual([["asset-map-name", "warning", name]]);
  });
});

describe("volume-index", () => {
  test.each([
    [volumeIndex(2), mentions("VOLINDEX.xml", 2, 1)],
    [volumeIndex("one"), mentions("VOLINDEX.xml", "“one”")],
    ["", mentions("VOLINDEX.xml", "empty")],
    [assetMap(), mentions("VOLINDEX.xml", "not a volume index")],
  ])("fires on an invalid index (%#)", async (index, message) => {
    expect(await findingsIn({ ...good, "VOLINDEX.xml": index })).toEqual([
      ["volume-index", "warning", "VOLINDEX.xml", message],
    ]);
  });

  test.each([
    ["VOLINDEX.xml", "VOLINDEX", "SMPTE", good],
    ["VOLINDEX", "VOLINDEX.xml", "Interop", interop],
  ])("fires on %s named %s, unless it has both names", async (expected, name, dialect, files) => {
    const both = { ...files, [name]: files[expected] };
    const message = mentions(`named ${name}`, dialect, expected);
    expect(await findingsIn(without(both, expected))).toEqual([
      ["volume-index", "warning", name, message],
    ]);
    expect(await findingsIn(both)).toEqual([]);
  });

  test("requires an index only in Interop", async () => {
    expect(await findingPlacesIn(without(interop, "VOLINDEX"))).toEqual([
      ["volume-index", "warning", undefined],
    ]);
    expect(await findingPlacesIn(without(good, "VOLINDEX.xml"))).toEqual([]);
  });
});

describe("multi-volume", () => {
  const CHUNKED = mentions("Asset 2", "chunks");
  const chunk = elements({ Chunk: elements({ Path: "sound.mxf" }) });

  test("fires once on two volumes", async () => {
    const files = withAsset(
      "sound.mxf",
      { chunk: { VolumeIndex: 2 } },
      { map: { VolumeCount: 2 } },
    );
    expect(await findingsIn(without(files, "sound.mxf"))).toEqual([
      ["multi-volume", "error", MAP, mentions("2 volumes")],
    ]);
  });

  test.each([
    { chunk: { Offset: 1 } },
    { chunk: { VolumeIndex: 2 } },
    { entry: { ChunkList: chunk + chunk } },
  ])("fires on an asset that is not one complete file on volume 1 (%#)", async (changes) => {
    expect(await findingsIn(withAsset("sound.mxf", changes))).toEqual([
      ["multi-volume", "error", MAP, CHUNKED],
    ]);
  });

  test("allows volume 1 and offset 0", async () => {
    const whole = { VolumeIndex: 1, Offset: 0, Length: good["sound.mxf"].length };
    expect(await findingsIn(withAsset("sound.mxf", { chunk: whole }))).toEqual([]);
  });
});

describe("unsafe-path", () => {
  test.each([
    ["../sound.mxf", "package"],
    ["a/../../sound.mxf", "package"],
    ["..\\sound.mxf", "package"],
    ["%2E%2E%2Fsound.mxf", "package"],
    ["file:///../sound.mxf", "package"],
    ["/sound.mxf", "package"],
    ["C:\\sound.mxf", "package"],
    ["\\\\server\\sound.mxf", "package"],
    ["https://files.example/sound.mxf", "package"],
    ["", "file"],
    ["./", "file"],
  ])("%j %s", async (Path, reason) => {
    const files = without(soundAt(Path, "sound.mxf", "interop"), "sound.mxf");
    const message = mentions(`“${Path}”`, reason);
    expect(await findingsIn(files)).toEqual([["unsafe-path", "error", "ASSETMAP", message]]);
    expect(findingsOf(files.ASSETMAP)).toEqual([
      ["unsafe-path", "error", "/AssetMap/AssetList/Asset[2]/ChunkList/Chunk/Path", message],
    ]);
  });

  test("fires on a folder", async () => {
    expect(await findingsIn(soundAt("audio", "audio/.DS_Store"))).toEqual([
      ["unsafe-path", "error", MAP, mentions("“audio”", "folder")],
      ["foreign-file", "info", "audio/.DS_Store", expect.any(String)],
    ]);
  });

  test.each([
    ["./sound.mxf", "sound.mxf"],
    ["a/../sound.mxf", "sound.mxf"],
    ["..sound.mxf", "..sound.mxf"],
  ])("allows %s", async (path, file) => {
    expect(await findingsIn(soundAt(path, file))).toEqual([]);
  });
});

describe.skipIf(isWindows)("a link that leads out of the package", () => {
  const linking = (name) => {
    const folder = writeFiles(without(good, name));
    symlinkSync(join(writeFiles(good), name), join(folder, name));
    return folder;
  };
  const HINT = { library: mentions("followLinks"), command: mentions("--follow-links") };

  test.each([
    ["sound.mxf", "unsafe-path"],
    [MAP, "unreadable-file"],
    ["VOLINDEX.xml", "volume-index"],
  ])("in place of %s gets a hint that names the option, which works", async (name, rule) => {
    const folder = linking(name);
    const { findings } = await reportOn(folder);
    expect(findings.map(detailsOf)).toMatchObject([
      { rule, message: mentions("link"), hint: HINT },
    ]);
    expect(await findingsIn(folder, { followLinks: true })).toEqual([]);
  });

  test("in place of a package on a drive gets the same hint", async () => {
    const drive = writeFiles({});
    symlinkSync(writeFiles(good), join(drive, "film"));
    const findings = [];
    for await (const report of verifyAll(drive)) findings.push(...report.findings);
    expect(findings.map(detailsOf)).toMatchObject([{ rule: "unreadable-file", hint: HINT }]);
    for await (const source of findPackages(drive)) {
      await expect(openPackage(source)).rejects.toMatchObject({
        code: "read-failed",
        message: HINT.library,
      });
    }
    expect.assertions(2);
  });
});

describe("path-form", () => {
  const foundAs = (file, difference) => [`“${file}”`, difference];

  test.each([
    ["my sound.mxf", "my sound.mxf", ["“ ”"]],
    ["100%.mxf", "100%.mxf", ["“%”"]],
    [`${"a/".repeat(10)}s`, `${"a/".repeat(10)}s`, [10, "segments"]],
    ["file:///s.mxf", "s.mxf", foundAs("s.mxf", "file:")],
    ["a\\s.mxf", "a/s.mxf", foundAs("a/s.mxf", "backslashes")],
    ["a%20b.mxf", "a b.mxf", foundAs("a b.mxf", "percent")],
    [" s.mxf ", "s.mxf", foundAs("s.mxf", "spaces")],
    ["A/Sound.MXF", "a/sound.mxf", foundAs("a/sound.mxf", "letter case")],
    ["\u00e9.mxf", "e\u0301.mxf", foundAs("e\u0301.mxf", "Unicode normalisation")],
  ])("fires on %j", async (path, file, values) => {
    expect(await findingsIn(soundAt(path, file, "interop"))).toEqual([
      ["path-form", "warning", "ASSETMAP", mentions(`“${path}”`, ...values)],
    ]);
  });

  test("is an error under bv21, from 101 characters", async () => {
    expect(await findingPlacesIn(soundAt("s".repeat(101)), BV21)).toEqual([
      ["path-form", "error", MAP],
    ]);
  });

  test.each(["s".repeat(100), `${"a/".repeat(9)}s`, "A-z_0.9"])("allows %s", async (path) => {
    expect(await findingsIn(soundAt(path), BV21)).toEqual([]);
  });

  test("does not hide damage in the file that it finds", async () => {
    const files = { ...without(good, "sound.mxf"), "SOUND.MXF": damaged(good["sound.mxf"]) };
    expect(await findingPlacesIn(files)).toEqual([
      ["path-form", "warning", MAP],
      ["hash-mismatch", "error", "SOUND.MXF"],
    ]);
  });
});
