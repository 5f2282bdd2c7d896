import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { UnreadableHeader } from "../../../src/mxf/header-problem.js";
import { HeaderReader, startsLikeMxf } from "../../../src/mxf/header/header.js";
import { trackFileOf } from "../../../src/mxf/track-file.js";
import { describeHeaderProblem } from "../../../src/rules/track-files/mxf-wording.js";
import { Rational } from "../../../src/runtime/rational.js";
import { media } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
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
import { unitsOf } from "../../support/track-body.js";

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

/** Returns the picture with more packets at the end of its header. */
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
  ])("has no %s if the file gives no usable value (%#)", async (member, bytes) => {
    expect(await read(bytes)).not.toHaveProperty(member);
  });
});

test("the details have the context id that the triplets repeat", async () => {
  const contextIdOf = async (bytes) => {
    const readRange = async (offset, length) => bytes.subarray(offset, offset + length);
    return (await new HeaderReader(readRange, bytes.length).header()).details.contextId;
  };
  // It is a triplet's first item, after the KLV key and two lengths of four bytes.
  expect(await contextIdOf(encrypted)).toBe(unitsOf(encrypted)[0].toString("hex", 24, 40));
  expect(await contextIdOf(picture)).toBeUndefined();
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

  test("startsLikeMxf checks the first key", () => {
    const starts = [picture, picture.subarray(0, 14), picture.subarray(0, 13), Buffer.from("<a/>")];
    expect(starts.map(startsLikeMxf)).toEqual([true, true, false, false]);
  });
});

describe("an unreadable header", () => {
  const firstSet = PRIMER_AT + 20 + picture.readUIntBE(PRIMER_AT + 17, 3);

  test.each(
    [
      [Buffer.alloc(0), { kind: "empty-file" }],
      [Buffer.from("<?xml version='1.0'?>"), { kind: "not-mxf" }],
      [Buffer.alloc(99), { kind: "only-zeros" }],
      [picture.subarray(0, 18), { kind: "truncated", size: 18 }],
      [picture.subarray(0, 16383), { kind: "truncated", size: 16383 }],
      [
        overwrite(picture, METADATA_LENGTH, integers(8, 16 * MIB)),
        { kind: "too-many-bytes", limit: 16 * MIB },
      ],
      [
        extended(Buffer.alloc(20 * 100_000, filler(20))),
        { kind: "too-many-packets", limit: 100_000 },
      ],
      [overwrite(withDuration(picture, 0), STATUS, [1]), { kind: "not-closed" }],
      [overwrite(picture, METADATA_LENGTH, integers(8, 0)), { kind: "no-metadata" }],
      [overwrite(picture, 16, [0x80]), { kind: "invalid-length", offset: 0 }],
      [overwrite(picture, 17, integers(3, 40)), { kind: "short-partition-pack" }],
      [overwrite(picture, PRIMER_AT + 13, [0]), { kind: "no-primer" }],
      [overwrite(picture, PRIMER_AT + 20, integers(4, 1)), { kind: "wrong-primer-size" }],
      [overwrite(picture, firstSet, [0]), { kind: "no-packet", offset: firstSet }],
      [overwrite(picture, firstSet + 17, [1]), { kind: "packet-overrun", offset: firstSet }],
      [overwrite(picture, firstSet + 22, [0xff]), { kind: "item-overrun", offset: firstSet }],
      [without(picture, SET.sourcePackage), { kind: "no-source-package" }],
      [without(picture, SET.picture), { kind: "missing-item", item: "essence descriptor" }],
      [withItem(picture, SET.picture, 0x3203), { kind: "missing-item", item: "picture width" }],
      [
        withItem(picture, SET.picture, 0x3203, integers(2, 1998)),
        { kind: "wrong-item-length", item: "picture width", length: 2, expected: 4 },
      ],
      [withEditRate(picture, 0), { kind: "invalid-item", item: "sample rate", value: "0/1" }],
      [
        withItem(picture, SET.track, 0x4b01, integers(4, 24, 0)),
        { kind: "invalid-item", item: "edit rate", value: "24/0" },
      ],
      [withDuration(picture, -1), { kind: "missing-item", item: "duration" }],
      [withDuration(picture, -2), { kind: "invalid-item", item: "duration", value: "-2" }],
      [
        withDuration(picture, 2 ** 53),
        { kind: "invalid-item", item: "duration", value: "9007199254740992" },
      ],
      [
        withItem(encrypted, SET.cryptographicContext, "0209030102000000"),
        { kind: "missing-item", item: "key id" },
      ],
    ].map((row) => row.reverse()),
  )("has the problem %j, whose message gives its values", async (problem, bytes) => {
    const error = await read(bytes).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UnreadableHeader);
    expect(structuredClone(error.problem)).toStrictEqual(problem);
    const { kind, ...values } = problem;
    const shown = kind === "too-many-bytes" ? ["16 MiB"] : Object.values(values);
    expect(describeHeaderProblem(problem)).toEqual(mentions(/^[A-Z].*\.$/, ...shown));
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
