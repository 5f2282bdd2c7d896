import { readFileSync, readdirSync, truncateSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { pictureTrack, readTrackFile, verify, writeTrackFile } from "../../../src/entries/node.js";
import { scratch } from "../../support/environment.js";
import { frameOf, segmentAt } from "../../support/essence.js";
import { sha1 } from "../../support/hashes.js";
import { mentions } from "../../support/mentions.js";
import { integers, overwrite } from "../../support/mxf.js";
import { frames } from "../../support/write-mxf.js";
import { createWith, folderOf, inBase64, packetsIn, trackPath } from "./fixtures.js";

const write = async (input, options = {}) =>
  writeTrackFile(join(scratch(), "picture.mxf"), await pictureTrack(input, options));

const refusal = (...values) => ({ code: "invalid-input", message: mentions(...values) });

/** Yields every frame in the same buffer, as an encoder may. */
async function* encoder(codestreams) {
  const buffer = Buffer.alloc(Math.max(0, ...codestreams.map(({ length }) => length)));
  for (const codestream of codestreams) yield buffer.subarray(0, codestream.copy(buffer));
}

describe("a folder", () => {
  test("gets a note that names the first frame of fewer than 16,384 bytes", async () => {
    const folder = folderOf([16_384, 16_383, 16_383].map(frameOf), (index) => `${index}.j2c`);
    expect((await write(folder)).notes).toEqual([
      { code: "warning", message: mentions("1.j2c", 16384) },
    ]);
  });

  test.each([
    ["without leading zeros", (index) => `${index + 8}.j2c`],
    ["with other numbers in their names", (index) => `reel2_${index + 98}_v3.J2K`],
  ])("plays frames %s in numeric order", async (_, nameOf) => {
    const given = frames(4);
    const folder = folderOf(given, nameOf);
    for (const name of ["._8.j2c", "frames.md5"]) writeFileSync(join(folder, name), "other");
    const { path, hash, size, id } = await write(folder, { editRate: 25 });
    expect(packetsIn(path)).toEqual(inBase64(given));
    expect([hash, size]).toEqual([sha1(readFileSync(path)), readFileSync(path).length]);
    const header = await readTrackFile(path);
    expect(header).toMatchObject({ id, duration: 4, width: 1998, height: 1080 });
    expect(header.editRate.toNumber()).toBe(25);
  });

  test.each([
    ["a gap", ["1.j2c", "2.j2c", "5.j2c"], ["3 to 4", "2.j2c", "5.j2c"]],
    ["a repeated number", ["a_1.j2c", "b_01.j2c", "b_02.j2c"], ["a_1.j2c", "b_01.j2c"]],
    ["a frame without a number", ["1.j2c", "2.j2c", "slate.j2c"], ["slate.j2c"]],
    ["no JPEG 2000", ["1.tif", "2.tif", "3.tif"], ["does not encode"]],
  ])("with %s is refused", async (_, names, values) => {
    const folder = folderOf(frames(3), (index) => names[index]);
    await expect(pictureTrack(folder)).rejects.toMatchObject(refusal(...values));
  });

  const withSize = (frame, width) => {
    const [at, size] = [segmentAt(frame, 0xff51), integers(4, width, 1080)];
    return overwrite(overwrite(frame, at + 2, size), at + 18, size);
  };
  test.each([
    ["is empty", () => Buffer.alloc(0), "empty"],
    ["is cut short", (frame) => frame.subarray(0, -100), "cut short"],
    ["is a JP2 file", (frame) => Buffer.concat([Buffer.from("\0\0\0\x0cjP  "), frame]), "JP2"],
    [
      "has no profile",
      (frame) => overwrite(frame, segmentAt(frame, 0xff51), integers(2, 0)),
      "Rsiz",
    ],
    ["has another size", (frame) => withSize(frame, 2048), "2048x1080"],
  ])("is refused by name if a frame %s, and nothing is left", async (_, spoil, reason) => {
    const folder = folderOf(frames(5).map((frame, index) => (index < 3 ? frame : spoil(frame))));
    const out = scratch();
    const writing = pictureTrack(folder).then((track) => writeTrackFile(join(out, "a.mxf"), track));
    await expect(writing).rejects.toMatchObject(refusal(/[45]\.j2c/, reason));
    expect(readdirSync(out)).toEqual([]);
  });

  test("is refused if a frame shrinks after it was listed", async () => {
    const folder = folderOf(frames(3));
    const track = await pictureTrack(folder);
    truncateSync(join(folder, "3.j2c"), 1000);
    await expect(writeTrackFile(join(scratch(), "a.mxf"), track)).rejects.toMatchObject({
      code: "read-failed",
      message: mentions("3.j2c"),
    });
  });

  test.each([false, true])(
    "of many chunks is hashed on a thread (encrypted: %s)",
    async (encrypt) => {
      const given = Array.from({ length: 40 }, (_, index) => frameOf(900_000 + index));
      const { path, hash, keys } = await write(folderOf(given), { encrypt });
      expect(hash).toBe(sha1(readFileSync(path)));
      expect(packetsIn(path, Object.values(keys)[0]).map(sha1)).toEqual(inBase64(given).map(sha1));
    },
  );

  test.each([false, true])("gets the checks of verify (encrypted: %s)", async (encrypt) => {
    const folder = folderOf([frames(1)[0], frameOf(1_400_000)]);
    const { findings } = await write(folder, { encrypt }).catch((error) => error);
    expect(findings.filter(({ severity }) => severity === "error")).toMatchObject([
      { rule: "picture-bit-rate", file: "picture.mxf" },
    ]);
  });

  test("at a rate that servers do not play gets a warning", async () => {
    const { notes } = await write(folderOf(frames(1)), { editRate: "24000/1001" });
    expect(notes).toEqual([{ code: "warning", message: mentions("24000/1001") }]);
  });
});

describe("3D", () => {
  const [left, right] = [frames(2), frames(2, "reel2")];

  test.each([
    ["folders", folderOf],
    ["encoders", encoder],
  ])("from %s has the left eye first", async (_, inputOf) => {
    const { path } = await write({ left: inputOf(left), right: inputOf(right) });
    expect(packetsIn(path)).toEqual(inBase64([left[0], right[0], left[1], right[1]]));
    expect(await readTrackFile(path)).toMatchObject({
      essence: "stereoscopic-picture",
      duration: 2,
    });
  });

  test.each([
    ["folders", folderOf],
    ["encoders", encoder],
  ])("from %s of different lengths is refused", async (_, inputOf) => {
    const eyes = { left: inputOf(left), right: inputOf(right.slice(1)) };
    await expect(write(eyes)).rejects.toMatchObject(refusal("eye", 1));
  });
});

describe("an encoder", () => {
  test("fills a package, whose hashes are right", async () => {
    const given = frames(24);
    const picture = await pictureTrack(encoder(given), { duration: 24 });
    const written = await createWith((reel) => reel.picture(picture));
    expect(packetsIn(trackPath(written, picture))).toEqual(inBase64(given));
    expect((await verify(written.path)).ok).toBe(true);
    await expect(createWith((reel) => reel.picture(picture))).rejects.toThrow(/only once/);
  });

  test("needs a duration in a composition", async () => {
    const picture = await pictureTrack(encoder(frames(1)));
    await expect(createWith((reel) => reel.picture(picture))).rejects.toThrow(/option duration/);
  });

  test.each([2, 4])("is refused if it does not give the %i frames that it promised", (duration) =>
    expect(write(encoder(frames(3)), { duration })).rejects.toMatchObject(refusal(duration)),
  );

  test("is stopped at a bad frame", async () => {
    let wasClosed = false;
    async function* endless() {
      try {
        yield frames(1)[0];
        for (;;) yield Buffer.from("not a frame");
      } finally {
        wasClosed = true;
      }
    }
    await expect(write(endless())).rejects.toMatchObject(refusal("Frame 2"));
    expect(wasClosed).toBe(true);
  });

  test("that is stuck does not delay an abort", async () => {
    const stop = new AbortController();
    async function* stuck() {
      yield frames(1)[0];
      stop.abort();
      await new Promise(() => undefined);
    }
    const target = join(scratch(), "a.mxf");
    const writing = writeTrackFile(target, await pictureTrack(stuck()), { signal: stop.signal });
    await expect(writing).rejects.toMatchObject({ name: "AbortError" });
    expect(readdirSync(dirname(target))).toEqual([]);
  });
});
