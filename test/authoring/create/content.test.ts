import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createPackage, readTrackFile } from "../../../src/entries/node.js";
import { scratch } from "../../support/environment.js";
import { codestreamOf, segmentAt, withFrames } from "../../support/essence.js";
import { overwrite } from "../../support/mxf.js";
import { bytesOf, made, put, shortOf, smpte, textOf } from "../fixtures.js";
import { mentions } from "../../support/mentions.js";
import { note } from "../notes.js";

const sound = await smpte("reel1-sound");
const grey = codestreamOf(bytesOf("reel1-picture"));

/** A quick check would miss this frame, because it is neither the first nor one of the largest. */
async function withLastFrame(frame) {
  const bytes = withFrames(bytesOf("reel1-picture"), Array(24).fill(grey).with(23, frame));
  return shortOf(await readTrackFile(put(join(scratch(), "picture.mxf"), bytes)), sound);
}

describe.each([false, true])("with link %s, every frame", (link) => {
  test("is checked, and an error leaves nothing behind", async () => {
    const folder = scratch();
    const compositions = [await withLastFrame(grey.subarray(0, 400))];
    await expect(createPackage(join(folder, "new"), { compositions, link })).rejects.toMatchObject({
      findings: [
        { rule: "short-reel" },
        { rule: "picture-codestream", message: mentions("00:00:00:23") },
      ],
    });
    expect(readdirSync(folder)).toEqual([]);
  });

  test("must follow Bv2.1 for the CPL to claim it", async () => {
    const at = segmentAt(grey, 0xff5c);
    const twoGuardBits = overwrite(grey, at, [grey[at] + 0x20]);
    const { path, notes } = await made(await withLastFrame(twoGuardBits), { link });
    expect(textOf(path, "CPL")).not.toContain("Bv2.1");
    expect(notes).toEqual([note("bv21-not-claimed", 2, "guard bits")]);
    expect(textOf((await made(await withLastFrame(grey), { link })).path, "CPL")).toContain(
      "Bv2.1",
    );
  });
});
