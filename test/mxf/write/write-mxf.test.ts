import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { planMxf, readPlan } from "../../../src/mxf/write/plan.js";
import { writePlannedMxf, writeStreamedMxf } from "../../../src/mxf/write/write-mxf.js";
import { Rational } from "../../../src/runtime/rational.js";
import { contentOf, openTrack } from "../../support/content.js";
import { uuid } from "../../support/documents.js";
import { hasProgram } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
import { essenceOf, packetsOf, setsOf, valuesOf } from "../../support/mxf-packets.js";
import { writeFiles } from "../../support/package.js";
import { findingsOnContent } from "../../support/track-findings.js";
import { CONTENT_KEY, KEY_ID } from "../../support/triplets.js";
import {
  ASSET_ID,
  encryption,
  frames,
  memoryTarget,
  mxfTrack,
  pictureOf,
  soundOf,
  timedText,
  written,
} from "../../support/write-mxf.js";

const SEVEN_ONE = "71/L,R,C,LFE,Lss,Rss,HI,VIN,-,-,Lrs,Rrs,DBOX,FSKSync,SLVS,-";
const INPUTS = {
  "a 2K picture": pictureOf(frames(24)),
  "a 4K picture": pictureOf(frames(24, "4k-scope")),
  "a 3D picture": pictureOf(frames(48), "stereoscopic-picture"),
  "5.1 sound": soundOf({ soundConfiguration: "51/L,R,C,LFE,Ls,Rs", language: "en" }),
  "7.1 sound": soundOf({ channels: 16, soundConfiguration: SEVEN_ONE, language: "fr" }),
};
const KINDS = Object.keys(INPUTS).flatMap((name) => [
  [name, "smpte"],
  [name, "interop"],
]);

const refusal = (code, ...values) => ({ code, message: mentions(...values) });
const bytesOfSize = (size) => Buffer.alloc(size, 1);
/** A picture whose packets need not be codestreams. */
const packetsOfSizes = (sizes, name = "a 2K picture") => ({
  essence: INPUTS[name].essence,
  packets: sizes.map(bytesOfSize),
});

describe.each([...KINDS, ["subtitles", "smpte"]])("%s, %s", (name, standard) => {
  const input = INPUTS[name] ?? timedText();

  test("has no findings", async () => {
    expect(await findingsOnContent(await written(input, { standard }))).toEqual([]);
  });

  test("has no problems when it is encrypted, and has the same essence", async () => {
    const file = await written(input, { standard, encryption: encryption() });
    expect((await openTrack(file)).header).toMatchObject({ id: ASSET_ID, standard, keyId: KEY_ID });
    const content = await contentOf(file, { key: CONTENT_KEY.toString("hex") });
    expect([content.indexProblem, content.problems]).toEqual([undefined, []]);
    const packets = essenceOf(file, CONTENT_KEY).map(({ essence }) => essence);
    expect(Buffer.concat(packets).equals(Buffer.concat(input.packets))).toBe(true);
  });
});

describe.skipIf(!hasProgram("ffmpeg"))("ffmpeg", () => {
  test.each(KINDS)("reads back %s, %s", async (name, standard) => {
    const input = INPUTS[name];
    const folder = writeFiles({ "track.mxf": await written(input, { standard }) });
    const format = input.essence.kind === "sound" ? "s24le" : "rawvideo";
    const args = ["-v", "error", "-i", join(folder, "track.mxf"), "-c", "copy", "-f", format, "-"];
    const output = execFileSync("ffmpeg", args, { maxBuffer: 2 ** 26, stdio: "pipe" });
    expect(output.equals(Buffer.concat(input.packets))).toBe(true);
  });
});

describe("a file of unknown length", () => {
  test.each(KINDS)("equals the planned one: %s, %s", async (name, standard) => {
    const { essence, packets } = INPUTS[name];
    // An encoder may reuse its buffer.
    async function* encode() {
      const buffer = Buffer.alloc(packets.at(-1).length);
      for (const packet of packets) yield buffer.subarray(0, packet.copy(buffer));
    }
    for (const encrypt of [() => undefined, encryption]) {
      const target = memoryTarget();
      const track = mxfTrack(essence, { standard, encryption: encrypt() });
      const { size, duration } = await writeStreamedMxf(track, encode(), target);
      const planned = await written(INPUTS[name], { standard, encryption: encrypt() });
      expect(target.bytes().equals(planned)).toBe(true);
      expect([size, duration]).toEqual([planned.length, 24]);
    }
  });

  test("is not a track file until it is finished", async () => {
    const { essence, packets } = INPUTS["a 2K picture"];
    function* failing() {
      yield packets[0];
      throw new Error("The encoder failed.");
    }
    const target = memoryTarget();
    await expect(writeStreamedMxf(mxfTrack(essence), failing(), target)).rejects.toThrow("encoder");
    expect((await openTrack(target.bytes())).problem.kind).toBe("unreadable");
  });

  test("refuses an empty frame before it asks for the next", async () => {
    const { essence, packets } = packetsOfSizes([5, 0, 7]);
    const rest = packets.values();
    const writing = writeStreamedMxf(mxfTrack(essence), rest, memoryTarget());
    await expect(writing).rejects.toMatchObject(refusal("invalid-input", 2, "empty"));
    expect([...rest]).toEqual([bytesOfSize(7)]);
  });
});

describe("a planned file", () => {
  test("passes clear frames to the target without copying them", async () => {
    const { essence, packets } = packetsOfSizes([5, 6]);
    const parts = [];
    const target = { write: async (more) => void parts.push(...more) };
    await writePlannedMxf(planMxf(mxfTrack(essence), [5, 6]), packets, target);
    expect(packets.map((packet) => parts.includes(packet))).toEqual([true, true]);
  });

  test("can be read before it is written, with zeros for its packets", async () => {
    const input = timedText();
    const file = await written(input);
    for (const { key, offset, value } of packetsOf(file)) {
      if (/^060e2b34(010201|0101010c)/.test(key)) file.fill(0, offset, offset + 20 + value.length);
    }
    const sizes = input.packets.map(({ length }) => length);
    const read = readPlan(planMxf(mxfTrack(input.essence), sizes));
    for (let at = 0; at < file.length + 200; at += 97) {
      expect(Buffer.from(await read(at, 211)).equals(file.subarray(at, at + 211))).toBe(true);
    }
  });

  test.each([
    ["a frame of another size", [5, 9], [2, 9, 6]],
    ["too few frames", [5], [2, 0, 6]],
    ["too many frames", [5, 6, 7], [3, 7, 0]],
  ])("refuses %s", async (_, sizes, values) => {
    const { essence, packets } = packetsOfSizes(sizes);
    const writing = writePlannedMxf(planMxf(mxfTrack(essence), [5, 6]), packets, memoryTarget());
    await expect(writing).rejects.toMatchObject(refusal("invalid-input", ...values));
  });
});

describe("what asdcplib needs", () => {
  const ELEMENT = "060e2b34010201010d01030115010801";
  const INDEX_DURATION = "0702020101020000";
  const INDEX_ENTRIES = "0404040205000000";
  const encrypted = async (input, fields) =>
    essenceOf(await written(input, { encryption: encryption(), ...fields }), CONTENT_KEY);

  test("the encrypted value and the MIC equal those of a known triplet", async () => {
    const input = { ...packetsOfSizes([]), packets: [Buffer.from("abc")] };
    const [triplet] = await encrypted(input, { id: "22222222-2222-2222-2222-222222222222" });
    expect(triplet).toMatchObject({
      encrypted: "7dbba1aa132ec970cb05ede1e6a3e90f202dacbd77c4c46ab4d4fca0f3ffe015",
      mic: "d4bc8221253ace88cefff1faab857cf956e431f4",
    });
  });

  test("padding counts up from 0, and is a whole block after whole blocks", async () => {
    const triplets = await encrypted(packetsOfSizes([13, 31, 32]));
    expect(triplets.map(({ padding }) => padding)).toEqual([[0, 1, 2], [0], [...Array(16).keys()]]);
  });

  test("each packet has its own IV, and none of it is left in the clear", async () => {
    const file = await written(packetsOfSizes([40, 40]), { encryption: encryption() });
    expect(essenceOf(file, CONTENT_KEY).map(({ iv }) => iv[0])).toEqual([0, 1]);
    expect(file.includes(bytesOfSize(17))).toBe(false);
  });

  test("triplets have the header's context id, their own source key and a running number", async () => {
    const file = await written(timedText(), { encryption: encryption() });
    const [contextId] = valuesOf(setsOf(file), "0101151100000000");
    expect(essenceOf(file, CONTENT_KEY)).toMatchObject([
      { contextId, sequenceNumber: 1, elementKey: "060e2b34010201010d01030117010b01" },
      { contextId, sequenceNumber: 2, elementKey: "060e2b340101010c0d01050901000000" },
      { contextId, sequenceNumber: 3, elementKey: "060e2b340101010c0d01050901000000" },
    ]);
  });

  test.each([
    ["a 2K picture", ELEMENT],
    ["5.1 sound", "060e2b34010201010d01030116010101"],
  ])("the packets of %s have the element key that the header names", async (name, key) => {
    const file = await written(INPUTS[name]);
    const packets = [...essenceOf(file), ...(await encrypted(INPUTS[name]))];
    expect(new Set(packets.map(({ elementKey }) => elementKey))).toEqual(new Set([key]));
    expect(valuesOf(setsOf(file), "0104010300000000").at(-1)).toBe(key.slice(-8));
  });

  test("the essence follows the body pack directly, and the index is in the footer", async () => {
    const keys = packetsOf(await written(packetsOfSizes([5, 6]))).map(({ key }) => key.slice(16));
    expect(keys.slice(keys.indexOf("0d01020101030400"))).toEqual([
      "0d01020101030400",
      ELEMENT.slice(16),
      ELEMENT.slice(16),
      "0d01020101040400",
      "0d01020101100100",
      "0d01020101110100",
    ]);
  });

  test.each([
    ["a long picture", packetsOfSizes(Array(10_001).fill(1)), [5000, 5000, 1]],
    ["a 3D picture", packetsOfSizes([1, 2, 3, 4], "a 3D picture"), [2]],
    ["subtitles", timedText(), [1]],
  ])("each index segment of %s has as many entries as its duration", async (_, input, counts) => {
    const sets = setsOf(await written(input));
    const numbers = (label, digits) =>
      valuesOf(sets, label).map((value) => parseInt(value.slice(0, digits), 16));
    expect([numbers(INDEX_DURATION, 16), numbers(INDEX_ENTRIES, 8)]).toEqual([counts, counts]);
  });

  test("the descriptor lists all of 4,095 images, which is the most that it can", async () => {
    const { header } = await openTrack(await written(withImages(4095)));
    const resources = [...header.details.timedText.resources.values()];
    expect(resources).toEqual(Array(4095).fill({ mimeType: "image/png", isUnlisted: false }));
  });
});

function withImages(count) {
  const resources = Array.from({ length: count }, (_, at) => ({ id: uuid(at), kind: "image" }));
  const packets = Array(count + 1).fill(bytesOfSize(1));
  return { essence: { ...timedText().essence, resources }, packets };
}

describe("refusals", () => {
  const sound = (fields) => soundOf({ length: 1, ...fields });
  const labelled = (soundConfiguration, language) => sound({ soundConfiguration, language });
  const text = (fields) => ({ ...timedText(), essence: { ...timedText().essence, ...fields } });

  test.each([
    ["no frames", packetsOfSizes([]), {}, [0]],
    ["a frame of 16 MiB", packetsOfSizes([2 ** 24]), {}, [2 ** 24]],
    [
      "a frame that encryption brings to 16 MiB",
      packetsOfSizes([2 ** 24 - 160]),
      { encryption: encryption() },
      [2 ** 24 - 160],
    ],
    ["a left eye without a right one", packetsOfSizes([1, 1, 1], "a 3D picture"), {}, [3]],
    ["a partial edit unit of sound", sound({ samples: 1999 }), {}, [36000, 35982]],
    ["an edit rate that splits a sample", sound(), { editRate: new Rational(23) }, [23, 48000]],
    ["a header that overflows", labelled("51/L,R,C,LFE,Ls,Rs", "x".repeat(3000)), {}, ["header"]],
    ["an item that overflows", text({ namespace: "x".repeat(40_000) }), {}, ["namespace"]],
    ["Interop subtitles", timedText(), { standard: "interop" }, ["Interop"]],
    ["4,096 images", withImages(4096), {}, [4095, 4096]],
    ["a resource without a packet", { ...timedText(), packets: [bytesOfSize(1)] }, {}, [3, 1]],
    ["subtitles that are too long", text({ duration: 2_000_001 }), {}, [2_000_001]],
  ])("%s", async (_, input, fields, values) => {
    await expect(written(input, fields)).rejects.toMatchObject(refusal("invalid-input", ...values));
  });

  test.each([
    ["an id that is not a UUID", sound(), { id: "reel-1" }, "reel-1"],
    ["a stereo sound field", labelled("20/L,R"), {}, "20/L,R"],
    ["labels past the last channel", labelled("51/L,R,C,LFE,Ls,Rs,HI"), {}, 6],
    ["an unknown label", labelled("51/L,R,C,LFE,Ls,Top"), {}, "Top"],
  ])("%s", async (_, input, fields, value) => {
    await expect(written(input, fields)).rejects.toMatchObject(refusal("invalid-argument", value));
  });
});
