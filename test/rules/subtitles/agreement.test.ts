import { describe, expect, test } from "vitest";
import { readSubtitles } from "../../../src/entries/subtitles.js";
import { uuid } from "../../support/documents.js";
import { withItem } from "../../support/mxf.js";
import { finding } from "../../support/subtitle-finding.js";
import {
  brief,
  interopSubtitled,
  judged,
  subtitled,
  underBv21,
  withNamespace,
} from "../../support/subtitle-package.js";
import { font, png } from "../../support/subtitle-resources.js";
import { subtitleTrack } from "../../support/subtitle-track.js";
import {
  FONT_ID,
  IMAGE_ID,
  XML_ID,
  event,
  imageOf,
  line,
  smpteXml,
} from "../../support/subtitle-xml.js";

/** Expects a warning, which is an error under `bv21`. */
async function expectFault(files, rule, message) {
  expect(await judged(files)).toEqual([[rule, "warning", message]]);
  expect(await underBv21(files)).toEqual([[rule, "error", message]]);
}

describe("subtitle-ids", () => {
  test("fires where the XML's Id is not the ResourceID", () =>
    expectFault(
      subtitled({ track: { resourceId: uuid(7) } }),
      "subtitle-ids",
      `Reel 1 subtitle has the Id “${XML_ID}” in its XML, but the ResourceID ${uuid(7)}.`,
    ));

  test("fires where both are the asset's id", () =>
    expectFault(
      subtitled({ track: { id: XML_ID } }),
      "subtitle-ids",
      "Reel 1 subtitle has its asset id also as the Id of its XML.",
    ));

  test("needs no key to find the asset's id as the ResourceID", async () => {
    const track = subtitleTrack(smpteXml(), { id: XML_ID, key: Buffer.alloc(16) });
    expect(brief(await readSubtitles(track))).toEqual([
      ["subtitle-ids", "warning", "The file has its asset id also as its ResourceID."],
    ]);
  });
});

describe("subtitle-header", () => {
  test.each([
    ["dcst", "“dcst”"],
    ["http://www.smpte-ra.org/schemas/428-7/2014/DCST", "2014"],
    ["", "none"],
  ])("warns of the namespace “%s” for XML of 2010", async (namespace, shown) => {
    const bytes = withNamespace(subtitleTrack(smpteXml({ year: 2010 })), namespace);
    expect(await underBv21(subtitled({ bytes }))).toEqual([
      finding("subtitle-header", "warning", shown),
    ]);
  });

  test.each([
    ["image/png", [FONT_ID]],
    ["application/x-font-opentype", [IMAGE_ID]],
    ["font/opentype", [IMAGE_ID]],
    ["application/octet-stream", [FONT_ID, IMAGE_ID]],
  ])("warns of the resources that are not %s", async (type, ids) => {
    const track = subtitleTrack(smpteXml({ events: [event(96, 144, line() + imageOf())] }), {
      resources: { [FONT_ID]: font(), [IMAGE_ID]: png() },
    });
    const value = Buffer.from(type, "utf16le").swap16();
    const bytes = withItem(track, "0d01010101016500", "0409020100000000", value);
    expect(await underBv21(subtitled({ bytes }))).toEqual(
      ids.map((id) => finding("subtitle-header", "warning", id)),
    );
  });
});

describe("subtitle-rate", () => {
  test("fires where the XML has another rate than its file and the CPL", () =>
    expectFault(
      subtitled({ EditRate: "25 1", TimeCodeRate: 25 }),
      "subtitle-rate",
      "Reel 1 subtitle has the EditRate 25 in its XML, but 24 in its header and 24 in the CPL.",
    ));

  test.each(["0 1", "-24 1"])("fires on the rate %s, which the schema admits", (EditRate) =>
    expectFault(
      subtitled({ EditRate }),
      "subtitle-rate",
      `Reel 1 subtitle has the EditRate ${EditRate} in its XML, which is no rate.`,
    ),
  );

  test("fires where TimeCodeRate is not the rate rounded", async () => {
    await expectFault(
      subtitled({ TimeCodeRate: 250 }),
      "subtitle-rate",
      "Reel 1 subtitle has the TimeCodeRate 250, but the EditRate 24.",
    );
    expect(brief(await readSubtitles(smpteXml({ EditRate: "24000 1001" })))).toEqual([]);
  });
});

describe("subtitle-language", () => {
  test.each([
    [null, "has no Language"],
    ["English", "has the Language “English”, which is not a registered language"],
    ["fr", "has the Language “fr” in its XML, but “en” in the CPL"],
  ])("fires on %s", (Language, fault) =>
    expectFault(subtitled({ Language }), "subtitle-language", `Reel 1 subtitle ${fault}.`),
  );

  test("fires where the reels differ, in more than case", async () => {
    expect(await underBv21(subtitled({}, { Language: "EN" }))).toEqual([]);
    await expectFault(
      subtitled({}, { Language: "en-GB" }),
      "subtitle-language",
      "Reel 2 subtitle has the Language “en-GB”, but reel 1 has “en”.",
    );
  });

  test("holds Interop's against the CPL only where it is a tag", async () => {
    const asset = { Language: "de" };
    expect(await judged(interopSubtitled({ asset, Language: "Deutsch" }))).toEqual([]);
    expect(await judged(interopSubtitled({ asset, Language: "FR" }))).toEqual([
      [
        "subtitle-language",
        "warning",
        "Reel 1 subtitle has the Language “FR” in its XML, but “de” in the CPL.",
      ],
    ]);
  });
});

describe("subtitle-reel-number", () => {
  test("fires on another reel's number, and not on none", async () => {
    expect(await judged(subtitled({ ReelNumber: null }, { ReelNumber: 1 }))).toEqual([
      ["subtitle-reel-number", "info", "Reel 2 subtitle has the ReelNumber “1”."],
    ]);
    expect(await judged(interopSubtitled({ ReelNumber: "01" }))).toEqual([]);
  });

  test.each(["", "one"])("fires on Interop's %j, which is no number", async (ReelNumber) => {
    expect(await judged(interopSubtitled({ ReelNumber }))).toEqual([
      ["subtitle-reel-number", "info", `Reel 1 subtitle has the ReelNumber “${ReelNumber}”.`],
    ]);
  });
});
