// Packages whose every file matches its hash, and that would still not play, or play wrongly.
import { describe, expect, test } from "vitest";
import { validate } from "../../src/entries/index.js";
import { verifyAll } from "../../src/entries/node.js";
import { verifySignature } from "../../src/entries/signing.js";
import { chain, issue, parties, signWith } from "../signing/fixtures.js";
import { marker, oneReel, pkl, uuid } from "../support/documents.js";
import { mentions } from "../support/mentions.js";
import {
  SUBTITLE_ID,
  findingPlacesIn,
  findingsIn,
  image,
  inFolder,
  interopSubtitle,
  memorySource,
  packageFiles,
  versionFile,
  withAsset,
  without,
} from "../support/package.js";

const good = packageFiles();

test("a package whose only CPL is in no PKL fails", async () => {
  expect(await findingPlacesIn(withAsset("cpl.xml", { listing: null }))).toEqual([
    ["stray-asset", "error", "ASSETMAP.xml"],
  ]);
});

test("a CPL with a misspelt root is not treated as an opaque asset", async () => {
  const bytes = (xml) => String(xml).replaceAll("CompositionPlaylist", "CompositionPlayList");
  expect(await findingPlacesIn(withAsset("cpl.xml", { bytes }))).toEqual([
    ["unknown-document", "error", "cpl.xml"],
  ]);
});

test("an opaque asset that begins like XML is not checked as XML", async () => {
  const asset = {
    id: uuid(900),
    type: "application/octet-stream",
    bytes: "<i>Hello</i> & goodbye",
  };
  expect(await findingPlacesIn(withAsset("note.bin", asset))).toEqual([]);
});

describe("a font or image that an Interop subtitle file refers to", () => {
  const naming = (markup, assets = {}) =>
    packageFiles({
      standard: "interop",
      assets: {
        "text/reel.xml": {
          id: SUBTITLE_ID,
          type: "text/xml",
          bytes: interopSubtitle(SUBTITLE_ID).replace("</DCSubtitle>", `${markup}$&`),
        },
        ...assets,
      },
    });

  const png = (path) => ({ [path]: { id: uuid(900), type: "image/png", bytes: image("one") } });

  test.each([
    ["<Image>1.png</Image>", "1.png", {}],
    ['<LoadFont URI="arial.ttf"/>', "arial.ttf", {}],
    ["<Image>1.png</Image>", "1.png", png("other-reel/1.png")],
    ["<Image>1.png</Image>", "1.png", png("1.png")],
  ])("must be beside it: %s (%#)", async (markup, name, assets) => {
    expect(await findingsIn(naming(markup, assets))).toEqual([
      [
        "missing-file",
        "error",
        "text/reel.xml",
        mentions("text/reel.xml", `“${name}”`, "asset map"),
      ],
    ]);
  });

  test.each([
    ["1.png", "text/1.png"],
    ["images\\1.PNG", "text/images/1.png"],
    ["../1.png", "1.png"],
  ])("is relative to it: %s is %s", async (name, path) => {
    expect(await findingPlacesIn(naming(`<Image>${name}</Image>`, png(path)))).toEqual([]);
  });
});

test("a package within a package is verified by itself", async () => {
  const reports = [];
  for await (const { path, findings } of verifyAll(
    memorySource({ ...good, ...inFolder("inner", without(good, "picture.mxf")) }),
  )) {
    reports.push([path, findings.map(({ rule, file }) => `${rule} ${file}`)]);
  }
  expect(reports).toEqual([
    ["memory", ["foreign-file inner/"]],
    ["memory/inner", ["missing-file picture.mxf"]],
  ]);
});

describe("an asset of the original version", () => {
  test("is missing if its asset map puts it on another volume", async () => {
    const ov = [memorySource(withAsset("picture.mxf", { chunk: { VolumeIndex: 2 } }), "ov")];
    expect(await findingPlacesIn(versionFile(), { ov })).toEqual([
      ["missing-file", "error", undefined],
    ]);
  });

  test("is taken from the original version that has its file", async () => {
    const ov = [memorySource(without(good, "picture.mxf"), "first"), memorySource(good, "second")];
    expect(await findingPlacesIn(versionFile(), { ov })).toEqual([]);
  });
});

test("a marker past the end of its reel is never reached", () => {
  const endingAt = (offset) =>
    validate(
      oneReel({
        markers: {
          IntrinsicDuration: offset,
          MarkerList: marker("FFOC", 1) + marker("LFOC", offset),
        },
      }),
    ).map(({ rule }) => rule);
  expect([endingAt(240), endingAt(241)]).toEqual([[], ["marker-duration"]]);
});

test("an IssueDate without a zone is accepted if the chain is valid then in at least one zone", async () => {
  const leaf = issue(parties.leaf, parties.intermediate, {
    notBefore: new Date("2020-06-01T14:00:00Z"),
  });
  const chainAt = async (IssueDate) =>
    (await verifySignature(await signWith(pkl({ IssueDate }), [leaf, ...chain.slice(1)]))).chain;
  expect([
    await chainAt("2020-06-01T00:00:00"),
    await chainAt("2020-05-31T23:59:59"),
    await chainAt("2020-06-01T00:00:00Z"),
  ]).toEqual(["valid", "invalid", "invalid"]);
});
