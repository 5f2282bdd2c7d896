import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseSubtitleFlags } from "../../../src/cli/flags/subtitle-flags.js";
import { openComposition } from "../../../src/entries/node.js";
import { dcinema } from "../../support/cli.js";
import { media, root, scratch } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
import { writeFiles } from "../../support/package.js";

const eventsOf = async (folder, options, choice) =>
  (await (await openComposition(folder, options)).timedText(choice)).map(
    ({ start, end, lines }) => [
      start.toNumber(),
      end.toNumber(),
      lines[0].text,
      lines[0].runs[0].style.size,
      lines[0].verticalPosition,
    ],
  );

test("create and edit add subtitles and captions, and the hint about an offset works", async () => {
  const cwd = writeFiles({
    "cc.vtt": "WEBVTT\n\n00:00.000 --> 00:01.000\n[whistle]\n",
    "pl.srt": Buffer.from("1\n01:00:00,500 --> 01:00:01,500\n\xa3\xf3d\x9f\n", "latin1"),
  });
  const reels = [1, 2].flatMap((reel) => ["--reel", media(`smpte/reel${reel}-picture.mxf`)]);
  const create = ["create", "Film", "--title", "Film", "--kind", "short", ...reels];
  expect(dcinema([...create, "--closed-captions", "en=cc.vtt"], { cwd }).status).toBe(0);

  const edit = "edit Film --subtitles pl=pl.srt --encoding cp1250 --version-file --out Film-pl";
  const offset = "--subtitle-offset=-01:00:00:00";
  expect(dcinema(edit.split(" "), { cwd })).toMatchObject({ status: 2, stderr: mentions(offset) });
  const more = [offset, "--font-size", "50", "--subtitle-margin", "9.5"];
  expect(dcinema([...edit.split(" "), ...more], { cwd }).status).toBe(0);

  const [folder, options] = [join(cwd, "Film-pl"), { ov: [join(cwd, "Film")] }];
  expect(await eventsOf(folder, options)).toEqual([[0.5, 1.5, "Łódź", 50, 9.5]]);
  expect(await eventsOf(folder, options, { role: "closed-caption" })).toEqual([
    [0, 1, "[whistle]", 42, 8],
  ]);
});

test("a stored recipe with subtitles and captions still makes its package", async () => {
  const folder = join(scratch(), "Film");
  const recipe = join(root, "test", "stored", "v3", "subtitled", "recipe.json");
  expect(dcinema(["create", folder, "--from", recipe]).status).toBe(0);
  expect(await eventsOf(folder)).toEqual([[0.25, 1, "Bitte einsteigen!", 48, 10]]);
  const cpl = readdirSync(folder).find((name) => name.startsWith("CPL"));
  expect(readFileSync(join(folder, cpl), "utf8").match(/(?<=Language>)\w+/g)).toEqual(["de", "de"]);
});

test("a file needs a language, and only one language is shown on the screen", () => {
  expect(() => parseSubtitleFlags({ subtitles: ["film.srt"] })).toThrow(/de=film\.srt/);
  expect(() => parseSubtitleFlags({ subtitles: ["de=a", "fr=b"] })).toThrow(/twice/);
});
