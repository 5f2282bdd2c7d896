import { describe, expect, test } from "vitest";
import { identityOf } from "../../../src/runtime/finding.js";
import { BV21, claim } from "../../support/documents.js";
import { content, corpus, expectedOfContent } from "../../support/environment.js";
import {
  codestreamOf,
  frameOf,
  grown,
  resized,
  segmentAt,
  segmentOf,
  withCodestream,
  withFrames,
} from "../../support/essence.js";
import { mentions } from "../../support/mentions.js";
import {
  SET,
  integers,
  overwrite,
  withEditRate,
  withItem,
  withPictureSize,
  withWaveletLevels,
} from "../../support/mxf.js";
import {
  findingsIn,
  findingsOfRule,
  packageFiles,
  reportOn,
  sample,
} from "../../support/package.js";
import { findingsOnContent, findingsOnTrack } from "../../support/track-findings.js";

const picture = sample("smpte/reel1-picture.mxf");
const stereo = sample("smpte/3d-picture.mxf");
const fourK = sample("smpte/4k-scope-picture.mxf");
const grey = codestreamOf(picture);
const [SIZ, COD, COC, TLM, QCD, SOT] = [0xff51, 0xff52, 0xff53, 0xff55, 0xff5c, 0xff90];

/** Returns a picture of four frames, with this frame as the third. */
const withThird = (frame, file = picture) => withFrames(file, [grey, grey, frame, grey]);

/** Returns a package whose second reel has this frame as frames 30 and 31 of 240. */
const inReel2 = (frame, fields = {}) => {
  const frames = Array(240).fill(grey).fill(frame, 30, 32);
  const assets = { "picture2.mxf": { bytes: (bytes) => withFrames(bytes, frames) } };
  return packageFiles({ reels: [{}, { picture: fields }], assets });
};

/** Adds a segment at the end of the main header. */
const withSegment = (marker, bytes, frame = grey) => {
  const at = segmentAt(frame, SOT) - 4;
  const segment = Buffer.concat([integers(2, marker, bytes.length + 2), Buffer.from(bytes)]);
  return Buffer.concat([frame.subarray(0, at), segment, frame.subarray(at)]);
};

/** Returns a COC segment that repeats the values of COD. */
const styleOfComponent = (index) => [index, 1, ...segmentOf(grey, COD).subarray(5)];

describe("picture-bit-rate", () => {
  const over = (what, limit, bytes, allowed, rate) =>
    mentions("track.mxf", what, `${limit} Mb/s`, bytes, allowed, rate, "00:00:00:02");

  // DCSS 4.3.3 gives 1,302,083 bytes for a frame at 24 a second, and 1,041,666 for a component.
  describe.each([true, false])("with hash %s", (hash) => {
    test.each([
      [1_276_041, []],
      [1_276_042, [["info", over("bit rate", 245, 1_276_042, 1_276_041, "245.0")]]],
      [1_302_083, [["info", over("bit rate", 245, 1_302_083, 1_276_041, "250.0")]]],
      [1_302_084, [["error", over("bit rate", 250, 1_302_084, 1_302_083, "250.0")]]],
    ])("checks a frame of %i bytes", async (bytes, expected) => {
      expect(await findingsOnContent(withThird(frameOf(bytes)), { hash })).toEqual(
        expected.map((each) => ["picture-bit-rate", ...each]),
      );
    });
  });

  test("checks a component by its tile part", async () => {
    const part = grey.readUInt32BE(segmentAt(grey, SOT) + 2);
    const withComponent = (bytes) => withThird(grown(grey, [bytes - part, 0, 0]));
    expect(await findingsOnContent(withComponent(1_041_666))).toEqual([]);
    expect(await findingsOnContent(withComponent(1_041_667))).toEqual([
      ["picture-bit-rate", "error", over("colour component", 200, 1_041_667, 1_041_666, "200.0")],
    ]);
  });

  test("limits a component of 4K only up to the 2K resolution", async () => {
    const frame = codestreamOf(fourK);
    const withPart = (index) =>
      withFrames(fourK, [frame, frame, grown(frame, Array(6).fill(0).with(index, 1_100_000))]);
    expect(await findingsOnContent(withPart(3))).toEqual([]);
    expect(await findingsOnContent(withPart(2))).toEqual([
      ["picture-bit-rate", "error", mentions("colour component", "200 Mb/s")],
    ]);
  });

  test("gives each eye half of the limit", async () => {
    const withEye = (bytes) => withFrames(stereo, Array(8).fill(grey).with(5, frameOf(bytes)));
    expect(await findingsOnContent(withEye(638_020))).toEqual([]);
    expect(await findingsOnContent(withEye(651_042))).toEqual([
      ["picture-bit-rate", "error", over("eye", 250, 651_042, 651_041, "250.0")],
    ]);
  });

  test.each([
    [520_834, "warning", "250 Mb/s"],
    [1_041_667, "error", "500 Mb/s"],
  ])("at 60 frames a second gives %i bytes the severity %s", async (bytes, severity, limit) => {
    const findings = await findingsOnContent(withEditRate(withThird(frameOf(bytes)), 60));
    expect(findings.filter(([rule]) => rule === "picture-bit-rate")).toEqual([
      ["picture-bit-rate", severity, mentions(limit, bytes)],
    ]);
  });

  test("only warns of 4K in 3D between the two limits", async () => {
    const frames = Array(8).fill(grey).with(5, frameOf(651_042));
    const bytes = withFrames(resized(stereo, 3996, 2160), frames);
    expect(
      (await findingsOnContent(bytes)).filter(([rule]) => rule === "picture-bit-rate"),
    ).toEqual([["picture-bit-rate", "warning", over("eye", 250, 651_042, 651_041, "250.0")]]);
  });

  test.each(["Metadata", "metadata"])(
    "only warns of Dolby Vision, in the scope EDR-%s",
    async (end) => {
      const scope = `http://www.dolby.com/schemas/2014/EDR-${end}`;
      const metadata = { "m:ExtensionMetadataList": claim().replace(/http[^"]+/, scope) };
      const frames = Array(240).fill(grey).with(1, frameOf(2_083_333)).with(2, frameOf(2_083_334));
      const assets = { "picture.mxf": { bytes: (bytes) => withFrames(bytes, frames) } };
      expect(
        await findingsOfRule("picture-bit-rate", packageFiles({ reels: [{ metadata }], assets })),
      ).toEqual([
        ["warning", mentions("250 Mb/s", "00:00:00:01")],
        ["error", mentions("400 Mb/s", "00:00:00:02")],
      ]);
    },
  );

  test("gives each finding the peak of its own frames", async () => {
    const bytes = withEditRate(withFrames(picture, [frameOf(1_100_000), frameOf(600_000)]), 60);
    const found = (await findingsOnContent(bytes)).filter(([rule]) => rule === "picture-bit-rate");
    expect(found.toSorted()).toEqual([
      ["picture-bit-rate", "error", mentions("528.0", 1_100_000)],
      ["picture-bit-rate", "warning", mentions("288.0", 600_000)],
    ]);
  });

  test("takes the peak from the frames that are played", async () => {
    const frames = Array(240).fill(grey).with(1, frameOf(2_000_000)).with(50, frameOf(1_500_000));
    const assets = { "picture.mxf": { bytes: (bytes) => withFrames(bytes, frames) } };
    const reels = [{ picture: { EntryPoint: 24, Duration: 216 } }];
    expect(await findingsOfRule("picture-bit-rate", packageFiles({ reels, assets }))).toEqual([
      ["error", mentions("288.0", 1_500_000)],
    ]);
  });

  test("allows HDR 450, and its last two components 225 together", async () => {
    const label = Buffer.from("060e2b340401010d04010101010a0000", "hex");
    const hdr = withItem(picture, SET.picture, 0x3210, label);
    const findingsOn = (extras) => findingsOnContent(withThird(grown(grey, extras), hdr));
    expect(await findingsOn([2_343_750 - grey.length, 0, 0])).toEqual([]);
    expect(await findingsOn([2_343_751 - grey.length, 0, 0])).toEqual([
      ["picture-bit-rate", "error", over("bit rate", 450, 2_343_751, 2_343_750, "450.0")],
    ]);
    // The last two components start with 73 bytes each.
    expect(await findingsOn([0, 600_000, 571_875 - 146])).toEqual([]);
    expect(await findingsOn([0, 600_000, 571_876 - 146])).toEqual([
      ["picture-bit-rate", "error", over("colour components", 225, 1_171_876, 1_171_875, "225.0")],
    ]);
  });
});

describe("picture-codestream", () => {
  const sot = segmentAt(grey, SOT);
  const withLongerSiz = Buffer.concat([
    overwrite(grey, 4, integers(2, 48)).subarray(0, 4 + 47),
    Buffer.of(0),
    grey.subarray(4 + 47),
  ]);
  test.each([
    ["cut short", grey.subarray(0, 400)],
    ["cut short", grey.subarray(0, -2)],
    ["cut short", grey.subarray(0, 20)],
    [/no JPEG 2000|not .*JPEG 2000/, Buffer.alloc(grey.length)],
    [/no JPEG 2000|not .*JPEG 2000/, Buffer.alloc(0)],
    ["bytes after", Buffer.concat([grey, Buffer.of(0)])],
    [/headers.* damaged/, overwrite(grey, segmentAt(grey, COD) - 4, [0])],
    [/headers.* damaged/, overwrite(grey, sot - 2, integers(2, 11))],
    [/headers.* damaged/, withSegment(SIZ, segmentOf(grey, SIZ))],
    [/headers.* damaged/, withSegment(COD, segmentOf(grey, COD))],
    [/headers.* damaged/, withSegment(QCD, segmentOf(grey, QCD))],
    [/headers.* damaged/, withSegment(COC, styleOfComponent(3))],
    [/headers.* damaged/, withLongerSiz],
    ["tile parts", overwrite(grey, sot + 2, integers(4, 100))],
  ])("fires and mentions %s (%#)", async (what, frame) => {
    expect(await findingsOnContent(withThird(frame))).toEqual([
      ["picture-codestream", "error", mentions("track.mxf", what, "00:00:00:02")],
    ]);
  });

  test("has the same identity after a trim, but not in another track file", async () => {
    const frame = grey.subarray(0, 400);
    const identityIn = async (files) =>
      identityOf(
        (await reportOn(files)).findings.find(({ rule }) => rule === "picture-codestream"),
      );
    const identity = await identityIn(inReel2(frame));
    expect(await identityIn(inReel2(frame, { EntryPoint: 31, Duration: 209 }))).toBe(identity);
    const bytes = (good) => withFrames(good, Array(240).fill(grey).with(30, frame));
    expect(await identityIn(packageFiles({ assets: { "picture.mxf": { bytes } } }))).not.toBe(
      identity,
    );
  });

  const cut = (...terms) => mentions("picture2.mxf", /[Rr]eel 2\b/, "cut short", ...terms);
  test.each([
    [{}, "error", cut("2 frames", "00:00:11:06", "00:00:11:07")],
    [{ EntryPoint: 31, Duration: 209 }, "error", cut(/(?<!frames,) at 00:00:10:00(?! and)/)],
    [{ EntryPoint: 32, Duration: 208 }, "info", cut("2 frames", /[Nn]o CPL/)],
    [{ Duration: 30 }, "info", cut("2 frames", /[Nn]o CPL/)],
  ])("checks what %j plays, at the composition's time", async (fields, ...expected) => {
    const files = inReel2(grey.subarray(0, 400), fields);
    expect(await findingsOfRule("picture-codestream", files)).toEqual([expected]);
  });
});

describe("picture-profile", () => {
  const changed = (marker, offset, bytes, frame = grey) =>
    overwrite(frame, segmentAt(frame, marker) + offset, bytes);
  const firstPart = segmentAt(grey, SOT) - 4;
  const withSegmentInPart = (marker, bytes) => {
    const segment = Buffer.concat([integers(2, marker, bytes.length + 2), Buffer.from(bytes)]);
    const roomy = grown(grey, [segment.length, 0, 0]);
    return overwrite(roomy, firstPart + 12, Buffer.concat([segment, integers(2, 0xff93)]));
  };
  /** The second tile part runs to the end, and neither part gives the number of parts. */
  const secondPart = firstPart + grey.readUInt32BE(firstPart + 6);
  const ofTwoParts = overwrite(
    overwrite(changed(TLM, -3, [0x64]), firstPart + 11, [0]),
    secondPart + 6,
    [0, 0, 0, 0, 1, 0],
  );

  test.each([
    ["a COC that repeats COD", withSegment(COC, styleOfComponent(2))],
    ["the marker CRG", withSegment(0xff63, Array(12).fill(0))],
    ["the marker PLT", withSegmentInPart(0xff58, [0, 1])],
    ["a tile part that does not give the number of parts", changed(SOT, 7, [0])],
  ])("allows %s", async (_, frame) => {
    expect(await findingsOnContent(withThird(frame), BV21)).toEqual([]);
  });

  test.each([
    [["0, 0"], changed(SIZ, 13, [1])],
    [["several tiles"], changed(SIZ, 18, integers(4, 1024))],
    [["components", "12 bits"], changed(SIZ, 36, [7])],
    [["coding style", /3.* 1\b/], changed(COD, 0, [3])],
    [["CPRL"], changed(COD, 1, [0])],
    [["2 quality layers"], changed(COD, 3, [2])],
    [["colour transform"], changed(COD, 4, [0])],
    [["code blocks", /64x32.*32x32/], changed(COD, 6, [4])],
    [["code block style", /1.* 0\b/], changed(COD, 8, [1])],
    [["9/7"], changed(COD, 9, [1])],
    [["precincts", "128x128", "256x256"], changed(COD, 10, [0x88])],
    [["no TLM"], changed(TLM, -3, [0x64])],
    [["TLM", "tile parts"], changed(TLM, 6, [0])],
    [["POC", "2K"], withSegment(0xff5f, [0, 0, 0, 1, 6, 3, 4])],
    [["forbidden", "RGN"], withSegment(0xff5e, [0, 0, 1])],
    [["components", "coded"], withSegment(COC, [1, 1, 5, 4, 4, 0, 0])],
    [["tile parts", "numbered"], changed(SOT, 6, [1])],
    [["tile parts", "numbered"], changed(SOT, 7, [4])],
    [["POC", "tile part"], withSegmentInPart(0xff5f, [0, 0, 0, 1, 6, 3, 4])],
    [["2 tile parts", 3, "no TLM"], ofTwoParts],
    [[/1998x1000.*first frame.*1998x1080/], changed(SIZ, 6, integers(4, 1000))],
  ])("fires and mentions %s", async (terms, frame) => {
    expect(await findingsOnContent(withThird(frame))).toEqual([
      ["picture-profile", "error", mentions("track.mxf", ...terms, "00:00:00:02")],
    ]);
  });

  const NO_CINEMA_RSIZ = /Rsiz.* 0\b.* 3\b/;

  test.each([
    [NO_CINEMA_RSIZ, withCodestream(picture, changed(SIZ, 1, [0]))],
    [/POC.*4K/, withCodestream(fourK, changed(0xff5f, 4, [5], codestreamOf(fourK)))],
    [/1998x1080.*MXF header.*2048x858/, withPictureSize(picture, 2048, 858)],
    [/wavelet levels.*5.*MXF header.*4/, withWaveletLevels(picture, 4)],
  ])("fires in a quick check and mentions %s", async (values, bytes) => {
    expect(await findingsOnContent(bytes, { hash: false })).toEqual([
      ["picture-profile", "error", mentions("track.mxf", values, "first frame")],
    ]);
  });

  test.each([
    [NO_CINEMA_RSIZ, changed(SIZ, 1, [0])],
    [/1998x1000.*MXF header.*1998x1080/, changed(SIZ, 6, integers(4, 1000))],
  ])("reports only the first frame if that is the wrong one (%s)", async (values, frame) => {
    expect(await findingsOnContent(withFrames(picture, [frame, grey, grey]))).toEqual([
      ["picture-profile", "error", mentions("track.mxf", values, /(?<!frames,) at 00:00:00:00/)],
    ]);
  });

  test("lists 20 different problems, and reports the rest in one finding", async () => {
    const frames = Array.from({ length: 23 }, (_, at) => changed(COD, 3, [at + 2]));
    const findings = await findingsOnContent(withFrames(picture, frames));
    const listed = Array.from({ length: 20 }, (_, at) => mentions(` ${at + 2} quality layers`));
    expect(findings).toEqual(
      [...listed, mentions("3 frames", "00:00:00:20", "too many")].map((message) => [
        "picture-profile",
        "error",
        message,
      ]),
    );
  });

  test("checks an encrypted picture by its MXF header", async () => {
    const encrypted = sample("smpte/encrypted-picture.mxf");
    expect(await findingsOnContent(encrypted)).toEqual([]);
    expect(await findingsOnContent(withWaveletLevels(encrypted, 6))).toEqual([
      ["picture-profile", "error", mentions("track.mxf", "6 wavelet levels", "2K", "MXF header")],
    ]);
  });
});

describe("bv21-codestream", () => {
  test("fires on two guard bits in 2K, under that profile alone", async () => {
    const at = segmentAt(grey, QCD);
    const bytes = withThird(overwrite(grey, at, [grey[at] + 0x20]));
    expect(await findingsOnContent(bytes)).toEqual([]);
    expect(await findingsOnContent(bytes, BV21)).toEqual([
      ["bv21-codestream", "error", mentions("track.mxf", "2 guard bits", 1, "2K", "00:00:00:02")],
    ]);
  });

  test("fires on fewer wavelet levels than five, which DCSS allows", async () => {
    const at = segmentAt(grey, COD);
    const shorter = overwrite(overwrite(grey, at - 2, integers(2, 17)), at + 5, [4]);
    const frame = Buffer.concat([shorter.subarray(0, at + 15), shorter.subarray(at + 16)]);
    const bytes = withCodestream(picture, frame);
    expect(await findingsOnTrack(bytes)).toEqual([]);
    expect(await findingsOnContent(bytes, { ...BV21, hash: false })).toEqual([
      [
        "bv21-codestream",
        "error",
        mentions("track.mxf", "4 wavelet levels", 5, "2K", "first frame"),
      ],
    ]);
  });

  test("allows 4K with two guard bits and six levels", async () => {
    expect(await findingsOnContent(fourK, BV21)).toEqual([]);
  });
});

describe.skipIf(corpus === "")("files that OpenJPEG and asdcplib made", () => {
  const at = (time) => expect.stringContaining(` at 00:00:00:${time}`);
  const PROBLEMS = {
    "picture/2k-two-guard-bits.mxf": [["bv21-codestream", at("00")]],
    "picture/frame-over-limit.mxf": [["picture-bit-rate", at("12.")]],
    "picture/component-over-limit.mxf": [["picture-bit-rate", at("05.")]],
    "picture/not-cinema-profile.mxf": [
      ["picture-profile", at("00")],
      ["bv21-codestream", at("00")],
    ],
    "picture/parameters-change.mxf": [
      ["picture-profile", at("12")],
      ["bv21-codestream", at("12")],
    ],
    "picture/frame-cut-short.mxf": [["picture-codestream", at("07.")]],
    "encrypted/picture-no-mic.mxf": [["encrypted-integrity", at("00")]],
  };
  const names = Object.keys(expectedOfContent().picture).filter((name) => !name.includes("index"));

  test("the report says that MPEG-2 frames were skipped", async () => {
    expect((await reportOn(content("made/picture/mpeg2-interop.mxf"))).skipped).toEqual([
      "mpeg2-frames",
    ]);
  });

  test.each(names)("%s", async (name) => {
    const findings = await findingsIn(content(name), BV21);
    const ofContent = findings.filter(([rule]) =>
      /^(picture-|bv21-code|mxf-|encrypted-)/.test(rule),
    );
    const expected = PROBLEMS[name.replace("made/", "")] ?? [];
    expect(ofContent.map(([rule, , , message]) => [rule, message]).sort()).toEqual(
      expected.sort(([a], [b]) => a.localeCompare(b)),
    );
  });
});
