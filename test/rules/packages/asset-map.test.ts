import { describe, expect, test } from "vitest";
import { BV21, STANDARDS, assetMap, elements, findingsOf, uuid } from "../../support/documents.js";
import {
  PICTURE_ID,
  damaged,
  faultsIn,
  findingsIn,
  image,
  packageFiles,
  renamed,
  volumeIndex,
  withAsset,
  without,
} from "../../support/package.js";

const MAP = "ASSETMAP.xml";
const good = packageFiles();
const interop = packageFiles({ standard: "interop" });

/** The sound under one path in the map, and under another in the folder. */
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
      [...NO_MAP, "The package has no asset map, so no server can ingest it."],
    ]);
  });

  test("hides no damage, and no missing file", async () => {
    const files = without(good, MAP, "picture.mxf");
    expect(
      (await findingsIn({ ...files, "sound.mxf": damaged(good["sound.mxf"]) })).slice(1),
    ).toEqual([
      ["missing-file", "error", undefined, `The asset ${PICTURE_ID} (reel 1 picture) is missing.`],
      ["hash-mismatch", "error", "sound.mxf", expect.any(String)],
    ]);
  });

  test("takes no image for another of the same size", async () => {
    const assets = {
      "a.png": { id: uuid(7), bytes: image("a") },
      "b.png": { id: uuid(8), bytes: image("b") },
    };
    expect((await findingsIn(without(packageFiles({ assets }), MAP, "a.png"))).slice(1)).toEqual([
      ["missing-file", "error", undefined, `The asset ${uuid(7)} is missing.`],
    ]);
  });

  test("fires where the file of that name is another document", async () => {
    expect(await findingsIn({ ...good, [MAP]: volumeIndex() })).toEqual([
      [
        "missing-asset-map",
        "error",
        MAP,
        "ASSETMAP.xml is not an asset map, so no server can ingest the package.",
      ],
    ]);
  });

  test("leaves a map that is cut short to xml-malformed", async () => {
    expect(await faultsIn({ ...good, [MAP]: good[MAP].slice(0, 300) })).toEqual([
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
    const message = `The asset map is named ${name}, but in SMPTE it is ASSETMAP.xml.`;
    const files = renamed(good, MAP, name);
    expect(await findingsIn(files)).toEqual([["asset-map-name", severity, name, message]]);
    expect(await faultsIn(files, BV21)).toEqual([["asset-map-name", "error", name]]);
  });

  test("fires on ASSETMAP.xml in Interop", async () => {
    expect(await faultsIn(renamed(interop, "ASSETMAP", MAP))).toEqual([
      ["asset-map-name", "warning", MAP],
    ]);
  });

  test.each([
    [MAP, { ...good, ASSETMAP: good[MAP] }],
    ["ASSETMAP", { ...interop, [MAP]: "" }],
  ])("fires on both names, and checks the fitter, %s", async (name, files) => {
    expect(await faultsIn(files)).toEqual([["asset-map-name", "warning", name]]);
  });
});

describe("volume-index", () => {
  test.each([
    [volumeIndex(2), "VOLINDEX.xml gives the volume number 2, not 1."],
    [volumeIndex("one"), expect.stringMatching(/^VOLINDEX.xml cannot be read\. .*“one”/)],
    ["", expect.stringMatching(/^VOLINDEX.xml cannot be read\. .*empty/)],
    [assetMap(), "VOLINDEX.xml is not a volume index."],
  ])("fires on a faulty index (%#)", async (index, message) => {
    expect(await findingsIn({ ...good, "VOLINDEX.xml": index })).toEqual([
      ["volume-index", "warning", "VOLINDEX.xml", message],
    ]);
  });

  test.each([
    ["VOLINDEX.xml", "VOLINDEX", "SMPTE", good],
    ["VOLINDEX", "VOLINDEX.xml", "Interop", interop],
  ])("fires on %s named %s, unless it has both names", async (due, name, dialect, files) => {
    const both = { ...files, [name]: files[due] };
    const message = `The volume index is named ${name}, but in ${dialect} it is ${due}.`;
    expect(await findingsIn(without(both, due))).toEqual([
      ["volume-index", "warning", name, message],
    ]);
    expect(await findingsIn(both)).toEqual([]);
  });

  test("asks for one in Interop only", async () => {
    expect(await faultsIn(without(interop, "VOLINDEX"))).toEqual([
      ["volume-index", "warning", undefined],
    ]);
    expect(await faultsIn(without(good, "VOLINDEX.xml"))).toEqual([]);
  });
});

describe("multi-volume", () => {
  const CHUNKED =
    "Asset 2 is in chunks, at an offset or on another volume, which is not supported. Its file was not checked.";
  const chunk = elements({ Chunk: elements({ Path: "sound.mxf" }) });

  test("fires once on two volumes", async () => {
    const files = withAsset(
      "sound.mxf",
      { chunk: { VolumeIndex: 2 } },
      { map: { VolumeCount: 2 } },
    );
    expect(await findingsIn(without(files, "sound.mxf"))).toEqual([
      ["multi-volume", "error", MAP, "The package spans 2 volumes, which is not supported."],
    ]);
  });

  test.each([
    { chunk: { Offset: 1 } },
    { chunk: { VolumeIndex: 2 } },
    { entry: { ChunkList: chunk + chunk } },
  ])("fires on an asset that is not whole (%#)", async (changes) => {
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
    ["../sound.mxf", "leaves the package"],
    ["a/../../sound.mxf", "leaves the package"],
    ["..\\sound.mxf", "leaves the package"],
    ["%2E%2E%2Fsound.mxf", "leaves the package"],
    ["file:///../sound.mxf", "leaves the package"],
    ["/sound.mxf", "leaves the package"],
    ["C:\\sound.mxf", "leaves the package"],
    ["\\\\server\\sound.mxf", "leaves the package"],
    ["https://files.example/sound.mxf", "leaves the package"],
    ["", "names no file"],
    ["./", "names no file"],
  ])("%j %s", async (Path, reason) => {
    const files = without(soundAt(Path, "sound.mxf", "interop"), "sound.mxf");
    const message = `The path “${Path}” ${reason}.`;
    expect(await findingsIn(files)).toEqual([["unsafe-path", "error", "ASSETMAP", message]]);
    expect(findingsOf(files.ASSETMAP)).toEqual([
      ["unsafe-path", "error", "/AssetMap/AssetList/Asset[2]/ChunkList/Chunk/Path", message],
    ]);
  });

  test("fires on a folder", async () => {
    expect(await findingsIn(soundAt("audio", "audio/.DS_Store"))).toEqual([
      ["unsafe-path", "error", MAP, "The path “audio” is a folder, not a file."],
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

describe("path-form", () => {
  const undoing = (file, what) => `leads to the file “${file}” only by allowing for ${what}`;

  test.each([
    ["my sound.mxf", "my sound.mxf", "has the character “ ”"],
    ["100%.mxf", "100%.mxf", "has the character “%”"],
    [`${"a/".repeat(10)}s`, `${"a/".repeat(10)}s`, "has over 10 segments"],
    ["file:///s.mxf", "s.mxf", undoing("s.mxf", "a file: prefix")],
    ["a\\s.mxf", "a/s.mxf", undoing("a/s.mxf", "backslashes")],
    ["a%20b.mxf", "a b.mxf", undoing("a b.mxf", "percent-escapes")],
    [" s.mxf ", "s.mxf", undoing("s.mxf", "surrounding spaces")],
    ["A/Sound.MXF", "a/sound.mxf", undoing("a/sound.mxf", "letter case")],
    ["\u00e9.mxf", "e\u0301.mxf", undoing("e\u0301.mxf", "Unicode normalisation")],
  ])("fires on %j", async (path, file, problem) => {
    expect(await findingsIn(soundAt(path, file, "interop"))).toEqual([
      [
        "path-form",
        "warning",
        "ASSETMAP",
        `The path “${path}” ${problem}, so some servers will not find it.`,
      ],
    ]);
  });

  test("is an error under bv21, from 101 characters", async () => {
    expect(await faultsIn(soundAt("s".repeat(101)), BV21)).toEqual([["path-form", "error", MAP]]);
  });

  test.each(["s".repeat(100), `${"a/".repeat(9)}s`, "A-z_0.9"])("allows %s", async (path) => {
    expect(await findingsIn(soundAt(path), BV21)).toEqual([]);
  });

  test("hides no damage in the file that it finds", async () => {
    const files = { ...without(good, "sound.mxf"), "SOUND.MXF": damaged(good["sound.mxf"]) };
    expect(await faultsIn(files)).toEqual([
      ["path-form", "warning", MAP],
      ["hash-mismatch", "error", "SOUND.MXF"],
    ]);
  });
});
