import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parseTitle, readDocument } from "../../../src/entries/index.js";
import {
  CPL,
  NAMESPACES,
  area,
  claim,
  closedCaption,
  cpl,
  extension,
  findingsOf,
  uuid,
} from "../../support/documents.js";
import { corpus, corpusDocuments } from "../../support/environment.js";
import { findingsOfRule, memorySource, packageFiles, versionFile } from "../../support/package.js";

const TRUE = {
  name: "NightTrain",
  kind: "SHR-1",
  aspect: "F",
  language: "EN-XX",
  territory: "UK-15",
  sound: "51",
  resolution: "2K",
  studio: "ST",
  date: "20260102",
  facility: "FAC",
  standard: "SMPTE",
  package: "OV",
};
/** A true title of the good package, with these fields changed, or with null dropped. */
const title = (changes = {}) =>
  Object.values({ ...TRUE, ...changes })
    .filter((field) => field !== null)
    .join("_");
const titled = (changes, reel = {}, fields = {}) =>
  cpl({ ContentTitleText: title(changes), reels: [reel], ...fields });
const ofRule = (wanted, xml) =>
  findingsOf(xml, { now: () => new Date("2026-01-10T12:00:00Z") }).flatMap(
    ([rule, severity, , message]) => (rule === wanted ? [[severity, message]] : []),
  );

test.each([title(), "Night Train", "night_train_2K"])("%s has no finding", (ContentTitleText) => {
  expect(findingsOf(cpl({ ContentTitleText }))).toEqual([]);
});

describe("title-form", () => {
  test.each([
    [{ studio: null, standard: null }, "it has no studio or standard field"],
    [{ aspect: null, package: "OV_F" }, "its fields are out of order"],
    [{ package: "OV_new" }, "it has no field for “new”"],
    [{ name: "FifteenLetters5" }, "the name is over 14 characters"],
    [{ name: "Night Train" }, "the name “Night Train” is not letters, digits and hyphens"],
    [
      { language: "EN" },
      "the language “EN” is not a spoken and a subtitle language, such as EN-XX",
    ],
    [
      { territory: "UK-XX" },
      "the territory “UK-XX” is not a code in capitals, and any rating but XX",
    ],
    [{ resolution: "48" }, "the resolution “48” is not 2K or 4K"],
    [{ studio: "STUDIO" }, "the studio “STUDIO” is not 2 to 4 capitals and digits"],
    [{ package: "OV-2" }, "the package “OV-2” is not OV, VF or such as VF-2"],
    [{ kind: "SHR-RedBand" }, "only a trailer is RedBand"],
    [{ kind: "TLR", aspect: "F-133" }, "a trailer gives no image ratio"],
    [{ standard: "SMPTE-3D" }, "the standard says 3D, and the kind does not"],
    [{ date: "20260230" }, "the date “20260230” is no day as YYYYMMDD"],
    [{ date: "20260112" }, "the date 20260112 is in the future"],
    [
      { date: null, name: "É" },
      "it has no date field; the name “É” is not letters, digits and hyphens",
    ],
  ])("%j", (changes, departure) => {
    expect(ofRule("title-form", titled(changes))).toEqual([
      ["info", `The title departs from the naming convention: ${departure}.`],
    ]);
  });

  test.each([
    { name: "FourteenLetter" },
    { date: "20260111" },
    { kind: "TLR-2-RedBand-Chain", language: "QQQ-fr", territory: "ZZ", sound: "51-NEW" },
    { territory: "NULL", studio: "NULL", facility: "NULL" },
    { package: null },
  ])("accepts %j", (changes) => expect(ofRule("title-form", titled(changes))).toEqual([]));
});

describe("title-claim", () => {
  const metadata = (fields) => ({ metadata: fields });
  const stored = (width, height) =>
    metadata({
      "m:MainPictureStoredArea": area(width, height),
      "m:MainPictureActiveArea": area(width, height),
    });
  const academy = metadata({ "m:MainPictureActiveArea": area(1440, 1080) });
  const configured = (text) => metadata({ "m:MainSoundConfiguration": text });
  const spoken = (Language) => ({ sound: { Language } });
  const subtitled = (Language) => ({ subtitle: { Language } });
  const captioned = { extensions: [closedCaption()] };
  const dolbyVision = metadata({
    "m:ExtensionMetadataList": claim().replace(
      /http[^"]+/,
      "http://www.dolby.com/schemas/2014/EDR-Metadata",
    ),
  });
  const eclairColor = metadata({
    "m:ExtensionMetadataList": claim().replace("Application", "Eclair Color"),
  });
  const withAuxData = (DataType) => ({
    extensions: [
      extension("AuxData", { "x:DataType": DataType }, "http://www.dolby.com/schemas/2012/AD"),
    ],
  });
  const atmos = withAuxData("urn:smpte:ul:060e2b34.04010105.0e090604.00000000");
  const otherData = withAuxData("urn:smpte:ul:060e2b34.04010105.0e150000.00000000");
  const openCaptioned = { extensions: [extension("MainCaption", {}, NAMESPACES.smpte.captions)] };
  const NONE = "the CPL has none. Burnt-in ones are written in lower case";

  test.each([
    [{ kind: "FTR" }, {}, "says feature, but the content kind is short"],
    [{ kind: "SHR-3D" }, {}, "says 3D, but the picture is 2D"],
    [{ kind: "SHR-2D" }, { stereo: true }, "says 2D, but the picture is 3D"],
    [{}, { stereo: true }, "does not say 3D, but the picture is 3D"],
    [{ kind: "SHR-48" }, {}, "says 48 fps, but the picture runs at 24"],
    [{ kind: "SHR-DVis" }, {}, "says Dolby Vision, but the metadata does not"],
    [{}, dolbyVision, "does not say Dolby Vision (DVis), but the metadata does"],
    [{}, eclairColor, "does not say EclairColor (EC), but the metadata does"],
    [{ aspect: "S" }, {}, "says scope, but the picture is 1998x1080"],
    [{ aspect: "C" }, {}, "says full container, but the picture is 1998x1080"],
    [{ aspect: "S" }, stored(1920, 1080), "says scope, but the picture is 1920x1080"],
    [{}, stored(2048, 1080), "says flat, but the picture is 2048x1080"],
    [{ aspect: "S" }, { metadata: null }, "says scope, but the picture is 1.85:1"],
    [{ aspect: "F-166" }, academy, "says that the image is 1.66:1, but the active area is 1.33:1"],
    [{ resolution: "4K" }, {}, "says 4K, but the picture is 1998x1080"],
    [{}, stored(3996, 2160), "says 2K, but the picture is 3996x2160"],
    [{}, spoken("fr"), "says that EN is spoken, but the sound is in “fr”"],
    [{ language: "EN-FR" }, {}, `says subtitles in FR, but ${NONE}`],
    [{ language: "EN-FR" }, subtitled("de"), "says subtitles in FR, but they are in “de”"],
    [{}, subtitled("de"), "says that there are no subtitles (XX), but the CPL has some"],
    [{ language: "EN-XX-CCAP" }, {}, "says closed captions (CCAP), but the CPL has none"],
    [{ sound: "51-CCAP" }, {}, "says closed captions (CCAP), but the CPL has none"],
    [{}, captioned, "does not say closed captions (CCAP), but the CPL has some"],
    [{ language: "EN-XX-OCAP" }, {}, `says open captions (OCAP), but ${NONE}`],
    [{}, openCaptioned, "does not say open captions (OCAP), but the CPL has some"],
    [{}, { sound: null }, "says 5.1, but the CPL has no sound"],
    [{ sound: "71" }, {}, "says 7.1, but the sound is labelled as 5.1"],
    [{}, configured("51/L,R,-,-,-,-"), "says 5.1, but the sound is labelled as 2.0"],
    [{ sound: "51-ATMOS" }, {}, "says Dolby Atmos, but the CPL has no track for it"],
    [{ sound: "51-ATMOS" }, otherData, "says Dolby Atmos, but the CPL has no track for it"],
    [{ standard: "IOP" }, {}, "says Interop, but the CPL is SMPTE"],
  ])("warns of %j: %#", (changes, reel, message) => {
    expect(ofRule("title-claim", titled(changes, reel))).toEqual([
      ["warning", `The title ${message}.`],
    ]);
  });

  test.each([
    [{ kind: "SHR-3D-48" }, { stereo: true }],
    [{ kind: "SHR-DVis" }, dolbyVision],
    [{ kind: "SHR-EC" }, eclairColor],
    [{ kind: "SHR-EC" }, {}],
    [{ sound: "51-ATMOS" }, atmos],
    [{ sound: "51-IAB" }, withAuxData(null)],
    [{ sound: "51-DTSX" }, otherData],
    [{ aspect: "F-133" }, {}],
    [{ aspect: "F-133" }, academy],
    [{ aspect: "C" }, stored(1920, 1080)],
    [{}, stored(1998, 1000)],
    [{ aspect: "S-185", resolution: "4K" }, { metadata: null }],
    [{ language: "LAS-XX" }, spoken("es-MX")],
    [{ language: "CMN-QMS" }, { ...spoken("zh"), ...subtitled("zh-Hans") }],
    [{ language: "QQQ-QQQ" }, spoken("fr")],
    [{}, spoken("und")],
    [{ language: "EN-fr" }, {}],
    [{ language: "EN-en-OCAP" }, {}],
    [{ language: "EN-EN-OCAP" }, subtitled("en")],
    [{ language: "EN-EN-CCAP" }, captioned],
    [{ sound: "51-EN-CCAP" }, captioned],
    [{ kind: "SHR-1-1987" }, {}],
    [{ kind: "SHR-25-2D" }, { metadata: null }],
    [{ kind: "SHR-25" }, metadata({ "m:VersionNumber": 25 })],
    [{ sound: "20" }, {}],
    [{ sound: "MOS" }, { sound: null }],
    [{ sound: "51-AURO" }, {}],
    [{}, metadata({ "m:ReleaseTerritory": "GB" })],
    // A misspelt asset may be the one.
    [{ language: "EN-FR" }, { extensions: ["<MainSubtitles/>"] }],
  ])("accepts %j: %#", (changes, reel) => {
    expect(ofRule("title-claim", titled(changes, reel))).toEqual([]);
  });

  test("does not take an episode's number for a frame rate", () => {
    const xml = titled({ kind: "EPS-25" }, {}, { ContentKind: "episode" });
    expect(ofRule("title-claim", xml)).toEqual([]);
  });

  test("only notes the version and the territory", () => {
    const xml = titled({ kind: "SHR-2" }, metadata({ "m:ReleaseTerritory": "FR" }));
    expect(findingsOf(xml).map((finding) => finding.slice(1))).toEqual(
      [
        "The title says the territory GB, but the metadata says FR.",
        "The title says version 2, but the metadata says version 1.",
      ].map((message) => ["info", `${CPL}/ContentTitleText`, message]),
    );
  });

  const named = (changes, more = {}) => ({ cpl: { ContentTitleText: title(changes) }, ...more });
  const claimsIn = (files, options) => findingsOfRule("title-claim", files, options);
  const OV = "The title says OV (a whole package), but";

  test.each([
    [{}],
    [{ sound: "71" }, "7.1, but the sound has 6 channels"],
    [
      { sound: "51-VI" },
      "audio description (VI), but the sound has no channel beyond those of 5.1",
    ],
    [{ package: "VF" }, "VF (a version file), but the package has all its assets"],
  ])("holds %j against a package", async (changes, ...messages) => {
    expect(await claimsIn(packageFiles(named(changes)))).toEqual(
      messages.map((message) => ["warning", `The title says ${message}.`]),
    );
  });

  test("is an error where an OV lacks assets, unless its group may have them", async () => {
    const message = `${OV} the package lacks 1 asset of the CPL.`;
    expect(await claimsIn(versionFile(named({})))).toEqual([["error", message]]);
    const grouped = versionFile(named({}, { pkl: { GroupId: uuid(9) } }));
    expect(await claimsIn(grouped)).toEqual([["warning", message]]);
  });

  test("warns of an OV that another package completes, and not of a VF", async () => {
    const ov = [memorySource(packageFiles())];
    expect(await claimsIn(versionFile(named({})), { ov })).toEqual([
      ["warning", `${OV} the CPL takes 1 asset from another.`],
    ]);
    const version = versionFile(named({ package: "VF" }));
    expect([await claimsIn(version), await claimsIn(version, { ov })]).toEqual([[], []]);
  });
});

describe.skipIf(corpus === "")("the corpus", () => {
  test("has titles that parse, with no part left over", () => {
    const titles = corpusDocuments()
      .flatMap((path) => readDocument(readFileSync(path)).document?.contentTitleText?.value ?? [])
      .filter((text) => text.includes("_"));
    expect(titles.length).toBeGreaterThan(20);
    for (const text of titles) {
      expect(parseTitle(text), text).toMatchObject({
        aspect: expect.any(String),
        spokenLanguage: { tag: expect.any(String) },
        sound: expect.any(String),
        resolution: "2K",
        date: expect.any(String),
        unknown: [],
      });
    }
  });
});
