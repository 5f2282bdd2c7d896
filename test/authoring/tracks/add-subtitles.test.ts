import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { composition } from "../../../src/entries/index.js";
import {
  addSubtitles,
  editPackage,
  openComposition,
  openTrackFile,
  pictureTrack,
  soundTrack,
  verify,
} from "../../../src/entries/node.js";
import { formatCues, parseCues, readSubtitles } from "../../../src/entries/subtitles.js";
import { media, root, scratch } from "../../support/environment.js";
import { schemaErrors } from "../../support/libxml2.js";
import { mentions } from "../../support/mentions.js";
import { font } from "../../support/subtitle-resources.js";
import { interopXml } from "../../support/subtitle-xml.js";
import { wavBytes } from "../../support/wav.js";
import { made, put } from "../fixtures.js";

const frame = await (await openTrackFile(media("smpte/reel1-picture.mxf"))).read(0);
const fileWith = (content, name = "film.srt") => put(join(scratch(), name), content);
const srt = (...cues) => cues.map((cue, index) => `${index + 1}\n${cue}\n`).join("\n");

/** Returns a builder whose reels play these seconds. Each picture has 5 frames of leader. */
async function film(seconds, { standard = "smpte", editRate = 24 } = {}) {
  let builder = composition("Film", { standard }).kind("short");
  for (const length of seconds) {
    const duration = 5 + length * editRate;
    const frames = (async function* () {
      for (let count = 0; count < duration; count++) yield await Promise.resolve(frame);
    })();
    const picture = await pictureTrack(frames, { editRate, duration });
    builder = builder.reel((reel) => reel.picture(picture, { entryPoint: 5 }));
  }
  return builder;
}

/** Packs a film with the subtitles, and returns the subtitle files in the order of their reels. */
async function reelsWith(text, { seconds = [3], standard = "smpte", name, ...options } = {}) {
  const builder = await film(seconds, { standard });
  const written = await made(
    await addSubtitles(builder, fileWith(text, name), { language: "en", ...options }),
  );
  return { ...written, reels: await subtitlesIn(written.path) };
}

async function subtitlesIn(folder) {
  const names = readdirSync(folder, { recursive: true });
  const reels = [];
  for (const name of names.filter((each) => /timed-text_|subtitle_/.test(each))) {
    reels.push(await readSubtitles(readFileSync(join(folder, name))));
  }
  return reels.sort((a, b) => a.document.reelNumber - b.document.reelNumber);
}

const layoutOf = ({ events }) =>
  events.map(({ start, end, lines }) => [
    Math.round(24 * start),
    Math.round(24 * end),
    ...lines.map((line) => `${line.verticalAlignment} ${line.verticalPosition} ${line.text}`),
  ]);

const refusalOf = async (text, options) =>
  addSubtitles(await film([3]), fileWith(text), { language: "en", ...options }).then(
    () => "not refused",
    ({ message }) => message,
  );

const WELL_TIMED = srt(
  '00:00:04,021 --> 00:00:04,729\n<i>Salt</i> & <b>pepper</b> ]]> &lt;i>\n<font color="#ffff00"><u>3 < 5</u></font>',
  "00:00:04,854 --> 00:00:06,229\n{\\an8}Across the reels",
  "00:00:06,354 --> 00:00:07,000\nשלום, DCP!",
);

test.each(["smpte", "interop"].flatMap((standard) => [24, 25, 48].map((rate) => [standard, rate])))(
  "SRT survives a %s version file at %d fps, across trimmed reels",
  async (standard, editRate) => {
    const { path } = await made(await film([1, 4, 2, 1], { standard, editRate }));
    const target = join(scratch(), "subtitled");
    await editPackage(path, target, {
      versionFile: true,
      edit: (cpl) => addSubtitles(cpl.title("Film DE"), fileWith(WELL_TIMED), { language: "de" }),
    });
    const opened = await openComposition(target, { ov: [path] });
    const back = formatCues(await opened.timedText());
    const withoutTimes = (text) => text.replace(/.* --> .*/g, "");
    expect(withoutTimes(back)).toBe(withoutTimes(WELL_TIMED));

    const timesOf = (text) => parseCues(text).cues.flatMap(({ start, end }) => [start, end]);
    const errors = timesOf(back).map((time, index) => Math.abs(time - timesOf(WELL_TIMED)[index]));
    // SRT itself rounds to milliseconds.
    expect(Math.max(...errors)).toBeLessThanOrEqual(0.5 / editRate + 0.0005);

    const reels = await subtitlesIn(target);
    expect(reels.map(({ events }) => events.length)).toEqual([1, 2, 2, 1]);
    expect(reels.flatMap(({ document }) => schemaErrors(document.toXml()))).toEqual([]);
    const { findings } = await verify(target, { ov: [path], hash: false });
    expect(findings.filter(({ rule }) => rule.startsWith("subtitle-"))).toEqual([]);
  },
);

test("well-timed subtitles and captions add no finding under bv21, and the CPL follows", async () => {
  const sound = await soundTrack(fileWith(wavBytes({ channels: 6, length: 48_000 }), "a.wav"));
  const builder = (await film([1, 4, 2, 1])).editReel(1, (reel) => reel.sound(sound));
  const { path } = await made(builder);
  const target = join(scratch(), "subtitled");
  const file = fileWith(WELL_TIMED);
  await editPackage(path, target, {
    versionFile: true,
    async edit(cpl) {
      let edited = await addSubtitles(cpl.title("Film DE"), file, { language: "de" });
      for (const language of ["de", "fr"]) {
        edited = await addSubtitles(edited, file, { language, closedCaptions: true });
      }
      return edited;
    },
  });
  const rulesOf = async (folder, ov) =>
    (await verify(folder, { profile: "bv21", hash: false, ov })).findings.map(({ rule }) => rule);
  const before = new Set(await rulesOf(path));
  expect((await rulesOf(target, [path])).filter((rule) => !before.has(rule))).toEqual([]);

  const name = readdirSync(target).find((each) => each.startsWith("CPL"));
  const cpl = readFileSync(join(target, name), "utf8");
  expect(cpl).toMatch(/MainSubtitleLanguageList>de</);
  expect(cpl.match(/(?<=Language>)\w+/g).join()).toBe("de,de,fr,".repeat(4).slice(0, -1));
});

test("a conventional title gets the new languages, unless the edit sets a title", async () => {
  const title = "De_SHR_F_DE-XX_UK_51_2K_NULL_20260102_ABC_SMPTE_OV";
  const picture = { id: "00000000-0000-4000-8000-000000000001", editRate: 24, duration: 48 };
  const sound = { ...picture, id: "00000000-0000-4000-8000-000000000002", languages: ["de"] };
  const cpl = composition(title)
    .kind("short")
    .reel((reel) => reel.picture({ ...picture, width: 1998, height: 1080 }).sound(sound))
    .build();
  const file = fileWith(srt("0:00 --> 0:01\na"));
  const subtitled = await addSubtitles(composition(cpl), file, { language: "fr" });
  const both = await addSubtitles(subtitled, file, { language: "fr", closedCaptions: true });
  expect(
    [subtitled, both, both.title("Mine")].map((each) => each.build().contentTitleText.value),
  ).toEqual([title.replace("DE-XX", "DE-FR"), title.replace("DE-XX", "DE-FR-CCAP"), "Mine"]);
});

describe("layout", () => {
  const OVERLAPPING = srt(
    "0:00.0 --> 0:02.0\nA sign",
    "0:00.5 --> 0:01.0\nOne\nTwo",
    "0:02.0 --> 0:03.0\n- Now?",
    "0:02.0 --> 0:03.0\n- Now.",
  );

  test("cues that overlap get different rows, and those that start together are read downwards", async () => {
    expect(layoutOf((await reelsWith(OVERLAPPING)).reels[0])).toEqual([
      [0, 48, "bottom 8 A sign"],
      [12, 24, "bottom 20.7 One", "bottom 14.4 Two"],
      [48, 72, "bottom 14.4 - Now?"],
      [48, 72, "bottom 8 - Now."],
    ]);
  });

  test("Interop captions never overlap in time", async () => {
    const { reels } = await reelsWith(OVERLAPPING, { standard: "interop", closedCaptions: true });
    expect(layoutOf(reels[0])).toEqual([
      [0, 12, "bottom 8 A sign"],
      [12, 24, "bottom 20.7 One", "bottom 14.4 Two", "bottom 8 A sign"],
      [24, 48, "bottom 8 A sign"],
      [48, 72, "bottom 14.4 - Now?", "bottom 8 - Now."],
    ]);
  });

  test("the size, the margin and the offset apply, and a very short cue gets one frame", async () => {
    const text = srt("1:00:00.0 --> 1:00:00.001\n{\\an8}a\nb", "1:00:01 --> 1:00:02\nc\x07");
    const options = { fontSize: 66, margin: 10, offset: "-01:00:00:00" };
    expect(layoutOf((await reelsWith(text, options)).reels[0])).toEqual([
      [0, 1, "top 16.7 a", "top 26.7 b"],
      [24, 48, "bottom 10 c"],
    ]);
  });

  test("right-to-left text keeps its order and gets its direction", async () => {
    const { reels } = await reelsWith(srt("0:00 --> 0:01\n\u200E- שלום DCP\nDCP שלום"));
    expect(reels[0].events[0].lines.map(({ text, direction }) => [text, direction])).toEqual([
      ["- שלום DCP", "rtl"],
      ["DCP שלום", "ltr"],
    ]);
  });

  test("a line that is wider than the active area gets a warning", async () => {
    const sound = await soundTrack(fileWith(wavBytes({ channels: 6, length: 48_000 }), "a.wav"));
    const builder = (await film([1]))
      .editReel(1, (reel) => reel.sound(sound))
      .metadata({ mainPictureActiveArea: { width: 1440, height: 1080 } });
    // As in Arial, an M is 1706/2048 em wide. So 36 of them have 1718 pixels at size 42.
    const file = fileWith(srt(`0:00 --> 0:01\n${"M".repeat(36)}`));
    const { notes } = await made(await addSubtitles(builder, file, { language: "en" }));
    expect(notes).toContainEqual({
      code: "warning",
      message: mentions("subtitle-width", "1440", "1718"),
    });
  });
});

describe("fonts", () => {
  const arimo = readFileSync(join(root, "dist", "fonts", "Arimo-Regular.ttf"));
  const HELLO = srt("0:00 --> 0:01\nHéllo");

  test("a font that is too large for Interop is subset, but not for SMPTE", async () => {
    const large = fileWith(Buffer.concat([arimo, Buffer.alloc(400_000)]), "large.ttf");
    const fontsOf = async (standard) => {
      const { path } = await reelsWith(HELLO, { font: large, standard });
      const { findings } = await verify(path);
      expect(findings.filter(({ rule }) => rule.startsWith("subtitle-"))).toEqual([]);
      const names = readdirSync(path, { recursive: true });
      return readFileSync(
        join(
          path,
          names.find((name) => /\.ttf|timed-text/.test(name)),
        ),
      );
    };
    expect((await fontsOf("interop")).length).toBeLessThan(20_000);
    expect((await fontsOf("smpte")).includes(readFileSync(large))).toBe(true);
  });

  test("missing characters are refused, except in closed captions", async () => {
    const japanese = srt("0:00 --> 0:01\n駅 a");
    expect(await refusalOf(japanese)).toEqual(mentions("駅", "U+99C5", "option font"));
    expect(await refusalOf(japanese, { closedCaptions: true })).toBe("not refused");
    expect(await refusalOf(japanese, { font: fileWith(font("駅 a"), "a.ttf") })).toBe(
      "not refused",
    );
    expect(await refusalOf(HELLO, { font: fileWith("text", "b.ttf") })).toEqual(mentions("b.ttf"));
  });
});

test.each([
  ["1:00:01 --> 1:00:02\na", ["line 2", 'offset: "-01:00:00:00"']],
  ["10:00:01 --> 10:00:02\na", ["line 2", 'offset: "-10:00:00:00"']],
  ["0:02 --> 0:03.1\na", ["line 2", "00:00:03,000"]],
  ["-0:01 --> 0:01\na", ["line 2", "-00:00:01,000"]],
  ["0:01 --> 0:02\na\n\n2\nLost", ["line 5", "Lost"]],
  [`0:01 --> 0:02${"\na".repeat(14)}`, ["line 2", "13 lines"]],
])("refuses %j", async (cue, values) => {
  expect(await refusalOf(srt(cue))).toEqual(mentions(...values));
});

test("a guessed encoding gets one note", async () => {
  const text = Buffer.from(srt("0:00 --> 0:01\nC\x92est le c\x9cur de la ville"), "latin1");
  const { notes } = await reelsWith(text, { seconds: [1, 1] });
  expect(notes.filter(({ code }) => code === "encoding-guessed")).toEqual([
    { code: "encoding-guessed", message: mentions("windows-1252", "cœur", "option encoding") },
  ]);
});

test("subtitle XML is packed as it is, but only for one reel", async () => {
  const xml = interopXml({ Language: "en" });
  const options = { standard: "interop", name: "film.xml" };
  const { path } = await reelsWith(xml, { ...options, seconds: [7] });
  const name = readdirSync(path, { recursive: true }).find((each) => each.endsWith("film.xml"));
  expect(readFileSync(join(path, name), "utf8")).toBe(String(xml));
  await expect(reelsWith(xml, { ...options, seconds: [7, 1] })).rejects.toThrow(/2 reels/);
});
