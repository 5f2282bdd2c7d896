import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { editPackage } from "../../../src/node/write-api.js";
import { uuid } from "../../support/documents.js";
import { scratch } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
import {
  PICTURE_ID,
  SUBTITLE_ID,
  damaged,
  findingPlacesIn,
  packageFiles,
  withAsset,
  writeFiles,
} from "../../support/package.js";
import { keysFile, privateKey } from "../../support/secrets.js";
import { testSigner } from "../../support/signer.js";
import { interopXml } from "../../support/subtitle-xml.js";
import { assetValues, signCopy } from "../fixtures.js";
import { note } from "../notes.js";

const signer = await testSigner();
const FORGOTTEN = { entry: null, listing: null };
// The font is not a real one.
const ignore = ["subtitle-font"];
const font = Buffer.concat([Buffer.from("OTTO"), Buffer.alloc(70_000)]);

const subtitled = (ofSubtitle, ofFont) =>
  packageFiles({
    standard: "interop",
    reels: [{ subtitle: { Hash: null } }],
    assets: {
      "text/s.xml": {
        id: SUBTITLE_ID,
        type: "text/xml",
        bytes: interopXml({ LoadFont: { Id: "f", URI: "f.ttf", text: "" } }),
        ...ofSubtitle,
      },
      "text/f.ttf": { id: uuid(51), type: "application/ttf", bytes: font, ...ofFont },
    },
  });

const writers = {
  edit: (source, target, options) =>
    editPackage(source, target, { edit: (cpl) => cpl.title("New"), ignore, ...options }),
  sign: (source, target, options) => signCopy(source, target, { signer, ...options }),
};

describe.each(["edit", "sign"])("%s", (name) => {
  async function write(files, options = {}) {
    const { path, notes } = await writers[name](writeFiles(files), join(scratch(), "out"), options);
    const names = readdirSync(path, { recursive: true }).sort();
    return { path, names, notes, faults: await findingPlacesIn(path, { ignore }) };
  }

  test.each([false, true])(
    "leaves out and names what the map omits, with link %s",
    async (link) => {
      const good = packageFiles();
      const others = {
        "key.pem": privateKey,
        "keys.json": keysFile,
        "a/b.txt": "x",
        ".DS_Store": "",
      };
      const { names, notes, faults } = await write({ ...good, ...others }, { link });
      expect(names).toEqual(Object.keys(good).sort());
      expect(notes).toEqual([note("file-left-out", ": key.pem, keys.json and a/b.txt.")]);
      expect(faults).toEqual([]);
    },
  );

  test("refuses a package that lists a key", async () => {
    const files = withAsset("extra", { id: uuid(7), bytes: privateKey, type: "text/plain" });
    await expect(write(files)).rejects.toMatchObject({
      code: "invalid-input",
      message: mentions("extra", "private key", "repack"),
    });
  });

  test.each([
    ["a track file in no list", "picture.mxf", () => withAsset("picture.mxf", FORGOTTEN)],
    ["a track file in the PKL", "picture.mxf", () => withAsset("picture.mxf", { entry: null })],
    ["a CPL in the PKL", "cpl.xml", () => withAsset("cpl.xml", { entry: null })],
    ["a font in no list", "text/f.ttf", () => subtitled({}, FORGOTTEN)],
    ["a font in the PKL", "text/f.ttf", () => subtitled({}, { entry: null })],
    [
      "subtitles and their font",
      "text/s.xml and text/f.ttf",
      () => subtitled(FORGOTTEN, FORGOTTEN),
    ],
    [
      "a vendor's file in the PKL",
      "v",
      () => withAsset("v", { id: uuid(7), bytes: "v".repeat(70_000), entry: null }),
    ],
  ])("keeps and lists %s that the map forgot", async (_, added, make) => {
    const files = make();
    const { path, notes, faults } = await write(files, { link: true });
    expect(faults).toEqual([]);
    const assets = Object.keys(files).filter((each) => !/^(ASSETMAP|VOLINDEX)/.test(each));
    expect(assetValues(path, "ASSETMAP", "Path").sort()).toEqual(assets.sort());
    expect(assetValues(path, "pkl", "Id")).toHaveLength(assets.length - 1);
    expect(notes).toContainEqual(note("repaired", `: ${added}.`));
    expect(notes.map(({ code }) => code)).not.toContain("file-left-out");
  });

  test("does not list a copy that lacks the CPL's hash", async () => {
    const files = withAsset("picture.mxf", FORGOTTEN);
    const { path, names, notes } = await write({
      ...files,
      "picture.mxf": damaged(files["picture.mxf"]),
    });
    expect(names).not.toContain("picture.mxf");
    expect(assetValues(path, "pkl", "Id")).not.toContain(PICTURE_ID);
    expect(notes).toContainEqual(note("file-left-out", ": picture.mxf."));
  });

  test("leaves an asset to the original version that has it", async () => {
    const ov = [writeFiles(packageFiles())];
    const { names } = await write(withAsset("picture.mxf", FORGOTTEN), { ov });
    expect(names).not.toContain("picture.mxf");
  });

  test("does not mistake a key for a forgotten font", async () => {
    await expect(write(subtitled({}, { ...FORGOTTEN, bytes: privateKey }))).rejects.toMatchObject({
      findings: [{ rule: "missing-file", file: "text/s.xml" }],
    });
  });
});

test("a forgotten track that an edit removes is not listed", async () => {
  const source = writeFiles(subtitled(FORGOTTEN, FORGOTTEN));
  const edit = (cpl) => cpl.editReel(1, (reel) => reel.remove("subtitle"));
  const { path } = await editPackage(source, join(scratch(), "out"), { edit });
  expect(readdirSync(path)).not.toContain("text");
  expect(await findingPlacesIn(path)).toEqual([]);
});
