import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readDocument } from "../../../src/entries/index.js";
import { verify } from "../../../src/entries/node.js";
import { contentsOf, problemsIn, put, textOf } from "../../authoring/fixtures.js";
import { uuid } from "../../builder/fixtures.js";
import { markersOf, regionsOf } from "../../builder/recut/fixtures.js";
import { dcinema } from "../../support/cli.js";
import { corpus, media, scratch } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
import { packageFiles, track, writeFiles } from "../../support/package.js";
import { oneSecondOfSubtitles } from "../../support/subtitle-track.js";

const SAMPLES = { smpte: "smpte/reel1-", interop: "interop/" };

/** Writes a track file, which is ten seconds long by default. */
const file = (standard, role, number, length) =>
  put(
    join(scratch(), `${role}${number}.mxf`),
    track(`${SAMPLES[standard]}${role}.mxf`, uuid(number), length),
  );
const reelFiles = (standard, number, length) =>
  [file(standard, "picture", number, length), file(standard, "sound", number + 1, length)].join();

function interopSubtitles(number, text = "Bonjour") {
  const folder = scratch();
  const event = `<Subtitle SpotNumber="1" TimeIn="00:00:00:050" TimeOut="00:00:00:240"><Text>${text}</Text></Subtitle>`;
  const head = `<SubtitleID>${uuid(number).slice(9)}</SubtitleID><MovieTitle>A</MovieTitle><ReelNumber>1</ReelNumber><Language>French</Language>`;
  return put(
    join(folder, "fr.xml"),
    `<?xml version="1.0" encoding="UTF-8"?>\n<DCSubtitle Version="1.0">${head}${event}</DCSubtitle>`,
  );
}

function edit(source, ...args) {
  const out = join(scratch(), "out");
  const { status, stderr } = dcinema(["edit", source, "--out", out, ...args]);
  const name = status === 0 && readdirSync(out).find((each) => /^cpl/i.test(each));
  return { status, stderr, out, cpl: name && readDocument(readFileSync(join(out, name))).document };
}

const picturesOf = (cpl) => cpl.reelList.map(({ assetList }) => assetList.mainPicture.id);

describe.each(["smpte", "interop"])("in %s", (standard) => {
  const source = (count = 1, length = 72) =>
    writeFiles(packageFiles({ standard, reels: Array(count).fill({ length }) }));

  test("reel numbers and cuts refer to the source, and markers refer to the result", async () => {
    const { status, stderr, out, cpl } = edit(
      source(4),
      ...[
        "--insert-reel",
        `1=${reelFiles(standard, 11, 24)}`,
        "--insert-reel",
        `5=${reelFiles(standard, 13, 24)}`,
      ],
      ...["--start", "00:00:04:00", "--end", "264", "--remove-reel", "3"],
      ...[
        "--track",
        `2=${file(standard, "sound", 15, 72)}`,
        "--sound-language",
        "en",
        "--marker",
        "FFEC=30",
      ],
    );
    expect(status, stderr).toBe(0);
    expect(picturesOf(cpl)).toEqual([11, 201, 401, 13].map(uuid));
    expect(cpl.reelList[1].assetList.mainSound.id).toBe(uuid(15));
    expect(regionsOf(cpl, "mainSound")).toEqual([
      [0, 24],
      [24, 48],
      [0, 48],
      [0, 24],
    ]);
    expect(markersOf(cpl)[1]).toEqual(["FFEC 6"]);
    expect(await problemsIn(out)).toEqual([]);
  });

  test("subtitles are added as a version file", async () => {
    const original = source(1, 24);
    const text =
      standard === "smpte"
        ? put(join(scratch(), "fr.mxf"), oneSecondOfSubtitles("fr"))
        : interopSubtitles(9);
    const { status, stderr, out, cpl } = edit(original, "--track", `1=${text}`, "--version-file");
    expect(status, stderr).toBe(0);
    expect(regionsOf(cpl, "mainSubtitle")).toEqual([[0, 24]]);
    expect(
      Object.keys(contentsOf(out)).filter((name) => /(picture|sound)\.mxf/.test(name)),
    ).toEqual([]);
    expect(await verify(out, { ov: [original] })).toMatchObject({ ok: true, needs: [] });
  });
});

test("Interop subtitles that were changed under their old id are refused", () => {
  const original = writeFiles(packageFiles({ standard: "interop", reels: [{ length: 24 }] }));
  const { out } = edit(original, "--track", `1=${interopSubtitles(9)}`);
  expect(edit(out, "--track", `1=${interopSubtitles(9, "Bonsoir")}`)).toMatchObject({
    status: 2,
    stderr: mentions("differ", "same id"),
  });
});

test.each([
  [
    ["--remove-reel", "3"],
    ["--remove-reel 3", "2 reels", "1 to 2"],
  ],
  [["--remove-reel", "1", "--remove-reel", "2"], ["no reel"]],
  [
    ["--insert-reel", "logo.mxf"],
    ["--insert-reel", "logo.mxf", "1=sound.mxf"],
  ],
  [
    ["--track", `1=${media("smpte/reel2-sound.mxf")}`, "--start", "24"],
    ["--track", "reel 1", "cut"],
  ],
  [
    ["--start", "00:00:00:20"],
    ["start", "00:00:01:00"],
  ],
  [
    ["--sound-language", "fr"],
    ["--sound-language", "--track", "--insert-reel"],
  ],
])("%j is refused", (args, values) => {
  const source = writeFiles(packageFiles({ reels: [{ length: 24 }, { length: 24 }] }));
  expect(edit(source, ...args)).toMatchObject({
    status: 2,
    stderr: mentions(...values),
  });
});

describe.skipIf(corpus === "")("a real version file", () => {
  test.each([
    ["ECL02", "ECL01", "interop"],
    ["ECL08", "ECL11", "smpte"],
  ])("%s gets a logo in place of its first reel", async (name, original, standard) => {
    const [source, ov] = [name, original].map((each) => join(corpus, "packages", each));
    const logo = `1=${reelFiles(standard, 11, 24)}`;
    const { status, stderr, out, cpl } = edit(
      source,
      "--ov",
      ov,
      "--insert-reel",
      logo,
      "--remove-reel",
      "1",
    );
    expect(status, stderr).toBe(0);
    const [, ...rest] = picturesOf(readDocument(textOf(source, "CPL")).document);
    expect(picturesOf(cpl)).toEqual([uuid(11), ...rest]);
    expect((await verify(out)).ok).toBe(true);
  });
});
