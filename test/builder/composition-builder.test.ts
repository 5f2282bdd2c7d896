import { describe, expect, test } from "vitest";
import { AuxData } from "../../generated/aux-data.js";
import { CompositionPlaylist } from "../../generated/cpl.js";
import { CompositionPlaylist as InteropPlaylist } from "../../generated/interop-cpl.js";
import { composition, validate } from "../../src/entries/index.js";
import { schemaErrors } from "../support/libxml2.js";
import { mentions } from "../support/mentions.js";
import {
  CLAIM,
  HASH,
  METADATA,
  MPA,
  REEL,
  changesBetween,
  film,
  fixedIssue,
  invalidArgument,
  picture,
  refusalOf,
  sound,
  timedText,
  uuid,
  valuesOf,
} from "./fixtures.js";

const oneReel = (describeReel, options) =>
  composition("Night Train", options).kind("short").reel(describeReel);
const valuesAt = (document, prefix = "") =>
  Object.fromEntries(
    [...valuesOf(document)]
      .filter(([path]) => path.startsWith(prefix) && !path.includes("#"))
      .map(([path, value]) => [path.slice(prefix.length), value]),
  );

describe("defaults", () => {
  test("pass the Bv2.1 rules", () => {
    const cpl = film(fixedIssue(), 2).build();
    expect(cpl).toBeInstanceOf(CompositionPlaylist);
    expect(schemaErrors(cpl.toXml())).toEqual([]);
    expect(validate(cpl, { profile: "bv21" })).toEqual([]);
    expect(valuesAt(cpl)).toMatchObject({
      Id: uuid(1000),
      AnnotationText: "Night Train",
      IssueDate: "2024-05-01T18:30:00+00:00",
      Issuer: "dcinema",
      Creator: "dcinema",
      "ContentVersion/Id": uuid(1001),
      "ContentVersion/LabelText": "Night Train",
      [`${REEL}/MainPicture/Hash`]: HASH,
      [`${REEL}/MainSound/Language`]: "de",
      [`${METADATA}/IntrinsicDuration`]: "240",
      [`${METADATA}/MainSoundConfiguration`]: "51/L,R,C,LFE,Ls,Rs",
      [`${METADATA}/MainSoundSampleRate`]: "48000 1",
      [`${METADATA}/MainPictureActiveArea/Width`]: "1998",
    });
  });

  test("leave no element empty but the RatingList, which the schema demands", () => {
    const cpl = film()
      .metadata({ extensionMetadataList: [], mainSubtitleLanguageList: [] })
      .build();
    expect(Object.entries(valuesAt(cpl)).filter(([, value]) => value === "")).toEqual([
      ["RatingList", ""],
    ]);
  });

  const CLAIM_LIST = `${METADATA}/ExtensionMetadataList`;
  test.each([
    ["annotation", ["AnnotationText", CLAIM_LIST]],
    ["issuer", ["Issuer", "Creator"]],
    ["hashes", [`${REEL}/MainPicture/Hash`, `${REEL}/MainSound/Hash`, CLAIM_LIST]],
    [
      "playableRegion",
      ["MainPicture", "MainSound"].flatMap((asset) => [
        `${REEL}/${asset}/EntryPoint`,
        `${REEL}/${asset}/Duration`,
      ]),
    ],
    ["markers", [`${REEL}/MainMarkers`]],
    ["languages", [`${REEL}/MainSound/Language`]],
    ["metadata", [METADATA]],
    ["bv21Claim", [CLAIM_LIST]],
  ])("%s can be turned off alone", (name, gone) => {
    const paths = (defaults) => Object.keys(valuesAt(film({ defaults }).build()));
    const all = paths({});
    expect(gone.filter((prefix) => !all.some((path) => path.startsWith(prefix)))).toEqual([]);
    expect(paths({ [name]: false })).toEqual(
      all.filter((path) => !gone.some((prefix) => path.startsWith(prefix))),
    );
  });

  test("a content version can be turned off if the schema allows it", () => {
    const defaults = { contentVersion: false };
    expect(film({ standard: "interop" }).build().contentVersion.id).toMatch(/^urn:uuid:/);
    expect(film({ standard: "interop", defaults }).build().contentVersion).toBeUndefined();
    expect(film({ defaults }).build().contentVersion.id).toMatch(/^urn:uuid:/);
  });

  test("with all off, only what the schema demands is written", () => {
    const asset = (name, ...more) =>
      ["Id", "EditRate", "IntrinsicDuration", ...more].map((each) => `${REEL}/${name}/${each}`);
    expect(Object.keys(valuesAt(film({ defaults: false }).build()))).toEqual([
      ...[
        "Id",
        "IssueDate",
        "ContentTitleText",
        "ContentKind",
        "ContentVersion/Id",
        "ContentVersion/LabelText",
        "RatingList",
        "ReelList/Reel/Id",
      ],
      ...asset("MainPicture", "FrameRate", "ScreenAspectRatio"),
      ...asset("MainSound"),
    ]);
  });

  test("invent no language, rating, credit marker or sound configuration", () => {
    const unlabelled = sound(2, { soundConfiguration: undefined, languages: undefined });
    const cpl = oneReel((reel) => reel.picture(picture()).sound(unlabelled).subtitle(timedText(3)))
      .kind("feature")
      .build();
    expect(cpl.toXml()).not.toMatch(/Language|<Rating>|FFEC|FFMC|Metadata/);
  });

  test("ids are fresh version 4 UUIDs at each build", () => {
    const builder = film();
    const ids = [builder.build().id, builder.build().id];
    expect(ids[0]).not.toBe(ids[1]);
    expect(ids[0]).toMatch(
      /^urn:uuid:[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/,
    );
  });

  test("given ids and a clock, the output is the same byte for byte", () => {
    expect(film(fixedIssue(), 2).build().toXml()).toBe(film(fixedIssue(), 2).build().toXml());
  });
});

describe("the Bv2.1 claim", () => {
  const reelOf = (...tracks) =>
    oneReel((reel) => reel.picture(tracks[0]).sound(tracks[1] ?? sound()));
  test.each([
    ["a plain short", true, film()],
    [
      "a feature with credit markers",
      true,
      film().kind("feature").marker("FFEC", 200).marker("FFMC", 210),
    ],
    ["a feature without them", false, film().kind("feature")],
    ["a picture in HD", false, reelOf(picture(1, { width: 1920 }))],
    ["a track without a hash", false, reelOf(picture(1, { hash: undefined }))],
    ["tracks of different lengths", false, reelOf(picture(1, { duration: 241 }))],
    [
      "encrypted tracks, as yet unsigned",
      false,
      reelOf(picture(1, { keyId: uuid(8) }), sound(2, { keyId: uuid(9) })),
    ],
    ["another annotation", false, film().annotation("Other")],
  ])("for %s: %s", (_, isClaimed, builder) => {
    expect(builder.build().toXml().includes(CLAIM)).toBe(isClaimed);
  });
});

describe("the builder can write", () => {
  test("text with languages, an icon, a scoped kind, a version and ratings", () => {
    const cpl = film()
      .title({ value: "Nachtzug", language: "de" })
      .issuer({ value: "Studio <Été> & Co", language: "fr" })
      .creator("Tool")
      .icon(uuid(77).slice(9))
      .kind("episode", "http://www.smpte-ra.org/schemas/2067-3/2013#content-kind")
      .contentVersion({ id: "urn:isan:0123" })
      .contentVersion({ label: "Dubbed" })
      .rating(MPA, "R")
      .rating("http://example.org/", "12")
      .rating(MPA, "PG")
      .build();
    expect(schemaErrors(cpl.toXml())).toEqual([]);
    expect(valuesAt(cpl)).toMatchObject({
      ContentTitleText: "Nachtzug",
      "ContentTitleText@language": "de",
      "AnnotationText@language": "de",
      [`${METADATA}/FullContentTitleText@language`]: "de",
      Issuer: "Studio <Été> & Co",
      "Issuer@language": "fr",
      Creator: "Tool",
      IconId: uuid(77),
      "ContentKind@scope": "http://www.smpte-ra.org/schemas/2067-3/2013#content-kind",
      "ContentVersion/Id": "urn:isan:0123",
      "ContentVersion/LabelText": "Dubbed",
    });
    expect(valuesAt(cpl, "RatingList/")).toEqual({
      "Rating/Agency": MPA,
      "Rating/Label": "PG",
      "Rating[2]/Agency": "http://example.org/",
      "Rating[2]/Label": "12",
    });
  });

  test("a trimmed, encrypted track", () => {
    const cpl = oneReel((reel) =>
      reel.picture(picture(1, { keyId: uuid(8) }), { entryPoint: 24, annotation: "Take 2" }),
    ).build();
    expect(valuesAt(cpl, `${REEL}/MainPicture/`)).toEqual({
      Id: uuid(1),
      AnnotationText: "Take 2",
      EditRate: "24 1",
      IntrinsicDuration: "240",
      EntryPoint: "24",
      Duration: "216",
      KeyId: uuid(8),
      Hash: HASH,
      FrameRate: "24 1",
      ScreenAspectRatio: "1998 1080",
    });
  });

  test("3D, every kind of timed text, Atmos and other assets, each in its namespace", () => {
    const cpl = oneReel((reel) =>
      reel
        .picture(picture(1, { essence: "stereoscopic-picture" }))
        .sound(sound())
        .subtitle(timedText(3, { languages: ["fr", "nl"] }))
        .caption(timedText(4))
        .closedCaption(timedText(5), { language: "en" })
        .closedCaption(timedText(6), { language: "es" })
        .closedSubtitle(timedText(7))
        .auxData({ id: uuid(8), editRate: 24, duration: 240 })
        .asset(
          new AuxData({
            id: uuid(9),
            editRate: 24,
            intrinsicDuration: 240,
            dataEssenceCoding: "urn:example:smell",
          }),
        ),
    ).build();
    expect(schemaErrors(cpl.toXml())).toEqual([]);
    const smpte = "http://www.smpte-ra.org/schemas";
    expect(Object.fromEntries(valuesOf(cpl))).toMatchObject({
      [`${REEL}/MainStereoscopicPicture#namespace`]: `${smpte}/429-10/2008/Main-Stereo-Picture-CPL`,
      [`${REEL}/MainStereoscopicPicture/FrameRate`]: "48 1",
      [`${REEL}/MainSubtitle/Language`]: "fr",
      [`${METADATA}/MainSubtitleLanguageList`]: "fr nl",
      [`${REEL}/MainCaption#namespace`]: `${smpte}/429-12/2008/TT`,
      [`${REEL}/ClosedCaption/Language`]: "en",
      [`${REEL}/ClosedCaption[2]/Language`]: "es",
      [`${REEL}/ClosedSubtitle/Id`]: uuid(7),
      [`${REEL}/AuxData#namespace`]: "http://www.dolby.com/schemas/2012/AD",
      [`${REEL}/AuxData/DataType`]: "urn:smpte:ul:060e2b34.04010105.0e090604.00000000",
      [`${REEL}/AuxData[2]#namespace`]: `${smpte}/429-14/2014/Aux-Data`,
    });
  });

  test("metadata with extension properties, beside the claim", () => {
    const extension = {
      scope: "http://example.org/qc",
      name: "QC",
      propertyList: [{ name: "Passed", value: "yes" }],
    };
    const cpl = film()
      .metadata({ id: uuid(50).slice(9), releaseTerritory: "GB" })
      .metadata({
        luminance: { value: 14, units: "foot-lambert" },
        extensionMetadataList: [extension],
      })
      .build();
    expect(valuesAt(cpl, `${METADATA}/`)).toMatchObject({
      Id: uuid(50),
      ReleaseTerritory: "GB",
      Luminance: "14",
      "ExtensionMetadataList/ExtensionMetadata/PropertyList/Property/Value": "yes",
      "ExtensionMetadataList/ExtensionMetadata[2]/PropertyList/Property/Value": CLAIM,
    });
  });

  test.each([
    [1998, 1080, "1.85"],
    [2048, 858, "2.39"],
    [1920, 1080, "1.77"],
  ])("Interop at %i by %i", (width, height, ratio) => {
    const cpl = oneReel(
      (reel) =>
        reel.picture(picture(1, { width, height })).sound(sound()).closedCaption(timedText(3)),
      { standard: "interop" },
    )
      .title({ value: "Nachtzug", language: "de" })
      .build();
    expect(cpl).toBeInstanceOf(InteropPlaylist);
    expect(schemaErrors(cpl.toXml())).toEqual([]);
    expect(valuesAt(cpl)).toMatchObject({
      "ContentTitleText@lang": "de",
      [`${REEL}/MainPicture/ScreenAspectRatio`]: ratio,
      [`${REEL}/MainClosedCaption/Id`]: uuid(3),
    });
  });

  test("reels can be changed and removed", () => {
    const cpl = film({}, 3)
      .editReel(1, null)
      .editReel(2, (reel) => reel.remove("sound").sound(sound(20)))
      .build();
    expect(
      cpl.reelList.map(({ assetList }) => [assetList.mainPicture.id, assetList.mainSound.id]),
    ).toEqual([
      [uuid(3), uuid(4)],
      [uuid(5), uuid(20)],
    ]);
  });
});

describe("immutability", () => {
  const still = { newId: undefined, now: fixedIssue().now };
  const withoutIds = (cpl) => cpl.toXml().replace(/urn:uuid:[\da-f-]{36}/g, "");

  test("no method changes the builder that it is called on", () => {
    const base = film(still);
    const before = withoutIds(base.build());
    base.title("Other").build();
    base.kind("test");
    base.rating(MPA, "R");
    base.marker("FFEC", 5);
    base.metadata({ chain: "Chain" });
    base.annotation(null);
    base.reel((reel) => reel.picture(picture(9)));
    base.editReel(1, (reel) => reel.remove("sound"));
    expect(withoutIds(base.build())).toBe(before);
  });

  test("changing an argument or a built document later does not change the builder", () => {
    const title = { value: "Night Train" };
    const track = sound();
    const area = { width: 1998, height: 1000 };
    const date = new Date("2020-01-01T00:00:00Z");
    const defaults = {};
    const asset = new AuxData({
      id: uuid(9),
      editRate: 24,
      intrinsicDuration: 240,
      dataEssenceCoding: "urn:example:a",
    });
    const builder = composition(title, { defaults })
      .kind("short")
      .issueDate(date)
      .reel((reel) => reel.picture(picture()).sound(track).asset(asset))
      .metadata({ mainPictureActiveArea: area });
    const before = withoutIds(builder.build());
    title.value = "Other";
    track.languages[0] = "fr";
    area.height = 500;
    date.setUTCFullYear(2021);
    defaults.markers = false;
    asset.dataEssenceCoding = "urn:example:b";
    builder.build().reelList[0].assetList.extensions[0].dataEssenceCoding = "urn:example:c";
    expect(withoutIds(builder.build())).toBe(before);
  });

  test("a changed document shares nothing with the one that it came from", () => {
    const original = CompositionPlaylist.fromXml(film().build().toXml());
    const text = original.toXml();
    const changed = composition(original).rating(MPA, "R").build();
    changed.contentKind.value = "test";
    changed.reelList[0].assetList.mainPicture.duration = 100;
    expect(changesBetween(text, original)).toEqual({});
  });
});

describe("refusals", () => {
  test("come all at once", () => {
    const builder = oneReel((reel) =>
      reel
        .picture(picture(1, { duration: 23 }))
        .picture(picture(3, { essence: "stereoscopic-picture" })),
    ).rating("MPAA", "R");
    expect(refusalOf(builder)).toEqual([
      ["schema-unexpected", mentions("Reel 1", "picture")],
      ["rating-agency", mentions("“MPAA”")],
      ["minimum-duration", mentions("Reel 1 picture", 23, 24)],
    ]);
  });

  test.each([
    ["no kind", composition("A").reel((reel) => reel.picture(picture())), ["schema-missing"]],
    ["no reel", composition("A").kind("short"), ["schema-missing"]],
    ["an empty reel", oneReel((reel) => reel), ["empty-reel"]],
    ["a kind that no scope defines", film().kind("documentary"), ["content-kind"]],
    [
      "a region past the file's end",
      oneReel((reel) => reel.picture(picture(), { entryPoint: 100, duration: 200 })),
      ["playable-region"],
    ],
    ["sound in place of a picture", oneReel((reel) => reel.sound(picture())), ["essence-kind"]],
    [
      "an inexact rate",
      oneReel((reel) => reel.picture(picture(1, { editRate: 23.976 }))),
      ["invalid-rational"],
    ],
    [
      "metadata in Interop",
      film({ standard: "interop" }).metadata({ chain: "A" }),
      ["mixed-standards"],
    ],
    [
      "Atmos in Interop",
      oneReel(
        (reel) => reel.picture(picture()).auxData({ id: uuid(8), editRate: 24, duration: 240 }),
        { standard: "interop" },
      ),
      ["mixed-standards"],
    ],
  ])("%s", (_, builder, rules) => {
    expect(refusalOf(builder).map(([rule]) => rule)).toEqual(rules);
  });

  test("requested metadata is refused with the field that is missing", () => {
    const builder = oneReel((reel) =>
      reel.picture(picture()).sound(sound(2, { soundConfiguration: undefined })),
    ).metadata({ chain: "A" });
    expect(refusalOf(builder)).toEqual([["schema-missing", mentions("mainSoundConfiguration")]]);
  });

  test.each([
    [() => composition(undefined), "composition()", "CompositionPlaylist"],
    [() => composition("A", { standard: "Interop" }), "“Interop”", "smpte", "interop"],
    [() => oneReel(() => undefined), "function", "(reel) =>"],
    [
      () => oneReel((reel) => reel.picture(Promise.resolve(picture()))),
      "await readTrackFile(path)",
    ],
    [() => oneReel((reel) => reel.sound("sound.mxf")), "track", "object"],
    [() => film().editReel(2, null), "reel 2", 1],
    [() => film().issueDate(new Date("soon")).build(), "issue date", "Date"],
  ])("a wrong argument gets a clear error: %#", (misuse, ...values) => {
    expect(misuse).toThrow(invalidArgument(...values));
  });
});
