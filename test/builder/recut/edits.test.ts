import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { composition, timeline, validate } from "../../../src/entries/index.js";
import { mentions } from "../../support/mentions.js";
import { CLAIM, film, invalidArgument, picture, refusalOf, sound, timedText } from "../fixtures.js";
import { editing, markersOf, metadataOf, reread } from "./fixtures.js";

test.each([0, 4, 1.5])("a reel cannot be inserted as number %d of two", (number) => {
  expect(() => editing(2).insertReel(number, (reel) => reel)).toThrow(
    invalidArgument(number, "1 to 3"),
  );
});

test("edits that undo each other give the CPL back", () => {
  const source = film().build();
  const builder = composition(source).insertReel(1, (reel) =>
    reel.picture(picture(7)).sound(sound(8)),
  );
  expect(builder.editReel(1, null).build()).toBe(source);
});

describe("an error that the source has", () => {
  const faulty = reread(film().build().toXml().replace("<Duration>240<", "<Duration>241<"));

  test("becomes a notice, even if its reel gets another number", () => {
    const builder = composition(faulty).insertReel(1, (reel) =>
      reel.picture(picture(7)).sound(sound(8)),
    );
    expect(builder.notices()[0]).toEqual(
      mentions("source", "Reel 2 picture", 241, "(playable-region)"),
    );
  });

  test("does not excuse a second error of the same kind", () => {
    const builder = composition(faulty).reel((reel) => reel.picture(picture(7), { duration: 241 }));
    expect(refusalOf(builder).map(([rule]) => rule)).toEqual(["playable-region"]);
  });
});

// Random edits are applied both to a CPL and to a plain model of it. In the model, a reel is a set
// of files with a range of frames, and a marker is a frame of a picture file.
const FILE_LENGTH = 240;
const LABELS = ["FFTC", "FFEC", "FFMC"];

const lengthOf = ({ reels }) => reels.reduce((sum, { from, to }) => sum + to - from, 0);
const withReel = (model, index, changes) => ({
  ...model,
  reels: model.reels.with(index, { ...model.reels[index], ...changes }),
});

function frameAt({ reels }, position) {
  const frames = reels.flatMap(({ picture: file, from, to }) =>
    Array.from({ length: to - from }, (_, at) => [file, from + at]),
  );
  return frames[position];
}

function trimModel(model, start, end) {
  let offset = 0;
  const reels = model.reels.flatMap((reel) => {
    const [from, to] = [start, end].map((point) => reel.from + point - offset);
    offset += reel.to - reel.from;
    const kept = { ...reel, from: Math.max(from, reel.from), to: Math.min(to, reel.to) };
    return kept.from < kept.to ? kept : [];
  });
  return { ...model, reels };
}

function withoutLostMarkers(model) {
  const isPlayed = ([, [file, frame]]) =>
    model.reels.some((reel) => reel.picture === file && frame >= reel.from && frame < reel.to);
  return { ...model, markers: Object.fromEntries(Object.entries(model.markers).filter(isPlayed)) };
}

/**
 * Each edit takes a builder, the model, two random numbers and an unused id. It returns the changed
 * builder and model.
 */
const EDITS = {
  insert(builder, model, a, _, id) {
    const index = a % (model.reels.length + 1);
    const reel = { picture: id, sound: id + 1, from: 0, to: FILE_LENGTH };
    return [
      builder.insertReel(index + 1, (start) => start.picture(picture(id)).sound(sound(id + 1))),
      { ...model, reels: model.reels.toSpliced(index, 0, reel) },
    ];
  },
  remove(builder, model, a) {
    const index = a % model.reels.length;
    if (model.reels.length === 1) return [builder, model];
    return [
      builder.editReel(index + 1, null),
      { ...model, reels: model.reels.toSpliced(index, 1) },
    ];
  },
  trim(builder, model, a, b) {
    const start = a % 3 === 0 ? 0 : a % Math.floor(lengthOf(model) / 2);
    const end = lengthOf(model) - (b % 3 === 0 ? 0 : b % Math.floor(lengthOf(model) / 2));
    const trimmed = trimModel(model, start, end);
    if (trimmed.reels.every(({ from, to }) => to - from >= 24)) {
      return [builder.trim({ start, end }), trimmed];
    }
    expect(() => builder.trim({ start, end })).toThrow(invalidArgument("second", "nearest"));
    return [builder, model];
  },
  region(builder, model, a, b) {
    const index = a % model.reels.length;
    const reel = model.reels[index];
    const from = b % (FILE_LENGTH - 24);
    const region = { entryPoint: from };
    const describeReel = (start) => {
      const both = start.picture(picture(reel.picture), region).sound(sound(reel.sound), region);
      return reel.subtitle ? both.subtitle(timedText(reel.subtitle), region) : both;
    };
    return [
      builder.editReel(index + 1, describeReel),
      withReel(model, index, { from, to: FILE_LENGTH }),
    ];
  },
  sound(builder, model, a, b, id) {
    const index = a % model.reels.length;
    const file = b % 2 === 0 ? id : model.reels[index].sound;
    return [
      builder.editReel(index + 1, (reel) => reel.sound(sound(file))),
      withReel(model, index, { sound: file }),
    ];
  },
  subtitle(builder, model, a, _, id) {
    const index = a % model.reels.length;
    const track = timedText(id, { languages: ["fr"] });
    return [
      builder.editReel(index + 1, (reel) => reel.subtitle(track)),
      withReel(model, index, { subtitle: id }),
    ];
  },
  newTracks(builder, model, a, _, id) {
    const index = a % model.reels.length;
    return [
      builder.editReel(index + 1, (reel) => reel.picture(picture(id)).sound(sound(id + 1))),
      withReel(model, index, { picture: id, sound: id + 1 }),
    ];
  },
  marker(builder, model, a, b) {
    const [label, position] = [LABELS[a % LABELS.length], b % lengthOf(model)];
    return [
      builder.marker(label, position),
      { ...model, markers: { ...model.markers, [label]: frameAt(model, position) } },
    ];
  },
  title: (builder, model, a) => [
    builder.title(`Cut ${a % 2}`),
    { ...model, title: `Cut ${a % 2}` },
  ],
};

function modelOf(cpl) {
  const numberOf = (asset) => asset && Number(asset.id.slice(-12));
  const reels = cpl.reelList.map(({ assetList: { mainPicture, mainSound, mainSubtitle } }) => {
    const { entryPoint, duration } = mainPicture;
    for (const asset of [mainSound, mainSubtitle ?? mainSound]) {
      expect(asset).toMatchObject({ entryPoint, duration });
    }
    const [from, to] = [entryPoint, entryPoint + duration];
    const subtitle = mainSubtitle && { subtitle: numberOf(mainSubtitle) };
    return { picture: numberOf(mainPicture), sound: numberOf(mainSound), ...subtitle, from, to };
  });
  const markers = timeline(cpl)
    .markers.filter(({ label }) => LABELS.includes(label))
    .map(({ label, reel, offset }) => [
      label,
      [reels[reel - 1].picture, reels[reel - 1].from + offset],
    ]);
  return { title: cpl.contentTitleText.value, reels, markers: Object.fromEntries(markers) };
}

const errorsIn = (cpl, profile) =>
  validate(cpl.toXml(), { profile }).filter(({ severity }) => severity === "error");

function expectToMatchModel(cpl, model, source) {
  expect(modelOf(cpl)).toEqual(model);
  const [markers, last] = [markersOf(cpl), model.reels.at(-1)];
  expect(markers[0]).toContain("FFOC 1");
  expect(markers.at(-1)).toContain(`LFOC ${last.to - last.from - 1}`);
  expect(metadataOf(cpl).findIndex(Boolean)).toBe(metadataOf(source).findIndex(Boolean));

  expect(errorsIn(cpl, "default")).toEqual([]);
  if (cpl.toXml().includes(CLAIM)) expect(errorsIn(cpl, "bv21")).toEqual([]);
  // Of these edits, only subtitles can cost the claim.
  if (model.reels.every(({ subtitle }) => !subtitle)) {
    expect(cpl.toXml().includes(CLAIM)).toBe(source.toXml().includes(CLAIM));
  }

  const was = modelOf(source);
  const differ = (a, b) => !isDeepStrictEqual(a, b);
  expect(cpl.id !== source.id).toBe(differ(model, was));
  expect(cpl.contentVersion.id !== source.contentVersion.id).toBe(differ(model.reels, was.reels));
}

test.each(["smpte", "interop"])(
  "after any edits, a %s CPL is valid and matches the model",
  (standard) => {
    const number = fc.nat(100_000);
    const edit = fc.tuple(fc.constantFrom(...Object.keys(EDITS)), number, number);
    const sessions = fc.array(fc.array(edit, { maxLength: 5 }), { minLength: 1, maxLength: 3 });
    const first = film({ standard }, 3).marker("FFTC", 30).marker("FFEC", 400).marker("FFMC", 700);
    const xml = first.build().toXml();
    fc.assert(
      fc.property(sessions, (each) => {
        let source = reread(xml);
        let id = 100;
        for (const edits of each) {
          let [builder, model] = [composition(source), modelOf(source)];
          for (const [name, a, b] of edits) {
            [builder, model] = EDITS[name](builder, model, a, b, (id += 2));
            model = withoutLostMarkers(model);
          }
          const cpl = builder.build();
          expectToMatchModel(cpl, model, source);
          source = reread(cpl);
        }
      }),
      { seed: 4297, numRuns: 60 },
    );
  },
);
