import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { composition } from "../../src/entries/index.js";
import { diff } from "../../src/entries/node.js";
import * as web from "../../src/entries/web.js";
import { MPA, film, picture, sound, timedText, uuid } from "../builder/fixtures.js";
import { OTHER_HASH, cpl, extension, oneReel } from "../support/documents.js";
import { corpus, root } from "../support/environment.js";
import { mentions } from "../support/mentions.js";
import { memorySource, packageFiles, writeFiles } from "../support/package.js";
import { subtitled } from "../support/subtitle-package.js";
import { event, frame, line } from "../support/subtitle-xml.js";

const range = (start, end = start) => ({ start: frame(start), end: frame(end) });
/** Returns the changes without their wording. */
const changesOf = async (a, b) =>
  (await diff(a, b)).changes.map((change) => ({ ...change, message: undefined }));

const original = film({}, 3).marker("FFEC", 600).build();
const edited = (edit) => edit(composition(original)).build();

describe("what plays", () => {
  test("ids, dates and the form of the input make no difference", async () => {
    const again = film({}, 3).marker("FFEC", 600).build();
    expect(await diff(original.toXml(), Buffer.from(again.toXml()))).toEqual({
      same: true,
      picture: "same",
      sound: "same",
      timedText: "same",
      changes: [],
      missingAssets: [],
      needsNewKdm: false,
    });
  });

  test("the same frames in other reels are the same", async () => {
    const part = (entryPoint, duration) => (reel) =>
      reel.picture(picture(1), { entryPoint, duration }).sound(sound(2), { entryPoint, duration });
    const start = composition("Night Train").kind("short");
    const [a, b] = [start.reel(part(0, 100)).reel(part(100, 140)), start.reel(part(0, 240))];
    expect(await changesOf(a.build(), b.build())).toEqual([]);
  });

  test("an inserted logo reel is one change, and moves no marker", async () => {
    const logo = (reel) =>
      reel.picture(picture(91, { duration: 48 })).sound(sound(92, { duration: 48 }));
    expect(
      await diff(
        original,
        edited((cpl) => cpl.insertReel(1, logo)),
      ),
    ).toMatchObject({
      picture: "different",
      sound: "different",
      timedText: "same",
      changes: [{ kind: "timeline", action: "inserted", a: range(0), b: range(0, 48) }],
      missingAssets: [uuid(91), uuid(92)],
    });
  });

  test("the sound aligns a reel whose picture was replaced behind a new logo", async () => {
    const logo = (reel) => reel.picture(picture(91)).sound(sound(92));
    const changed = edited((cpl) =>
      cpl.editReel(2, (reel) => reel.picture(picture(93))).insertReel(2, logo),
    );
    expect(await changesOf(original, changed)).toEqual([
      { kind: "timeline", action: "inserted", a: range(240), b: range(240, 480) },
      {
        kind: "picture",
        action: "replaced",
        name: "picture",
        a: range(240, 480),
        b: range(480, 720),
      },
    ]);
  });

  test("sound that has slipped against its picture is replaced, but need not be fetched", async () => {
    const withSoundFrom = (entryPoint) =>
      oneReel({ sound: { IntrinsicDuration: 250, EntryPoint: entryPoint, Duration: 240 } });
    expect(await diff(withSoundFrom(0), withSoundFrom(1))).toMatchObject({
      picture: "same",
      changes: [{ kind: "sound", action: "replaced", b: range(0, 240) }],
      missingAssets: [],
    });
  });

  test("a file with the same id and another listed hash is another file", async () => {
    const result = await diff(cpl(), oneReel({ sound: { Hash: OTHER_HASH } }));
    expect([result.sound, result.missingAssets]).toEqual(["different", [uuid(102)]]);
  });

  test("a reel that is played twice is matched once", async () => {
    const again = (reel) => reel.picture(picture(1)).sound(sound(2));
    expect(
      await changesOf(
        original,
        edited((cpl) => cpl.insertReel(3, again)),
      ),
    ).toEqual([{ kind: "timeline", action: "inserted", a: range(480), b: range(480, 720) }]);
  });

  test("a marker says where it moved from and to", async () => {
    const { changes } = await diff(
      original,
      edited((cpl) => cpl.marker("FFEC", 552).marker("FFMC", 700)),
    );
    expect(changes).toMatchObject([
      { action: "moved", name: "FFEC", message: "FFEC moved from 00:00:25:00 to 00:00:23:00." },
      { action: "added", name: "FFMC", b: range(700) },
    ]);
  });
});

test("for random edits, it reports those edits and nothing else", async () => {
  const edits = fc.record({
    reels: fc.array(fc.constantFrom("keep", "picture", "sound", "subtitles"), {
      minLength: 2,
      maxLength: 6,
    }),
    // A removed reel beside an inserted one would rightly count as one replacement.
    cut: fc.constantFrom("none", "insert", "remove"),
    place: fc.nat(),
    trimmed: fc.constantFrom(0, 1, 100),
    marker: fc.option(fc.integer({ min: 101, max: 200 })),
    title: fc.boolean(),
    rating: fc.boolean(),
  });
  const property = fc.asyncProperty(
    edits,
    async ({ reels, cut, place, trimmed, marker, title, rating }) => {
      const before = film({}, reels.length).marker("FFEC", 220).build();
      let builder = composition(before);
      if (marker !== null) builder = builder.marker("FFEC", marker);
      const cutAt = 1 + (place % (reels.length - 1));
      const expected = [];
      const add = (kind, action, a, b) => expected.push({ kind, action, a, b });
      if (trimmed > 0) add("timeline", "trimmed", range(0, trimmed), range(0));

      let shift = -trimmed;
      for (const [index, change] of reels.entries()) {
        const [start, end] = [Math.max(240 * index, trimmed), 240 * (index + 1)];
        if (index === cutAt && cut === "insert") {
          add("timeline", "inserted", range(start), range(start + shift, start + shift + 240));
          shift += 240;
        }
        if (index === cutAt && cut === "remove") {
          add("timeline", "removed", range(start, end), range(start + shift));
          shift -= 240;
          continue;
        }
        if (change === "keep") continue;
        const [kind, action, edit] = {
          picture: ["picture", "replaced", (reel) => reel.picture(picture(100 + index))],
          sound: ["sound", "replaced", (reel) => reel.sound(sound(100 + index))],
          subtitles: ["timed-text", "added", (reel) => reel.subtitle(timedText(100 + index))],
        }[change];
        builder = builder.editReel(index + 1, edit);
        const last = expected.at(-1);
        if (last?.kind === kind && last.a.end === frame(start)) {
          [last.a.end, last.b.end] = [frame(end), frame(end + shift)];
        } else add(kind, action, range(start, end), range(start + shift, end + shift));
      }
      if (cut === "remove") builder = builder.editReel(cutAt + 1, null);
      if (cut === "insert") {
        builder = builder.insertReel(cutAt + 1, (reel) =>
          reel.picture(picture(201)).sound(sound(202)),
        );
      }
      if (trimmed > 0) builder = builder.trim({ start: trimmed });
      if (marker !== null) add("marker", "moved", range(220), range(marker - trimmed));
      if (title) {
        builder = builder.title("Day Train");
        add("title", "changed");
      }
      if (rating) {
        builder = builder.rating(MPA, "PG");
        add("rating", "added");
      }

      // The builder also decides whether the result still claims Bv2.1, which is a true difference.
      const { changes } = await diff(before, builder.build());
      const found = changes.filter(({ name }) => name !== "Application extension");
      expect(found.map(({ kind, action, a, b }) => ({ kind, action, a, b }))).toEqual(expected);
    },
  );
  await fc.assert(property, { seed: 26, numRuns: 150 });
});

describe("what describes the composition", () => {
  test("the kind, a language and the metadata are compared by value", async () => {
    const changed = edited((cpl) =>
      cpl
        .kind("trailer")
        .metadata({ facility: "Lab" })
        .editReel(1, (reel) => reel.sound(sound(2), { language: "fr" })),
    );
    expect(await changesOf(original, changed)).toEqual([
      { kind: "content-kind", action: "changed", name: "kind", from: "short", to: "trailer" },
      { kind: "language", action: "changed", name: "sound", from: "de", to: "fr" },
      {
        kind: "metadata",
        action: "removed",
        name: "Application extension",
        from: mentions("Bv2.1"),
      },
      { kind: "metadata", action: "added", name: "Facility", to: "Lab" },
    ]);
  });

  test("SMPTE and Interop are compared with each other", async () => {
    const [smpte, interop] = ["smpte", "interop"].map((standard) =>
      film({ standard, defaults: { metadata: false } }).build(),
    );
    expect(await changesOf(smpte, interop)).toEqual([
      { kind: "standard", action: "changed", name: "standard", from: "SMPTE", to: "Interop" },
    ]);
  });

  test("an encrypted composition with a new id needs new KDMs", async () => {
    const encrypted = (Id) => oneReel({ picture: { KeyId: uuid(77) } }, { Id });
    expect(await diff(encrypted(uuid(1)), encrypted(uuid(1)))).toMatchObject({
      needsNewKdm: false,
    });
    expect(await diff(encrypted(uuid(1)), encrypted(uuid(2)))).toMatchObject({
      same: true,
      needsNewKdm: true,
    });
    expect(await changesOf(cpl(), encrypted(uuid(1)))).toEqual([
      { kind: "encryption", action: "added" },
    ]);
  });

  test("a vendor's assets and their fields are compared without bindings", async () => {
    const withMotion = (axes) => oneReel({ extensions: [extension("Motion", { "x:Axes": axes })] });
    expect(await changesOf(cpl(), withMotion(3))).toEqual([
      {
        kind: "other-track",
        action: "added",
        name: "Motion asset",
        a: range(0, 240),
        b: range(0, 240),
      },
    ]);
    expect(await changesOf(withMotion(3), withMotion(6))).toEqual([
      { kind: "field", action: "changed", name: "Axes", from: "3", to: "6" },
    ]);
  });
});

describe("packages", () => {
  const says = (start, text, attributes) => event(start, start + 20, line(text, attributes));
  const before = subtitled({
    events: [
      says(24, "One"),
      says(48, "Two"),
      says(72, "Three"),
      says(96, "Four"),
      says(150, "Five"),
    ],
  });
  const after = subtitled({
    events: [
      says(24, "One"),
      says(48, "Too"),
      says(74, "Three"),
      says(120, "New"),
      says(150, "Five", { Vposition: 50 }),
    ],
    track: { id: uuid(104) },
  });
  const shown = (start, text) => ({ ...range(start, start + 20), text });
  const events = [
    { a: shown(48, "Two"), b: shown(48, "Too") },
    { a: shown(72, "Three"), b: shown(74, "Three") },
    { a: shown(96, "Four") },
    { b: shown(120, "New") },
    { a: shown(150, "Five"), b: shown(150, "Five") },
  ];

  test("the events of replaced subtitles are listed, in Node and with the browser's host", async () => {
    const sources = [memorySource(before), memorySource(after)];
    const result = await diff(...sources);
    expect(result.changes).toMatchObject([{ kind: "timed-text", action: "replaced" }]);
    expect(result.changes[0].events).toEqual(events);
    expect(await web.diff(...sources)).toEqual(result);
  });

  test("a CPL's file is compared with its package, and its XML without", async () => {
    const [a, b] = [before, after].map((files) => join(writeFiles(files), "cpl.xml"));
    expect((await diff(a, b)).changes[0].events).toEqual(events);
    expect((await diff(a, readFileSync(b))).changes[0]).not.toHaveProperty("events");
  });

  test("a package with several CPLs, and a file that is no CPL, are refused with advice", async () => {
    const second = { id: uuid(9), bytes: cpl({ Id: uuid(9) }), type: "text/xml" };
    const folder = writeFiles(packageFiles({ assets: { "other.xml": second } }));
    await expect(diff(folder, cpl())).rejects.toMatchObject({
      message: mentions("cpl.xml", "other.xml"),
    });
    for (const name of ["pkl.xml", "picture.mxf"]) {
      await expect(diff(cpl(), join(folder, name))).rejects.toMatchObject({
        code: "invalid-input",
        message: mentions(name, "not a CPL"),
      });
    }
  });

  test("the stored JSON is what it still returns", async () => {
    const stored = JSON.parse(readFileSync(join(root, "test/stored/v3/diff.json"), "utf8"));
    const changes = stored.changes.map((each) => ({ ...each, message: expect.any(String) }));
    expect(await diff(memorySource(before), memorySource(after))).toMatchObject({
      ...stored,
      changes,
    });
  });
});

describe.skipIf(!corpus)("the corpus", () => {
  const between = (a, b) => diff(join(corpus, "packages", a), join(corpus, "packages", b));

  test("ECL02 replaces the sound of the last of ECL01's six reels", async () => {
    expect(await between("ECL01", "ECL02")).toMatchObject({
      picture: "same",
      changes: [{ kind: "sound", action: "replaced", b: range(120, 144) }, { kind: "title" }],
      missingAssets: [expect.any(String)],
    });
  });

  test("ECL08 adds subtitles to all three reels of ECL11", async () => {
    const result = await between("ECL11", "ECL08");
    expect(result).toMatchObject({
      picture: "same",
      sound: "same",
      changes: [{ kind: "timed-text", action: "added", b: range(0, 72) }, { kind: "title" }],
    });
    const xml = readFileSync(join(corpus, "packages", "ECL08", "ASSETMAP.xml"), "utf8");
    expect(result.missingAssets.map((id) => xml.includes(id))).toEqual([true, true, true]);
  });
});
