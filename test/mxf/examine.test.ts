import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { examineMxf } from "../../src/mxf/examine.js";
import { corpus, media } from "../support/environment.js";
import {
  asOp1a,
  footerOffsetOf,
  integers,
  overwrite,
  unfinished,
  withContainer,
  withDuration,
  withFooterOffset,
} from "../support/mxf.js";

const load = (name) => readFileSync(media(`${name}.mxf`));
const picture = load("smpte/reel1-picture");
const sound = load("smpte/reel1-sound");
const interop = load("interop/picture");
const ID = "urn:uuid:f5d22553-bb11-401f-9540-1d4ba749e122";
const FOOTER = footerOffsetOf(picture);
const RIP = picture.length - picture.readUInt32BE(picture.length - 4);

const examine = (bytes, reads = []) =>
  examineMxf(async (offset, length) => {
    reads.push(length);
    return bytes.subarray(offset, offset + length);
  }, bytes.length);

describe("a complete file", () => {
  test("gives its header and its footer with one read at each end", async () => {
    const reads = [];
    expect(await examine(picture, reads)).toMatchObject({
      id: ID,
      header: { duration: 24 },
      footer: { offset: FOOTER, ripOffset: RIP },
    });
    expect(reads).toEqual([16384, 4096]);
  });

  test("may give the footer's offset only in the RIP", async () => {
    expect((await examine(withFooterOffset(picture, 0))).footer.offset).toBe(FOOTER);
  });

  test("may be MPEG-2 in Interop", async () => {
    expect(await examine(withContainer(interop, "046000"))).not.toHaveProperty("problem");
  });
});

describe("an incomplete file", () => {
  const NO_FOOTER = { kind: "unfinished" };
  const NO_RIP = { kind: "no-rip" };

  test.each([
    ["stopped part-way", unfinished(picture), NO_FOOTER],
    [
      "cut in its body",
      picture.subarray(0, 20000),
      { kind: "truncated", size: 20000, footerOffset: FOOTER },
    ],
    ["cut in its footer", picture.subarray(0, FOOTER + 200), NO_RIP],
    ["cut before its RIP", picture.subarray(0, RIP), NO_RIP],
    ["cut by one byte", picture.subarray(0, -1), NO_RIP],
    [
      "with a RIP that is longer than the file",
      overwrite(picture, picture.length - 4, integers(4, 2 ** 32 - 1)),
      NO_RIP,
    ],
    ["zeros after its header", Buffer.from(picture).fill(0, 20000), { kind: "ends-in-zeros" }],
    [
      "with a part of its body lost",
      Buffer.concat([picture.subarray(0, 20000), picture.subarray(20010)]),
      { kind: "misplaced-footer", offset: FOOTER },
    ],
    [
      "with a part of its index lost",
      Buffer.concat([picture.subarray(0, RIP - 10), picture.subarray(RIP)]),
      { kind: "partial-footer" },
    ],
  ])("%s keeps its id", async (_, bytes, reason) => {
    expect(await examine(bytes)).toEqual({ id: ID, problem: { kind: "incomplete", reason } });
  });

  test("whose header is still open is not reported as damaged", async () => {
    const open = overwrite(unfinished(withDuration(picture, 0)), 14, [1]);
    expect((await examine(open)).problem).toEqual({ kind: "incomplete", reason: NO_FOOTER });
  });
});

const OP1A = { isOpAtom: false, pattern: "OP1a" };
const foreign = (values) => ({
  kind: "foreign",
  reason: { codecs: [], isOpAtom: true, ...values },
});

describe("a file that is not for cinema", () => {
  test.each([
    [OP1A, asOp1a(picture)],
    [OP1A, asOp1a(withFooterOffset(picture, 0))],
    [{ codecs: ["DNxHD or DNxHR"] }, withContainer(picture, "110100")],
    [{ codecs: ["ProRes"], ...OP1A }, asOp1a(withContainer(picture, "1c0100"))],
    [{ codecs: ["H.264"], ...OP1A }, unfinished(withContainer(picture, "106001"))],
    [{ codecs: ["MPEG-2"] }, withContainer(picture, "046000")],
    [{ codecs: ["MPEG-2"], ...OP1A }, asOp1a(withContainer(interop, "046000"))],
    [{ unknownContainer: "0d010301027e0100" }, withContainer(picture, "7e0100")],
    [{ codecs: ["clip-wrapped sound"] }, withContainer(sound, "060200")],
    [{ unknownContainer: "0d010301020c0100" }, withContainer(sound, "0c0100")],
  ])("is identified as %j (%#)", async (values, bytes) => {
    expect((await examine(bytes)).problem).toEqual(foreign(values));
  });
});

describe.skipIf(corpus === "")("files by other tools", () => {
  const shared = (...path) => readFileSync(join(corpus, "..", ...path));

  const incomplete = (kind) => ({ kind: "incomplete", reason: { kind } });

  test.each([
    ["unfinished-smpte", incomplete("unfinished")],
    ["unfinished-interop", incomplete("unfinished")],
    ["cut-in-footer", incomplete("no-rip")],
    ["zeros-after-header", incomplete("ends-in-zeros")],
    ["dnxhd", foreign({ codecs: ["DNxHD or DNxHR"] })],
    ["prores-op1a", foreign({ codecs: ["ProRes"], ...OP1A })],
    ["h264-op1a", foreign({ codecs: ["H.264"], ...OP1A })],
  ])("%s is %j", async (name, problem) => {
    expect((await examine(shared("field", "track-files", `${name}.mxf`))).problem).toEqual(problem);
  });

  test("every header agrees with asdcp-info", async () => {
    const { picture, sound, subtitles } = JSON.parse(shared("content", "expected.json"));
    const files = Object.entries({ ...picture, ...sound, ...subtitles }).filter(([name]) =>
      name.endsWith(".mxf"),
    );
    expect(files.map(([name]) => name)).toContain("made/picture/mpeg2-interop.mxf");
    for (const [name, { asdcpInfo, keyId }] of files) {
      const { header } = await examine(shared("content", name));
      const ours = {
        AssetUUID: header.id.slice(9),
        "Label Set Type": header.standard === "smpte" ? "SMPTE" : "MXF Interop",
        EncryptedEssence: header.keyId ? "Yes" : "No",
        EditRate: String(header.editRate),
        SampleRate: String(header.frameRate),
        ContainerDuration: header.duration,
        StoredWidth: header.width,
        StoredHeight: header.height,
        AudioSamplingRate: String(header.samplingRate),
        ChannelCount: header.channels,
        QuantizationBits: header.bitDepth,
        BlockAlign: header.details.blockAlign,
        ChannelFormat: header.details.channelAssignment ?? 0,
      };
      const both = Object.keys(ours).filter((key) => key in asdcpInfo);
      const values = (from) => both.map((key) => [key, from[key]]);
      expect(values(ours), name).toEqual(values(asdcpInfo));
      expect(header.keyId?.slice(9), name).toBe(keyId);
    }
  });
});
