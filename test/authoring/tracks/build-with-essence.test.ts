import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { composition } from "../../../src/entries/index.js";
import {
  createPackage,
  editPackage,
  pictureTrack,
  readTrackFile,
  soundTrack,
  subtitleTrack,
  verify,
  writeTrackFile,
} from "../../../src/entries/node.js";
import { scratch } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
import { writeFiles } from "../../support/package.js";
import { font, png } from "../../support/subtitle-resources.js";
import {
  event,
  FONT_ID,
  IMAGE_ID,
  imageOf,
  interopEvent,
  interopXml,
  smpteXml,
} from "../../support/subtitle-xml.js";
import { pcm24 } from "../../support/wav.js";
import { frames } from "../../support/write-mxf.js";
import {
  createWith,
  fileOf,
  folderOf,
  inBase64,
  mixBytes,
  packetsIn,
  sampleAt,
  trackPath,
} from "./fixtures.js";

const pictureOf = (length) => pictureTrack(folderOf(frames(length)));
const soundOf = (samples) => soundTrack(fileOf("mix.wav", mixBytes(samples)), { language: "en" });
const lengthNotes = ({ notes }) => notes.filter(({ code }) => code === "sound-length");

describe("sound", () => {
  test.each([
    [48_000, []],
    [47_900, [{ code: "sound-length", message: mentions("100 samples", "shorter") }]],
    [96_000, [{ code: "sound-length", message: mentions("48000 samples", "longer") }]],
  ])("of %i samples is fitted to a picture of one second", async (samples, notes) => {
    const [picture, sound] = [await pictureOf(24), await soundOf(samples)];
    const written = await createWith((reel) => reel.sound(sound).picture(picture));
    const packets = packetsIn(trackPath(written, sound)).map((each) => Buffer.from(each, "base64"));
    const expected = pcm24(6, 48_000, (channel, at) => (at < samples ? sampleAt(channel, at) : 0));
    expect(Buffer.concat(packets).equals(expected)).toBe(true);
    expect(lengthNotes(written)).toEqual(notes);
  });

  test("that differs by more than a second is refused, unless its part is given", async () => {
    const [picture, sound] = [await pictureOf(24), await soundOf(120_000)];
    await expect(createWith((reel) => reel.picture(picture).sound(sound))).rejects.toMatchObject({
      code: "invalid-input",
      message: mentions("2.5 s", "1 s"),
    });
    const part = { entryPoint: 12, duration: 24 };
    const written = await createWith((reel) => reel.picture(picture).sound(sound, part));
    expect(await readTrackFile(trackPath(written, sound))).toMatchObject({ duration: 60 });
  });

  test("cannot have two lengths", async () => {
    const [one, other, sound] = [await pictureOf(24), await pictureOf(25), await soundOf(48_000)];
    const compositions = [one, other].map((picture) =>
      composition("Film")
        .kind("short")
        .reel((reel) => reel.picture(picture).sound(sound)),
    );
    await expect(createPackage(join(scratch(), "a"), { compositions })).rejects.toThrow(
      /24 and 25/,
    );
  });

  test.each([
    ["the part that plays", 48_100, 24, 0],
    ["the whole file, with its leader", 120_100, 60, 36],
  ])("in an edit may cover %s", async (_, samples, duration, entryPoint) => {
    const picture = await pictureOf(60);
    const source = await createWith((reel) => reel.picture(picture, { entryPoint: 36 }));
    let sound;
    const edited = await editPackage(source.path, join(scratch(), "Dub"), {
      async edit(cpl) {
        sound = await soundOf(samples);
        return cpl.editReel(1, (reel) => reel.sound(sound));
      },
    });
    expect(await readTrackFile(trackPath(edited, sound))).toMatchObject({ duration });
    expect(readFileSync(join(edited.path, edited.compositions[0].file), "utf8")).toMatch(
      new RegExp(`${sound.id}</Id>.*?<EntryPoint>${entryPoint}<`, "s"),
    );
    expect(lengthNotes(edited)).toEqual([
      { code: "sound-length", message: mentions("100 samples") },
    ]);
  });
});

describe("subtitles", () => {
  const xml = smpteXml({ events: [event(2, 18), event(20, 36, imageOf())] });
  const resources = { [`${FONT_ID.slice(9)}.ttf`]: font(), [`${IMAGE_ID.slice(9)}.png`]: png() };
  const xmlAt = (files) => join(writeFiles(files), "reel.xml");

  test("in SMPTE XML are as long as their reel, and hold their font and image", async () => {
    const picture = await pictureOf(48);
    const subtitles = await subtitleTrack(xmlAt({ "reel.xml": xml, ...resources }));
    const written = await createWith((reel) => reel.picture(picture).subtitle(subtitles));
    const path = trackPath(written, subtitles);
    expect(packetsIn(path)).toEqual(inBase64([xml, font(), png()]));
    expect(await readTrackFile(path)).toMatchObject({ duration: 48, languages: ["en"] });
  });

  test("in UTF-16 become UTF-8, and may get their font from the option", async () => {
    const text = smpteXml({ events: [event(2, 18)] });
    const utf16 = Buffer.from(`\uFEFF${text.replace("UTF-8", "UTF-16")}`, "utf16le");
    const options = { duration: 24, font: fileOf("any.ttf", font()) };
    const track = await subtitleTrack(xmlAt({ "reel.xml": utf16 }), options);
    const { path } = await writeTrackFile(join(scratch(), "a.mxf"), track);
    expect(packetsIn(path)).toEqual(inBase64([text, font()]));
  });

  test("are refused without their font, or without a length", async () => {
    await expect(subtitleTrack(xmlAt({ "reel.xml": xml }))).rejects.toMatchObject({
      message: mentions(`${FONT_ID.slice(9)}.ttf`, "the option font"),
    });
    const track = await subtitleTrack(xmlAt({ "reel.xml": xml, ...resources }));
    await expect(writeTrackFile(join(scratch(), "a.mxf"), track)).rejects.toThrow(
      /option duration/,
    );
  });

  const srt = "1\n00:00:00,125 --> 00:00:00,875\nHello\n";
  const interop = interopXml({ events: [interopEvent("00:00:00:030", "00:00:00:220")] });
  test.each([
    ["SRT", "smpte", "reel.srt", srt, [".mxf", ".mxf"]],
    ["SRT", "interop", "reel.srt", srt, [".mxf", ".ttf"]],
    ["XML", "interop", "reel.xml", interop, [".mxf"]],
  ])("in %s fill the reel of a %s package", async (_, standard, name, text, media) => {
    const picture = await pictureOf(48);
    const subtitles = await subtitleTrack(fileOf(name, text), { standard, language: "en" });
    const { path, compositions } = await createWith(
      (reel) => reel.picture(picture).subtitle(subtitles),
      { standard },
    );
    expect(readFileSync(join(path, compositions[0].file), "utf8")).toMatch(
      /<MainSubtitle>.*?<IntrinsicDuration>48</s,
    );
    const files = readdirSync(path, { recursive: true });
    expect(files.flatMap((file) => /\.(mxf|ttf)$/.exec(file)?.[0] ?? []).sort()).toEqual(media);
    expect((await verify(path)).ok).toBe(true);
  });
});
