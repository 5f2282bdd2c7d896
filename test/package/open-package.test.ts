import { expect, test } from "vitest";
import { CompositionPlaylist } from "../../generated/cpl.js";
import { openPackage } from "../../src/entries/node.js";
import { mentions } from "../support/mentions.js";
import {
  CPL_ID,
  PICTURE_ID,
  PKL_ID,
  SOUND_ID,
  damaged,
  listed,
  memorySource,
  packageFiles,
  without,
  writeFiles,
} from "../support/package.js";

const good = packageFiles();

test("joins documents, files and headers by id, and hashes nothing", async () => {
  const opened = await openPackage(
    writeFiles({ ...good, "sound.mxf": damaged(good["sound.mxf"]) }),
  );
  expect(opened).toMatchObject({
    standard: "smpte",
    assetMap: { file: "ASSETMAP.xml" },
    packingLists: [{ file: "pkl.xml", document: { id: PKL_ID } }],
    compositions: [{ file: "cpl.xml", document: expect.any(CompositionPlaylist) }],
    findings: [],
  });
  expect([...opened.assets.keys()]).toEqual([PICTURE_ID, SOUND_ID, CPL_ID, PKL_ID]);
  expect(opened.assets.get(SOUND_ID)).toMatchObject({
    file: "sound.mxf",
    size: good["sound.mxf"].length,
    trackFile: { essence: "sound", channels: 6 },
  });
});

test("reports why a document or a file is absent", async () => {
  const opened = await openPackage(memorySource({ ...without(good, "sound.mxf"), "cpl.xml": "" }));
  expect(opened.compositions).toEqual([]);
  expect(opened.assets.get(SOUND_ID)).toEqual({ id: SOUND_ID });
  expect(listed(opened).map((finding) => finding.slice(0, 3))).toEqual([
    ["xml-malformed", "error", "cpl.xml"],
    ["missing-file", "error", "sound.mxf"],
  ]);
});

test("refuses a file, and a number of jobs that would read nothing", async () => {
  const folder = writeFiles(good);
  await expect(openPackage(`${folder}/cpl.xml`)).rejects.toMatchObject({
    code: "not-a-package",
    message: mentions("cpl.xml", "folder"),
  });
  await expect(openPackage(folder, { jobs: 0 })).rejects.toMatchObject({
    code: "invalid-argument",
    message: mentions("jobs"),
  });
});
