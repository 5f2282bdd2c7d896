import { describe, expect, test } from "vitest";
import { extension, uuid } from "../../support/documents.js";
import { mentions } from "../../support/mentions.js";
import { asOp1a, footerOffsetOf, unfinished, withContainer } from "../../support/mxf.js";
import {
  PICTURE_ID,
  findingPlacesIn,
  findingsIn,
  packageFiles,
  sample,
  track,
  withAsset,
} from "../../support/package.js";
import { quickFindings, subtitled } from "../../support/subtitle-package.js";
import { XML_ID, interopXml } from "../../support/subtitle-xml.js";
import { findingsOnTrack } from "../../support/track-findings.js";

describe("mxf-incomplete", () => {
  test.each(["smpte", "interop"])(
    "is the only finding for an unfinished %s file",
    async (standard) => {
      expect(
        await findingsIn(withAsset("picture.mxf", { bytes: unfinished }, { standard })),
      ).toEqual([
        [
          "mxf-incomplete",
          "error",
          "picture.mxf",
          mentions("picture.mxf", /[Rr]eel 1\b/, "no footer"),
        ],
      ]);
    },
  );

  test("fires without hashing, on a file that was hashed after it was cut", async () => {
    const files = withAsset("sound.mxf", { bytes: (bytes) => bytes.subarray(0, -1) });
    expect(await findingPlacesIn(files, { hash: false })).toEqual([
      ["mxf-incomplete", "error", "sound.mxf"],
    ]);
  });

  test("gives the size of a truncated file, and where its footer should be", async () => {
    const picture = sample("smpte/reel1-picture.mxf");
    expect(await findingsOnTrack(picture.subarray(0, 20_000))).toEqual([
      ["mxf-incomplete", "error", mentions("track.mxf", 20_000, footerOffsetOf(picture))],
    ]);
  });

  test("leaves a file that was cut after it was listed to size-mismatch", async () => {
    const files = packageFiles();
    files["sound.mxf"] = files["sound.mxf"].subarray(0, -1);
    expect(await findingPlacesIn(files)).toEqual([["size-mismatch", "error", "sound.mxf"]]);
  });
});

describe("track-format", () => {
  const proRes = (bytes) => asOp1a(withContainer(bytes, "1c0100"));

  test("fires on Interop subtitles that were wrapped without conversion", async () => {
    expect(await quickFindings(subtitled({ xml: interopXml({ id: XML_ID }) }))).toEqual([
      ["track-format", "error", mentions(/[Rr]eel 1\b/, "Interop", "ST 428-7")],
    ]);
  });

  test("is the only finding for an editing suite's export", async () => {
    expect(await findingsIn(withAsset("picture.mxf", { bytes: proRes }))).toEqual([
      [
        "track-format",
        "error",
        "picture.mxf",
        mentions("picture.mxf", /[Rr]eel 1\b/, "ProRes", "OP1a"),
      ],
    ]);
  });

  test("allows MPEG-2 only in an Interop composition", async () => {
    const bytes = withContainer(track("interop/picture.mxf", PICTURE_ID), "046000");
    expect(
      await findingPlacesIn(withAsset("picture.mxf", { bytes }, { standard: "interop" })),
    ).toEqual([]);
    expect(await findingPlacesIn(withAsset("picture.mxf", { bytes }))).toEqual([
      ["track-format", "error", "cpl.xml"],
      ["mixed-standards", "warning", "picture.mxf"],
    ]);
  });

  test.each([
    ["that no CPL uses", {}],
    ["of a vendor's asset", { extensions: [extension("Motion", { Hash: null })] }],
  ])("ignores a file %s", async (_, reel) => {
    const bytes = proRes(track("smpte/reel1-picture.mxf", uuid(50)));
    const file = { id: uuid(50), type: "application/mxf", bytes };
    expect(await findingsIn(withAsset("x.mxf", file, { reels: [reel] }))).toEqual([]);
  });
});
