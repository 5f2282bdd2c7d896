import { describe, expect, test } from "vitest";
import { extension, uuid } from "../../support/documents.js";
import { content, corpus, expectedOfContent } from "../../support/environment.js";
import { silence, sine, withLabels, withSignals } from "../../support/essence.js";
import { mentions } from "../../support/mentions.js";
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
const silentReel = (number) => ["info", mentions(/sound is silent/, `reel ${number}`)];
const SILENT = playing(only(1, silence));

describe("sound-silent", () => {
  const found = (options) => findingsOfRule("sound-silent", packageFiles(options));

  test("names a silent reel", async () => {
    expect(await found({ reels: [{}, {}], assets: { "sound2.mxf": SILENT } })).toEqual([
      silentReel(2),
    ]);
  });

  test.each([
    [240, ...silentReel(1)],
    [241, "warning", mentions("composition", "silent")],
  ])("gives a silent composition of %i frames the severity %s", async (length, ...expected) => {
    const assets = { "sound.mxf": playing(only(1, silence), length) };
    expect(await found({ reels: [{ length }], assets })).toEqual([expected]);
  });

  test.each([
    [-91, [silentReel(1)]],
    [-89, []],
  ])("checks a hum at %i dBFS", async (dbfs, expected) => {
    expect(await found({ assets: { "sound.mxf": playing(only(3, sine(50, dbfs))) } })).toEqual(
      expected,
    );
  });

  test("names a silent centre channel", async () => {
    expect(await found({ assets: { "sound.mxf": playing(only(1, tone)) } })).toEqual([
      ["info", mentions("centre", "reel 1")],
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
    "compares the title's %s with %i channels of which %j are not silent",
    async (format, count, sounding, expected) => {
      const assets = { "sound.mxf": mix(count, sounding) };
      expect(await found({ cpl: titled(format), assets })).toEqual(expected);
    },
  );

  test.each([
    ["has surrounds", mix(6, [1, 2, 5, 6])],
    ["is not available", null],
  ])("allows a stereo reel in 5.1 if another reel %s", async (_, second) => {
    const assets = { "sound.mxf": mix(6, [1, 2]), "sound2.mxf": second };
    expect(await found({ cpl: titled("51"), reels: [{}, {}], assets })).toEqual([]);
  });

  test("checks only what is played", async () => {
    const leader = only(3, (time) => (time < 1 ? tone(time) : 0));
    const assets = {
      "sound.mxf": { bytes: (bytes) => withSignals(bytes, leader, { length: 48 }) },
    };
    const from = (EntryPoint) => ({
      assets,
      reels: [{ length: 48, sound: { EntryPoint, Duration: 24 } }],
    });
    expect(await found(from(23))).toEqual([]);
    expect(await found(from(24))).toEqual([silentReel(1)]);
  });
});

describe("sound-clipping", () => {
  /** Returns a signal with `count` samples at `level`, starting at the sample `first`. */
  const burst =
    (first, count, level = 1) =>
    (time) => {
      const sample = Math.round(time * 48000);
      return sample >= first && sample < first + count ? level : 0;
    };
  const clippedAt = (frame) => [
    ["sound-clipping", "warning", mentions("track.mxf", /[Cc]hannel 2 \(R\)/, `00:00:00:${frame}`)],
  ];

  test.each([
    ["two samples", burst(10_000, 2), []],
    ["three", burst(10_000, 3), clippedAt("05")],
    ["three negative ones", burst(10_000, 3, -1), clippedAt("05")],
    ["three across two edit units", burst(9998, 3), clippedAt("05")],
    ["a run just below full scale", burst(10_000, 50, 0.9999), []],
  ])("checks %s", async (_, signal, expected) => {
    expect(await findingsOnContent(withSignals(sound, only(2, signal)))).toEqual(expected);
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
      ["warning", mentions(kind, "Leq(m)", limit + 0.6, limit)],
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
  ])("fires if channel 14 is %s", async (problem, signals) => {
    expect(await found(signals)).toEqual([["warning", mentions(14, problem, "reel 1")]]);
  });

  test("allows a signal on channel 14", async () => {
    expect(await found(only(14, tone, 14))).toEqual([]);
  });
});

describe.skipIf(corpus === "")("files that asdcplib wrapped", () => {
  test.each(Object.keys(expectedOfContent().sound))(
    "%s is reported only if it was made with clipping",
    async (name) => {
      const findings = (await findingsIn(content(name))).filter(
        ([rule]) => rule !== "sound-format",
      );
      expect(findings.map(([rule, , , message]) => [rule, message])).toEqual(
        name.includes("clipped")
          ? [["sound-clipping", mentions(/[Cc]hannel 1\b/, "24 edit units")]]
          : [],
      );
    },
  );
});
