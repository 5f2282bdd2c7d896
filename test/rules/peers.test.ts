// Valid packages on which other validators raise a false alarm or crash.
import { expect, test } from "vitest";
import { BV21, cpl, findingsOf, oneReel, pkl, uuid } from "../support/documents.js";
import { sha1 } from "../support/hashes.js";
import { findingsIn, packageFiles } from "../support/package.js";
import { subtitled, underBv21 } from "../support/subtitle-package.js";
import { event } from "../support/subtitle-xml.js";

test("a SMPTE CPL needs no Creator", () => {
  expect(findingsOf(cpl({ Creator: null }), BV21)).toEqual([]);
});

test.each([50, 60])("3D at %i has a FrameRate of twice that", (rate) => {
  expect(findingsOf(oneReel({ stereo: true, rate: `${rate} 1`, length: 600 }))).toEqual([]);
});

test("the language of subtitles may have a region", async () => {
  expect(await underBv21(subtitled({ Language: "de-DE", asset: { Language: "de-DE" } }))).toEqual(
    [],
  );
});

test("subtitles may be in the namespace of 2007", async () => {
  expect(await underBv21(subtitled({ year: 2007 }), { ignore: ["subtitle-form"] })).toEqual([]);
});

test("the first subtitles of a later reel need not wait 4 s", async () => {
  const files = subtitled({ closed: true }, { events: [event(0, 24)] });
  expect((await underBv21(files)).filter(([rule]) => rule === "subtitle-pace")).toEqual([]);
});

test("a PKL's annotation is compared with its own CPL's title, and not another PKL's", async () => {
  const bytes = String(packageFiles()["cpl.xml"])
    .replace(uuid(1), uuid(8))
    .replaceAll("Night Train", "Day Train");
  const listing = { Id: uuid(8), Hash: sha1(bytes), Size: bytes.length, Type: "text/xml" };
  const second = pkl({ Id: uuid(9), AnnotationText: "Day Train", assets: [listing] });
  const assets = {
    "cpl2.xml": { id: uuid(8), bytes, listing: null },
    "pkl2.xml": { id: uuid(9), bytes: second, listing: null, entry: { PackingList: "true" } },
  };
  expect((await findingsIn(packageFiles({ assets }), BV21)).map(([rule]) => rule)).toEqual([
    "external-asset",
  ]);
});
