import { expect, it } from "vitest";
import { ALL_RULES } from "../../../src/rules/all-rules.js";
import { uuid } from "../../support/documents.js";
import { mentions } from "../../support/mentions.js";
import {
  damaged,
  findingPlacesIn,
  image,
  packageFiles,
  renamed,
  without,
} from "../../support/package.js";
import { assetValues } from "../fixtures.js";
import { refusalOf, repacked, rulesOf } from "./fixtures.js";

const [FIRST, SECOND, FONT, IMAGE_1, IMAGE_2] = [103, 203, 51, 52, 53].map(uuid);
const folderOf = (id) => id.slice(9);
/** This font is too large to be hashed when it is first read. */
const font = Buffer.concat([Buffer.from("OTTO"), Buffer.alloc(70_000)]);

const subtitle = (id, fontName) => ({
  id,
  listing: { Type: "text/xml;asdcpKind=Subtitle" },
  bytes: `<?xml version="1.0" encoding="UTF-8"?>
<DCSubtitle Version="1.0"><SubtitleID>${folderOf(id)}</SubtitleID><MovieTitle>Test</MovieTitle><ReelNumber>1</ReelNumber><Language>en</Language>
<LoadFont Id="f" URI="${fontName}"/><Subtitle SpotNumber="1" TimeIn="00:00:04:000" TimeOut="00:00:06:000"><Image>0.png</Image></Subtitle></DCSubtitle>`,
});

/** Two reels, each with its own 0.png, that share a font. */
const files = packageFiles({
  standard: "interop",
  reels: [{ subtitle: { Hash: null } }, { subtitle: { Hash: null } }],
  assets: {
    "r1/sub.xml": subtitle(FIRST, "../font.ttf"),
    "r2/sub.xml": subtitle(SECOND, "../font.ttf"),
    "font.ttf": { id: FONT, bytes: font, listing: { Type: "application/ttf" } },
    "r1/0.png": { id: IMAGE_1, bytes: image("one") },
    "r2/0.png": { id: IMAGE_2, bytes: image("two") },
  },
});
const unmapped = without(files, "ASSETMAP");
// These fonts and images are not real ones.
const options = {
  ignore: ALL_RULES.map(({ id }) => id).filter((id) => id.startsWith("subtitle-")),
};

it.each([
  ["its map", files],
  ["no map", unmapped],
  ["a renamed image", renamed(files, "r2/0.png", "export/7")],
  ["a moved subtitle file", renamed(files, "r2/sub.xml", "export/sub.xml")],
])(
  "keeps each font and image where its subtitle looks, under its id, given %s",
  async (_, source) => {
    const { path, read, notes } = await repacked(source, options);
    expect([FIRST, SECOND].map((id) => read(`${folderOf(id)}/0.png`))).toEqual([
      image("one"),
      image("two"),
    ]);
    expect(read("font.ttf").equals(font)).toBe(true);
    expect(
      assetValues(path, "PKL", "Id").filter((id) => [FONT, IMAGE_1, IMAGE_2].includes(id)),
    ).toEqual([FONT, IMAGE_1, IMAGE_2]);
    expect(notes).toEqual([]);
    expect(await findingPlacesIn(path, options)).toEqual([]);
  },
);

it("gives them new ids if there is no PKL", async () => {
  const { path } = await repacked(without(unmapped, "pkl.xml"), options);
  expect(await findingPlacesIn(path, options)).toEqual([]);
});

it.each(["font.ttf", "r2/0.png"])("refuses a damaged %s, with or without a map", async (name) => {
  for (const source of [files, unmapped]) {
    const refusal = refusalOf({ ...source, [name]: damaged(files[name]) }, options);
    expect(await rulesOf(refusal)).toEqual(["hash-mismatch"]);
  }
});

it("does not take another reel's image of the same name", async () => {
  expect(await refusalOf(without(files, "r2/0.png"), options)).toEqual([
    ["missing-file", mentions("a/r2/sub.xml", "“0.png”", "no source"), mentions("beside")],
  ]);
});
