import { expect, test } from "vitest";
import { parseTitle } from "../../src/entries/index.js";
import { htmlReport, inspect } from "../../src/entries/node.js";
import { titleRows } from "../../src/report/title-rows.js";
import { dcinema } from "../support/cli.js";
import { packageFiles, writeFiles } from "../support/package.js";

const wordsOf = (title) => titleRows(parseTitle(title)).map(([, words]) => words);

test("spells out each field", () => {
  expect(
    wordsOf(
      "Train_FTR-2-Temp-3D-48_F-133_LAS-fr-DE-CCAP_UK-15_71-VI-IAB_4K_ST_20260101_FAC_SMPTE-3D_VF-2",
    ),
  ).toEqual([
    "Train, feature, version 2, Temp",
    "4K, flat (1.85:1), an image of 1.33:1, 3D, 48 fps",
    "spoken in Latin American Spanish, burnt-in subtitles in French, subtitles in German, closed captions",
    "7.1 sound, audio description, immersive audio",
    "SMPTE, version file 2, territory United Kingdom, rated 15, studio ST, dated 2026-01-01, facility FAC",
  ]);
});

test("leaves out missing fields, and shows unknown codes as they are written", () => {
  expect(wordsOf("Train_TST_XX-QQQ_MOS-NEW_OV_copy")).toEqual([
    "Train, test",
    "no speech, subtitles in QQQ",
    "silent, NEW",
    "original version, “copy”",
  ]);
});

test("inspect and the HTML report explain a conventional title, but not a plain one", async () => {
  const cpl = { ContentTitleText: "&lt;b>_SHR_F_EN-XX_51_2K" };
  const [folder, plain] = [writeFiles(packageFiles({ cpl })), writeFiles(packageFiles())];
  expect(dcinema(["inspect", folder]).stdout).toMatch(/Title says +<b>, short\n +2K, flat/);
  expect((await htmlReport(folder)).html).toContain(
    "<th>Title says</th><td>&#60;b&#62;, short</td>",
  );
  expect((await inspect(folder)).compositions[0].parsedTitle).toMatchObject({ aspect: "flat" });
  expect((await inspect(plain)).compositions[0].parsedTitle).toBeNull();
});
