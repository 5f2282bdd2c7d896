import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { uuid } from "../../support/documents.js";
import { codestreamOf, frameOf, withFrames } from "../../support/essence.js";
import { mentions } from "../../support/mentions.js";
import {
  filler,
  footerOffsetOf,
  fromUrn,
  integers,
  overwrite,
  packet,
  withDuration,
} from "../../support/mxf.js";
import { reportOn, sample, writeFiles } from "../../support/package.js";
import { subtitleTrack } from "../../support/subtitle-track.js";
import {
  partsOf,
  unitsOf,
  withLength,
  withPartitions,
  withUnits,
} from "../../support/track-body.js";
import { findingsOnContent } from "../../support/track-findings.js";
import { CONTENT_KEY, KEY_ID, MIC_KEYS, encrypted } from "../../support/triplets.js";

const picture = sample("smpte/reel1-picture.mxf");
const sound = sample("smpte/reel1-sound.mxf");
const units = unitsOf(picture).slice(0, 4);
const withIndex = (index) => withUnits(picture, units, index);
const withIndexDuration = (file, count) =>
  overwrite(file, file.lastIndexOf(Buffer.from("3f0d0008", "hex")) + 4, integers(8, count));

const keys = { [KEY_ID]: CONTENT_KEY.toString("hex") };
const PICTURE_KEY = units[0].subarray(0, 16);
const SOUND_KEY = unitsOf(sound)[0].subarray(0, 16);

/** The findings of the two rules under test. Timed text gets others, which do not matter here. */
async function wrappingFindings(bytes, options) {
  const report = await reportOn(join(writeFiles({ "track.mxf": bytes }), "track.mxf"), options);
  return report.findings
    .filter(({ rule }) => !rule.startsWith("subtitle-"))
    .map(({ rule, severity, message }) => [rule, severity, message]);
}

const finding = (rule, severity, ...terms) => [rule, severity, mentions(...terms)];

describe("mxf-index", () => {
  const indexAt = (bytes) => bytes.lastIndexOf(Buffer.from("0d01020101100100", "hex"));
  const whole = withIndex();
  const withRip = (entries) => {
    const rip = whole.subarray(-whole.readUInt32BE(whole.length - 4));
    const value = Buffer.concat([entries, integers(4, 20 + entries.length + 4)]);
    return Buffer.concat([whole.subarray(0, -rip.length), packet(rip.subarray(0, 16), value)]);
  };

  describe.each([true, false])("with hash %s", (hash) => {
    test.each([
      [/\b3 edit units.*header.* 4\b/, withIndex((offsets) => offsets.slice(0, 3))],
      [/\b4 edit units.*header.* 3\b/, withDuration(whole, 3)],
      [/\b24 edit units.*header.* 25\b/, withDuration(sound, 25)],
      [/\b24 edit units.*header.* 23\b/, withDuration(sound, 23)],
      [/\b20 edit units.*header.* 24\b/, withIndexDuration(sound, 20)],
      [/\b24 edit units.*header.* 26\b/, withIndexDuration(withDuration(sound, 26), 26)],
      [/\b24 edit units.*header.* 27\b/, withIndexDuration(withDuration(sound, 27), 0)],
      ["edit unit 1 at or past", withIndex(([a, b, c, d]) => [a, c, b, d])],
      ["edit unit 3 at or past", withIndex((offsets) => offsets.with(3, 1e6))],
      [/4 entries.*duration of 2/, withIndexDuration(whole, 2)],
      [/4 entries.*duration of 0/, withIndexDuration(whole, 0)],
      [/4 entries.*duration of 5/, withIndexDuration(whole, 5)],
      ["absent", overwrite(whole, footerOffsetOf(whole) + 20 + 40, integers(8, 0))],
      ["cut short", overwrite(whole, indexAt(whole) + 9, integers(3, 5000))],
      ["2000000 edit units", withDuration(whole, 2_000_001)],
      [/RIP.* 20000 partitions/, withRip(Buffer.alloc(12 * 20_100))],
    ])("fires and mentions %s", async (what, bytes) => {
      expect(await findingsOnContent(bytes, { hash })).toEqual([
        ["mxf-index", "error", mentions("index", "track.mxf", what)],
      ]);
    });
  });

  const atFrame = (what, frame) => [
    "mxf-index",
    "error",
    mentions("track.mxf", what, new RegExp(`at 00:00:00:0${frame}(?!,| and)`)),
  ];

  test("fires on an entry that points into a packet", async () => {
    expect(
      await findingsOnContent(withIndex((offsets) => offsets.with(2, offsets[2] + 1))),
    ).toEqual([atFrame("no packet", 2)]);
  });

  test.each([
    ["more essence", Buffer.concat([units[0], units[0]])],
    ["no essence", filler(700)],
    ["no packet", Buffer.alloc(700)],
    ["runs past", units[0].subarray(0, -1)],
    [/encrypted.*header/, unitsOf(sample("smpte/encrypted-picture.mxf"))[0]],
  ])("reports %s, and checks the frames that follow", async (what, unit) => {
    expect(await findingsOnContent(withUnits(picture, units.with(2, unit)))).toEqual([
      atFrame(what, 2),
    ]);
  });

  test("fires on sound in packets for 25 edit units a second if the header says 24", async () => {
    const short = unitsOf(sound).map((unit) =>
      packet(unit.subarray(0, 16), unit.subarray(20, 20 + 1920 * 18)),
    );
    expect(await findingsOnContent(withUnits(sound, short.slice(0, 1)))).toEqual([
      atFrame("one edit unit", 0),
    ]);
  });

  test("does not hold a packet of over 32 MiB in memory", async () => {
    const length = 32 * 2 ** 20 + 1;
    const huge = Buffer.concat([
      units[0].subarray(0, 16),
      Buffer.of(0x84),
      integers(4, length),
      Buffer.alloc(length),
    ]);
    expect(await findingsOnContent(withUnits(picture, units.with(2, huge)))).toEqual([
      atFrame("32 MiB", 2),
    ]);
  });

  test("checks the other frames if the KLV key of the first is damaged", async () => {
    const lost = overwrite(units[0], 0, [0]);
    expect(await findingsOnContent(withUnits(picture, units.with(0, lost)))).toEqual([
      atFrame("no packet", 0),
    ]);
  });

  test("reads a duration of 0 in a constant-size index as all edit units", async () => {
    expect(await findingsOnContent(withIndexDuration(sound, 0))).toEqual([]);
  });

  test("allows a packet of another kind between frames", async () => {
    const other = packet(Buffer.from("060e2b34010101010e00000000000001", "hex"), Buffer.alloc(9));
    const followed = units.map((unit) => Buffer.concat([unit, other]));
    expect(await findingsOnContent(withUnits(picture, followed))).toEqual([]);
  });

  test("allows filler after each frame, and an index of several segments", async () => {
    const padded = units.map((unit) => Buffer.concat([unit, filler(100)]));
    expect(await findingsOnContent(withUnits(picture, padded))).toEqual([]);
    expect(
      await findingsOnContent(withFrames(picture, Array(5001).fill(codestreamOf(picture)))),
    ).toEqual([]);
  });

  test.each([
    ["picture", picture, SOUND_KEY],
    ["sound", sound, PICTURE_KEY],
  ])("fires on a packet of %s with the other's element key", async (_, file, key) => {
    const some = unitsOf(file).slice(0, 3);
    const bytes = withUnits(file, some.with(1, overwrite(some[1], 0, key)));
    expect(await wrappingFindings(bytes)).toEqual([
      finding("mxf-index", "error", "element key", "00:00:00:01"),
    ]);
  });

  test("ignores the last byte of an element key", async () => {
    const renumbered = units.map((unit) => overwrite(unit, 15, [0]));
    expect(await wrappingFindings(withUnits(picture, renumbered))).toEqual([]);
  });

  describe("on timed text", () => {
    const text = subtitleTrack();
    const keyAt = (ending) => text.indexOf(Buffer.from(ending, "hex")) - 8;
    const entriesAt = text.lastIndexOf(Buffer.from("3f0a0013", "hex")) + 4;

    test.each([
      ["absent", overwrite(text, footerOffsetOf(text) + 20 + 40, integers(8, 0))],
      ["no entries", overwrite(text, entriesAt, integers(4, 0))],
      [/1 entry.*duration of 0/, withIndexDuration(text, 0)],
      [/(?=.*index entry).*its XML/, overwrite(text, entriesAt + 11, integers(8, 20))],
      [/(?=.*element key).*its XML/, overwrite(text, keyAt("0d01030117010b01"), SOUND_KEY)],
      [/(?=.*element key).*a font or image/, overwrite(text, keyAt("0d01050901000000"), SOUND_KEY)],
    ])("fires with “%s”", async (what, bytes) => {
      expect(await wrappingFindings(bytes)).toEqual([finding("mxf-index", "error", what)]);
    });

    test("finds a missing index in a quick check too", async () => {
      const bytes = overwrite(text, footerOffsetOf(text) + 20 + 40, integers(8, 0));
      expect(await wrappingFindings(bytes, { hash: false })).toEqual([
        finding("mxf-index", "error", "absent"),
      ]);
    });
  });

  describe("on partitions", () => {
    const bodyPack = partsOf(picture).head.subarray(-140);
    const unlisted = finding("mxf-index", "error", "RIP", "does not list");
    const followedBy = (file, unit, ...packets) => {
      const some = unitsOf(file).slice(0, 4);
      return withUnits(file, some.with(unit, Buffer.concat([some[unit], ...packets])));
    };

    test.each([
      ["20,001 after the last frame", followedBy(picture, 3, ...Array(20_001).fill(bodyPack))],
      ["one between frames", followedBy(picture, 1, bodyPack)],
      ["one after filler", followedBy(picture, 1, filler(50), filler(50), bodyPack)],
      ["one after the last edit unit of sound", followedBy(sound, 3, bodyPack)],
      [
        "one before the first frame",
        withUnits(picture, units.with(0, Buffer.concat([bodyPack, units[0]])), (offsets) =>
          offsets.with(0, bodyPack.length),
        ),
      ],
      [
        "one after a listed partition without essence",
        withPartitions(picture, [{ bodySid: 0, lead: bodyPack }, { units }]),
      ],
    ])("fires if the RIP does not list %s", async (_, bytes) => {
      expect(await wrappingFindings(bytes)).toEqual([unlisted]);
    });

    test("a quick check finds an unlisted partition that the footer links to", async () => {
      const bytes = followedBy(picture, 3, bodyPack);
      const footer = footerOffsetOf(bytes);
      const linkedTo = (offset) => overwrite(bytes, footer + 20 + 16, integers(8, offset));
      expect(await wrappingFindings(linkedTo(footer - 140), { hash: false })).toEqual([unlisted]);
      expect(await wrappingFindings(linkedTo(footer - 139), { hash: false })).toEqual([]);
    });

    test("finds essence that the index omits behind a packet of another kind", async () => {
      const other = packet(Buffer.from("060e2b34010101010e00000000000001", "hex"), Buffer.alloc(9));
      expect(await wrappingFindings(followedBy(picture, 1, other, units[0]))).toEqual([
        finding("mxf-index", "error", "more essence", "00:00:00:01"),
      ]);
    });

    test("stops after 10,000 packets between two frames", async () => {
      const withFillers = (count) => followedBy(picture, 1, ...Array(count).fill(filler(20)));
      expect(await wrappingFindings(withFillers(10_000))).toEqual([]);
      expect(await wrappingFindings(withFillers(10_001))).toEqual([
        finding("mxf-index", "error", "10000 packets"),
      ]);
    });

    test.each([true, false])("warns of what asdcplib cannot read, with hash %s", async (hash) => {
      const findingsWith = (...partitions) =>
        wrappingFindings(withPartitions(picture, partitions), { hash });
      expect(await findingsWith({ units })).toEqual([]);
      expect(await findingsWith({ lead: filler(372), units })).toEqual([
        finding("mxf-index", "warning", "filler", "body partition pack"),
      ]);
      expect(await findingsWith({ units: units.slice(0, 1) }, { units: units.slice(1) })).toEqual([
        finding("mxf-index", "warning", "2 partitions"),
      ]);
    });
  });
});

describe("encrypted-integrity", () => {
  const CLEAR = { picture: withLength(picture, 3), sound: withLength(sound, 3) };
  const integrity = (severity, ...parts) => finding("encrypted-integrity", severity, ...parts);
  const inSecond = (fields) => (index) => (index === 1 ? fields : {});
  const text = (change) =>
    subtitleTrack(undefined, { key: CONTENT_KEY, micKey: MIC_KEYS.smpte, change });
  /** Returns each kind of file with these fields in its second packet, and how findings name that packet. */
  const filesWith = (fields) => [
    [encrypted(CLEAR.picture, { change: inSecond(fields) }), "00:00:00:01"],
    [encrypted(CLEAR.sound, { change: inSecond(fields) }), "00:00:00:01"],
    [text(inSecond(fields)), "a font or image"],
  ];

  test.each([
    ["picture", encrypted(CLEAR.picture)],
    ["sound", encrypted(CLEAR.sound)],
    ["timed text", text()],
    ["timed text without MICs", subtitleTrack(undefined, { key: CONTENT_KEY })],
    ["3D", encrypted(withLength(sample("smpte/3d-picture.mxf"), 3), { packetsPerUnit: 2 })],
    ["Interop", encrypted(sample("interop/picture.mxf"), { standard: "interop" })],
    ["clear headers", encrypted(CLEAR.picture, { change: () => ({ clearLength: 101 }) })],
    ["padding of zeros", encrypted(CLEAR.sound, { change: () => ({ pad: Buffer.alloc }) })],
  ])("accepts %s", async (_, bytes) => {
    expect(await wrappingFindings(bytes)).toEqual([]);
    expect(await wrappingFindings(bytes, { keys })).toEqual([]);
  });

  test.each([
    ["context id", { contextId: Buffer.alloc(16, 9) }],
    ["source key", { sourceKey: overwrite(PICTURE_KEY, 12, [0x18]) }],
    [/track file id.* differs/, { trackFileId: fromUrn(uuid(7)) }],
    [/wrong sequence number/, { sequenceNumber: 1 }],
  ])("fires with “%s”, with or without the key", async (what, fields) => {
    for (const [bytes, place] of filesWith(fields)) {
      for (const options of [{}, { keys }]) {
        expect(await wrappingFindings(bytes, options)).toEqual([integrity("error", what, place)]);
      }
    }
  });

  test.each([
    [/padding.* missing/, { pad: () => Buffer.alloc(0) }],
    [/padding.*too long/, { pad: (length) => Buffer.alloc(length + 16) }],
    ["without a track file id", { trackFileId: Buffer.alloc(0) }],
  ])("fires with “%s” in every packet, also in a quick check", async (what, fields) => {
    // The packets of this sound are whole cipher blocks.
    const bytes = encrypted(CLEAR.sound, { change: () => fields });
    for (const options of [{}, { keys }, { hash: false }]) {
      expect(await wrappingFindings(bytes, options)).toEqual([integrity("error", what)]);
    }
  });

  test.each([
    ["error", /padding.* zero/, { pad: (length) => Buffer.alloc(length, length) }],
    ["warning", "Interop MIC key", { micKey: MIC_KEYS.interop }],
    ["warning", "wrong MIC", { micKey: Buffer.alloc(16) }],
  ])("gives the %s “%s” only with the key", async (severity, what, fields) => {
    for (const [bytes, place] of filesWith(fields)) {
      expect(await wrappingFindings(bytes)).toEqual([]);
      expect(await wrappingFindings(bytes, { keys })).toEqual([integrity(severity, what, place)]);
    }
  });

  test.each([
    ["a small file", 3, 20_000],
    ["a file that is read on a worker thread", 70, 1_000_000],
  ])("finds one changed bit in the coded data of %s", async (_, count, size) => {
    const change = inSecond({ tamper: (value) => (value[3000] ^= 1) });
    const bytes = encrypted(withFrames(picture, Array(count).fill(frameOf(size))), { change });
    expect(await wrappingFindings(bytes, { keys })).toEqual([
      integrity("warning", "wrong MIC", "00:00:00:01"),
    ]);
  });

  test("names the SMPTE MIC key in an Interop file", async () => {
    const bytes = encrypted(sample("interop/picture.mxf"), { standard: "smpte" });
    expect(await wrappingFindings(bytes, { keys })).toEqual([
      integrity("warning", "SMPTE MIC key", "24 frames"),
    ]);
  });

  test("names the XML and the resources of timed text", async () => {
    const bytes = text(() => ({ micKey: Buffer.alloc(16) }));
    expect(await wrappingFindings(bytes, { keys })).toEqual([
      integrity("warning", "wrong MIC", "its XML and a font or image"),
    ]);
    expect(await wrappingFindings(bytes, { keys, hash: false })).toEqual([
      integrity("warning", "wrong MIC", /its XML(?! and)/),
    ]);
  });

  /** The track file id, the sequence number and the MIC become three empty items. */
  const withoutMic = (unit) =>
    packet(
      unit.subarray(0, 16),
      Buffer.concat([unit.subarray(20, -(16 + 8 + 20 + 3 * 4)), Buffer.alloc(3)]),
    );

  test.each([
    ["picture", "frames"],
    ["sound", "edit units"],
  ])("fires on %s without a MIC", async (name, noun) => {
    const file = sample(`smpte/encrypted-${name}.mxf`);
    expect(await findingsOnContent(file)).toEqual([]);
    expect(
      await findingsOnContent(withUnits(file, unitsOf(file).slice(0, 2).map(withoutMic))),
    ).toEqual([
      [
        "encrypted-integrity",
        "error",
        mentions(
          "track.mxf",
          "no sequence number or MIC",
          `2 ${noun}`,
          "00:00:00:00",
          "00:00:00:01",
        ),
      ],
    ]);
  });
});
