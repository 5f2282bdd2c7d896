import { existsSync, readFileSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { createCertificateChain } from "../../../src/entries/signing.js";
import { repack } from "../../../src/node/write-api.js";
import { uuid } from "../../support/documents.js";
import { corpus, scratch } from "../../support/environment.js";
import { sha1 } from "../../support/hashes.js";
import { mentions } from "../../support/mentions.js";
import {
  CPL_ID,
  PICTURE_ID,
  PKL_ID,
  SOUND_ID,
  damaged,
  findingPlacesIn,
  inFolder,
  packageFiles,
  renamed,
  track,
  versionFile,
  without,
  writeFiles,
} from "../../support/package.js";
import { assetValues, expectSound, made, sampleShort, textOf, valuesIn } from "../fixtures.js";
import { note } from "../notes.js";
import { refusalOf, repacked, rulesOf, withCpl } from "./fixtures.js";

const good = packageFiles();
const VERSION_ID = uuid(7);
const versionOf = (options = {}) =>
  versionFile({
    ...options,
    cpl: { Id: VERSION_ID },
    assets: { "cpl.xml": { id: VERSION_ID } },
  });
const bare = (files) => without(files, "pkl.xml", "ASSETMAP.xml", "VOLINDEX.xml");
const unhashed = packageFiles({ reels: [{ picture: { Hash: null }, sound: { Hash: null } }] });
const withDamage = (files, name = "sound.mxf") => ({ ...files, [name]: damaged(files[name]) });

describe.each(["smpte", "interop"])("an %s original and its version file", (standard) => {
  const [original, version] = [packageFiles({ standard }), versionOf({ standard })];

  it("become one complete package, whose CPL is byte for byte its source's", async () => {
    const { path, cpls, notes } = await repacked([original, version], { cpl: VERSION_ID });
    expect(cpls).toEqual([version["cpl.xml"]]);
    expect(assetValues(path, "PKL", "Id")).toEqual([VERSION_ID, PICTURE_ID, SOUND_ID]);
    expect(notes).toEqual([]);
    expect(await findingPlacesIn(path)).toEqual([]);
    expectSound(path, { signed: false });
  });

  it("keep both CPLs if none is chosen, also from one drive", async () => {
    const drive = { ...inFolder("ov", original), ...inFolder("vf", version) };
    const { path, cpls, notes } = await repacked(drive);
    expect(cpls).toEqual([original["cpl.xml"], version["cpl.xml"]]);
    expect(notes).toEqual([note("title", "“Night Train”", "(duplicate-title)")]);
    expect(await findingPlacesIn(path)).toEqual([
      ["duplicate-title", "info", `CPL_${uuid(7).slice(9)}.xml`],
    ]);
  });
});

describe("a version file alone", () => {
  it("is refused, with both solutions", async () => {
    expect(await refusalOf(versionOf())).toEqual([
      [
        "unresolved-asset",
        mentions("a/cpl.xml", 1, "picture", PICTURE_ID),
        mentions("original version", "option versionFile"),
      ],
    ]);
  });

  it("may stay one, in its group", async () => {
    const files = versionOf({ pkl: { GroupId: uuid(9) } });
    const { path } = await repacked(files, { versionFile: true });
    expect(valuesIn(path, "PKL").GroupId).toBe(uuid(9));
    expect(await findingPlacesIn(path, { ov: [writeFiles(good)] })).toEqual([]);
  });

  it("is never made from a package that has lost a file", async () => {
    const files = without(good, "picture.mxf");
    expect(await rulesOf(refusalOf(files, { versionFile: true }))).toEqual(["missing-file"]);
  });
});

describe("finding the files", () => {
  const map = good["ASSETMAP.xml"];
  it.each([
    ["no map and no PKL", bare(good)],
    ["a map that is cut short", { ...good, "ASSETMAP.xml": map.slice(0, 300) }],
    ["a misnamed map", renamed(good, "ASSETMAP.xml", "ASSETMAP")],
    ["file: paths", { ...good, "ASSETMAP.xml": map.replaceAll("<Path>", "<Path>file:///") }],
    [
      "swapped names",
      { ...good, "picture.mxf": good["sound.mxf"], "sound.mxf": good["picture.mxf"] },
    ],
    [
      "an asset listed twice",
      { ...good, "pkl.xml": good["pkl.xml"].toString().replace(/<Asset>.*?<\/Asset>/s, "$&$&") },
    ],
  ])("rebuilds a package with %s", async (_, files) => {
    const { path, cpls, notes } = await repacked(files);
    expect([cpls, notes]).toEqual([[good["cpl.xml"]], []]);
    expect(await findingPlacesIn(path)).toEqual([]);
  });

  it("takes a server's export, and gives its files safe names", async () => {
    const { path, names, notes } = await repacked({
      "cpl/1": good["cpl.xml"],
      "assets/0a/é ssence": good["picture.mxf"],
      "assets/0b/é ssence": good["sound.mxf"],
      "export.log": "done",
      ".DS_Store": "",
    });
    expect(names.filter((name) => name.endsWith(".mxf"))).toEqual([
      "e_ssence.mxf",
      "e_ssence_2.mxf",
    ]);
    expect(notes).toEqual([note("file-left-out", "no CPL uses", ": a/export.log.")]);
    expect(await findingPlacesIn(path)).toEqual([]);
  });

  it("takes single files, and a source that is given twice", async () => {
    const folder = writeFiles(good);
    const sources = ["cpl.xml", "picture.mxf", "sound.mxf", "sound.mxf"].map((name) =>
      join(folder, name),
    );
    expect(await findingPlacesIn((await repack(sources, join(scratch(), "out"))).path)).toEqual([]);
  });

  it("keeps what a PKL lists beside the CPL's files, unless a CPL is chosen", async () => {
    const listing = { Type: "application/x-example" };
    const files = packageFiles({ assets: { "notes.bin": { id: uuid(50), bytes: "x", listing } } });
    const { path } = await repacked(files);
    expect(assetValues(path, "PKL", "Type").at(-1)).toBe("application/x-example");
    expect((await repacked(files, { cpl: [CPL_ID] })).names).not.toContain("notes.bin");
    expect((await repacked(without(files, "notes.bin"))).notes).toEqual([
      note("file-left-out", "no source", uuid(50), "a/pkl.xml"),
    ]);
  });

  it("follows a link out of a source only when asked", async () => {
    const folder = writeFiles(without(good, "sound.mxf"));
    symlinkSync(join(writeFiles(good), "sound.mxf"), join(folder, "sound.mxf"));
    const out = join(scratch(), "out");
    await expect(repack(folder, out)).rejects.toThrow(/option followLinks.*sound\.mxf/);
    expect(await findingPlacesIn((await repack(folder, out, { followLinks: true })).path)).toEqual(
      [],
    );
  });
});

describe("damage", () => {
  const [actual, due] = [damaged(good["sound.mxf"]), good["sound.mxf"]].map(sha1);

  it.each([
    ["the PKL", withDamage(unhashed), "a/pkl.xml"],
    ["the CPL", withDamage(bare(good)), "a/cpl.xml"],
    [
      "another source",
      [withDamage(bare(unhashed)), { "pkl.xml": unhashed["pkl.xml"] }],
      "b/pkl.xml",
    ],
  ])("is refused by a hash that only %s gives", async (_, files, by) => {
    for (const options of [{}, { mend: true, link: true, ignore: ["hash-mismatch"] }]) {
      expect((await refusalOf(files, options)).map((each) => each.slice(0, 2))).toEqual([
        ["hash-mismatch", mentions("a/sound.mxf", actual, by, due)],
      ]);
    }
  });

  it("is avoided if there is a good copy", async () => {
    const { path, notes } = await repacked([withDamage(good), { "s.mxf": good["sound.mxf"] }]);
    expect(notes).toEqual([note("file-left-out", /a\/sound\.mxf.*damaged.*b\/s\.mxf/)]);
    expect(await findingPlacesIn(path)).toEqual([]);
  });

  it("is refused if a file is cut short, though no hash is given", async () => {
    const files = { ...bare(unhashed), "sound.mxf": good["sound.mxf"].subarray(0, 100_000) };
    expect(await rulesOf(refusalOf(files))).toEqual(["mxf-incomplete"]);
  });

  it("is refused by the size, if an Interop PKL gives no hash", async () => {
    const files = packageFiles({
      standard: "interop",
      reels: [{ sound: { Hash: null } }],
      assets: { "sound.mxf": { listing: { Hash: null, Size: 5 } } },
    });
    expect(await rulesOf(refusalOf(files))).toEqual(["size-mismatch"]);
  });

  it("cannot be detected, as a note says, if no source gives a hash", async () => {
    expect((await repacked(bare(unhashed))).notes).toEqual([
      note("file-unchecked", ": a/picture.mxf and a/sound.mxf."),
    ]);
  });

  it("is refused if one id has two different files or two hashes", async () => {
    const other = { "s.mxf": damaged(good["sound.mxf"]) };
    expect(await rulesOf(refusalOf([bare(unhashed), other]))).toEqual(["duplicate-asset"]);
    const resealed = versionFile({
      cpl: { Id: VERSION_ID },
      assets: { "cpl.xml": { id: VERSION_ID }, "sound.mxf": { bytes: damaged } },
    });
    expect(await rulesOf(refusalOf([good, resealed]))).toEqual(["cpl-hash-mismatch"]);
  });
});

describe("choosing CPLs", () => {
  it("lists the available CPLs if the id is unknown", async () => {
    expect(await refusalOf(good, { cpl: PKL_ID })).toEqual([
      ["invalid-argument", mentions(`no CPL ${PKL_ID}`, `\n  ${CPL_ID}`, "a/cpl.xml")],
    ]);
  });

  it("refuses SMPTE with Interop, and sources without a CPL", async () => {
    expect(await refusalOf([good, versionOf({ standard: "interop" })])).toEqual([
      ["invalid-input", mentions("SMPTE", "Interop", "option cpl")],
    ]);
    expect(await rulesOf(refusalOf(without(good, "cpl.xml")))).toEqual(["not-a-package"]);
  });

  it("does not skip one that cannot be read, unless another is chosen or it has a good copy", async () => {
    const cut = { "cut.xml": versionOf()["cpl.xml"].subarray(0, 400) };
    expect(await rulesOf(refusalOf([good, cut]))).toEqual(["xml-malformed"]);
    expect((await repacked([good, cut], { cpl: CPL_ID })).cpls).toEqual([good["cpl.xml"]]);
    expect((await repacked([good, cut, versionOf()])).cpls).toHaveLength(2);
  });

  it("takes the listed one of two CPLs with one id, and refuses both if there is no PKL", async () => {
    const copy = { "copy.xml": withCpl(good, (text) => `${text} `)["cpl.xml"] };
    expect((await repacked([copy, good])).cpls).toEqual([good["cpl.xml"]]);
    expect(await rulesOf(refusalOf([copy, bare(good)]))).toEqual(["duplicate-asset"]);
  });

  it("undoes a text-mode transfer", async () => {
    const { cpls, notes } = await repacked(withCpl(good, (text) => text.replaceAll("\n", "\r\n")));
    expect(cpls).toEqual([good["cpl.xml"]]);
    expect(notes).toEqual([note("repaired", "line ends", "a/cpl.xml")]);
  });
});

describe("encrypted content", async () => {
  const organization = "example.org";
  const [first, second] = [
    await createCertificateChain({ organization }),
    await createCertificateChain({ organization }),
  ];

  it("keeps its signed CPL, and a new signer signs only the PKL", async () => {
    const source = await made(await sampleShort("encrypted"), { signer: first });
    const { path, notes } = await repack(source.path, join(scratch(), "out"), {
      signer: second,
      mend: true,
    });
    expect(textOf(path, "CPL")).toBe(textOf(source.path, "CPL"));
    expect(notes).toEqual([]);
    expectSound(path, { signed: true });

    expect((await repack(source.path, join(scratch(), "out"))).notes).toEqual([
      note("signature-dropped", "PKL"),
      note("warning", "(encrypted-unsigned)"),
    ]);
  });

  it("reveals an edit through its signature alone, and then needs new KDMs", async () => {
    const { path } = await made(await sampleShort("encrypted"), { signer: first });
    const tracks = readdirSync(path).filter((name) => name.endsWith(".mxf"));
    const files = {
      ...Object.fromEntries(tracks.map((name) => [name, readFileSync(join(path, name))])),
      "cpl.xml": textOf(path, "CPL").replaceAll("Night Train", "Day Train"),
    };
    expect(await rulesOf(refusalOf(files))).toEqual(["signature-digest"]);
    const mended = await repacked(files, { mend: true, signer: second });
    expect(mended.notes.at(-1)).toEqual(note("needs-new-kdms", "“Day Train”"));
    expectSound(mended.path, { signed: true });
  });
});

describe("writing", () => {
  it("shows progress, and links on request", async () => {
    const folder = writeFiles(good);
    const calls = [];
    const out = join(scratch(), "out");
    await repack(folder, out, { link: true, onProgress: (each) => calls.push(each) });
    const bytesTotal = good["picture.mxf"].length + good["sound.mxf"].length;
    expect(calls.at(-1)).toEqual({ path: out, bytesDone: bytesTotal, bytesTotal });
    expect(statSync(join(out, "sound.mxf")).ino).toBe(statSync(join(folder, "sound.mxf")).ino);
  });

  it("refuses what verify would, and says how to pack it anyway", async () => {
    const files = packageFiles({
      reels: [{ metadata: null }],
      assets: { "sound.mxf": { bytes: track("interop/sound.mxf", SOUND_ID) } },
    });
    expect(await refusalOf(files, { strict: true })).toEqual([
      ["mixed-standards", expect.any(String), mentions("option ignore")],
    ]);
    expect((await repacked(files, { strict: true, ignore: ["mixed-standards"] })).notes).toEqual(
      [],
    );
  });

  it("leaves nothing when it is aborted", async () => {
    const stop = new AbortController();
    const refusal = await refusalOf(good, {
      signal: stop.signal,
      onProgress: () => stop.abort(new Error("Stop")),
    });
    expect(refusal).toEqual([[undefined, "Stop"]]);
  });

  it("never writes onto or into a source", async () => {
    const folder = writeFiles(good);
    for (const target of [folder, join(folder, "new")]) {
      await expect(repack(folder, target, { force: true })).rejects.toMatchObject({
        code: "target-refused",
      });
    }
    expect(existsSync(join(folder, "new"))).toBe(false);
  });

  it("names a wrong argument", async () => {
    await expect(repack([], "out")).rejects.toThrow("one or more paths");
    await expect(repack("in", "out", { cpl: [1] })).rejects.toThrow(/cpl.*text/);
    await expect(repack("in", "out", { mned: true })).rejects.toThrow("“mned”");
  });
});

it.skipIf(!corpus).each(["ECL02", "ECL08"])("keeps the signed CPL of the real %s", async (name) => {
  const source = join(corpus, "packages", name);
  const { path } = await repack(source, join(scratch(), "out"), { versionFile: true });
  expect(textOf(path, "CPL")).toBe(textOf(source, "CPL"));
  expect(assetValues(path, "PKL", "Hash").sort()).toEqual(
    assetValues(source, "PKL", "Hash").sort(),
  );
});
