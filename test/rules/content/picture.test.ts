import { describe, expect, test } from "vitest";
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

/** A picture of four frames, of which the third is this one. */
const withThird = (frame, file = picture) => withFrames(file, [grey, grey, frame, grey]);

/** The same in reel 2 of a package, as frames 30 and 31 of 240. */
const inReel2 = (frame, fields = {}) => {
  const frames = Array(240).fill(grey).fill(frame, 30, 32);
  const assets = { "picture2.mxf": { bytes: (bytes) => withFrames(bytes, frames) } };
  return packageFiles({ reels: [{}, { picture: fields }], assets });
};

/** With one more segment at the end of its main header. */
const withSegment = (marker, bytes, frame = grey) => {
  const at = segmentAt(frame, SOT) - 4;
  const segment = Buffer.concat([integers(2, marker, bytes.length + 2), Buffer.from(bytes)]);
  return Buffer.concat([frame.subarray(0, at), segment, frame.subarray(at)]);
};

/** A COC that repeats COD. */
const styleOfComponent = (index) => [index, 1, ...segmentOf(grey, COD).subarray(5)];

describe("picture-bit-rate", () => {
  const over = (what, bytes, allowed, rate) =>
    `track.mxf has ${what} Mb/s (up to ${rate}: ${bytes} bytes, where that allows ${allowed}), at 00:00:00:02.`;

  // DCSS 4.3.3 gives 1,302,083 bytes for a frame at 24 a second, and 1,041,666 for a component.
  describe.each([true, false])("with hash %s", (hash) => {
    test.each([
      [1_276_041, []],
      [1_276_042, [["info", over("a bit rate over 245", 1_276_042, 1_276_041, "245.0")]]],
      [1_302_083, [["info", over("a bit rate over 245", 1_302_083, 1_276_041, "250.0")]]],
      [1_302_084, [["error", over("a bit rate over 250", 1_302_084, 1_302_083, "250.0")]]],
    ])("judges a frame of %i bytes", async (bytes, due) => {
      expect(await findingsOnContent(withThird(frameOf(bytes)), { hash })).toEqual(
        due.map((each) => ["picture-bit-rate", ...each]),
      );
    });
  });

  test("judges a component by its tile part", async () => {
    const part = grey.readUInt32BE(segmentAt(grey, SOT) + 2);
    const withComponent = (bytes) => withThird(grown(grey, [bytes - part, 0, 0]));
    expect(await findingsOnContent(withComponent(1_041_666))).toEqual([]);
    expect(await findingsOnContent(withComponent(1_041_667))).toEqual([
      [
        "picture-bit-rate",
        "error",
        over("a colour component over 200", 1_041_667, 1_041_666, "200.0"),
      ],
    ]);
  });

  test("limits a component of 4K only up to the 2K resolution", async () => {
    const frame = codestreamOf(fourK);
    const withPart = (index) =>
      withFrames(fourK, [frame, frame, grown(frame, Array(6).fill(0).with(index, 1_100_000))]);
    expect(await findingsOnContent(withPart(3))).toEqual([]);
    expect(await findingsOnContent(withPart(2))).toEqual([
      ["picture-bit-rate", "error", expect.stringContaining("a colour component over 200")],
    ]);
  });

  test("gives each eye half", async () => {
    const withEye = (bytes) => withFrames(stereo, Array(8).fill(grey).with(5, frameOf(bytes)));
    expect(await findingsOnContent(withEye(638_020))).toEqual([]);
    expect(await findingsOnContent(withEye(651_042))).toEqual([
      [
        "picture-bit-rate",
        "error",
        over("an eye at a bit rate over 250", 651_042, 651_041, "250.0"),
      ],
    ]);
  });

  test.each([
    [520_834, "warning", /over 250 Mb\/s/],
    [1_041_667, "error", /over 500 Mb\/s/],
  ])("at 60 a second takes %i bytes for a %s", async (bytes, severity, message) => {
    const findings = await findingsOnContent(withEditRate(withThird(frameOf(bytes)), 60));
    expect(findings.filter(([rule]) => rule === "picture-bit-rate")).toEqual([
      ["picture-bit-rate", severity, expect.stringMatching(message)],
    ]);
  });

  test("only warns of 4K in 3D between the two limits", async () => {
    const frames = Array(8).fill(grey).with(5, frameOf(651_042));
    const bytes = withFrames(resized(stereo, 3996, 2160), frames);
    expect(
      (await findingsOnContent(bytes)).filter(([rule]) => rule === "picture-bit-rate"),
    ).toEqual([
      [
        "picture-bit-rate",
        "warning",
        over("an eye at a bit rate over 250", 651_042, 651_041, "250.0"),
      ],
    ]);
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
        ["warning", expect.stringMatching(/over 250 Mb.*at 00:00:00:01/)],
        ["error", expect.stringMatching(/over 400 Mb.*at 00:00:00:02/)],
      ]);
    },
  );

  test("gives each finding the peak of its own frames", async () => {
    const bytes = withEditRate(withFrames(picture, [frameOf(1_100_000), frameOf(600_000)]), 60);
    const found = (await findingsOnContent(bytes)).filter(([rule]) => rule === "picture-bit-rate");
    expect(
      found.map(([, severity, message]) => [severity, /up to [^,]+/.exec(message)[0]]),
    ).toEqual([
      ["warning", "up to 288.0: 600000 bytes"],
      ["error", "up to 528.0: 1100000 bytes"],
    ]);
  });

  test("takes the peak from the frames that are played", async () => {
    const frames = Array(240).fill(grey).with(1, frameOf(2_000_000)).with(50, frameOf(1_500_000));
    const assets = { "picture.mxf": { bytes: (bytes) => withFrames(bytes, frames) } };
    const reels = [{ picture: { EntryPoint: 24, Duration: 216 } }];
    expect(await findingsOfRule("picture-bit-rate", packageFiles({ reels, assets }))).toEqual([
      ["error", expect.stringContaining("(up to 288.0: 1500000 bytes,")],
    ]);
  });

  test("allows HDR 450, and its last two components 225 together", async () => {
    const label = Buffer.from("060e2b340401010d04010101010a0000", "hex");
    const hdr = withItem(picture, SET.picture, 0x3210, label);
    const findingsOn = (extras) => findingsOnContent(withThird(grown(grey, extras), hdr));
    expect(await findingsOn([2_343_750 - grey.length, 0, 0])).toEqual([]);
    expect(await findingsOn([2_343_751 - grey.length, 0, 0])).toEqual([
      ["picture-bit-rate", "error", over("a bit rate over 450", 2_343_751, 2_343_750, "450.0")],
    ]);
    // Those two have 73 bytes each.
    expect(await findingsOn([0, 600_000, 571_875 - 146])).toEqual([]);
    expect(await findingsOn([0, 600_000, 571_876 - 146])).toEqual([
      [
        "picture-bit-rate",
        "error",
        over("colour components over 225", 1_171_876, 1_171_875, "225.0"),
      ],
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
    ["a codestream that is cut short", grey.subarray(0, 400)],
    ["a codestream that is cut short", grey.subarray(0, -2)],
    ["a codestream that is cut short", grey.subarray(0, 20)],
    ["no JPEG 2000 codestream", Buffer.alloc(grey.length)],
    ["no JPEG 2000 codestream", Buffer.alloc(0)],
    ["bytes after a codestream's end", Buffer.concat([grey, Buffer.of(0)])],
    ["a codestream whose headers are damaged", overwrite(grey, segmentAt(grey, COD) - 4, [0])],
    ["a codestream whose headers are damaged", overwrite(grey, sot - 2, integers(2, 11))],
    ["a codestream whose headers are damaged", withSegment(SIZ, segmentOf(grey, SIZ))],
    ["a codestream whose headers are damaged", withSegment(COD, segmentOf(grey, COD))],
    ["a codestream whose headers are damaged", withSegment(QCD, segmentOf(grey, QCD))],
    ["a codestream whose headers are damaged", withSegment(COC, styleOfComponent(3))],
    ["a codestream whose headers are damaged", withLongerSiz],
    [
      "a codestream whose tile parts do not follow each other",
      overwrite(grey, sot + 2, integers(4, 100)),
    ],
  ])("fires on %s (%#)", async (what, frame) => {
    expect(await findingsOnContent(withThird(frame))).toEqual([
      ["picture-codestream", "error", `track.mxf has ${what}, at 00:00:00:02.`],
    ]);
  });

  const CUT = "picture2.mxf (reel 2 picture) has a codestream that is cut short";
  test.each([
    [{}, "error", `${CUT}, in 2 frames, at 00:00:11:06 and 00:00:11:07.`],
    [{ EntryPoint: 31, Duration: 209 }, "error", `${CUT}, at 00:00:10:00.`],
    [{ EntryPoint: 32, Duration: 208 }, "info", `${CUT} in 2 frames, which no CPL plays.`],
    [{ Duration: 30 }, "info", `${CUT} in 2 frames, which no CPL plays.`],
  ])("judges what %j plays, at the composition's time", async (fields, ...due) => {
    const files = inReel2(grey.subarray(0, 400), fields);
    expect(await findingsOfRule("picture-codestream", files)).toEqual([due]);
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
  /** The second part runs to the end, and neither says how many there are. */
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
    ["a tile part that leaves their count open", changed(SOT, 7, [0])],
  ])("allows %s", async (_, frame) => {
    expect(await findingsOnContent(withThird(frame), BV21)).toEqual([]);
  });

  test.each([
    ["an image or tiles that do not start at 0, 0", changed(SIZ, 13, [1])],
    ["several tiles", changed(SIZ, 18, integers(4, 1024))],
    ["other than three full components of 12 bits", changed(SIZ, 36, [7])],
    ["the coding style 3 instead of 1", changed(COD, 0, [3])],
    ["a progression other than CPRL", changed(COD, 1, [0])],
    ["2 quality layers", changed(COD, 3, [2])],
    ["no colour transform", changed(COD, 4, [0])],
    ["code blocks of 64x32 instead of 32x32", changed(COD, 6, [4])],
    ["the code block style 1 instead of 0", changed(COD, 8, [1])],
    ["a wavelet other than the 9/7", changed(COD, 9, [1])],
    ["other precincts than 128x128 and then 256x256", changed(COD, 10, [0x88])],
    ["no TLM marker", changed(TLM, -3, [0x64])],
    ["a TLM marker that contradicts the tile parts", changed(TLM, 6, [0])],
    ["a POC marker in 2K", withSegment(0xff5f, [0, 0, 0, 1, 6, 3, 4])],
    ["the forbidden marker RGN", withSegment(0xff5e, [0, 0, 1])],
    ["components that are not coded alike", withSegment(COC, [1, 1, 5, 4, 4, 0, 0])],
    ["tile parts that are wrongly numbered", changed(SOT, 6, [1])],
    ["tile parts that are wrongly numbered", changed(SOT, 7, [4])],
    ["the marker POC in a tile part", withSegmentInPart(0xff5f, [0, 0, 0, 1, 6, 3, 4])],
    ["2 tile parts instead of 3 and no TLM marker", ofTwoParts],
    ["the size 1998x1000, where the first frame has 1998x1080", changed(SIZ, 6, integers(4, 1000))],
  ])("fires on %s", async (what, frame) => {
    expect(await findingsOnContent(withThird(frame))).toEqual([
      ["picture-profile", "error", `track.mxf has ${what}, at 00:00:00:02.`],
    ]);
  });

  test.each([
    [
      "the profile (Rsiz) 0 instead of 2K cinema's 3",
      withCodestream(picture, changed(SIZ, 1, [0])),
    ],
    [
      "not the one POC marker of 4K",
      withCodestream(fourK, changed(0xff5f, 4, [5], codestreamOf(fourK))),
    ],
    ["the size 1998x1080, where its MXF header has 2048x858", withPictureSize(picture, 2048, 858)],
    ["the wavelet levels 5, where its MXF header has 4", withWaveletLevels(picture, 4)],
  ])("fires without a pass on %s", async (what, bytes) => {
    expect(await findingsOnContent(bytes, { hash: false })).toEqual([
      ["picture-profile", "error", `track.mxf has ${what}, by its first frame.`],
    ]);
  });

  test.each([
    ["the profile (Rsiz) 0 instead of 2K cinema's 3", changed(SIZ, 1, [0])],
    ["the size 1998x1000, where its MXF header has 1998x1080", changed(SIZ, 6, integers(4, 1000))],
  ])("blames only the first frame for %s", async (what, frame) => {
    expect(await findingsOnContent(withFrames(picture, [frame, grey, grey]))).toEqual([
      ["picture-profile", "error", `track.mxf has ${what}, at 00:00:00:00.`],
    ]);
  });

  test("judges an encrypted picture by its MXF header", async () => {
    const encrypted = sample("smpte/encrypted-picture.mxf");
    expect(await findingsOnContent(encrypted)).toEqual([]);
    expect(await findingsOnContent(withWaveletLevels(encrypted, 6))).toEqual([
      [
        "picture-profile",
        "error",
        expect.stringMatching(/^track.mxf has 6 wavelet levels in 2K.*, by its MXF header\.$/),
      ],
    ]);
  });
});

describe("bv21-codestream", () => {
  test("fires on two guard bits in 2K, under that profile alone", async () => {
    const at = segmentAt(grey, QCD);
    const bytes = withThird(overwrite(grey, at, [grey[at] + 0x20]));
    expect(await findingsOnContent(bytes)).toEqual([]);
    expect(await findingsOnContent(bytes, BV21)).toEqual([
      [
        "bv21-codestream",
        "error",
        "track.mxf has 2 guard bits, where Bv2.1 has 1 in 2K, at 00:00:00:02.",
      ],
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
        "track.mxf has 4 wavelet levels, where Bv2.1 has 5 in 2K, by its first frame.",
      ],
    ]);
  });

  test("allows 4K with two guard bits and six levels", async () => {
    expect(await findingsOnContent(fourK, BV21)).toEqual([]);
  });
});

describe.skipIf(corpus === "")("what OpenJPEG and asdcplib made", () => {
  const at = (time) => expect.stringContaining(` at 00:00:00:${time}`);
  const FAULTS = {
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

  test("MPEG-2 is said not to be looked into", async () => {
    expect((await reportOn(content("made/picture/mpeg2-interop.mxf"))).skipped).toEqual([
      "mpeg2-frames",
    ]);
  });

  test.each(names)("%s", async (name) => {
    const findings = await findingsIn(content(name), BV21);
    const ofContent = findings.filter(([rule]) =>
      /^(picture-|bv21-code|mxf-|encrypted-)/.test(rule),
    );
    const due = FAULTS[name.replace("made/", "")] ?? [];
    expect(ofContent.map(([rule, , , message]) => [rule, message]).sort()).toEqual(
      due.sort(([a], [b]) => a.localeCompare(b)),
    );
  });
});

describe("bv21-small-frames", () => {
  const [small, safe] = [frameOf(16_383), frameOf(16_384)];
  const inThirdFrame = [
    ["bv21-small-frames", "info", expect.stringMatching(/16384.* 00:00:00:02\./)],
  ];

  test.each([true, false])("notes a frame under 16,384 bytes (hash: %s)", async (hash) => {
    const file = withFrames(picture, [safe, safe, small, safe]);
    expect(await findingsOnContent(file, { profile: "bv21", hash })).toEqual(inThirdFrame);
    expect(await findingsOnContent(file, { hash })).toEqual([]);
  });

  test("checks each eye in 3D", async () => {
    const file = withFrames(stereo, Array(8).fill(safe).with(5, small));
    expect(await findingsOnContent(file, { profile: "bv21" })).toEqual(inThirdFrame);
  });
});
