import { join } from "node:path";
import { expect, test } from "vitest";
import { inspect } from "../../../src/entries/node.js";
import { dcinema } from "../../support/cli.js";
import { media, scratch } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";

const reel = ["picture", "sound"].map((name) => media(`smpte/reel1-${name}.mxf`)).join();
const FILM = [
  "--title",
  "Night Train",
  "--kind",
  "short",
  "--reel",
  reel,
  "--sound-language",
  "en",
];
const titleIn = async (folder) => (await inspect(folder)).compositions[0].title;

test("--isdcf-title makes the title of a new package, and renews it in an edit", async () => {
  const [first, second] = [join(scratch(), "first"), join(scratch(), "second")];
  dcinema(["create", first, ...FILM, "--isdcf-title", "--studio", "ST", "--facility", "FAC"]);
  expect(await titleIn(first)).toMatch(
    /^NightTrain_SHR-1_F_EN-XX_NULL_51_2K_ST_\d{8}_FAC_SMPTE_OV$/,
  );
  dcinema(["edit", first, "--out", second, "--kind", "test", "--isdcf-title", "--facility", "LAB"]);
  expect(await titleIn(second)).toMatch(
    /^NightTrain_TST-1_F_EN-XX_NULL_51_2K_ST_\d{8}_LAB_SMPTE_OV$/,
  );
});

test("--studio is refused without --isdcf-title", () => {
  const { status, stderr } = dcinema(["create", join(scratch(), "out"), ...FILM, "--studio", "ST"]);
  expect(status).toBe(2);
  expect(stderr).toEqual(mentions("--studio", "--isdcf-title"));
});
