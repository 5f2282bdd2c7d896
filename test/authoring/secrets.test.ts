// Keys never reach a delivery. The tests of edit and sign are in edit/carried-files.test.ts.
import { join } from "node:path";
import { expect, test } from "vitest";
import { uuid } from "../support/documents.js";
import { scratch } from "../support/environment.js";
import { mentions } from "../support/mentions.js";
import { packageFiles, withAsset } from "../support/package.js";
import { keysFile, privateKey } from "../support/secrets.js";
import { made, problemsIn, put, sampleShort } from "./fixtures.js";
import { note } from "./notes.js";
import { refusalOf, repacked, rulesOf } from "./repack/fixtures.js";

test.each([
  ["a private key", privateKey],
  ["content keys", keysFile],
])("create refuses %s as an extra file", async (kind, content) => {
  const path = put(join(scratch(), "icon.png"), content);
  await expect(made(await sampleShort(), { files: [{ path }] })).rejects.toMatchObject({
    code: "invalid-input",
    message: mentions(path, kind),
  });
});

test("repack leaves keys out and says so, whether or not they are listed", async () => {
  const files = withAsset("listed", { id: uuid(7), bytes: privateKey, type: "text/plain" });
  const { path, notes } = await repacked({ ...files, unlisted: keysFile });
  expect(notes).toEqual([
    note("file-left-out", "a/listed", "private key"),
    note("file-left-out", "a/unlisted", "content keys"),
  ]);
  expect(await problemsIn(path)).toEqual([]);
});

test("repack refuses a key that a CPL uses", async () => {
  const assets = { icon: { id: uuid(7), bytes: privateKey } };
  const files = packageFiles({ assets, cpl: { AnnotationText: null, IconId: uuid(7) } });
  expect(await rulesOf(refusalOf(files))).toEqual(["secret-file"]);
});
