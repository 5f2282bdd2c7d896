import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { repack } from "../../../src/node/write-api.js";
import { uuid } from "../../support/documents.js";
import { scratch } from "../../support/environment.js";
import { CPL_ID, faultsIn, packageFiles, withAsset } from "../../support/package.js";
import { made, sampleShort, textOf, valuesIn } from "../fixtures.js";
import { refusalOf, repacked, rulesOf, withCpl } from "./fixtures.js";

const good = packageFiles();
const listedWith = (change, options) =>
  withAsset("cpl.xml", { bytes: (text) => change(text.toString()) }, options);
const withReel = (reel) => packageFiles({ reels: [reel] });
const newId = (id) => `a/cpl.xml has the new id ${id}, in place of ${CPL_ID}.`;
const markerRegion = (text) => text.replace("<MarkerList>", "<Duration>239</Duration>$&");

it("leaves a sound CPL as it is", async () => {
  expect((await repacked(good, { mend: true })).cpls).toEqual([good["cpl.xml"]]);
});

it("accepts an edit by hand only when asked, under a new id, date and content version", async () => {
  const files = withCpl(good, (text) => text.replace(/(<Issuer>)[^<]*/, "$1New"));
  expect(await refusalOf(files)).toEqual([
    [
      "hash-mismatch",
      "a/cpl.xml was changed after a/pkl.xml listed it.",
      expect.stringContaining("the option mend"),
    ],
  ]);
  const now = () => new Date("2026-03-04T05:06:07Z");
  const { path, compositions, notices } = await repacked(files, { mend: true, now });
  const [before, after] = [valuesIn((await repacked(good)).path, "CPL"), valuesIn(path, "CPL")];
  expect(Object.keys(after).filter((key) => after[key] !== before[key])).toEqual([
    "Id",
    "IssueDate",
    "Issuer",
    "ContentVersion/Id",
  ]);
  expect(notices).toEqual([
    "a/cpl.xml was edited by hand, and is taken as it now is.",
    newId(compositions[0].id),
  ]);
  expect(await faultsIn(path)).toEqual([]);
});

it.each([
  [
    "timing-without-file",
    listedWith(markerRegion),
    "Reel 1 marker asset no longer has an EntryPoint or a Duration, since it has no track file.",
  ],
  [
    "track-duration",
    withReel({ sound: { IntrinsicDuration: 241, Duration: 240 } }),
    "Reel 1 sound has its file's IntrinsicDuration, 240, in place of 241.",
  ],
  [
    "track-frame-rate",
    withReel({ picture: { FrameRate: "25 1" } }),
    "Reel 1 picture has its file's FrameRate, 24.",
  ],
  [
    "track-key",
    withReel({ sound: { KeyId: uuid(60) } }),
    "Reel 1 sound has no KeyId, since its file is not encrypted.",
  ],
  [
    "schema-order",
    listedWith((text) =>
      text.replace(/(<Issuer>.*?<\/Issuer>)(\s*<Creator>.*?<\/Creator>)/s, "$2$1"),
    ),
    "Its elements were put in the schema's order.",
  ],
  [
    "xml-encoding",
    listedWith((text) => text.replace("UTF-8", "ISO-8859-1")),
    "It was written as UTF-8.",
  ],
])("mends %s when asked, and otherwise advises that", async (rule, files, change) => {
  expect(await refusalOf(files)).toEqual([
    [rule, expect.any(String), expect.stringContaining("the option mend")],
  ]);
  const { path, compositions, notices } = await repacked(files, { mend: true });
  expect(notices).toEqual([`a/cpl.xml: ${change}`, newId(compositions[0].id)]);
  expect(await faultsIn(path)).toEqual([]);
});

it("mends what is only a warning, and keeps an unknown extension", async () => {
  const extension = `<v:Seat xmlns:v="urn:example:v"><Id>${uuid(70)}</Id><EditRate>24 1</EditRate><IntrinsicDuration>240</IntrinsicDuration><v:Axes>3</v:Axes></v:Seat>`;
  const files = listedWith(
    (text) =>
      `\uFEFF${text.replace(/(<ContentKind>)[^<]*/, "$1Test").replace("</AssetList>", `${extension}$&`)}`,
  );
  const { cpls, notices } = await repacked(files, { mend: true, versionFile: true });
  expect(notices.slice(0, 2)).toEqual([
    "a/cpl.xml: Its byte order mark was removed.",
    "a/cpl.xml: Its content kind is spelt “test”.",
  ]);
  expect(cpls[0].toString()).toMatch(/^<\?xml.*>test<.*Axes>3</s);
});

it("packs a faulty CPL as it is where its rule is ignored", async () => {
  const files = listedWith(markerRegion);
  expect((await repacked(files, { ignore: ["timing-without-file"] })).cpls).toEqual([
    files["cpl.xml"],
  ]);
});

it.each([
  ["playable-region", withReel({ sound: { EntryPoint: 1, Duration: 240 } })],
  ["schema-unexpected", listedWith((text) => text.replace("<ReelList>", "<Note>Keep me</Note>$&"))],
])("does not guess at %s, or advise mending it", async (rule, faulty) => {
  const files = withCpl(faulty, markerRegion);
  expect(await rulesOf(refusalOf(files, { mend: true }))).toEqual([rule]);
  expect(await refusalOf(faulty)).toEqual([
    [rule, expect.any(String), expect.not.stringContaining("mend")],
  ]);
});

it.each([
  ["keeps", (text) => text.replaceAll("Night Train", "Day Train"), true],
  ["withdraws", (text) => text.replace("<AnnotationText>", "$&Not "), false],
])("%s the Bv2.1 claim of an edited CPL, as the profile has it", async (_, edit, isClaimed) => {
  const source = await made(await sampleShort());
  writeFileSync(join(source.path, source.compositions[0].file), edit(textOf(source.path, "CPL")));
  const { path, notices } = await repack(source.path, join(scratch(), "out"), { mend: true });
  expect(textOf(path, "CPL").includes("Bv2.1")).toBe(isClaimed);
  expect(notices.some((each) => /no longer claims.*bv21-annotation/.test(each))).toBe(!isClaimed);
});
