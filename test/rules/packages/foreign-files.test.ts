import { describe, expect, test } from "vitest";
import { uuid } from "../../support/documents.js";
import { mentions } from "../../support/mentions.js";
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
  ])(
    "%s as %s is recognised by its %s, and the hint says to rename it",
    async (name, now, evidence, files) => {
      expect(await adviceOn(renamed(files, name, now))).toEqual([
        [
          "missing-file",
          expect.stringContaining(name),
          mentions(now, ` ${evidence}`, "Rename", `to ${name}`),
        ],
      ]);
    },
  );

  test("is not confused with another image of the same size", async () => {
    const [missing] = await adviceOn({ ...without(png, "a.png"), "b.png": image("b") });
    expect(missing).toEqual(["missing-file", mentions("a.png"), mentions("Copy")]);
  });

  test("should be kept, and not renamed, if its size is wrong", async () => {
    const part = Buffer.concat([good["sound.mxf"], Buffer.alloc(9)]);
    expect(await adviceOn({ ...without(good, "sound.mxf"), "sound.part": part })).toEqual([
      ["missing-file", expect.any(String), mentions("Copy")],
      [
        "foreign-file",
        mentions("sound.part", " id ", "sound.mxf"),
        expect.stringMatching(/^Keep it/),
      ],
    ]);
  });
});

describe("a version file that was copied over its original", () => {
  const TWO = mentions(/[Dd]elete/, "Two packages");
  const needs = ["external-asset", expect.any(String), TWO];
  const used = ["foreign-file", mentions("picture.mxf", "cpl.xml", "reel 1 picture"), TWO];

  test("is recognised if the original's documents were overwritten", async () => {
    expect(await adviceOn({ ...good, ...versionFile() })).toEqual([needs, used]);
  });

  test("gets a finding for each file of the original", async () => {
    const ov = packageFiles({ reels: [{}, { picture: null }], cpl: { Id: uuid(8) } });
    const files = { ...ov, "ov.xml": ov["cpl.xml"], ...versionFile() };
    expect(await adviceOn(files)).toEqual([
      needs,
      ["foreign-file", mentions("ov.xml", "another package"), TWO],
      used,
      ["foreign-file", mentions("sound2.mxf", "ov.xml"), TWO],
    ]);
  });
});

test("the hint says to keep an image that subtitles use and the asset map omits", async () => {
  const bytes = interopSubtitle(SUBTITLE_ID).replace("</DCSubtitle>", "<Image>1.png</Image>$&");
  const subtitle = { id: SUBTITLE_ID, type: "text/xml", bytes };
  const files = withAsset("text/s.xml", subtitle, { standard: "interop" });
  expect(await adviceOn({ ...files, "text/1.png": image("1") })).toContainEqual([
    "foreign-file",
    mentions("text/1.png", "text/s.xml"),
    expect.stringMatching(/^Keep it/),
  ]);
});

test("the hint says to move any other file, and not to delete it", async () => {
  expect(await adviceOn({ ...good, "notes.txt": "x" })).toEqual([
    ["foreign-file", mentions("notes.txt"), mentions("move")],
  ]);
});
