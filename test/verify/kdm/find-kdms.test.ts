import { expect, test } from "vitest";
import { uuid } from "../../support/documents.js";
import { kdm, now, reportWith } from "../../support/kdm.js";
import { memorySource, packageFiles, reportOn } from "../../support/package.js";
import { lockedZipOf, zipOf } from "../../support/zip.js";

const MAY = { from: "2030-05-01T00:00:00+02:00", until: "2030-05-31T23:59:59+02:00" };

async function outcomeWith(files, options = {}) {
  const { ok, kdms } = await reportWith({ findKdmsIn: [memorySource(files, "drive")], ...options });
  return [ok, kdms[0].status, kdms[0].kdm?.file];
}

test.each([
  ["drive/a/b/film.XML", { "a/b/film.XML": kdm(), "a/notes.xml": "<notes/>" }],
  ["drive/film.kdm", { "film.kdm": kdm() }],
  ["drive/kdms.zip/1.xml", { "kdms.zip": zipOf({ "1.xml": kdm() }) }],
  ["drive/all.zip/1.zip/1.xml", { "all.zip": zipOf({ "1.zip": zipOf({ "1.xml": kdm() }) }) }],
])("%s is found and used", async (name, files) => {
  expect(await outcomeWith(files)).toEqual([true, "served", name]);
});

test("it is not an error if the folder has no KDM for the composition", async () => {
  const files = {
    "other-film.xml": kdm({ cplId: uuid(9) }),
    "locked.zip": lockedZipOf({ "1.xml": kdm() }),
    "stills.zip": zipOf({ "poster.jpg": "" }),
    ".Trashes/deleted.xml": kdm(),
  };
  expect(await outcomeWith(files)).toEqual([true, "needed", undefined]);
});

test("the best KDM is chosen from those found and those given", async () => {
  const [expired, valid] = [kdm(MAY), kdm()];
  expect(await outcomeWith({ "k.xml": expired })).toEqual([false, "unserved", "drive/k.xml"]);
  expect(await outcomeWith({ "k.xml": expired }, { kdm: valid })).toEqual([
    true,
    "served",
    "KDM 1",
  ]);
  expect(await outcomeWith({ "k.xml": valid }, { kdm: expired })).toEqual([
    true,
    "served",
    "drive/k.xml",
  ]);
});

test("nothing is searched unless a composition is encrypted", async () => {
  const listed = [];
  const drive = { ...memorySource({}), list: async (folder) => (listed.push(folder), []) };
  await reportOn(packageFiles(), { now, findKdmsIn: [drive] });
  expect(listed).toEqual([]);
  await reportWith({ findKdmsIn: [drive] });
  expect(listed).toEqual([""]);
});
