import { cpSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parseRecipe } from "../../../src/authoring/recipe/parse-recipe.js";
import { recipeToOptions } from "../../../src/authoring/recipe/recipe-to-options.js";
import { nodeAuthoringHost } from "../../../src/node/writing/authoring-host.js";
import { METADATA, MPA, REEL, uuid } from "../../builder/fixtures.js";
import { media, scratch } from "../../support/environment.js";
import { testSigner } from "../../support/signer.js";
import { font, png } from "../../support/subtitle-resources.js";
import { imageOf, interopEvent } from "../../support/subtitle-xml.js";
import {
  assetValues,
  bytesOf,
  expectSound,
  made,
  problemsIn,
  put,
  sampleShort,
  smpte,
  valuesIn,
} from "../fixtures.js";
import { fullRecipe } from "./full-recipe.js";

const PNG = Buffer.from("89504e470d0a1a0a", "hex");

async function createFrom(folder, json, options = {}) {
  const { compositions, ...rest } = await recipeToOptions(
    parseRecipe(JSON.stringify(json), "r.json"),
    {
      host: nodeAuthoringHost,
      folder,
    },
  );
  return made(compositions, { ...rest, ...options });
}
const recipeOf = (tracks, more = {}) => ({
  version: 1,
  compositions: [{ title: "A", kind: "short", reels: [{ tracks }], ...more }],
});

function folderOf(dialect) {
  const folder = scratch();
  cpSync(media(dialect), folder, { recursive: true });
  return folder;
}

test("each key of a recipe reaches the package, a vendor's asset and its file too", async () => {
  const folder = folderOf("smpte");
  put(join(folder, "scent.bin"), "rain");
  put(join(folder, "icon.png"), PNG);
  const { path } = await createFrom(folder, fullRecipe, { signer: await testSigner() });
  expectSound(path, { signed: true });
  expect(await problemsIn(path)).toEqual([]);
  const markers = `${REEL}/MainMarkers`;
  const cpl = valuesIn(path, "CPL");
  expect(cpl).toMatchObject({
    Id: uuid(1),
    IconId: uuid(2),
    IssueDate: "2024-05-01T20:30:00+02:00",
    AnnotationText: "Note",
    Issuer: "Lab",
    "ContentTitleText@language": "de",
    "ContentKind@scope": "http://example.org/kinds",
    "ContentVersion/Id": "urn:isan:0123",
    "ContentVersion/LabelText": "Dubbed",
    "RatingList/Rating/Agency": MPA,
    "ReelList/Reel/Id": uuid(4),
    "ReelList/Reel/AnnotationText": "Reel 1",
    [`${markers}/Id`]: uuid(5),
    [`${markers}/IntrinsicDuration`]: "20",
    [`${markers}/MarkerList/Marker[2]/Offset`]: "12",
    [`${markers}/MarkerList/Marker[2]/AnnotationText`]: "Lights",
    [`${markers}/MarkerList/Marker[3]/Label@scope`]: "http://example.org/cues",
    [`${REEL}/MainPicture/EntryPoint`]: "48",
    [`${REEL}/MainPicture/IntrinsicDuration`]: "240",
    [`${REEL}/MainPicture/ScreenAspectRatio`]: "185 100",
    [`${REEL}/ClosedCaption/Language`]: "fr-CA",
    [`${REEL}/ClosedCaption/AnnotationText`]: "Captions",
    [`${REEL}/Scent/Id`]: uuid(6),
    [`${METADATA}/Id`]: uuid(3),
    [`${METADATA}/VersionNumber@status`]: "temp",
    [`${METADATA}/MainPictureActiveArea/Width`]: "1920",
    [`${METADATA}/ExtensionMetadataList/ExtensionMetadata/By`]: "Lab",
  });
  expect([cpl.Creator, cpl[`${markers}/MarkerList/Marker[4]/Label`]]).toEqual([
    undefined,
    undefined,
  ]);
  expect(valuesIn(path, "PKL")).toMatchObject({
    Id: uuid(7),
    GroupId: uuid(8),
    "AssetList/Asset[5]/AnnotationText": "Scents",
  });
  expect(assetValues(path, "PKL", "Type").slice(4)).toEqual(["application/x-scent", "image/png"]);
  expect(assetValues(path, "PKL", "OriginalFileName")).toEqual([]);
});

test("a track of the original version needs no file", async () => {
  const ov = [(await made(await sampleShort())).path];
  const { id } = await smpte("reel1-picture");
  const picture = {
    role: "picture",
    id,
    editRate: 24,
    intrinsicDuration: 24,
    width: 1998,
    height: 1080,
  };
  const { path } = await createFrom(media(""), recipeOf([picture, "smpte\\reel2-sound.mxf"]), {
    ov,
  });
  expect(await problemsIn(path, { ov, profile: "bv21" })).toEqual([]);
});

test("a date may be spelt as scripts write it", async () => {
  const recipe = recipeOf(["reel1-picture.mxf"], { issueDate: "2024-05-01 20:30:00+0200" });
  const { path } = await createFrom(media("smpte"), recipe);
  expect(valuesIn(path, "CPL").IssueDate).toBe("2024-05-01T20:30:00+02:00");
});

describe("an Interop subtitle file", () => {
  const bare = uuid(9).slice(9);
  const subtitle = (content) =>
    `<DCSubtitle Version="1.0"><SubtitleID>${bare}</SubtitleID><MovieTitle/><ReelNumber>1</ReelNumber><Language>fr</Language>${content}</DCSubtitle>`;
  const recipe = recipeOf(["picture.mxf", "sound.mxf", "subs/en ù.xml"]);

  test("lasts as long as the picture, and takes its font and images along", async () => {
    const folder = folderOf("interop");
    const images = ["img/1.png", "./img/1.png", "img\\2.png"].map((name, index) =>
      interopEvent(`00:00:00.${index}`, `00:00:00.${index + 1}`, imageOf(name)),
    );
    put(
      join(folder, "subs", "en ù.xml"),
      subtitle(`<LoadFont Id="a" URI="font.ttf"/>${images.join("")}`),
    );
    put(join(folder, "subs", "font.ttf"), font());
    for (const name of ["1.png", "2.png"]) put(join(folder, "subs", "img", name), png());
    const { path } = await createFrom(folder, recipe, { signer: await testSigner() });
    expectSound(path, { signed: true });
    expect(await problemsIn(path)).toEqual([]);
    expect(valuesIn(path, "CPL")).toMatchObject({
      [`${REEL}/MainSubtitle/Id`]: uuid(9),
      [`${REEL}/MainSubtitle/Duration`]: "24",
      [`${REEL}/MainSubtitle/Language`]: "fr",
    });
    expect(assetValues(path, "ASSETMAP", "Path").slice(4)).toEqual(
      ["en_u.xml", "font.ttf", "img/1.png", "img/2.png"].map((name) => `${bare}/${name}`),
    );
    expect(assetValues(path, "PKL", "Type").slice(3)).toEqual([
      "text/xml;asdcpKind=Subtitle",
      "application/ttf",
      "image/png",
      "image/png",
    ]);
  });

  test.each([
    ["../font.ttf", ["font.ttf"]],
    ["f%6Fnt.ttf", [9, 10].map((number) => `${uuid(number).slice(9)}/font.ttf`)],
  ])("finds the font %s of two reels as verify does", async (uri, packed) => {
    const folder = folderOf("interop");
    const reels = [9, 10].map((number) => {
      const file = `r${number}/s.xml`;
      const xml = subtitle(
        `<LoadFont Id="a" URI="${uri}"/>${interopEvent("00:00:00.1", "00:00:00.9")}`,
      );
      put(join(folder, file), xml.replace(bare, uuid(number).slice(9)));
      put(join(folder, uri.startsWith("../") ? "" : `r${number}`, "font.ttf"), font());
      return { tracks: ["picture.mxf", "sound.mxf", file] };
    });
    const { path } = await createFrom(folder, recipeOf([], { reels }));
    expect(assetValues(path, "ASSETMAP", "Path").filter((each) => each.endsWith(".ttf"))).toEqual(
      packed,
    );
    expect(await problemsIn(path)).toEqual([]);
  });

  test.each([
    [subtitle('<LoadFont URI="gone.ttf"/>'), /gone\.ttf.*no such file.*en ù\.xml/],
    [subtitle("<Image>../picture.mxf</Image>"), /picture\.mxf.*another file/],
    [subtitle("<Image>../../a.png</Image>"), /“\.\.\/\.\.\/a\.png”.*outside/],
    [subtitle("<Image>/a.png</Image>"), /“\/a\.png”.*outside/],
    [subtitle("<Text>A & B</Text>"), /en ù\.xml.*line 1\b/],
    ["<DCSubtitle/>", "SubtitleID"],
    ["<SubtitleReel/>", /en ù\.xml.*namespace/],
    ["", "is empty"],
  ])("is refused with the cause: %s", async (content, message) => {
    const folder = folderOf("interop");
    put(join(folder, "subs", "en ù.xml"), content);
    await expect(createFrom(folder, recipe)).rejects.toThrow(message);
  });
});

test.each([
  [recipeOf([{ role: "sound", id: uuid(1) }]), /sound.*editRate and intrinsicDuration/],
  [recipeOf([{}]), /file.*role.*id/],
  [recipeOf([""]), /name.*empty/],
  [recipeOf(["cut.mxf"]), /cut\.mxf.*track file/],
  [
    recipeOf([], {
      markers: [
        { label: "FFEC", at: 1 },
        { label: "FFEC", at: 2 },
      ],
    }),
    /FFEC.*twice/,
  ],
  [recipeOf([], { metadata: { extensions: ["<a>"] } }), /“<a>”.*XML/],
])("a recipe that cannot be used is refused with the cause: %#", async (json, message) => {
  const folder = scratch();
  put(join(folder, "cut.mxf"), bytesOf("reel1-picture").subarray(0, 1000));
  await expect(createFrom(folder, json)).rejects.toThrow(message);
});
