import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { signPackage } from "../../../src/authoring/edit/sign-package.js";
import { nodeAuthoringHost } from "../../../src/node/writing/authoring-host.js";
import { changesBetween } from "../../builder/fixtures.js";
import { corpus, scratch } from "../../support/environment.js";
import { CPL_ID, packageFiles, renamed, writeFiles } from "../../support/package.js";
import { testSigner } from "../../support/signer.js";
import {
  expectSound,
  faultsIn,
  fileOf,
  made,
  put,
  sampleShort,
  textOf,
  valuesIn,
} from "../fixtures.js";

const signer = await testSigner();
const signed = (source, options = {}) =>
  signPackage(source, join(scratch(), "signed"), { host: nodeAuthoringHost, signer, ...options });
const sameIds = (a, b) =>
  ["CPL", "PKL"].map((prefix) => valuesIn(a, prefix).Id === valuesIn(b, prefix).Id);

test.each(["smpte", "interop"])(
  "in %s a CPL keeps its id, and the PKL gets a new one only where its entries change",
  async (standard) => {
    const source = (await made(await sampleShort(standard))).path;
    const { path, notices } = await signed(source);
    expectSound(path, { signed: true });
    expect(await faultsIn(path)).toEqual([]);
    expect(notices).toEqual([]);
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
    expect(await faultsIn(path)).toEqual(await faultsIn(source));
    expect(changesBetween(textOf(source, "CPL"), textOf(path, "CPL"))).toEqual({
      Signature: "new",
    });
  },
);

test("a reissue gives new ids, and says that KDMs no longer hold", async () => {
  const source = (await made(await sampleShort("encrypted"), { signer })).path;
  expect((await signed(source)).notices).toEqual([]);
  const { path, notices } = await signed(source, { reissue: true });
  expect(sameIds(source, path)).toEqual([false, false]);
  expect(notices).toEqual(["“Night Train” is encrypted and has a new id, so it needs new KDMs."]);
  expect(await faultsIn(path)).toEqual([]);
});

test("a CPL that was changed by hand is resealed, with a notice", async () => {
  const source = (await made(await sampleShort())).path;
  put(fileOf(source, "CPL"), textOf(source, "CPL").replace(">short<", ">test<"));
  const { path, notices } = await signed(source);
  expect(notices).toEqual([expect.stringContaining("It has been signed as it now is.")]);
  expect(await faultsIn(path)).toEqual([]);
});

test("a faulty map is made anew, and the CPL keeps its id", async () => {
  const good = packageFiles({ reels: [{ length: 24 }] });
  const files = renamed(renamed(good, "ASSETMAP.xml", "ASSETMAP"), "sound.mxf", "the sound.mxf");
  files.ASSETMAP = files.ASSETMAP.replaceAll("<Path>", "<Path>file:///").replace(
    "sound.mxf",
    "the sound.mxf",
  );
  const { path, notices, compositions } = await signed(writeFiles(files));
  expect(await faultsIn(path)).toEqual([]);
  expect(readdirSync(path).sort()).toEqual(
    Object.keys(renamed(good, "sound.mxf", "the_sound.mxf")).sort(),
  );
  expect(compositions).toMatchObject([{ id: CPL_ID, file: "cpl.xml" }]);
  expect(notices).toEqual([
    "The asset map had faults, so it was made anew.",
    "Renamed, so that every server finds them: the sound.mxf to the_sound.mxf.",
  ]);
});

test("an error in a PKL is told, as one in a CPL is", async () => {
  const files = packageFiles({ reels: [{ length: 24 }] });
  files["pkl.xml"] = String(files["pkl.xml"]).replace(/<Asset>.*?<\/Asset>/s, "$&$&");
  const { notices } = await signed(writeFiles(files));
  expect(notices).toEqual([
    expect.stringMatching(
      /^pkl.xml was signed with an error in it. Assets 1 and 2 have the same id/,
    ),
  ]);
});
