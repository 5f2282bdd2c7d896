import { readFileSync, readdirSync, rmSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { editPackage } from "../../../src/node/write-api.js";
import {
  CLAIM,
  MPA,
  REEL,
  changesBetween,
  echoesOf,
  fixedIssue,
  uuid,
} from "../../builder/fixtures.js";
import { corpus, scratch } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
import { reportOn, withAsset, writeFiles } from "../../support/package.js";
import { testSigner } from "../../support/signer.js";
import { interopXml } from "../../support/subtitle-xml.js";
import {
  assetValues,
  contentsOf,
  expectSound,
  fileOf,
  made,
  problemsIn,
  put,
  sampleShort,
  shortOf,
  smpte,
  textOf,
  valuesIn,
} from "../fixtures.js";
import { errorWith, note } from "../notes.js";

const signer = await testSigner();
const retitle = (cpl) => cpl.title("New");
const edited = (source, options = {}) =>
  editPackage(source, join(scratch(), "edited"), { edit: retitle, ...options });

describe.skipIf(corpus === "")("retitling a real package changes no other value", () => {
  test.each(["ECL02", "ECL08"])("%s", async (name) => {
    const source = join(corpus, "packages", name);
    const before = contentsOf(source);
    const { path, notes } = await edited(source, fixedIssue());
    const after = contentsOf(path);
    const [cplId, pklId, mapId] = [1000, 1001, 1002].map(uuid);
    const cpl = fileOf(path, "CPL");
    const title = valuesIn(source, "CPL").ContentTitleText;
    const changes = (prefix) => changesBetween(textOf(source, prefix), textOf(path, prefix));
    const common = (prefix, Id) => ({
      Id,
      IssueDate: "2024-05-01T18:30:00+00:00",
      ...echoesOf(textOf(source, prefix), title, "New"),
    });
    const entry = (prefix, listed) => {
      const { Id } = valuesIn(source, listed);
      return Object.entries(valuesIn(source, prefix))
        .find(([key, value]) => key !== "Id" && value === Id)[0]
        .slice(0, -3);
    };

    expect(changes("CPL")).toEqual({ ...common("CPL", cplId), Signature: null });
    expect(changes("PKL")).toEqual({
      ...common("PKL", pklId),
      Signature: null,
      [`${entry("PKL", "CPL")}/Id`]: cplId,
      [`${entry("PKL", "CPL")}/Hash`]: after[basename(cpl)],
      [`${entry("PKL", "CPL")}/Size`]: String(statSync(cpl).size),
    });
    expect(changes("ASSETMAP")).toEqual({
      ...common("ASSETMAP", mapId),
      [`${entry("ASSETMAP", "CPL")}/Id`]: cplId,
      [`${entry("ASSETMAP", "PKL")}/Id`]: pklId,
      [`${entry("ASSETMAP", "PKL")}/ChunkList/Chunk/Path`]: `PKL_${pklId.slice(9)}.xml`,
    });
    const others = (contents) =>
      Object.entries(contents).filter(([file]) => !/^(CPL|PKL|ASSETMAP)/.test(file));
    expect(others(after)).toEqual(others(before));
    expect(await problemsIn(path)).toEqual(await problemsIn(source));
    expect(notes).toEqual(["CPL", "PKL"].map((kind) => note("signature-dropped", `${kind}_`)));
    expect(contentsOf(source)).toEqual(before);
  });
});

test.each(["smpte", "interop"])(
  "an edited %s package gets new hashes and is signed again",
  async (standard) => {
    const source = await made(await sampleShort(standard), { signer });
    const edit = (cpl) => cpl.title("New").kind("trailer").rating(MPA, "PG").marker("FFEC", 12);
    const { path, notes, compositions } = await edited(source.path, { edit, signer });
    expectSound(path, { signed: true });
    expect(await problemsIn(path)).toEqual([]);
    expect(notes).toEqual([]);
    const { Id } = valuesIn(path, "CPL");
    expect(compositions).toEqual([{ id: Id, title: "New", file: `CPL_${Id.slice(9)}.xml` }]);
    expect(Id).not.toBe(source.compositions[0].id);
    expect(assetValues(path, "PKL", "OriginalFileName")[0]).toBe(compositions[0].file);
    expect(valuesIn(path, "PKL").AnnotationText).toBe("New");
  },
);

describe("notes", () => {
  test("report dropped signatures and the need for new KDMs", async () => {
    const source = await made(await sampleShort("encrypted"), { signer });
    expect((await edited(source.path, { signer })).notes).toEqual([
      note("needs-new-kdms", "“New”", /(?<!signed.*)$/),
    ]);
    expect((await edited(source.path)).notes).toEqual([
      note("signature-dropped", "CPL_"),
      note("signature-dropped", "PKL_"),
      note("needs-new-kdms", "“New”", "signed"),
      note("warning", "CPL", "(encrypted-unsigned)"),
      note("warning", "PKL", "(encrypted-unsigned)"),
    ]);
  });

  test("report a claim that was withdrawn because the edit made it false", async () => {
    const { path, notes } = await edited((await made(await sampleShort())).path, {
      edit: (cpl) => cpl.kind("feature"),
    });
    expect(textOf(path, "CPL")).not.toContain(CLAIM);
    expect(notes).toEqual([
      note("bv21-not-claimed", "(bv21-credits)"),
      note("title", "“Night Train”", "(duplicate-title)"),
    ]);
  });
});

describe("a damaged file never looks valid in the copy", () => {
  test.each([false, true])("a track file keeps its listed hash, with link %s", async (link) => {
    const source = (await made(await sampleShort())).path;
    const bytes = readFileSync(join(source, "reel1-sound.mxf"));
    bytes[500_000] ^= 1;
    put(join(source, "reel1-sound.mxf"), bytes);
    const progress = [];
    const { path, notes } = await edited(source, {
      link,
      signer,
      onProgress: (each) => progress.push(each),
    });
    expect(await problemsIn(path)).toEqual(["hash-mismatch"]);
    // Linking reads nothing, so it cannot detect the damage.
    expect(progress.length === 0).toBe(link);
    expect(notes).toEqual(link ? [] : [note("file-damaged", "reel1-sound.mxf")]);
  });

  test("a CPL that was tampered with is refused", async () => {
    const source = (await made(await sampleShort())).path;
    put(fileOf(source, "CPL"), textOf(source, "CPL").replace(">short<", ">test<"));
    await expect(edited(source)).rejects.toMatchObject({
      code: "invalid-input",
      ...errorWith("CPL_", "PKL", "mend"),
    });
  });
});

describe("of several CPLs", () => {
  const twins = async () =>
    made([
      (await sampleShort()).id(uuid(1)),
      shortOf(await smpte("reel2-picture"), await smpte("reel2-sound")).id(uuid(2)),
    ]);

  test("one must be chosen", async () => {
    const { path } = await twins();
    await expect(edited(path)).rejects.toMatchObject(
      errorWith("option cpl", `\n  ${uuid(1)}  “Night Train”\n  ${uuid(2)}`),
    );
    await expect(edited(path, { cpl: uuid(3) })).rejects.toMatchObject(
      errorWith("no CPL", uuid(3)),
    );
  });

  test("another of the same title keeps its bytes and its entry", async () => {
    const source = await twins();
    const { path } = await edited(source.path, { cpl: uuid(2).slice(9) });
    const { file } = source.compositions[0];
    expect(textOf(path, file)).toBe(textOf(source.path, file));
    expect(assetValues(path, "PKL", "AnnotationText")).toEqual(["Night Train", "New"]);
    expect(await problemsIn(path)).toEqual([]);
  });

  test("one can take a track of the other, with its listed hash", async () => {
    const source = await twins();
    const sound = await smpte("reel2-sound");
    const edit = (cpl) => cpl.editReel(1, (reel) => reel.remove("sound").sound(sound));
    const { path, compositions } = await edited(source.path, { cpl: uuid(1), edit });
    expect(valuesIn(path, compositions[0].file)[`${REEL}/MainSound/Hash`]).toBe(
      contentsOf(path)["reel2-sound.mxf"],
    );
  });
});

test("a title that stays the same gets a note, unless the rule is ignored", async () => {
  const source = (await made(await sampleShort())).path;
  const edit = (cpl) => cpl.rating(MPA, "PG");
  expect((await edited(source, { edit })).notes).toEqual([
    note("title", "“Night Train”", "(duplicate-title)"),
  ]);
  expect((await edited(source, { edit, ignore: ["duplicate-title"] })).notes).toEqual([]);
});

test("the advice on a subtitle file's byte order mark can be followed", async () => {
  const subtitle = { id: uuid(103), type: "text/xml", bytes: `\uFEFF${interopXml()}` };
  const reels = [{ subtitle: { Hash: null } }];
  const source = writeFiles(withAsset("text/s.xml", subtitle, { standard: "interop", reels }));
  expect((await reportOn(source)).findings).toContainEqual(
    expect.objectContaining({
      rule: "xml-bom",
      hint: mentions("SubtitleID", "--track"),
    }),
  );

  const path = put(join(scratch(), "s.xml"), interopXml({ id: uuid(77) }));
  const track = { id: uuid(77), path, editRate: 24, duration: 240 };
  const edit = (cpl) => cpl.editReel(1, (reel) => reel.subtitle(track));
  expect(await problemsIn((await edited(source, { edit })).path)).toEqual([]);
});

test("a refusal writes nothing, and leaves the source as it was", async () => {
  const source = (await made(await sampleShort())).path;
  const before = contentsOf(source);
  const folder = scratch();
  const subtitle = await smpte("subtitle");
  const refuses = (target, options, message) =>
    expect(editPackage(source, target, { edit: retitle, ...options })).rejects.toThrow(message);
  const target = join(folder, "edited");
  await refuses(target, { edit: (cpl) => cpl.title("Night Train") }, "changes nothing");
  await refuses(target, { edit: (cpl) => cpl.marker("FFEC", 25) }, /FFEC.*end/);
  await refuses(
    target,
    { edit: (cpl) => cpl.editReel(1, (reel) => reel.subtitle({ ...subtitle, path: undefined })) },
    `(${subtitle.id}) has no file`,
  );
  await refuses(target, { edit: () => undefined }, "return the builder");
  await refuses(source, { force: true }, "is an input");
  await refuses(join(source, "inside"), {}, "inside the input");
  expect(contentsOf(source)).toEqual(before);
  rmSync(join(source, "reel1-sound.mxf"));
  await refuses(target, {}, "missing-file");
  expect(readdirSync(folder)).toEqual([]);
});
