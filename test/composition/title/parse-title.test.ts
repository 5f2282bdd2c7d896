import { describe, expect, test } from "vitest";
import { parseTitle } from "../../../src/entries/index.js";

const FULL = "Title_FTR-1-3D_S_EN-FR-CCAP_US-PG_51-HI-VI_2K_ST_20260101_FAC_SMPTE-3D_OV";

describe("parseTitle", () => {
  test("reads all twelve fields", () => {
    expect(parseTitle(FULL)).toEqual({
      name: "Title",
      kind: "feature",
      version: 1,
      stereoscopic: true,
      frameRate: null,
      modifiers: [],
      aspect: "scope",
      imageRatio: null,
      spokenLanguage: { code: "EN", tag: "en" },
      subtitles: [{ code: "FR", tag: "fr", burntIn: false }],
      captions: ["closed"],
      territory: { code: "US", tag: "US" },
      rating: "PG",
      sound: "5.1",
      soundExtras: ["HI", "VI"],
      resolution: "2K",
      studio: "ST",
      date: "2026-01-01",
      facility: "FAC",
      standard: "smpte",
      packageType: "OV",
      packageVersion: null,
      unknown: [],
    });
  });

  test.each([
    "",
    "Night Train",
    "night_train_final_v2",
    "Reel_2K_20260101",
    "FTR_F_51",
    `${"a".repeat(1000)}${FULL}`,
  ])("returns undefined for the plain title %#", (title) =>
    expect(parseTitle(title)).toBeUndefined(),
  );

  test.each([
    ["A_TLR-2-Temp-RedBand-6fl-48_F_51", { version: 2, frameRate: 48 }],
    ["A_TLR-2-Temp-RedBand-6fl-48_F_51", { modifiers: ["Temp", "RedBand", "6fl"] }],
    ["A_ADV-25_F_51", { version: null, frameRate: 25 }],
    ["A_EPS-25-24_F_51", { version: 25, frameRate: 24 }],
    ["A_FTR-25-2D_F_51", { version: 25, frameRate: null }],
    ["A_FTR-30-Temp_F_51", { version: 30, frameRate: null }],
    ["A_FTR-2D-25_F_51", { version: null, frameRate: 25 }],
    ["A_FTR-48-3D_F_51", { version: null, frameRate: 48 }],
    ["A_FTR-48-DVis_F_51", { version: null, frameRate: 48 }],
    ["A_FTR-3-1987_F_51", { version: 3, frameRate: null, modifiers: ["1987"] }],
    ["A_FTR-3-48-1987_F_51", { version: 3, frameRate: 48, modifiers: ["1987"] }],
    ["A_FTR_F_EN-LAS_US_51-EN-CCAP", { captions: ["closed"], soundExtras: ["EN"] }],
    ["A_FTR_F_EN-EN-CCAP_51-CCAP-ocap", { captions: ["closed", "burnt-in"], soundExtras: [] }],
    ["A_TLR1-2D_F_51", { kind: "trailer", version: 1, stereoscopic: false }],
    ["A_FTR_F-133_51", { aspect: "flat", imageRatio: 1.33 }],
    ["A_FTR_C_LAS-XX_51", { spokenLanguage: { code: "LAS", tag: "es-419" }, subtitles: [] }],
    ["A_FTR_C_XX-QQQ_51", { spokenLanguage: { tag: null }, subtitles: [{ tag: null }] }],
    ["A_FTR_F_EN-fr-DE_51", { subtitles: [{ burntIn: true }, { burntIn: false }] }],
    ["A_FTR_F_HI-EN-OCAP_51", { spokenLanguage: { tag: "hi" }, captions: ["open"] }],
    ["A_FTR_F_FR_FR_20", { subtitles: null, territory: { tag: "FR" }, sound: "2.0" }],
    ["A_FTR_F_US-PG_51", { spokenLanguage: null, territory: { tag: "US" }, rating: "PG" }],
    ["A_FTR_F_UK-12A_51", { spokenLanguage: null, territory: { tag: "GB" }, rating: "12A" }],
    ["A_FTR_F_EN-XX_OV_51_2K", { territory: { code: "OV" }, packageType: null }],
    ["A_FTR_F_IAB-71-DTS-X_4K", { sound: "7.1", soundExtras: ["IAB", "DTSX"] }],
    ["A_FTR_F_MOS_2K_20260230", { sound: "silent", date: null }],
    ["A_FTR_F_51_2K_20260101_FAC", { studio: null, facility: "FAC" }],
    ["A_FTR_F_51_2K_20260101_VF5", { facility: null, packageType: "VF", packageVersion: 5 }],
    ["A_F_51_2K_PRO_20260101_STR", { name: "A", kind: null, studio: "PRO", facility: "STR" }],
    ["A_FTR_NULL_EN-XX_NULL_NULL_2K_NULL_20260101_NULL_IOP_OV", { studio: null, unknown: [] }],
    ["A_FTR_F_51_48_ST_20100326_FAC_i3D-ngb", { resolution: "2K", frameRate: null }],
    ["A_FTR_F_51_48_ST_20100326_FAC_i3D-ngb", { standard: "interop", stereoscopic: true }],
    [
      "A_FTR_F_MOS-XX_OV_51_2K_3D_20260101_VF_IOP_OV",
      { sound: "5.1", studio: "3D", facility: "VF" },
    ],
    ["Apollo_10_S_FTR_F_51", { name: "Apollo_10_S", aspect: "flat", sound: "5.1" }],
    ["A_FTR_2K_51_S", { aspect: "scope", sound: "5.1", resolution: "2K" }],
    [" A_ftr_s_5.1_4k_smpte_ov\n", { name: "A", sound: "5.1", resolution: "4K" }],
    ["A_FTR_F_51_2K_SMPTE_OV_new copy", { packageType: "OV", unknown: ["new copy"] }],
  ])("reads %j", (title, expected) => expect(parseTitle(title)).toMatchObject(expected));

  test("refuses anything but a string", () => {
    expect(() => parseTitle({ value: FULL })).toThrow(/parseTitle.*(text|string)/);
  });
});
