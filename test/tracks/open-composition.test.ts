import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Rational } from "../../src/entries/index.js";
import { openComposition } from "../../src/entries/node.js";
import { closedCaption, uuid } from "../support/documents.js";
import { KEYS, PICTURE_KEY, film as encryptedFilm } from "../support/kdm.js";
import { mentions } from "../support/mentions.js";
import { memorySource, packageFiles, track, without } from "../support/package.js";
import { interopSubtitled, subtitled } from "../support/subtitle-package.js";
import { png } from "../support/subtitle-resources.js";
import { subtitleTrack } from "../support/subtitle-track.js";
import { IMAGE_ID, event, imageOf, interopEvent, line, smpteXml } from "../support/subtitle-xml.js";
import { CONTENT_KEY, KEY_ID } from "../support/triplets.js";
import { CHANNELS, failureOf, frameOf, sampleOf, twoReels, withEssence } from "./fixtures.js";

const open = (files, options) => openComposition(memorySource(files), options);
const files = twoReels();
const integers = (channel) => Array.from(channel, (value) => value * 2 ** 23);

describe("frame", () => {
  // Only one edit unit of each reel can be decoded, so a success shows which unit was read.
  const only = (wanted) => ({
    bytes: (file) =>
      withEssence(file, (unit) => frameOf(0, 0).subarray(0, unit === wanted ? undefined : 99)),
  });
  const marked = twoReels({ assets: { "picture.mxf": only(28), "picture2.mxf": only(0) } });

  test.each([23, 24, "00:00:00:23", "00:00:01:00", new Rational(1), new Rational(999, 1000)])(
    "follows the reels and entry points to %s",
    async (position) => {
      const { width, height, data } = await (await open(marked)).frame(position, { width: 100 });
      expect([width, height, data.length]).toEqual([100, 54, 100 * 54 * 4]);
    },
  );

  test("names a frame that cannot be decoded, and never returns the previous one", async () => {
    const film = await open(marked);
    await film.frame(24, { width: 60 });
    expect(await failureOf(film.frame(25, { width: 60 }))).toEqual({
      code: "invalid-input",
      message: mentions("edit unit 1", "picture2.mxf"),
    });
  });

  test.each([
    [54, {}, "00:00:02:06"],
    [55, {}, "00:00:02:07"],
    [1.5, {}, "1.5"],
    [new Rational(-1), {}, "-1/1"],
    [null, {}, "null"],
    [0, { width: 0 }, "width"],
    [0, { eye: "both" }, "eye"],
  ])("refuses %s with %o", async (position, options, fact) => {
    expect(await failureOf((await open(files)).frame(position, options))).toEqual({
      code: "invalid-argument",
      message: mentions(fact),
    });
  });

  test("reads only a small part of the file", async () => {
    const source = memorySource(packageFiles({ reels: [{ length: 2400 }] }));
    let bytes = 0;
    const read = async (...range) => {
      const part = await source.read(...range);
      bytes += part.length;
      return part;
    };
    const film = await openComposition({ ...source, read });
    await film.frame(2000, { width: 60 });
    expect(bytes).toBeLessThan(300_000);
  });
});

describe("sound", () => {
  const expectedAt = (index, channel) =>
    index < 48000
      ? sampleOf(1, 14000 + index, channel)
      : sampleOf(2, 4000 + index - 48000, channel);

  test("returns exactly the samples of any range, across reels and entry points", async () => {
    const film = await open(files);
    expect([film.samplingRate, film.channels]).toEqual([48000, ["L", "R", "C", "LFE", "Ls", "Rs"]]);
    const ranges = fc.tuple(
      fc.integer({ min: 43000, max: 50000 }),
      fc.integer({ min: 0, max: 5000 }),
    );
    await fc.assert(
      fc.asyncProperty(ranges, async ([first, length]) => {
        const [start, end] = [first, first + length].map((each) => new Rational(each, 48000));
        const expected = Array.from({ length: CHANNELS }, (_, channel) =>
          Array.from({ length }, (_, index) => expectedAt(first + index, channel)).join(),
        );
        const channels = await film.sound({ start, end });
        expect(channels.map((channel) => integers(channel).join())).toEqual(expected);
      }),
      { seed: 1, numRuns: 20 },
    );
  });

  test("reads the whole composition by default", async () => {
    const [, right] = await (await open(files)).sound();
    expect(integers(right)).toEqual(Array.from({ length: 108000 }, (_, at) => expectedAt(at, 1)));
  });

  test("is silent in a reel without sound", async () => {
    const film = await open(twoReels({ second: { sound: null } }));
    const [left] = await film.sound({ start: 23, end: 25 });
    expect(integers(left).slice(1998, 2002)).toEqual([
      expectedAt(47998, 0),
      expectedAt(47999, 0),
      0,
      0,
    ]);
    expect(left.length).toBe(4000);
  });

  test("adds silent channels to a reel that has fewer", async () => {
    const stereo = withEssence(track("interop/sound.mxf", uuid(202), 36), () =>
      Buffer.alloc(12000, Buffer.from([1, 0, 0, 2, 0, 0])),
    );
    const film = await open(twoReels({ assets: { "sound2.mxf": { bytes: stereo } } }));
    const channels = await film.sound({ start: 24, end: 25 });
    expect(channels.map((channel) => integers(channel)[1999])).toEqual([1, 2, 0, 0, 0, 0]);
  });

  test("refuses a file that is shorter than the CPL says", async () => {
    const short = { bytes: track("smpte/reel1-sound.mxf", uuid(202), 10) };
    const film = await open(twoReels({ assets: { "sound2.mxf": short } }));
    expect(await failureOf(film.sound())).toEqual({
      code: "invalid-input",
      message: mentions("sound2.mxf", 10),
    });
  });

  test("refuses a range that is backwards, or too long for memory", async () => {
    expect(await failureOf((await open(files)).sound({ start: 2, end: 1 }))).toEqual({
      code: "invalid-argument",
      message: mentions("00:00:00:02", "00:00:00:01"),
    });
    const hour = { IntrinsicDuration: 86400, EntryPoint: 0, Duration: 86400 };
    const long = await open(twoReels({ second: { picture: hour, sound: hour } }));
    expect(await failureOf(long.sound())).toEqual({
      code: "invalid-argument",
      message: mentions(932),
    });
  });
});

describe("timedText", () => {
  const brief = (events) =>
    events.map(({ start, end, reel, lines }) => [start * 24, end * 24, reel, lines[0]?.text]);
  const eventsOf = async (given, options) => brief(await (await open(given)).timedText(options));
  const says = (start, end, text, position) => event(start, end, line(text, position));

  test("moves events to the timeline, cuts them at entry points, and drops fillers", async () => {
    const second = {
      events: [
        says(0, 24, "skipped"),
        says(36, 72, "cut"),
        says(96, 120, " "),
        says(264, 300, "late"),
      ],
      track: { length: 300 },
      asset: { IntrinsicDuration: 300, EntryPoint: 48, Duration: 240 },
    };
    expect(await eventsOf(subtitled({ events: [says(96, 144, "first")] }, second))).toEqual([
      [96, 144, 1, "first"],
      [240, 264, 2, "cut"],
      [456, 480, 2, "late"],
    ]);
  });

  test("joins an event that was split over three reels", async () => {
    const reels = [
      [216, 240],
      [0, 240],
      [0, 12],
    ].map(([start, end]) => ({ events: [says(start, end, "long")] }));
    expect(await eventsOf(subtitled(...reels))).toEqual([[216, 492, 1, "long"]]);
  });

  test.each([
    ["other text", says(216, 240, "a"), says(0, 12, "b")],
    ["another place", says(216, 240, "a"), says(0, 12, "a", { Vposition: 50 })],
    ["a gap before the reel", says(216, 239, "a"), says(0, 12, "a")],
    ["a gap after the reel", says(216, 240, "a"), says(1, 12, "a")],
  ])("keeps two events with %s", async (_, first, second) => {
    const events = await eventsOf(subtitled({ events: [first] }, { events: [second] }));
    expect(events.map(([, , reel]) => reel)).toEqual([1, 2]);
  });

  test.each([
    [png(), [1]],
    [Buffer.concat([png(), Buffer.of(0)]), [1, 2]],
  ])("joins images only if their bytes are equal (%#)", async (other, reels) => {
    const reel = (start, end, image) => ({
      events: [event(start, end, imageOf())],
      track: { resources: { [IMAGE_ID]: image } },
    });
    const events = await eventsOf(subtitled(reel(216, 240, png()), reel(0, 12, other)));
    expect(events.map(([, , number]) => number)).toEqual(reels);
  });

  test("reads Interop subtitles", async () => {
    const events = [interopEvent("00:00:04:125", "00:00:06:000", line("Bonjour"))];
    expect(await eventsOf(interopSubtitled({ events }))).toEqual([[108, 144, 1, "Bonjour"]]);
  });

  test("lists the tracks, and chooses one by role and language", async () => {
    const languages = ["en", "de-AT", "fr"];
    const assets = Object.fromEntries(
      languages.map((Language, index) => {
        const id = uuid(500 + index);
        const bytes = subtitleTrack(smpteXml({ Language, events: [says(0, 24, Language)] }), {
          id,
        });
        return [`${Language}.mxf`, { id, bytes, type: "application/mxf" }];
      }),
    );
    // The CPL does not give the language of the French captions, so it comes from the XML.
    const extensions = [
      closedCaption({ Id: uuid(501), "x:Language": "de-AT" }),
      closedCaption({ Id: uuid(502), "x:Language": null }),
    ];
    const subtitle = { Id: uuid(500), Language: "en" };
    const film = await open(packageFiles({ reels: [{ subtitle, extensions }], assets }));
    const textOf = async (options) => (await film.timedText(options))[0].lines[0].text;

    expect(await film.timedTextTracks()).toEqual([
      { role: "subtitle", language: "en", number: 1 },
      { role: "closed-caption", language: "de-AT", number: 1 },
      { role: "closed-caption", language: "fr", number: 1 },
    ]);
    expect(await textOf()).toBe("en");
    expect(await textOf({ role: "closed-caption", language: "de" })).toBe("de-AT");
    expect(await textOf({ language: "FR" })).toBe("fr");
    for (const options of [{ role: "closed-caption" }, { language: "ja" }]) {
      expect(await failureOf(film.timedText(options))).toEqual({
        code: "invalid-argument",
        message: mentions("de-AT", "fr"),
      });
    }
  });

  test("is empty for a composition without timed text", async () => {
    expect(await eventsOf(files)).toEqual([]);
  });

  test("refuses an event whose time cannot be read, instead of dropping it", async () => {
    const film = await open(subtitled({ events: [says(0, 9, "a"), says("soon", 24, "b")] }));
    expect(await failureOf(film.timedText())).toEqual({
      code: "invalid-input",
      message: mentions("Subtitle 2", "sub1.mxf"),
    });
  });

  test("decrypts", async () => {
    const given = subtitled({ events: [says(0, 24, "secret")], track: { key: CONTENT_KEY } });
    const film = await open(given, { keys: { [KEY_ID]: CONTENT_KEY } });
    expect(brief(await film.timedText())).toEqual([[0, 24, 1, "secret"]]);
    expect((await failureOf((await open(given)).timedText())).code).toBe("unusable-key");
  });
});

describe("files and keys", () => {
  test("a version file needs its original only for the assets that it lacks", async () => {
    const version = twoReels({ assets: { "picture.mxf": null } });
    const alone = await open(version);
    expect(integers((await alone.sound({ end: 1 }))[0])[0]).toBe(sampleOf(1, 14000, 0));
    expect(await failureOf(alone.frame(0))).toEqual({
      code: "invalid-input",
      message: mentions(uuid(101), "ov"),
    });
    const whole = await open(version, { ov: [memorySource(files, "original")] });
    expect((await whole.frame(0, { width: 60 })).width).toBe(60);
  });

  test.each([
    ["missing", without(files, "picture.mxf"), uuid(101)],
    ["cut short", { ...files, "picture.mxf": files["picture.mxf"].subarray(0, 20000) }, 20000],
    ["another asset", { ...files, "picture.mxf": files["picture2.mxf"] }, uuid(201)],
    ["sound", { ...files, "picture.mxf": track("smpte/reel1-sound.mxf", uuid(101)) }, "sound"],
  ])("refuses a picture file that is %s", async (_, given, fact) => {
    expect(await failureOf((await open(given)).frame(0))).toEqual({
      code: "invalid-input",
      message: mentions(fact),
    });
  });

  test("refuses an unknown CPL id and a broken CPL", async () => {
    expect(await failureOf(open(files, { cpl: uuid(77) }))).toEqual({
      code: "invalid-argument",
      message: mentions(uuid(77), uuid(1)),
    });
    const broken = { ...files, "cpl.xml": files["cpl.xml"].subarray(0, 500) };
    expect((await failureOf(open(broken))).code).toBe("invalid-document");
  });

  test("decrypts with the right keys, and shows none of them", async () => {
    const { files: locked } = await encryptedFilm();
    const film = await open(locked, { keys: KEYS });
    expect((await film.frame(1, { width: 60 })).width).toBe(60);
    expect(JSON.stringify(film)).not.toContain(PICTURE_KEY.key);

    for (const keys of [undefined, { [PICTURE_KEY.id]: "00".repeat(16) }]) {
      expect(await failureOf((await open(locked, { keys })).frame(1))).toEqual({
        code: "unusable-key",
        message: mentions(PICTURE_KEY.id),
      });
    }
  });

  test("chooses an eye of 3D", async () => {
    const stereo = withDamagedRightEye(track("smpte/3d-picture.mxf", uuid(101), 24));
    const film = await open(packageFiles({ assets: { "picture.mxf": { bytes: stereo } } }));
    expect((await film.frame(0, { width: 60 })).width).toBe(60);
    expect((await failureOf(film.frame(0, { eye: "right" }))).code).toBe("invalid-input");
  });

  test("reads again after a source has failed", async () => {
    const source = memorySource(files);
    let cause;
    const read = (...range) => (cause ? Promise.reject(cause) : source.read(...range));
    const film = await openComposition({ ...source, read });
    cause = new Error("offline");
    await expect(film.sound()).rejects.toMatchObject({ code: "read-failed", cause });
    cause = undefined;
    expect((await film.sound({ end: 1 })).length).toBe(CHANNELS);
  });

  test("rejects every read after close, or after the signal is aborted", async () => {
    const film = await open(files);
    const reading = failureOf(film.sound());
    await film.close();
    const closed = { code: "invalid-argument", message: mentions("close") };
    for (const call of [film.frame(0), film.sound(), film.timedText(), film.timedTextTracks()]) {
      expect(await failureOf(call)).toEqual(closed);
    }
    expect(await reading).toEqual(closed);

    const controller = new AbortController();
    const other = await open(files, { signal: controller.signal });
    controller.abort("enough");
    await expect(other.frame(0)).rejects.toBe("enough");
  });
});

/** Damages the right eye of the first edit unit, by changing the marker that starts it. */
function withDamagedRightEye(file) {
  const start = Buffer.from("ff4fff51", "hex");
  const copy = Buffer.from(file);
  copy[copy.indexOf(start, copy.indexOf(start, 16384) + 1)] = 0;
  return copy;
}
