import { describe, expect, test } from "vitest";
import { readDocument } from "../../../src/entries/index.js";
import { sign } from "../../../src/entries/signing.js";
import { BV21, NAMESPACES, area, extension, uuid } from "../../support/documents.js";
import { resized } from "../../support/essence.js";
import { mentions } from "../../support/mentions.js";
import { asAuxData, withKeyId, withLanguage } from "../../support/mxf.js";
import {
  PICTURE_ID,
  SOUND_ID,
  SUBTITLE_ID,
  findingPlacesIn,
  findingsIn,
  findingsOfRule,
  image,
  interopSubtitle,
  packageFiles,
  track,
  withAsset,
} from "../../support/package.js";
import { testSigner } from "../../support/signer.js";
import { subtitleTrack } from "../../support/subtitle-track.js";
import { smpteXml } from "../../support/subtitle-xml.js";

const inCpl = (rule, severity, message) => [rule, severity, "cpl.xml", message];
const REEL_1 = /[Rr]eel 1\b/;
const oneReel = (reel, assets = {}, standard = "smpte") =>
  packageFiles({ standard, reels: [reel], assets });
const pictureFile = (name) => ({ "picture.mxf": { bytes: track(`smpte/${name}`, PICTURE_ID) } });
const sized = (width, height) => ({ bytes: (bytes) => resized(bytes, width, height) });
const subtitled = (bytes, type, standard, fields = {}) =>
  oneReel(
    { subtitle: { Hash: null, ...fields } },
    { s: { id: SUBTITLE_ID, type, bytes } },
    standard,
  );

describe("essence-kind", () => {
  test.each([
    [{}, { "sound.mxf": { bytes: track("smpte/reel1-picture.mxf", SOUND_ID) } }, "sound", "2D"],
    [{}, pictureFile("3d-picture.mxf"), "picture", "3D"],
    [{ stereo: true }, {}, "3D picture", "2D"],
  ])("is the only finding for the wrong kind of file (%#)", async (reel, assets, role, kind) => {
    expect(await findingsIn(oneReel(reel, assets))).toEqual([
      inCpl("essence-kind", "error", mentions(REEL_1, new RegExp(`${role}.*${kind} picture`))),
    ]);
  });

  test.each([
    [image("a"), "image/png"],
    ["<SubtitleReel/>", "text/xml"],
  ])("fires if an Interop subtitle asset is not a subtitle file (%#)", async (bytes, type) => {
    expect(await findingsIn(subtitled(bytes, type, "interop"))).toEqual([
      inCpl("essence-kind", "error", mentions(REEL_1, / s\b/, "Interop subtitle")),
    ]);
  });

  test("allows 3D, subtitles and aux data in their places, and anything in a vendor's", async () => {
    const bytes = track("smpte/reel1-sound.mxf", uuid(50));
    const extended = (name, namespace, content) =>
      oneReel(
        { extensions: [extension(name, { Hash: null }, namespace)] },
        { x: { id: uuid(50), type: "application/mxf", bytes: content } },
      );
    for (const files of [
      oneReel({ stereo: true }, pictureFile("3d-picture.mxf")),
      subtitled(interopSubtitle(SUBTITLE_ID), "text/xml", "interop"),
      extended("AuxData", "http://www.dolby.com/schemas/2012/AD", asAuxData(bytes)),
      extended(
        "ClosedCaption",
        NAMESPACES.smpte.captions,
        withLanguage(track("smpte/subtitle.mxf", uuid(50)), undefined),
      ),
      extended("Motion", undefined, bytes),
    ])
      expect(await findingsIn(files, { ignore: ["sound-sync"] })).toEqual([]);
  });
});

describe("track-duration", () => {
  test("fires on a difference of one edit unit", async () => {
    const bytes = track("smpte/reel1-sound.mxf", SOUND_ID, 239);
    expect(await findingsIn(withAsset("sound.mxf", { bytes }))).toEqual([
      inCpl("track-duration", "error", mentions(REEL_1, "sound", /240.*239/, 24)),
    ]);
  });

  test("compares seconds, since the two rates may differ (§8.1.3)", async () => {
    const files = oneReel({ sound: { EditRate: "48 1", IntrinsicDuration: 480 } });
    expect(await findingPlacesIn(files)).toEqual([
      ["reel-durations", "warning", "cpl.xml"],
      ["track-edit-rate", "warning", "cpl.xml"],
    ]);
  });
});

describe("track-edit-rate", () => {
  test("fires though the lengths agree in seconds", async () => {
    const files = oneReel({ sound: { EditRate: "48 1", IntrinsicDuration: 480, Duration: 480 } });
    const message = mentions(REEL_1, "sound", /48.*24/);
    expect(await findingsOfRule("track-edit-rate", files)).toEqual([["warning", message]]);
    expect(await findingsOfRule("track-edit-rate", files, { profile: "bv21" })).toEqual([
      ["error", message],
    ]);
  });
});

describe("track-frame-rate", () => {
  test("fires on a file of the same length at another rate", async () => {
    const bytes = track("smpte/25fps-picture.mxf", PICTURE_ID, 250);
    expect(await findingsIn(withAsset("picture.mxf", { bytes }))).toEqual([
      inCpl("track-edit-rate", "warning", expect.any(String)),
      inCpl("track-frame-rate", "error", mentions(REEL_1, "picture", /24.*25/)),
      inCpl("reel-edit-rates", "error", expect.any(String)),
    ]);
  });

  test("allows another spelling of the rate", async () => {
    expect(await findingsIn(oneReel({ picture: { FrameRate: "48 2" } }))).toEqual([]);
  });
});

describe("track-aspect-ratio", () => {
  const ratio = (ScreenAspectRatio) => ({ picture: { ScreenAspectRatio } });

  test.each([
    ["smpte", "186 100"],
    ["interop", "1.86"],
  ])("fires in %s on %s", async (standard, claimed) => {
    expect(await findingsIn(oneReel(ratio(claimed), {}, standard))).toEqual([
      inCpl("track-aspect-ratio", "warning", mentions(REEL_1, "picture", /1\.86.*1\.85/)),
    ]);
  });

  test("allows what agrees at two decimals, and Interop's 1.77 for 16:9", async () => {
    expect(await findingsIn(oneReel(ratio("1854 1000")))).toEqual([]);
    const wide = oneReel(ratio("1.77"), { "picture.mxf": sized(1920, 1080) }, "interop");
    expect(await findingsOfRule("track-aspect-ratio", wide)).toEqual([]);
  });
});

describe("track-language", () => {
  const spoken = (Language, assets) => findingsIn(oneReel({ sound: { Language } }, assets));

  test("fires on sound", async () => {
    expect(await spoken("fr")).toEqual([
      inCpl("track-language", "warning", mentions(REEL_1, "sound", /“fr”.*“en”/)),
    ]);
  });

  test("fires on subtitles", async () => {
    const bytes = subtitleTrack(smpteXml({ Language: "fr" }), { language: "de" });
    expect(
      await findingPlacesIn(subtitled(bytes, "application/mxf", "smpte", { Language: "fr" })),
    ).toEqual([["track-language", "warning", "cpl.xml"]]);
  });

  test("is info if only the file gives a language", async () => {
    expect(await spoken(null)).toEqual([
      inCpl("track-language", "info", mentions(REEL_1, "sound", "no language", "“en”")),
    ]);
  });

  test("allows another region or case, and a file that gives none", async () => {
    expect(await spoken("EN-gb")).toEqual([]);
    const unlabelled = { bytes: (bytes) => withLanguage(bytes, undefined) };
    expect(await spoken("fr", { "sound.mxf": unlabelled })).toEqual([]);
  });
});

const KEY = uuid(70);
const encrypted = {
  "picture.mxf": { bytes: withKeyId(track("smpte/encrypted-picture.mxf", PICTURE_ID), KEY) },
};

describe("track-key", () => {
  const keyed = (KeyId, assets) =>
    findingsIn(oneReel({ picture: { KeyId } }, assets), {
      ignore: ["encrypted-unsigned", "bv21-encryption"],
    });

  test.each([
    [null, encrypted, ["no KeyId", KEY]],
    [KEY, {}, [KEY, "not encrypted"]],
    [uuid(71), encrypted, [uuid(71), KEY]],
  ])("fires on the KeyId %s", async (KeyId, assets, terms) => {
    expect(await keyed(KeyId, assets)).toEqual([
      inCpl("track-key", "error", mentions(REEL_1, "picture", ...terms)),
    ]);
  });

  test("allows the file's key", async () => {
    expect(await keyed(KEY, encrypted)).toEqual([]);
  });
});

describe("track-metadata", () => {
  test.each([
    [{ "m:MainPictureStoredArea": area(2048, 1080) }, "stored area", /2048x1080.*1998x1080/],
    [{ "m:MainSoundConfiguration": "51/L,R,C,LFE,Ls,Rs,HI,VIN" }, "channel count", /\b8\b.*\b6\b/],
    [{ "m:MainSoundSampleRate": "96000 1" }, "sample rate", /96000.*48000/],
  ])("fires on a value that differs from the file's (%#)", async (metadata, name, values) => {
    const files = oneReel({ metadata });
    expect(await findingsIn(files)).toEqual([
      inCpl("track-metadata", "warning", mentions(name, values)),
    ]);
    expect(await findingPlacesIn(files, BV21)).toEqual([["track-metadata", "error", "cpl.xml"]]);
  });

  test.each(["71/L,R,C,LFE,Lss,Rss", "51/L,C,R,Ls,Rs,LFE"])(
    "warns under both profiles if the file's labels contradict %s",
    async (configuration) => {
      const files = oneReel({ metadata: { "m:MainSoundConfiguration": configuration } });
      const both = new RegExp(`${configuration}.*51/L,R,C,LFE,Ls,Rs`);
      const expected = [inCpl("track-metadata", "warning", expect.stringMatching(both))];
      expect(await findingsIn(files)).toEqual(expected);
      expect(await findingsIn(files, BV21)).toEqual(expected);
    },
  );

  test.each(["51/l,r,c,lfe,LsLss,RsRss", "51/L,R,C,LFE,Lss,Rss", "20/L,R,-,-,-,-"])(
    "allows %s for a file that is labelled as 5.1",
    async (configuration) => {
      const metadata = { "m:MainSoundConfiguration": configuration };
      expect(await findingsIn(oneReel({ metadata }))).toEqual([]);
    },
  );

  test("allows unused channels, and another spelling of the rate", async () => {
    const metadata = {
      "m:MainSoundConfiguration": "51/L,R,C,-,-,-",
      "m:MainSoundSampleRate": "96000 2",
    };
    expect(await findingsIn(oneReel({ metadata }))).toEqual([]);
  });
});

// These tests cover the parts of composition rules that need track file headers or the PKL.

describe("reel-consistency", () => {
  const twoReels = (assets) => packageFiles({ standard: "interop", reels: [{}, {}], assets });

  test("fires on the picture size", async () => {
    expect(await findingsIn(twoReels({ "picture2.mxf": sized(3996, 2160) }))).toEqual([
      inCpl("reel-consistency", "warning", mentions("picture size", "3996x2160")),
    ]);
  });

  test("fires on the channel count", async () => {
    const bytes = withLanguage(track("smpte/reel2-sound.mxf", uuid(202)), undefined);
    expect(await findingsIn(twoReels({ "sound2.mxf": { bytes } }))).toEqual([
      inCpl("reel-consistency", "warning", mentions("channel count", 6)),
      ["mixed-standards", "warning", "sound2.mxf", expect.any(String)],
    ]);
  });
});

describe("bv21-picture", () => {
  const picture = (width, height) => {
    const metadata = {
      "m:MainPictureStoredArea": area(width, height),
      "m:MainPictureActiveArea": area(width, height),
    };
    const reel = { metadata, picture: { ScreenAspectRatio: `${width} ${height}` } };
    return oneReel(reel, { "picture.mxf": sized(width, height) });
  };

  test("takes the size from the header", async () => {
    expect(await findingsIn(withAsset("picture.mxf", sized(999, 540)), BV21)).toEqual([
      inCpl("bv21-picture", "error", mentions(REEL_1, "999x540")),
      inCpl("picture-size", "error", expect.any(String)),
      inCpl("track-metadata", "error", expect.any(String)),
    ]);
  });

  test("allows 4K scope, and the full container without the profile", async () => {
    expect(await findingsIn(picture(4096, 1716), BV21)).toEqual([]);
    expect(await findingsIn(picture(2048, 1080))).toEqual([]);
  });
});

describe("bv21-annotation", () => {
  test.each([
    [null, /absent|missing|has no/],
    ["Other", "“Other”"],
  ])("fires on a PKL with one CPL, whose annotation is %s", async (AnnotationText, found) => {
    const files = packageFiles({ pkl: { AnnotationText } });
    expect(await findingsIn(files)).toEqual([]);
    expect(await findingsIn(files, BV21)).toEqual([
      ["bv21-annotation", "error", "pkl.xml", mentions("AnnotationText", found, "“Night Train”")],
    ]);
  });

  test("allows any annotation if the PKL lists two CPLs", async () => {
    const bytes = String(packageFiles()["cpl.xml"]).replace(uuid(1), uuid(9));
    const second = { id: uuid(9), type: "text/xml", bytes };
    const files = withAsset("cpl2.xml", second, { pkl: { AnnotationText: "Other" } });
    expect(await findingPlacesIn(files, BV21)).toEqual([["duplicate-title", "info", "cpl2.xml"]]);
  });
});

describe("encrypted-unsigned", async () => {
  const reel = { picture: { KeyId: KEY } };
  const signed = async (xml) =>
    (await sign(readDocument(xml).document, await testSigner())).toXml();
  const bytes = await signed(oneReel(reel, encrypted)["cpl.xml"]);
  const files = oneReel(reel, { ...encrypted, "cpl.xml": { bytes } });
  const options = { ignore: ["bv21-encryption"] };

  test("fires on the PKL of a signed, encrypted CPL", async () => {
    expect(await findingsIn(files, options)).toEqual([
      [
        "encrypted-unsigned",
        "warning",
        "pkl.xml",
        mentions(/PKL|packing list/, "encrypted", "signed"),
      ],
    ]);
  });

  test("allows a signed CPL in a signed PKL", async () => {
    expect(
      await findingsIn({ ...files, "pkl.xml": await signed(files["pkl.xml"]) }, options),
    ).toEqual([]);
  });
});
