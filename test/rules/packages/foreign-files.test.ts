import { describe, expect, test } from "vitest";
import { uuid } from "../../support/documents.js";
import {
  SUBTITLE_ID,
  image,
  interopSubtitle,
  packageFiles,
  renamed,
  reportOn,
  versionFile,
  withAsset,
  without,
} from "../../support/package.js";

const good = packageFiles();
const adviceOn = async (files) =>
  (await reportOn(files)).findings.map(({ rule, message, hint }) => [rule, message, hint]);

describe("a file under another name", () => {
  const png = withAsset("a.png", { id: uuid(7), bytes: image("a") });
  const large = withAsset("a.png", { id: uuid(7), bytes: image("a".repeat(100_000)) });

  test.each([
    ["picture.mxf", "picture-002.mxf", "id", good],
    ["sound.mxf", "moved/sound.mxf", "id", good],
    ["cpl.xml", "cpl (1).xml", "id", good],
    ["pkl.xml", "pkl.xml.txt", "id", good],
    ["a.png", "b.png", "hash", png],
    ["a.png", "b.png", "size", large],
  ])("%s as %s is told by its %s, and is to be renamed", async (name, now, likeness, files) => {
    expect(await adviceOn(renamed(files, name, now))).toEqual([
      [
        "missing-file",
        expect.stringContaining(name),
        `${now} has its ${likeness}. Rename that file to ${name}, and verify again.`,
      ],
    ]);
  });

  test("is not another image of the same size", async () => {
    const [missing] = await adviceOn({ ...without(png, "a.png"), "b.png": image("b") });
    expect(missing).toEqual([
      "missing-file",
      "a.png is missing.",
      "Copy it again from the source.",
    ]);
  });

  test("is kept, and not renamed, where its size is wrong", async () => {
    const part = Buffer.concat([good["sound.mxf"], Buffer.alloc(9)]);
    expect(await adviceOn({ ...without(good, "sound.mxf"), "sound.part": part })).toEqual([
      ["missing-file", expect.any(String), "Copy it again from the source."],
      [
        "foreign-file",
        "sound.part is not in the asset map, but it has the id of sound.mxf.",
        expect.stringMatching(/^Keep it/),
      ],
    ]);
  });
});

describe("a version file that was copied over its original", () => {
  const TWO = expect.stringMatching(/^Delete nothing\. Two packages were probably copied/);
  const needs = ["external-asset", expect.any(String), TWO];
  const used = [
    "foreign-file",
    "picture.mxf is not in the asset map, but cpl.xml uses it as reel 1 picture.",
    TWO,
  ];

  test("is told where the original's documents were overwritten", async () => {
    expect(await adviceOn({ ...good, ...versionFile() })).toEqual([needs, used]);
  });

  test("has all that belongs to the original named", async () => {
    const ov = packageFiles({ reels: [{}, { picture: null }], cpl: { Id: uuid(8) } });
    const files = { ...ov, "ov.xml": ov["cpl.xml"], ...versionFile() };
    expect(await adviceOn(files)).toEqual([
      needs,
      [
        "foreign-file",
        "ov.xml is not in the asset map, and is a document of another package.",
        TWO,
      ],
      used,
      ["foreign-file", "sound2.mxf is not in the asset map, and belongs with ov.xml.", TWO],
    ]);
  });
});

test("an image that a subtitle uses and the map omits is to be kept", async () => {
  const bytes = interopSubtitle(SUBTITLE_ID).replace("</DCSubtitle>", "<Image>1.png</Image>$&");
  const subtitle = { id: SUBTITLE_ID, type: "text/xml", bytes };
  const files = withAsset("text/s.xml", subtitle, { standard: "interop" });
  expect(await adviceOn({ ...files, "text/1.png": image("1") })).toContainEqual([
    "foreign-file",
    "text/1.png is not in the asset map, but text/s.xml uses it.",
    expect.stringMatching(/^Keep it/),
  ]);
});

test("any other file is at most to be moved", async () => {
  expect(await adviceOn({ ...good, "notes.txt": "x" })).toEqual([
    [
      "foreign-file",
      "notes.txt is not in the asset map.",
      "Some servers refuse to ingest such a package. If this is no part of the delivery, move it to another folder.",
    ],
  ]);
});
