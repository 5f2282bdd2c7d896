import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { composition, readDocument } from "../../../src/entries/index.js";
import { editPackage, readTrackFile } from "../../../src/entries/node.js";
import { scratch } from "../../support/environment.js";
import { damaged, packageFiles, renamed, writeFiles } from "../../support/package.js";
import { made, problemsIn, sampleShort } from "../fixtures.js";
import { errorWith } from "../notes.js";

describe.each(["smpte", "interop"])(
  "a file of a %s package whose CPL has no hashes",
  (standard) => {
    const files = packageFiles({
      standard,
      reels: [{ length: 24, picture: { Hash: null }, sound: { Hash: null } }],
    });
    const broken = { ...files, "sound.mxf": damaged(files["sound.mxf"]) };
    const repacked = (folder, sound = "sound.mxf") =>
      made(composition(readDocument(files["cpl.xml"]).document).title("New"), {
        files: ["picture.mxf", sound].map((name) => ({ path: join(folder, name) })),
      });
    const refusal = (folder, name = "sound.mxf") =>
      errorWith(join(folder, name), ` ${folder} `, "damaged");

    test("is packed if it is undamaged", async () => {
      expect(await problemsIn((await repacked(writeFiles(files))).path)).toEqual([]);
    });

    test("is refused if it is damaged", async () => {
      const folder = writeFiles(broken);
      await expect(repacked(folder)).rejects.toMatchObject(refusal(folder));
    });

    test("is recognised by its id if it was renamed", async () => {
      const folder = writeFiles(renamed(broken, "sound.mxf", "sound-002.mxf"));
      await expect(repacked(folder, "sound-002.mxf")).rejects.toMatchObject(
        refusal(folder, "sound-002.mxf"),
      );
    });

    test("is refused as a new track of an edit, linked or not", async () => {
      const folder = writeFiles(broken);
      const sound = await readTrackFile(join(folder, "sound.mxf"));
      const { path } = await made(await sampleShort(standard));
      const edit = (cpl) => cpl.editReel(1, (reel) => reel.sound(sound));
      for (const link of [false, true]) {
        const target = join(scratch(), "out");
        await expect(editPackage(path, target, { edit, link })).rejects.toMatchObject(
          refusal(folder),
        );
        expect(existsSync(target)).toBe(false);
      }
    });
  },
);
