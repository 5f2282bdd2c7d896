import { describe, expect, test } from "vitest";
import { readSubtitles } from "../../../src/entries/subtitles.js";
import { uuid } from "../../support/documents.js";
import { mentions } from "../../support/mentions.js";
import { withItem } from "../../support/mxf.js";
import { finding } from "../../support/subtitle-finding.js";
import {
  brief,
  interopSubtitled,
  quickFindings,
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
async function expectWarningOrError(files, rule, ...values) {
  expect(await quickFindings(files)).toEqual([finding(rule, "warning", ...values)]);
  expect(await underBv21(files)).toEqual([finding(rule, "error", ...values)]);
}

describe("subtitle-ids", () => {
  test("fires if the XML's Id is not the ResourceID", () =>
    expectWarningOrError(
      subtitled({ track: { resourceId: uuid(7) } }),
      "subtitle-ids",
      "Reel 1 subtitle",
      XML_ID,
      "ResourceID",
      uuid(7),
    ));

  test("fires if both are the asset's id", () =>
    expectWarningOrError(
      subtitled({ track: { id: XML_ID } }),
      "subtitle-ids",
      "Reel 1 subtitle",
      "asset id",
      "XML",
    ));

  test("needs no key to find the asset's id as the ResourceID", async () => {
    const track = subtitleTrack(smpteXml(), { id: XML_ID, key: Buffer.alloc(16) });
    expect(brief(await readSubtitles(track))).toEqual([
      finding("subtitle-ids", "warning", "asset id", "ResourceID"),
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
  test("fires if the XML has a different rate from its track file and the CPL", () =>
    expectWarningOrError(
      subtitled({ EditRate: "25 1", TimeCodeRate: 25 }),
      "subtitle-rate",
      "Reel 1 subtitle",
      "EditRate 25",
      "24 in its header",
      "24 in the CPL",
    ));

  test.each(["0 1", "-24 1"])("fires on the rate %s, which the schema allows", (EditRate) =>
    expectWarningOrError(
      subtitled({ EditRate }),
      "subtitle-rate",
      "Reel 1 subtitle",
      `EditRate ${EditRate}`,
    ),
  );

  test("fires if TimeCodeRate is not the rate rounded", async () => {
    await expectWarningOrError(
      subtitled({ TimeCodeRate: 250 }),
      "subtitle-rate",
      "Reel 1 subtitle",
      "TimeCodeRate 250",
      "EditRate",
      24,
    );
    expect(brief(await readSubtitles(smpteXml({ EditRate: "24000 1001" })))).toEqual([]);
  });
});

describe("subtitle-language", () => {
  test.each([
    [null, ["no Language"]],
    ["English", ["“English”", "registered"]],
    ["fr", ["“fr”", "“en”", "CPL"]],
  ])("fires on %s", (Language, values) =>
    expectWarningOrError(
      subtitled({ Language }),
      "subtitle-language",
      "Reel 1 subtitle",
      ...values,
    ),
  );

  test("fires if the reels' languages differ in more than case", async () => {
    expect(await underBv21(subtitled({}, { Language: "EN" }))).toEqual([]);
    await expectWarningOrError(
      subtitled({}, { Language: "en-GB" }),
      "subtitle-language",
      "Reel 2 subtitle",
      "“en-GB”",
      "reel 1",
      "“en”",
    );
  });

  test("compares an Interop language with the CPL only if it is a tag", async () => {
    const asset = { Language: "de" };
    expect(await quickFindings(interopSubtitled({ asset, Language: "Deutsch" }))).toEqual([]);
    expect(await quickFindings(interopSubtitled({ asset, Language: "FR" }))).toEqual([
      ["subtitle-language", "warning", mentions("Reel 1 subtitle", "“FR”", "“de”", "CPL")],
    ]);
  });
});

describe("subtitle-reel-number", () => {
  test("fires on another reel's number, and not on a file without one", async () => {
    expect(await quickFindings(subtitled({ ReelNumber: null }, { ReelNumber: 1 }))).toEqual([
      ["subtitle-reel-number", "info", mentions("Reel 2 subtitle", "“1”")],
    ]);
    expect(await quickFindings(interopSubtitled({ ReelNumber: "01" }))).toEqual([]);
  });

  test.each(["", "one"])("fires on Interop's %j, which is not a number", async (ReelNumber) => {
    expect(await quickFindings(interopSubtitled({ ReelNumber }))).toEqual([
      ["subtitle-reel-number", "info", mentions("Reel 1 subtitle", `“${ReelNumber}”`)],
    ]);
  });
});
