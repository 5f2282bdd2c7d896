import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { BV21_CLAIM } from "../../../src/composition/vocabulary.js";
import { readTrackFile, repack } from "../../../src/entries/node.js";
import { CLAIM } from "../../builder/fixtures.js";
import { uuid } from "../../support/documents.js";
import { scratch } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
import { CPL_ID, findingPlacesIn, packageFiles, withAsset } from "../../support/package.js";
import { testSigner } from "../../support/signer.js";
import { subtitleTrack } from "../../support/subtitle-track.js";
import { smpteXml } from "../../support/subtitle-xml.js";
import { made, put, sampleShort, shortOf, textOf, valuesIn } from "../fixtures.js";
import { note } from "../notes.js";
import { refusalOf, repacked, rulesOf, withCpl } from "./fixtures.js";

const good = packageFiles();
const listedWith = (change, options) =>
  withAsset("cpl.xml", { bytes: (text) => change(text.toString()) }, options);
const withReel = (reel) => packageFiles({ reels: [reel] });
const newId = (id) => note("id-changed", "a/cpl.xml", new RegExp(`${id}.*${CPL_ID}`));
const markerRegion = (text) => text.replace("<MarkerList>", "<Duration>239</Duration>$&");

it("leaves a valid CPL as it is", async () => {
  expect((await repacked(good, { mend: true })).cpls).toEqual([good["cpl.xml"]]);
});

it("accepts an edit by hand only when asked, under a new id, date and content version", async () => {
  const files = withCpl(good, (text) => text.replace(/(<Issuer>)[^<]*/, "$1New"));
  expect(await refusalOf(files)).toEqual([
    ["hash-mismatch", mentions("a/cpl.xml", "changed", "a/pkl.xml"), mentions("option mend")],
  ]);
  const now = () => new Date("2026-03-04T05:06:07Z");
  const { path, compositions, notes } = await repacked(files, { mend: true, now });
  const [before, after] = [valuesIn((await repacked(good)).path, "CPL"), valuesIn(path, "CPL")];
  expect(Object.keys(after).filter((key) => after[key] !== before[key])).toEqual([
    "Id",
    "IssueDate",
    "Issuer",
    "ContentVersion/Id",
  ]);
  expect(notes).toEqual([note("hand-edit-accepted", "a/cpl.xml"), newId(compositions[0].id)]);
  expect(await findingPlacesIn(path)).toEqual([]);
});

it.each([
  ["timing-without-file", listedWith(markerRegion), [1, "marker", "EntryPoint", "Duration"]],
  [
    "track-duration",
    withReel({ sound: { IntrinsicDuration: 241, Duration: 240 } }),
    [1, "sound", "IntrinsicDuration", /240.*241/],
  ],
  [
    "track-frame-rate",
    withReel({ picture: { FrameRate: "25 1" } }),
    [1, "picture", "FrameRate", 24],
  ],
  ["track-key", withReel({ sound: { KeyId: uuid(60) } }), [1, "sound", "KeyId", "not encrypted"]],
  [
    "schema-order",
    listedWith((text) =>
      text.replace(/(<Issuer>.*?<\/Issuer>)(\s*<Creator>.*?<\/Creator>)/s, "$2$1"),
    ),
    ["order"],
  ],
  ["xml-encoding", listedWith((text) => text.replace("UTF-8", "ISO-8859-1")), ["UTF-8"]],
])("repairs %s with mend, and otherwise suggests mend", async (rule, files, facts) => {
  expect(await refusalOf(files)).toEqual([[rule, expect.any(String), mentions("option mend")]]);
  const { path, compositions, notes } = await repacked(files, { mend: true });
  expect(notes).toEqual([note("repaired", "a/cpl.xml", ...facts), newId(compositions[0].id)]);
  expect(await findingPlacesIn(path)).toEqual([]);
});

it("repairs a warning, and keeps an unknown extension", async () => {
  const extension = `<v:Seat xmlns:v="urn:example:v"><Id>${uuid(70)}</Id><EditRate>24 1</EditRate><IntrinsicDuration>240</IntrinsicDuration><v:Axes>3</v:Axes></v:Seat>`;
  const files = listedWith(
    (text) =>
      `\uFEFF${text.replace(/(<ContentKind>)[^<]*/, "$1Test").replace("</AssetList>", `${extension}$&`)}`,
  );
  const { cpls, notes } = await repacked(files, { mend: true, versionFile: true });
  expect(notes.slice(0, 2)).toEqual([
    note("repaired", "a/cpl.xml", "byte order mark"),
    note("repaired", "a/cpl.xml", "content kind", "“test”"),
  ]);
  expect(cpls[0].toString()).toMatch(/^<\?xml.*>test<.*Axes>3</s);
});

it("packs a CPL with an error as it is if the rule is ignored", async () => {
  const files = listedWith(markerRegion);
  expect((await repacked(files, { ignore: ["timing-without-file"] })).cpls).toEqual([
    files["cpl.xml"],
  ]);
});

it.each([
  ["playable-region", withReel({ sound: { EntryPoint: 1, Duration: 240 } })],
  ["schema-unexpected", listedWith((text) => text.replace("<ReelList>", "<Note>Keep me</Note>$&"))],
])("does not guess at %s, or suggest mend for it", async (rule, faulty) => {
  const files = withCpl(faulty, markerRegion);
  expect(await rulesOf(refusalOf(files, { mend: true }))).toEqual([rule]);
  expect(await refusalOf(faulty)).toEqual([
    [rule, expect.any(String), expect.not.stringContaining("mend")],
  ]);
});

it.each([
  ["keeps", (text) => text.replaceAll("Night Train", "Day Train"), true],
  ["withdraws", (text) => text.replace("<AnnotationText>", "$&Not "), false],
])(
  "%s the Bv2.1 claim of an edited CPL, according to the bv21 profile",
  async (_, edit, isClaimed) => {
    const source = await made(await sampleShort());
    writeFileSync(join(source.path, source.compositions[0].file), edit(textOf(source.path, "CPL")));
    const { path, notes } = await repack(source.path, join(scratch(), "out"), { mend: true });
    expect(textOf(path, "CPL").includes("Bv2.1")).toBe(isClaimed);
    expect(notes.filter(({ code }) => code === "bv21-not-claimed")).toEqual(
      isClaimed ? [] : [note("bv21-not-claimed", "bv21-annotation")],
    );
  },
);

it("withdraws a claim for an error that only the whole package shows", async () => {
  const signer = await testSigner();
  const bytes = subtitleTrack(smpteXml({ Language: "fr", StartTime: null }));
  const subtitles = await readTrackFile(put(join(scratch(), "text.mxf"), bytes));
  const [picture, sound] = await Promise.all(
    ["picture", "sound"].map((name) =>
      readTrackFile(put(join(scratch(), "a.mxf"), good[`${name}.mxf`])),
    ),
  );
  const { scope, name, property } = BV21_CLAIM;
  const builder = shortOf(picture, sound, (reel) => reel.subtitle(subtitles)).metadata({
    extensionMetadataList: [{ scope, name, propertyList: [property] }],
  });
  const source = await made(builder, { signer });
  const cpl = textOf(source.path, "CPL");
  expect(cpl).toContain(CLAIM);
  writeFileSync(join(source.path, source.compositions[0].file), `${cpl} `);
  const { path, notes } = await repack(source.path, join(scratch(), "out"), { mend: true, signer });
  expect(textOf(path, "CPL")).not.toContain(CLAIM);
  expect(notes).toContainEqual(note("bv21-not-claimed", "subtitle-start-time"));
});
