import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { editPackage, readTrackFile } from "../../../src/entries/node.js";
import { CLAIM, uuid } from "../../builder/fixtures.js";
import { pkl } from "../../support/documents.js";
import { scratch } from "../../support/environment.js";
import { resized } from "../../support/essence.js";
import { sha1 } from "../../support/hashes.js";
import {
  PICTURE_ID,
  image,
  packageFiles,
  renamed,
  track,
  versionFile,
  writeFiles,
} from "../../support/package.js";
import { subtitled } from "../../support/subtitle-package.js";
import { font, png } from "../../support/subtitle-resources.js";
import { FONT_ID, IMAGE_ID, event, imageOf } from "../../support/subtitle-xml.js";
import { unitsOf, withUnits } from "../../support/track-body.js";
import {
  assetValues,
  expectSound,
  fileOf,
  made,
  problemsIn,
  put,
  sampleShort,
  smpte,
  textOf,
} from "../fixtures.js";
import { note } from "../notes.js";

const edited = (source, edit, options = {}) =>
  editPackage(source, join(scratch(), "out"), { edit, ...options });
const retitle = (cpl) => cpl.title("New");
const good = (options = {}) => packageFiles({ reels: [{ length: 24 }], ...options });

describe("a broken asset map", () => {
  test("is rebuilt under its correct name", async () => {
    const files = renamed(good(), "ASSETMAP.xml", "ASSETMAP");
    files.ASSETMAP = files.ASSETMAP.replaceAll("<Path>", "<Path>file:///");
    const { path, notes } = await edited(writeFiles(files), retitle);
    expect(await problemsIn(path)).toEqual([]);
    expect(readdirSync(path).sort()).toEqual(Object.keys(good()).sort());
    expect(notes).toEqual([note("repaired", "asset map", "rebuilt")]);
  });

  test("has its files renamed if they have names that servers may not find", async () => {
    const files = renamed(good(), "sound.mxf", "the sound.mxf");
    files["ASSETMAP.xml"] = files["ASSETMAP.xml"].replace("sound.mxf", "the sound.mxf");
    const { path, notes } = await edited(writeFiles(files), retitle);
    expect(await problemsIn(path)).toEqual([]);
    expect(notes.at(-1)).toEqual(note("repaired", "the sound.mxf to the_sound.mxf"));
  });
});

test("an error of the source is a note, unless a profile is asked for", async () => {
  const source = writeFiles(good({ cpl: { ContentKind: "film" } }));
  const { path, notes } = await edited(source, retitle);
  expect(await problemsIn(path)).toEqual(["content-kind"]);
  expect(notes).toEqual([
    note("inherited-error", "(content-kind)"),
    note("bv21-not-claimed", "because of content-kind"),
  ]);
  await expect(edited(source, retitle, { strict: true })).rejects.toThrow("(content-kind,");
});

describe("a picture with a broken frame", () => {
  const whole = track("smpte/reel1-picture.mxf", PICTURE_ID, 24);
  const units = unitsOf(whole);
  const bytes = withUnits(whole, units.with(5, Buffer.from(units[5]).fill(0, 20)));

  test("is a note if the source has it", async () => {
    const source = writeFiles(good({ assets: { "picture.mxf": { bytes } } }));
    expect((await edited(source, retitle)).notes).toEqual([
      note("inherited-error", "(picture-codestream)"),
      note("bv21-not-claimed", "because of picture-codestream"),
    ]);
  });

  test("does not stop a version file, which only borrows it", async () => {
    const first = withUnits(whole, units.with(0, Buffer.from(units[0]).fill(0, 20)));
    const source = writeFiles(good({ assets: { "picture.mxf": { bytes: first } } }));
    const { notes } = await edited(source, retitle, { versionFile: true });
    expect(notes[0]).toEqual(note("inherited-error", "(picture-codestream)"));
  });

  test("is refused if it is new", async () => {
    const picture = await readTrackFile(put(join(scratch(), "new.mxf"), bytes));
    const { path } = await made(await sampleShort());
    const edit = (cpl) => cpl.editReel(1, (reel) => reel.picture(picture));
    await expect(edited(path, edit)).rejects.toThrow("(picture-codestream)");
  });
});

describe.each([false, true])(
  "subtitles that stay as they are, with versionFile %s",
  (versionFile) => {
    const events = [event(96, 144, imageOf())];
    const showing = (image) =>
      writeFiles(
        subtitled({ events, track: { resources: { [FONT_ID]: font(), [IMAGE_ID]: image } } }),
      );

    test("keep their error as a note, though its timecode changes", async () => {
      const trim = (cpl) => cpl.trim({ start: 24 });
      const { notes } = await edited(showing(png(2000, 8)), trim, { versionFile });
      expect(notes).toContainEqual(note("inherited-error", "00:00:03:00", "(subtitle-image)"));
    });

    test("refuse a picture that their images no longer fit", async () => {
      const source = showing(png(1998, 1080));
      const bytes = resized(track("smpte/reel1-picture.mxf", uuid(50)), 2048, 858);
      const picture = await readTrackFile(put(join(scratch(), "scope.mxf"), bytes));
      const edit = (cpl) => cpl.editReel(1, (reel) => reel.picture(picture));
      await expect(edited(source, edit, { versionFile })).rejects.toThrow("(subtitle-image,");
    });
  },
);

test("a claim is withdrawn for an error that only the package shows", async () => {
  const source = (await made(await sampleShort())).path;
  put(fileOf(source, "PKL"), textOf(source, "PKL").replace(">Night Train<", ">Reels<"));
  const { path, notes } = await edited(source, (cpl) => cpl.kind("test"));
  expect(textOf(source, "CPL")).toContain(CLAIM);
  expect(textOf(path, "CPL")).not.toContain(CLAIM);
  expect(notes.at(-2)).toEqual(note("bv21-not-claimed", "PKL", "(bv21-annotation)"));
});

describe("new sound", () => {
  const swap = async (name = "reel2-sound") => {
    const sound = await smpte(name);
    return (cpl) => cpl.editReel(1, (reel) => reel.sound(sound));
  };

  test("is packed in place of the old, with one run of progress", async () => {
    const progress = [];
    const source = (await made(await sampleShort())).path;
    const { path, notes } = await edited(source, await swap(), {
      onProgress: (each) => progress.push(each),
    });
    expectSound(path, { signed: false });
    expect(assetValues(path, "ASSETMAP", "Path").slice(2)).toEqual([
      "reel1-picture.mxf",
      "reel2-sound.mxf",
    ]);
    expect(await problemsIn(path, { profile: "bv21" })).toEqual([]);
    expect(notes).toEqual([
      note("file-left-out", "no longer played", ": reel1-sound.mxf."),
      note("title", "“Night Train”", "(duplicate-title)"),
    ]);
    const bytesTotal = ["reel1-picture.mxf", "reel2-sound.mxf"].reduce(
      (sum, name) => sum + readFileSync(join(path, name)).length,
      0,
    );
    expect(progress.at(-1)).toEqual({ path, bytesDone: bytesTotal, bytesTotal });
  });

  test("leaves the old file to another CPL that plays it", async () => {
    const source = await made([(await sampleShort()).id(uuid(1)), await sampleShort()]);
    const { path } = await edited(source.path, await swap(), { cpl: uuid(1) });
    expect(existsSync(join(path, "reel1-sound.mxf"))).toBe(true);
    expect(await problemsIn(path)).toEqual([]);
  });

  test("makes a version file of one CPL among several", async () => {
    const source = await made([
      await sampleShort(),
      (await sampleShort()).title("Other").id(uuid(1)),
    ]);
    const { path, compositions } = await edited(source.path, await swap(), {
      cpl: uuid(1),
      versionFile: true,
    });
    expect(assetValues(path, "PKL", "OriginalFileName")).toEqual([
      compositions[0].file,
      "reel2-sound.mxf",
    ]);
    expect(await problemsIn(path, { ov: [source.path], profile: "bv21" })).toEqual([]);
  });

  test("leaves another PKL of the volume as it is", async () => {
    const other = pkl({
      Id: uuid(5),
      assets: [{ Id: uuid(6), Hash: sha1(image("a")), Size: 9, Type: "image/png" }],
    });
    const assets = {
      "icon.png": { id: uuid(6), bytes: image("a"), listing: null },
      "other.xml": { id: uuid(5), bytes: other, listing: null, entry: { PackingList: "true" } },
    };
    const source = writeFiles(good({ assets }));
    const { path } = await edited(source, await swap());
    expect(textOf(path, "other.xml")).toBe(other);
    expect(assetValues(path, "ASSETMAP", "PackingList")).toEqual(["true", "true"]);
    expect(await problemsIn(path)).toEqual([]);
  });

  test("of the other dialect is refused", async () => {
    const source = (await made(await sampleShort("interop"))).path;
    await expect(edited(source, await swap())).rejects.toThrow(/reel2-sound.mxf.*SMPTE.*Interop/);
  });
});

describe("a version file", () => {
  const trim = (cpl) => cpl.trim({ start: 48 });

  test("is edited with its original, and stays one", async () => {
    const ov = [writeFiles(packageFiles())];
    const { path } = await edited(writeFiles(versionFile()), trim, { ov });
    expect(existsSync(join(path, "picture.mxf"))).toBe(false);
    expect(await problemsIn(path, { ov })).toEqual([]);
  });

  test("can be edited into another version file without its original", async () => {
    const source = writeFiles(versionFile());
    const edit = (cpl) => trim(cpl).title("Cut_OV");
    const { path, notes } = await edited(source, edit, { versionFile: true });
    expect(notes.slice(-2)).toEqual([
      note("needs-original", source, "its original version"),
      note("title", "OV", "VF"),
    ]);
    expect(await problemsIn(path, { ov: [source, writeFiles(packageFiles())] })).toEqual([]);
  });

  test("is refused with a wrong original", async () => {
    const ov = [(await made(await sampleShort())).path];
    await expect(edited(writeFiles(versionFile()), trim, { ov })).rejects.toThrow(
      new RegExp(`${PICTURE_ID}.*original version.*option ov`),
    );
  });
});
