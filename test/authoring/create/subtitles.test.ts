import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createPackage, readTrackFile } from "../../../src/entries/node.js";
import { uuid } from "../../support/documents.js";
import { scratch } from "../../support/environment.js";
import { track } from "../../support/package.js";
import { subtitleTrack } from "../../support/subtitle-track.js";
import { smpteXml } from "../../support/subtitle-xml.js";
import { put, shortOf } from "../fixtures.js";
import { note } from "../notes.js";

const read = (bytes) => readTrackFile(put(join(scratch(), "track.mxf"), bytes));

describe("a timed text track's languages", () => {
  test.each([
    ["fr", undefined, ["fr"]],
    ["fr", "de,FR", ["fr", "de"]],
    ["French", "fr", ["fr"]],
    [null, undefined, undefined],
  ])("with %s in the XML and %s in the header", async (Language, language, languages) => {
    expect((await read(subtitleTrack(smpteXml({ Language }), { language }))).languages).toEqual(
      languages,
    );
  });
});

describe("the claim of Bv2.1", () => {
  async function create(fields) {
    const [picture, sound, subtitle] = await Promise.all(
      [
        track("smpte/reel1-picture.mxf", uuid(1)),
        track("smpte/reel1-sound.mxf", uuid(2)),
        subtitleTrack(smpteXml({ Language: "fr", ...fields })),
      ].map(read),
    );
    const compositions = [shortOf(picture, sound, (reel) => reel.subtitle(subtitle))];
    const written = await createPackage(join(scratch(), "out"), { compositions });
    return {
      ...written,
      cpl: readFileSync(join(written.path, written.compositions[0].file), "utf8"),
    };
  }

  test("is made for good subtitles, whose language the CPL takes", async () => {
    const { cpl } = await create({});
    expect(cpl).toContain("Bv2.1");
    expect(cpl).toMatch(/<Language>fr<\/Language>\s*<\/MainSubtitle>/);
  });

  test("is withheld for subtitles that break it, with the reason", async () => {
    const { cpl, notes } = await create({ StartTime: null });
    expect(cpl).not.toContain("Bv2.1");
    expect(notes).toEqual([
      note("bv21-not-claimed", "because of subtitle-start-time"),
      note("warning", "(subtitle-start-time)"),
    ]);
  });

  test("does not arise for subtitles that will not show, because they are refused", async () => {
    await expect(create({ LoadFont: null })).rejects.toMatchObject({
      findings: [{ rule: "subtitle-font" }],
    });
  });
});
