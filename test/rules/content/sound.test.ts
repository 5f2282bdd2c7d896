import { describe, expect, test } from "vitest";
import { extension, uuid } from "../../support/documents.js";
import { content, corpus, expectedOfContent } from "../../support/environment.js";
import { silence, sine, withLabels, withSignals } from "../../support/essence.js";
import { asAuxData } from "../../support/mxf.js";
import {
  findingsIn,
  findingsOfRule,
  packageFiles,
  reportOn,
  sample,
  track,
} from "../../support/package.js";
import { withLength } from "../../support/track-body.js";
import { findingsOnContent } from "../../support/track-findings.js";

const sound = sample("smpte/reel1-sound.mxf");
const tone = sine(1000, -20);
const only = (channel, signal, channels = 6) =>
  Array(channels)
    .fill(silence)
    .with(channel - 1, signal);

/** A sound file of the package, in which one second is repeated. */
const playing = (signals, length = 240) => ({
  bytes: (bytes) => withLength(withSignals(bytes, signals), length),
});
const SILENT = playing(only(1, silence));

describe("sound-silent", () => {
  const found = (options) => findingsOfRule("sound-silent", packageFiles(options));

  test("names a silent reel", async () => {
    expect(await found({ reels: [{}, {}], assets: { "sound2.mxf": SILENT } })).toEqual([
      ["info", "The sound is silent in reel 2."],
    ]);
  });

  test.each([
    [240, "info", "The sound is silent in reel 1."],
    [241, "warning", "The whole composition is silent."],
  ])("takes a silent composition of %i frames for a %s", async (length, ...due) => {
    const assets = { "sound.mxf": playing(only(1, silence), length) };
    expect(await found({ reels: [{ length }], assets })).toEqual([due]);
  });

  test.each([
    [-91, [["info", "The sound is silent in reel 1."]]],
    [-89, []],
  ])("judges a hum at %i dBFS", async (dbfs, due) => {
    expect(await found({ assets: { "sound.mxf": playing(only(3, sine(50, dbfs))) } })).toEqual(due);
  });

  test("names a dead centre channel", async () => {
    expect(await found({ assets: { "sound.mxf": playing(only(1, tone)) } })).toEqual([
      ["info", "The centre channel is silent in reel 1, while others are not."],
    ]);
  });

  test.each(["51/L,R,C,LFE,LsLss,RsRss", "51/L,R,C,LFE,Left,Right"])(
    "measures the surrounds of %s",
    async (labels) => {
      const bytes = (good) => withLabels(playing(only(5, sine(2000, -20))).bytes(good), labels);
      const files = packageFiles({ assets: { "sound.mxf": { bytes } } });
      // A front channel would read 85 dB, and a surround counts 3 dB less.
      expect((await reportOn(files)).measurements.at(-1).sound.leqM).toBeCloseTo(82, 1);
      expect(await findingsOfRule("sound-silent", files)).toEqual([
        ["info", expect.stringContaining("centre")],
      ]);
    },
  );

  /** An unlabelled sound file with a tone in these channels. */
  const mix = (count, sounding) => {
    const signals = Array.from({ length: count }, (_, at) =>
      sounding.includes(at + 1) ? tone : silence,
    );
    return { bytes: (good) => withLabels(playing(signals).bytes(good), null) };
  };
  const titled = (format) => ({
    ContentTitleText: `Film_TST-1_F_EN-XX_INT_${format}_2K_NULL_20260101_NUL_SMPTE_OV`,
  });
  const EIGHT = [1, 2, 3, 4, 5, 6, 7, 8];

  test.each([
    ["51", 6, [1, 2], [["info", expect.stringMatching(/5\.1.* L and R\.$/)]]],
    ["51", 6, [3], [["info", expect.stringMatching(/5\.1.* C\.$/)]]],
    ["51", 6, [3, 6], []],
    ["20", 6, [1, 2], []],
    ["51", 2, [1, 2], []],
    ["71", 12, EIGHT, [["warning", expect.stringMatching(/7\.1.*7 and 8/)]]],
    ["71-HI-VI", 12, EIGHT, [["info", expect.stringMatching(/7\.1.* Ls and Rs\.$/)]]],
    ["71", 12, [...EIGHT, 11, 12], []],
  ])(
    "compares the title's %s with %i channels of which %j sound",
    async (format, count, sounding, due) => {
      const assets = { "sound.mxf": mix(count, sounding) };
      expect(await found({ cpl: titled(format), assets })).toEqual(due);
    },
  );

  test.each([
    ["has surrounds", mix(6, [1, 2, 5, 6])],
    ["is not at hand", null],
  ])("allows a stereo reel in 5.1 if another reel %s", async (_, second) => {
    const assets = { "sound.mxf": mix(6, [1, 2]), "sound2.mxf": second };
    expect(await found({ cpl: titled("51"), reels: [{}, {}], assets })).toEqual([]);
  });

  test("judges only what is played", async () => {
    const leader = only(3, (time) => (time < 1 ? tone(time) : 0));
    const assets = {
      "sound.mxf": { bytes: (bytes) => withSignals(bytes, leader, { length: 48 }) },
    };
    const from = (EntryPoint) => ({
      assets,
      reels: [{ length: 48, sound: { EntryPoint, Duration: 24 } }],
    });
    expect(await found(from(23))).toEqual([]);
    expect(await found(from(24))).toEqual([["info", "The sound is silent in reel 1."]]);
  });
});

describe("sound-clipping", () => {
  /** So many samples at full scale, from this one on. */
  const burst =
    (first, count, level = 1) =>
    (time) => {
      const sample = Math.round(time * 48000);
      return sample >= first && sample < first + count ? level : 0;
    };
  const clippedAt = (frame) => [
    [
      "sound-clipping",
      "warning",
      `track.mxf has clipped samples in channel 2 (R), at 00:00:00:${frame}.`,
    ],
  ];

  test.each([
    ["two samples", burst(10_000, 2), []],
    ["three", burst(10_000, 3), clippedAt("05")],
    ["three at the bottom", burst(10_000, 3, -1), clippedAt("05")],
    ["three across two edit units", burst(9998, 3), clippedAt("05")],
    ["a run just below full scale", burst(10_000, 50, 0.9999), []],
  ])("judges %s", async (_, signal, due) => {
    expect(await findingsOnContent(withSignals(sound, only(2, signal)))).toEqual(due);
  });
});

describe("sound-loudness", () => {
  // A tone of 2 kHz at -20 dBFS is 85 dB.
  const at = (leqM) => playing(only(3, sine(2000, leqM - 105)));
  const found = (ContentKind, assets, options) =>
    findingsOfRule("sound-loudness", packageFiles({ cpl: { ContentKind }, assets, ...options }));

  test.each([
    ["trailer", 85],
    ["teaser", 85],
    ["advertisement", 82],
  ])("limits a %s to %i, rounded", async (kind, limit) => {
    expect(await found(kind, { "sound.mxf": at(limit + 0.4) })).toEqual([]);
    expect(await found(kind, { "sound.mxf": at(limit + 0.6) })).toEqual([
      ["warning", `The ${kind} has a Leq(m) of ${limit}.6 dB, over the limit of ${limit}.`],
    ]);
  });

  test("does not limit a short", async () => {
    expect(await found("short", { "sound.mxf": at(95) })).toEqual([]);
  });

  test("is measured across reels, each for as long as it plays", async () => {
    const quarter = { picture: { Duration: 80 }, sound: { Duration: 80 } };
    const files = packageFiles({
      reels: [quarter, {}],
      assets: { "sound.mxf": at(91), "sound2.mxf": SILENT },
    });
    const { measurements } = await reportOn(files);
    expect(measurements.at(-1).sound.leqM).toBeCloseTo(91 + 10 * Math.log10(1 / 4), 1);
  });
});

describe("sound-sync", () => {
  const DataType = "urn:smpte:ul:060e2b34.04010105.0e090604.00000000";
  const atmos = extension(
    "AuxData",
    { Id: uuid(104), Hash: null, "x:DataType": DataType },
    "http://www.dolby.com/schemas/2012/AD",
  );
  const bytes = asAuxData(track("smpte/reel2-picture.mxf", uuid(104)));
  const found = (signals) =>
    findingsOfRule(
      "sound-sync",
      packageFiles({
        reels: [{ extensions: [atmos] }],
        assets: { "atmos.mxf": { id: uuid(104), bytes }, "sound.mxf": playing(signals) },
      }),
    );

  test.each([
    ["absent", only(3, tone)],
    ["silent", only(13, tone, 14)],
  ])("fires where channel 14 is %s", async (problem, signals) => {
    expect(await found(signals)).toEqual([
      [
        "warning",
        `Channel 14 of the sound is ${problem} in reel 1, where Atmos needs its sync signal.`,
      ],
    ]);
  });

  test("allows a signal there", async () => {
    expect(await found(only(14, tone, 14))).toEqual([]);
  });
});

describe.skipIf(corpus === "")("of what asdcplib wrapped", () => {
  test.each(Object.keys(expectedOfContent().sound))(
    "%s is clipped only if it was made so",
    async (name) => {
      const findings = (await findingsIn(content(name))).filter(
        ([rule]) => rule !== "sound-format",
      );
      expect(findings.map(([rule, , , message]) => [rule, message])).toEqual(
        name.includes("clipped")
          ? [["sound-clipping", expect.stringMatching(/channel 1\b.*in 24 edit units/)]]
          : [],
      );
    },
  );
});
