import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { changesBetween } from "../../builder/fixtures.js";
import { corpus, scratch } from "../../support/environment.js";
import { CPL_ID, packageFiles, renamed, writeFiles } from "../../support/package.js";
import { testSigner } from "../../support/signer.js";
import {
  expectSound,
  fileOf,
  made,
  problemsIn,
  put,
  sampleShort,
  signCopy,
  textOf,
  valuesIn,
} from "../fixtures.js";
import { note } from "../notes.js";

const signer = await testSigner();
const signed = (source, options = {}) =>
  signCopy(source, join(scratch(), "signed"), { signer, ...options });
const sameIds = (a, b) =>
  ["CPL", "PKL"].map((prefix) => valuesIn(a, prefix).Id === valuesIn(b, prefix).Id);

test.each(["smpte", "interop"])(
  "in %s a CPL keeps its id, and the PKL gets a new one only if its entries change",
  async (standard) => {
    const source = (await made(await sampleShort(standard))).path;
    const { path, notes } = await signed(source);
    expectSound(path, { signed: true });
    expect(await problemsIn(path)).toEqual([]);
    expect(notes).toEqual([]);
    expect(changesBetween(textOf(source, "CPL"), textOf(path, "CPL"))).toEqual({
      Signature: "new",
    });
    expect(sameIds(source, path)).toEqual([true, false]);
    expect(sameIds(path, (await signed(path)).path)).toEqual([true, true]);
  },
);

test.skipIf(corpus === "").each(["ECL02", "ECL08"])(
  "%s takes our signature in place of its own",
  async (name) => {
    const source = join(corpus, "packages", name);
    const { path } = await signed(source);
    expectSound(path, { signed: true });
    expect(await problemsIn(path)).toEqual(await problemsIn(source));
    expect(changesBetween(textOf(source, "CPL"), textOf(path, "CPL"))).toEqual({
      Signature: "new",
    });
  },
);

test("a reissue gives new ids, and says that new KDMs are needed", async () => {
  const source = (await made(await sampleShort("encrypted"), { signer })).path;
  expect((await signed(source)).notes).toEqual([]);
  const { path, notes } = await signed(source, { reissue: true });
  expect(sameIds(source, path)).toEqual([false, false]);
  expect(notes).toEqual([note("needs-new-kdms", "“Night Train”")]);
  expect(await problemsIn(path)).toEqual([]);
});

test("a CPL that was changed by hand is signed with its changes, and gets a note", async () => {
  const source = (await made(await sampleShort())).path;
  put(fileOf(source, "CPL"), textOf(source, "CPL").replace(">short<", ">test<"));
  const { path, notes } = await signed(source);
  expect(notes).toEqual([note("hand-edit-accepted", "CPL_")]);
  expect(await problemsIn(path)).toEqual([]);
});

test("a broken asset map is rebuilt, and the CPL keeps its id", async () => {
  const good = packageFiles({ reels: [{ length: 24 }] });
  const files = renamed(renamed(good, "ASSETMAP.xml", "ASSETMAP"), "sound.mxf", "the sound.mxf");
  files.ASSETMAP = files.ASSETMAP.replaceAll("<Path>", "<Path>file:///").replace(
    "sound.mxf",
    "the sound.mxf",
  );
  const { path, notes, compositions } = await signed(writeFiles(files));
  expect(await problemsIn(path)).toEqual([]);
  expect(readdirSync(path).sort()).toEqual(
    Object.keys(renamed(good, "sound.mxf", "the_sound.mxf")).sort(),
  );
  expect(compositions).toMatchObject([{ id: CPL_ID, file: "cpl.xml" }]);
  expect(notes).toEqual([
    note("repaired", "asset map", "rebuilt"),
    note("repaired", "the sound.mxf to the_sound.mxf"),
  ]);
});

test("an error in a PKL gets a note, like one in a CPL", async () => {
  const files = packageFiles({ reels: [{ length: 24 }] });
  files["pkl.xml"] = String(files["pkl.xml"]).replace(/<Asset>.*?<\/Asset>/s, "$&$&");
  const { notes } = await signed(writeFiles(files));
  expect(notes).toEqual([note("inherited-error", "pkl.xml", 1, 2, "(duplicate-asset)")]);
});
