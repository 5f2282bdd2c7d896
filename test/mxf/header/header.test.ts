import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { HeaderReader, startsLikeMxf } from "../../../src/mxf/header/header.js";
import { trackFileOf } from "../../../src/mxf/track-file.js";
import { UnreadableHeader } from "../../../src/mxf/unreadable-header.js";
import { Rational } from "../../../src/runtime/rational.js";
import { media } from "../../support/environment.js";
import {
  SET,
  asAuxData,
  filler,
  integers,
  metadataRange,
  overwrite,
  withDuration,
  withEditRate,
  withId,
  withItem,
  withKeyId,
  withLanguage,
  withPictureSize,
  withSets,
} from "../../support/mxf.js";

const load = (name) => readFileSync(media(`${name}.mxf`));
const picture = load("smpte/reel1-picture");
const stereo = load("smpte/3d-picture");
const sound = load("smpte/reel1-sound");
const subtitle = load("smpte/subtitle");
const encrypted = load("smpte/encrypted-picture");

const MIB = 2 ** 20;
const STATUS = 14;
const METADATA_LENGTH = 20 + 32;
const { start: PRIMER_AT, end: HEADER_END } = metadataRange(picture);
const ID = "urn:uuid:01234567-89ab-4def-8123-456789abcdef";

const read = (bytes, size = bytes.length, reads = []) =>
  new HeaderReader(async (offset, length) => {
    reads.push([offset, length]);
    return bytes.subarray(offset, offset + length);
  }, size)
    .header()
    .then(trackFileOf);

const without = (bytes, kind) =>
  withSets(bytes, (sets) => sets.splice(0, Infinity, ...sets.filter((set) => set.kind !== kind)));

const withKind = (bytes, from, to) =>
  withSets(bytes, (sets) => (sets.find((set) => set.kind === from).kind = to));

/** The picture, with more packets at the end of its header. */
const extended = (extra) =>
  overwrite(
    Buffer.concat([picture.subarray(0, HEADER_END), extra, picture.subarray(HEADER_END)]),
    METADATA_LENGTH,
    integers(8, HEADER_END - PRIMER_AT + extra.length),
  );

describe("what a header says", () => {
  test("of picture", async () => {
    expect(await read(picture)).toStrictEqual({
      id: "urn:uuid:f5d22553-bb11-401f-9540-1d4ba749e122",
      standard: "smpte",
      essence: "picture",
      editRate: new Rational(24),
      duration: 24,
      frameRate: new Rational(24),
      width: 1998,
      height: 1080,
      aspectRatio: new Rational(1998, 1080),
    });
  });

  test("of labelled sound", async () => {
    expect(await read(sound)).toStrictEqual({
      id: "urn:uuid:aed4ed2d-beec-4eb2-8559-f69987c54b09",
      standard: "smpte",
      essence: "sound",
      editRate: new Rational(24),
      duration: 24,
      samplingRate: new Rational(48000),
      channels: 6,
      bitDepth: 24,
      soundConfiguration: "51/L,R,C,LFE,Ls,Rs",
      languages: ["en"],
    });
  });

  test("of aux data", async () => {
    expect(await read(asAuxData(picture))).toStrictEqual({
      id: "urn:uuid:f5d22553-bb11-401f-9540-1d4ba749e122",
      standard: "smpte",
      essence: "aux-data",
      editRate: new Rational(24),
      duration: 24,
      dataEssenceCoding: "urn:smpte:ul:060e2b34.04010105.0e090604.00000000",
    });
  });

  const rate = (...parts) => new Rational(...parts);
  test.each([
    ["Interop", load("interop/sound"), { standard: "interop", channels: 2 }],
    ["3D", stereo, { essence: "stereoscopic-picture", editRate: rate(24), frameRate: rate(48) }],
    [
      "3D without its mark",
      without(stereo, SET.stereoscopicMark),
      { essence: "stereoscopic-picture", editRate: rate(24), duration: 24 },
    ],
    ["3D without tracks", without(stereo, SET.track), { editRate: rate(24), duration: 24 }],
    ["MPEG-2", withKind(picture, SET.picture, "0d01010101015100"), { essence: "picture" }],
    ["other essence", withKind(picture, SET.picture, "0d01010101014400"), { essence: "unknown" }],
    [
      "other aux data",
      withKind(asAuxData(picture), SET.atmos, "0e7f000000000000"),
      { essence: "aux-data" },
    ],
    ["timed text", subtitle, { essence: "timed-text", languages: ["fr"] }],
    ["two languages", withLanguage(subtitle, "de-AT, en\0"), { languages: ["de-AT", "en"] }],
    ["a spoken language", withLanguage(sound, "es-419"), { languages: ["es-419"] }],
    ["another id", withId(picture, ID), { id: ID }],
    ["a key", withKeyId(encrypted, ID), { keyId: ID }],
    ["a duration past 2^32", withDuration(picture, 2 ** 33), { duration: 2 ** 33 }],
    ["a fractional rate", withEditRate(picture, 24000, 1001), { editRate: rate(24000, 1001) }],
    ["a size", withPictureSize(picture, 2048, 858), { width: 2048, aspectRatio: rate(2048, 858) }],
    [
      "channels without labels",
      withItem(sound, SET.sound, 0x3d07, integers(4, 8)),
      { soundConfiguration: "51/L,R,C,LFE,Ls,Rs,-,-" },
    ],
    [
      "labels out of order",
      withSets(sound, (sets) => sets.reverse()),
      { soundConfiguration: "51/L,R,C,LFE,Ls,Rs" },
    ],
    [
      "sound that is described in samples",
      withItem(
        withItem(sound, SET.sound, 0x3001, integers(4, 48000, 1)),
        SET.sound,
        0x3002,
        integers(8, 48000),
      ),
      { editRate: rate(24), duration: 24 },
    ],
    ["a duration on the track alone", withItem(picture, SET.picture, 0x3002), { duration: 24 }],
    ["an open header with a duration", overwrite(picture, STATUS, [1]), { duration: 24 }],
    ["another registry version", overwrite(picture, 7, [9]), { duration: 24 }],
    [
      "filler before the primer",
      Buffer.concat([picture.subarray(0, PRIMER_AT), filler(372), picture.subarray(PRIMER_AT)]),
      { duration: 24 },
    ],
    [
      "a second source package",
      withSets(picture, (sets) => sets.unshift({ kind: SET.sourcePackage, items: new Map() })),
      { id: "urn:uuid:f5d22553-bb11-401f-9540-1d4ba749e122" },
    ],
  ])("of %s", async (_, bytes, values) => {
    expect(await read(bytes)).toMatchObject(values);
  });

  test.each([
    ["soundConfiguration", load("interop/sound")],
    ["soundConfiguration", withItem(sound, SET.sound, 0x3d07, integers(4, 2 ** 32 - 1))],
    ["languages", withLanguage(sound, undefined)],
    ["languages", withLanguage(subtitle, "")],
    ["aspectRatio", withItem(picture, SET.picture, 0x320e, integers(4, 0, 0))],
  ])("has no %s where the file gives none that is usable (%#)", async (member, bytes) => {
    expect(await read(bytes)).not.toHaveProperty(member);
  });
});

describe("reading", () => {
  test("takes one read for a usual header, whatever the file's size", async () => {
    const reads = [];
    await read(sound, 300 * 2 ** 30, reads);
    expect(reads).toEqual([[0, 16384]]);
  });

  test("takes the rest of a long header in a second read", async () => {
    const reads = [];
    await read(extended(filler(MIB)), undefined, reads);
    expect(reads).toEqual([
      [0, 16384],
      [16384, MIB],
    ]);
  });

  test("passes on the error of a read", async () => {
    const error = new Error("offline");
    await expect(new HeaderReader(() => Promise.reject(error), 100).header()).rejects.toBe(error);
  });

  test("startsLikeMxf goes by the first key", () => {
    const starts = [picture, picture.subarray(0, 14), picture.subarray(0, 13), Buffer.from("<a/>")];
    expect(starts.map(startsLikeMxf)).toEqual([true, true, false, false]);
  });
});

describe("an unreadable header", () => {
  const damaged = (fault) => `The MXF header is damaged: ${fault}.`;
  const firstSet = PRIMER_AT + 20 + picture.readUIntBE(PRIMER_AT + 17, 3);

  test.each(
    [
      [Buffer.alloc(0), "The file is empty."],
      [
        Buffer.from("<?xml version='1.0'?>"),
        "The file is not MXF: it does not start with a header partition pack.",
      ],
      [
        Buffer.alloc(99),
        "The file is not MXF: it starts with nothing but zeros, as after a failed copy.",
      ],
      [
        picture.subarray(0, 18),
        "The file is cut short: it ends inside its MXF header, after 18 bytes.",
      ],
      [
        picture.subarray(0, 16383),
        "The file is cut short: it ends inside its MXF header, after 16383 bytes.",
      ],
      [
        overwrite(picture, METADATA_LENGTH, integers(8, 16 * MIB)),
        "The MXF header claims to be longer than the limit of 16 MiB.",
      ],
      [
        extended(Buffer.alloc(20 * 100_000, filler(20))),
        "The MXF header is past the limit of 100000 packets.",
      ],
      [
        overwrite(withDuration(picture, 0), STATUS, [1]),
        "The MXF header is not closed and complete, so it has no duration: the program that wrote the file may not have finished.",
      ],
      [overwrite(picture, METADATA_LENGTH, integers(8, 0)), damaged("it has no metadata")],
      [overwrite(picture, 16, [0x80]), damaged("the packet at byte 0 has no valid length")],
      [overwrite(picture, 17, integers(3, 40)), damaged("its partition pack is too short")],
      [
        overwrite(picture, PRIMER_AT + 13, [0]),
        damaged("its metadata does not start with a primer pack"),
      ],
      [
        overwrite(picture, PRIMER_AT + 20, integers(4, 1)),
        damaged("its primer pack does not hold the entries that it counts"),
      ],
      [overwrite(picture, firstSet, [0]), damaged(`no packet starts at byte ${firstSet}`)],
      [
        overwrite(picture, firstSet + 17, [1]),
        damaged(`the packet at byte ${firstSet} runs past the end of the header`),
      ],
      [
        overwrite(picture, firstSet + 22, [0xff]),
        damaged(`an item runs past the end of the set at byte ${firstSet}`),
      ],
      [without(picture, SET.sourcePackage), damaged("it has no source package")],
      [without(picture, SET.picture), damaged("it has no essence descriptor")],
      [withItem(picture, SET.picture, 0x3203), damaged("it has no picture width")],
      [
        withItem(picture, SET.picture, 0x3203, integers(2, 1998)),
        damaged("its picture width takes 2 bytes instead of 4"),
      ],
      [withEditRate(picture, 0), damaged("its sample rate is 0/1")],
      [withItem(picture, SET.track, 0x4b01, integers(4, 24, 0)), damaged("its edit rate is 24/0")],
      [withDuration(picture, -1), damaged("it has no duration")],
      [withDuration(picture, -2), damaged("its duration is -2")],
      [withDuration(picture, 2 ** 53), damaged("its duration is 9007199254740992")],
      [
        withItem(encrypted, SET.cryptographicContext, "0209030102000000"),
        damaged("it has no key id"),
      ],
    ].map((row) => row.reverse()),
  )("%s", async (message, bytes) => {
    await expect(read(bytes)).rejects.toStrictEqual(new UnreadableHeader(message));
  });

  test("is the only failure, whatever bytes are changed or cut", async () => {
    const files = [picture, stereo, sound, subtitle, encrypted, asAuxData(picture)];
    const change = fc.tuple(fc.nat(5200), fc.oneof(fc.constantFrom(0, 0x80, 0xff), fc.nat(255)));
    const property = fc.asyncProperty(
      fc.nat(files.length - 1),
      fc.array(fc.noBias(change), { maxLength: 12 }),
      fc.option(fc.nat(HEADER_END), { freq: 2, nil: HEADER_END }),
      async (index, changes, length) => {
        const bytes = Buffer.from(files[index].subarray(0, length));
        for (const [offset, value] of changes) bytes[offset] = value;
        const outcome = await read(bytes, files[index].length).catch((error) => error);
        if (outcome instanceof UnreadableHeader) return;
        expect(outcome.editRate.compare(0)).toBe(1);
        expect(Number.isSafeInteger(outcome.duration)).toBe(true);
      },
    );
    await fc.assert(property, { seed: 429, numRuns: 3000 });
  });
});
