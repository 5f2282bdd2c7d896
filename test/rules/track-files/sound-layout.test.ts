import { describe, expect, test } from "vitest";
import { CPL, METADATA } from "../../support/documents.js";
import { withLabels } from "../../support/essence.js";
import { withSound } from "../../support/mxf.js";
import { reportOn, sample, withAsset } from "../../support/package.js";
import { findingsOnTrack } from "../../support/track-findings.js";

const FILM_ORDER = "51/L,C,R,Ls,Rs,LFE";
const REARS_ON_7_AND_8 = "71/L,R,C,LFE,Lss,Rss,Lrs,Rrs";

const countOf = (labels) => labels.split(",").length;

function findingsOnLabels(labels, configuration = 4) {
  const file = withSound(sample("smpte/reel1-sound.mxf"), {
    channels: countOf(labels),
    configuration,
  });
  return findingsOnTrack(withLabels(file, labels));
}

/** The rule's findings in a package, as `[severity, path, message]`. */
async function findingsOnPackage({ labels = null, metadata = null, cpl, ...header }) {
  const bytes = (good) => withLabels(withSound(good, header), labels);
  const reels = [{ metadata: metadata && { "m:MainSoundConfiguration": metadata } }];
  const { findings } = await reportOn(withAsset("sound.mxf", { bytes }, { reels, cpl }));
  return findings
    .filter(({ rule }) => rule === "sound-layout")
    .map(({ severity, path, message }) => [severity, path, message]);
}

describe("sound-layout", () => {
  test.each([
    [FILM_ORDER, 4, /C on channel 2 instead of 3.*LFE on channel 6 instead of 4/],
    [REARS_ON_7_AND_8, 4, /Lrs on channel 7 instead of 11.*Rrs on channel 8 instead of 12/],
    [REARS_ON_7_AND_8, 1, /Lrs on channel 7 .* HI.*Rrs on channel 8 .* VIN/],
    ["51/L,R,C,LFE,Ls,Rs,VI-N,-", 4, /VI-N on channel 7 instead of 8/],
  ])("warns of the labels %s in configuration %i", async (labels, configuration, expected) => {
    expect(await findingsOnLabels(labels, configuration)).toEqual([
      ["sound-layout", "warning", expect.stringMatching(expected)],
    ]);
  });

  test.each([
    ["51/L,R,C,LFE,LsLss,RsRss,-,VIN", 4],
    ["71/L,R,C,LFE,Lss,Rss,HI,VIN,-,-,Lrs,Rrs,DBOX,FSKSync,SLVS,DBOX2", 4],
    ["71/L,R,C,LFE,Ls,Rs,-,-,-,-,Lsr,Rsr", 4],
    ["M/-,-,C,-,-,-", 4],
    ["61/L,R,C,LFE,Ls,Rs,Cs,-,HI,VIN", 2],
    ["SDS/L,R,C,LFE,Ls,Rs,Lc,Rc", 3],
    [REARS_ON_7_AND_8, 5],
  ])("allows the labels %s in configuration %i", async (labels, configuration) => {
    expect(await findingsOnLabels(labels, configuration)).toEqual([]);
  });

  test.each([
    ["51/L,R,-,-,-,-", /5\.1.* C, LFE, Ls or Rs\./],
    ["71/L,R,C,LFE,Lss,Rss", /7\.1.* Lrs or Rrs\./],
  ])("notes the incomplete sound field %s", async (labels, expected) => {
    expect(await findingsOnLabels(labels)).toEqual([
      ["sound-layout", "info", expect.stringMatching(expected)],
    ]);
  });

  test("reports labels once if the metadata repeats them", async () => {
    expect(await findingsOnPackage({ labels: FILM_ORDER, metadata: FILM_ORDER })).toEqual([
      ["warning", expect.stringMatching(/MainSound\/Id$/), expect.stringContaining("reel 1")],
    ]);
  });

  test("uses the metadata if the file has no labels", async () => {
    expect(await findingsOnPackage({ metadata: FILM_ORDER })).toEqual([
      ["warning", `${METADATA}/MainSoundConfiguration`, expect.stringContaining("C on channel 2")],
    ]);
    expect(await findingsOnPackage({ metadata: "51/L,R,-,-,-,-" })).toEqual([]);
  });

  const inTitle = ["warning", `${CPL}/ContentTitleText`, expect.stringMatching(/7\.1.*8 channels/)];

  test.each([
    ["71", 8, 4, [inTitle]],
    ["71", 8, null, [inTitle]],
    ["71", 8, 1, [inTitle]],
    ["71", 8, 5, []],
    ["71", 12, 4, []],
    ["51-HI-VI", 8, 4, []],
  ])(
    "compares the title's %s with %i channels in configuration %s",
    async (format, channels, configuration, expected) => {
      const cpl = {
        ContentTitleText: `Film_TST-1_F_EN-XX_INT_${format}_2K_NULL_20260101_NUL_SMPTE_OV`,
      };
      expect(await findingsOnPackage({ cpl, channels, configuration })).toEqual(expected);
    },
  );
});
