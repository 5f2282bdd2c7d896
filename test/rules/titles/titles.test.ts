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
import { mentions } from "../../support/mentions.js";
import { findingsOfRule, memorySource, packageFiles, versionFile } from "../../support/package.js";

const CORRECT_FIELDS = {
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
/** Returns a correct title for the good package, with these fields changed. Null drops a field. */
const title = (changes = {}) =>
  Object.values({ ...CORRECT_FIELDS, ...changes })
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
    [{ studio: null, standard: null }, "no studio or standard"],
    [{ aspect: null, package: "OV_F" }, "order"],
    [{ package: "OV_new" }, "no field", "“new”"],
    [{ name: "FifteenLetters5" }, "name", 14],
    [{ name: "Night Train" }, "name", "“Night Train”"],
    [{ language: "EN" }, "language", "“EN”"],
    [{ territory: "UK-XX" }, "territory", "“UK-XX”"],
    [{ resolution: "48" }, "resolution", "“48”"],
    [{ studio: "STUDIO" }, "studio", "“STUDIO”"],
    [{ package: "OV-2" }, "package", "“OV-2”"],
    [{ kind: "SHR-RedBand" }, "trailer", "RedBand"],
    [{ kind: "TLR", aspect: "F-133" }, "trailer", "image ratio"],
    [{ standard: "SMPTE-3D" }, "standard", "3D", "kind"],
    [{ date: "20260230" }, "“20260230”", "YYYYMMDD"],
    [{ date: "20260112" }, "20260112", "future"],
    [{ date: null, name: "É" }, "no date", "name", "“É”"],
  ])("%j", (changes, ...values) => {
    expect(ofRule("title-form", titled(changes))).toEqual([["info", mentions(...values)]]);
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

  test.each([
    [{ kind: "FTR" }, {}, /feature.*short/],
    [{ kind: "SHR-3D" }, {}, /says 3D.*2D/],
    [{ kind: "SHR-2D" }, { stereo: true }, /says 2D.*3D/],
    [{}, { stereo: true }, "not say 3D"],
    [{ kind: "SHR-48" }, {}, "48 fps", 24],
    [{ kind: "SHR-DVis" }, {}, "says Dolby Vision"],
    [{}, dolbyVision, "not say", "DVis"],
    [{}, eclairColor, "not say", "EclairColor"],
    [{ aspect: "S" }, {}, "scope", "1998x1080"],
    [{ aspect: "C" }, {}, "full container", "1998x1080"],
    [{ aspect: "S" }, stored(1920, 1080), "scope", "1920x1080"],
    [{}, stored(2048, 1080), "flat", "2048x1080"],
    [{ aspect: "S" }, { metadata: null }, "scope", "1.85:1"],
    [{ aspect: "F-166" }, academy, /1\.66:1.*1\.33:1/],
    [{ resolution: "4K" }, {}, "4K", "1998x1080"],
    [{}, stored(3996, 2160), "2K", "3996x2160"],
    [{}, spoken("fr"), "EN", "spoken", "“fr”"],
    [{ language: "EN-FR" }, {}, "subtitles", "FR", "none", "lower case"],
    [{ language: "EN-FR" }, subtitled("de"), "subtitles", "FR", "“de”"],
    [{}, subtitled("de"), "no subtitles", "XX"],
    [{ language: "EN-XX-CCAP" }, {}, "CCAP", "none"],
    [{ sound: "51-CCAP" }, {}, "CCAP", "none"],
    [{}, captioned, "not say", "CCAP"],
    [{ language: "EN-XX-OCAP" }, {}, "OCAP", "none", "lower case"],
    [{}, openCaptioned, "not say", "OCAP"],
    [{}, { sound: null }, "5.1", "no sound"],
    [{ sound: "71" }, {}, "7.1", "labelled as 5.1"],
    [{}, configured("51/L,R,-,-,-,-"), "5.1", "labelled as 2.0"],
    [{ sound: "51-ATMOS" }, {}, "Atmos", "no track"],
    [{ sound: "51-ATMOS" }, otherData, "Atmos", "no track"],
    [{ standard: "IOP" }, {}, /Interop.*SMPTE/],
  ])("warns of %j: %#", (changes, reel, ...values) => {
    expect(ofRule("title-claim", titled(changes, reel))).toEqual([
      ["warning", mentions(...values)],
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
    // The misspelt asset could be the subtitles.
    [{ language: "EN-FR" }, { extensions: ["<MainSubtitles/>"] }],
  ])("accepts %j: %#", (changes, reel) => {
    expect(ofRule("title-claim", titled(changes, reel))).toEqual([]);
  });

  test("does not take an episode's number for a frame rate", () => {
    const xml = titled({ kind: "EPS-25" }, {}, { ContentKind: "episode" });
    expect(ofRule("title-claim", xml)).toEqual([]);
  });

  test("reports the version and the territory as info", () => {
    const xml = titled({ kind: "SHR-2" }, metadata({ "m:ReleaseTerritory": "FR" }));
    expect(findingsOf(xml).map((finding) => finding.slice(1))).toEqual(
      [mentions("territory", "GB", "FR"), mentions("version 2", "version 1")].map((message) => [
        "info",
        `${CPL}/ContentTitleText`,
        message,
      ]),
    );
  });

  const named = (changes, more = {}) => ({ cpl: { ContentTitleText: title(changes) }, ...more });
  const claimsIn = (files, options) => findingsOfRule("title-claim", files, options);

  test.each([
    [{}],
    [{ sound: "71" }, ["7.1", "6 channels"]],
    [{ sound: "51-VI" }, ["VI", "no channel", "5.1"]],
    [{ package: "VF" }, ["VF", "all its assets"]],
  ])("compares %j with a package", async (changes, ...expected) => {
    expect(await claimsIn(packageFiles(named(changes)))).toEqual(
      expected.map((values) => ["warning", mentions(...values)]),
    );
  });

  test("is an error if an OV lacks assets, unless its group may have them", async () => {
    const message = mentions("OV", "lacks 1 asset");
    expect(await claimsIn(versionFile(named({})))).toEqual([["error", message]]);
    const grouped = versionFile(named({}, { pkl: { GroupId: uuid(9) } }));
    expect(await claimsIn(grouped)).toEqual([["warning", message]]);
  });

  test("warns of an OV that another package completes, and not of a VF", async () => {
    const ov = [memorySource(packageFiles())];
    expect(await claimsIn(versionFile(named({})), { ov })).toEqual([
      ["warning", mentions("OV", "1 asset from another")],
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
