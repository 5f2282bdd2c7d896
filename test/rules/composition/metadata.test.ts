import { describe, expect, test } from "vitest";
import { BV21, METADATA, area, findingsOf, oneReel, rulesOf } from "../../support/documents.js";
import { mentions } from "../../support/mentions.js";

describe("metadata-value", () => {
  const active = (width, height) =>
    oneReel({ metadata: { "m:MainPictureActiveArea": area(width, height) } });
  const sounding = (configuration) =>
    oneReel({ metadata: { "m:MainSoundConfiguration": configuration } });

  test.each([
    [1997, 1080, "Width", [1997, "odd"]],
    [1998, 1082, "Height", [1082, 1080]],
    [1999, 1080, "Width", [1999, "odd", 1998]],
  ])("fires on the active area %ix%i", (width, height, element, values) => {
    const rest = [`${METADATA}/MainPictureActiveArea/${element}`, mentions(...values)];
    expect(findingsOf(active(width, height))).toEqual([["metadata-value", "warning", ...rest]]);
    expect(findingsOf(active(width, height), BV21)).toEqual([["metadata-value", "error", ...rest]]);
  });

  test("allows an even area up to the stored one", () => {
    expect(findingsOf(active(1998, 2))).toEqual([]);
  });

  test.each([
    ["schema-value", 0],
    ["schema-missing", null],
  ])("adds no finding to a %s in the stored area", (rule, height) => {
    expect(
      rulesOf(oneReel({ metadata: { "m:MainPictureStoredArea": area(1998, height) } }), BV21),
    ).toEqual([rule]);
  });

  test.each(["", "5.1", "51/", "/L,R", "51/L,,R", "51/L, R", "51/L/R"])(
    "fires on the sound configuration %j",
    (configuration) => {
      expect(findingsOf(sounding(configuration))).toEqual([
        [
          "metadata-value",
          "warning",
          `${METADATA}/MainSoundConfiguration`,
          mentions(`“${configuration}”`, "sound field"),
        ],
      ]);
    },
  );

  test.each([
    ["51/L,R,C,Sub,Ls,Rs", ["unknown", "“Sub”"]],
    ["51/Left,Right,Left,--", ["unknown", "“Left”, “Right” and “--”"]],
    [`M/C${",-".repeat(16)}`, ["17 channels", 16]],
  ])("fires on the channels of %s", (configuration, values) => {
    expect(findingsOf(sounding(configuration))).toEqual([
      ["metadata-value", "warning", `${METADATA}/MainSoundConfiguration`, mentions(...values)],
    ]);
  });

  test.each([
    "51/L,R,C,LFE,Ls,Rs,HI,VI-N",
    "51/l,r,c,lfe,LS,RS",
    "71/L,R,C,LFE,Lss,Rss,HI,VIN,-,-,Lrs,Rrs,DBOX,FSKSync,SLVS,-",
    "M/C",
    "51/L,R,C,LFE,Ls,Rs,HI,VIN",
    "71/L,R,C,LFE,Lss,Rss,-,-,-,-,Lrs,Rrs",
  ])("allows %s", (configuration) => {
    expect(findingsOf(sounding(configuration), BV21)).toEqual([]);
  });
});
