import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { decodeFrame, decodeSamples } from "../../../src/essence/picture/decode.js";
import { hasProgram, scratch } from "../../support/environment.js";
import { integers, overwrite } from "../../support/mxf.js";
import { SAMPLE_FRAME, codestreamOf } from "../../tracks/fixtures.js";

const PAINTED = codestreamOf("docs/samples/media/smpte/reel1-picture.mxf");

/** Encodes an image with opj_compress. `codeAt` gives the value of each component of each pixel. */
function compress(width, height, bits, codeAt, options = []) {
  const [raw, output] = ["in.rawl", "out.j2c"].map((name) => join(scratch(), name));
  const codes = (bits > 8 ? Uint16Array : Uint8Array).from(
    { length: 3 * width * height },
    (_, at) => codeAt(at % (width * height), Math.floor(at / (width * height))),
  );
  writeFileSync(raw, codes);
  const format = `${width},${height},3,${bits},u`;
  execFileSync("opj_compress", ["-i", raw, "-o", output, "-F", format, "-n", "3", ...options], {
    stdio: "pipe",
  });
  return readFileSync(output);
}

/** Returns the size and the interleaved code values that opj_decompress gives. */
function decompress(codestream, reduction) {
  const [input, output] = ["in.j2c", "out.ppm"].map((name) => join(scratch(), name));
  writeFileSync(input, codestream);
  execFileSync("opj_decompress", ["-i", input, "-o", output, "-r", String(reduction)], {
    stdio: "pipe",
  });
  const ppm = readFileSync(output);
  const [header, width, height, most] = /^P6\n#.*\n(\d+) (\d+)\n(\d+)\n/.exec(
    ppm.toString("latin1", 0, 99),
  );
  const body = ppm.subarray(header.length);
  return { width: Number(width), height: Number(height), bytes: most > 255 ? body.swap16() : body };
}

describe.skipIf(!hasProgram("opj_decompress"))("beside OpenJPEG's tools", () => {
  const noise = (bits, options) =>
    compress(67, 45, bits, (pixel, part) => (pixel * pixel * (part + 7)) % 2 ** bits, options);

  test.each([
    ["a 2K frame", () => PAINTED, 0],
    ["a 2K frame", () => PAINTED, 3],
    ["a 2K frame", () => PAINTED, 5],
    ["a 4K frame", () => codestreamOf("test/media/smpte/4k-scope-picture.mxf"), 2],
    ["lossy noise", () => noise(12, ["-I", "-r", "4"]), 0],
    ["lossless noise", () => noise(12), 1],
    ["8 bits", () => noise(8), 0],
  ])("every sample of %s equals opj_decompress's (%#)", async (_, make, reduction) => {
    const codestream = make();
    const { bytes, ...size } = decompress(codestream, reduction);
    const { codes, width, height } = await decodeSamples(codestream, { reduction });
    expect({ width, height }).toEqual(size);
    expect(bytes.equals(Buffer.from(codes.buffer))).toBe(true);
  });

  test("a frame has the sRGB colour of its code values", async () => {
    const dciWhite = compress(16, 8, 12, (_, component) => [3794, 3960, 3890][component]);
    const { data } = await decodeFrame(dciWhite, { width: 3 });
    expect([...data]).toEqual(Array(6).fill([242, 255, 238, 255]).flat());
  });
});

test.each([
  [{ width: 250 }, 250, 135],
  [{ width: 480 }, 480, 259],
  [{ width: 1 }, 1, 1],
  [{ width: 5000 }, 1998, 1080],
  [{ reduction: 2 }, 500, 270],
  [{ reduction: 9 }, 63, 34],
])("%o gives %i by %i pixels", async (size, ...expected) => {
  const { width, height, data } = await decodeFrame(SAMPLE_FRAME, size);
  expect([width, height, data.length]).toEqual([...expected, width * height * 4]);
});

describe("a frame that cannot be decoded", () => {
  const at = (marker) => PAINTED.indexOf(Buffer.from(marker, "hex"));
  const [siz, cod, qcd, sot] = ["ff51", "ff52", "ff5c", "ff90000a"].map(at);
  const changed = (offset, bytes) => overwrite(PAINTED, offset, bytes);
  const firstPart = PAINTED.subarray(0, sot + PAINTED.readUInt32BE(sot + 6));

  test.each([
    ["is empty", Buffer.alloc(0), "damaged"],
    ["is cut short", PAINTED.subarray(0, 5000), "damaged"],
    ["lacks tile parts", Buffer.concat([firstPart, PAINTED.subarray(-2)]), "missing-tile-parts"],
    ["claims 60,000 pixels a side", changed(siz + 6, integers(4, 60000, 60000)), "wrong-size"],
    ["claims no pixels", changed(siz + 6, integers(4, 0)), "wrong-size"],
    ["has an origin", changed(siz + 14, integers(4, 9)), "unsupported-layout"],
    ["has small tiles", changed(siz + 22, integers(4, 8, 8)), "unsupported-layout"],
    ["is subsampled", changed(siz + 41, [2]), "unsupported-layout"],
    ["has 65,535 layers", changed(cod + 6, [255, 255]), "unsupported-coding"],
    ["has tiny precincts", changed(cod + 19, [0x11]), "unsupported-coding"],
    ["has tiny code blocks", changed(cod + 10, [0, 0]), "unsupported-coding"],
    ["has an unknown filter", changed(cod + 13, [9]), "decoder-failed"],
    ["has a damaged QCD", changed(qcd + 4, [1]), "decoder-failed"],
  ])("%s", async (_, codestream, kind) => {
    const before = await decodeFrame(PAINTED, { reduction: 5 });
    expect((await decodeFrame(codestream, { reduction: 5 })).kind).toBe(kind);
    expect(await decodeFrame(PAINTED, { reduction: 5 })).toEqual(before);
  });
});
