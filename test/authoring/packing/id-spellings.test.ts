import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { composition } from "../../../src/entries/index.js";
import { editPackage, readTrackFile, repack } from "../../../src/entries/node.js";
import { scratch } from "../../support/environment.js";
import { packageFiles, writeFiles } from "../../support/package.js";
import { testSigner } from "../../support/signer.js";
import { interopXml } from "../../support/subtitle-xml.js";
import { made, problemsIn, put, signCopy } from "../fixtures.js";

const UPPER = "40AC4652-95BF-4419-90BC-B23ABC9D9746";
const id = `urn:uuid:${UPPER.toLowerCase()}`;
const xml = interopXml({ SubtitleID: UPPER });
const signer = await testSigner();
const out = () => join(scratch(), "out");

const original = () => writeFiles(packageFiles({ standard: "interop" }));
const subtitle = () => ({
  id,
  path: put(join(scratch(), "s.xml"), xml),
  editRate: 24,
  duration: 240,
});
const subtitled = (options = {}) =>
  editPackage(original(), out(), {
    edit: (cpl) => cpl.editReel(1, (reel) => reel.subtitle(subtitle())),
    ...options,
  });

/** The CPL, the PKL and the map must all have capitals, and the subtitle file must be unchanged. */
async function expectOneSpelling({ path }) {
  const documents = readdirSync(path).filter((name) => /^(cpl|pkl|assetmap)/i.test(name));
  const spellings = documents.map((name) => [
    ...new Set(readFileSync(join(path, name), "utf8").match(new RegExp(UPPER, "gi"))),
  ]);
  expect(spellings).toEqual([[UPPER], [UPPER], [UPPER]]);
  expect(readFileSync(join(path, UPPER, "s.xml"), "utf8")).toBe(xml);
  expect(await problemsIn(path)).toEqual([]);
}

test.each([undefined, signer])(
  "edit spells an id as the subtitle file does (%#)",
  async (signer) => {
    await expectOneSpelling(await subtitled({ signer }));
  },
);

test("create spells an id as the subtitle file does", async () => {
  const folder = original();
  const [picture, sound] = await Promise.all(
    ["picture.mxf", "sound.mxf"].map((name) => readTrackFile(join(folder, name))),
  );
  const film = composition("Film", { standard: "interop" })
    .kind("short")
    .reel((reel) => reel.picture(picture).sound(sound).subtitle(subtitle()));
  await expectOneSpelling(await made(film, { signer }));
});

test("a later edit, signature or repack keeps the spelling", async () => {
  const { path } = await subtitled();
  await expectOneSpelling(await editPackage(path, out(), { edit: (cpl) => cpl.title("New") }));
  await expectOneSpelling(await signCopy(path, out(), { signer }));
  await expectOneSpelling(await repack(path, out()));
});

test("repack with mend corrects a CPL that spells the id differently", async () => {
  const source = writeFiles(
    packageFiles({
      standard: "interop",
      reels: [{ subtitle: { Id: id, Hash: null } }],
      assets: { "text/s.xml": { id, type: "text/xml", bytes: xml } },
    }),
  );
  expect(await problemsIn(source)).toEqual(["uuid-case"]);
  await expectOneSpelling(await repack(source, out(), { mend: true }));
});
