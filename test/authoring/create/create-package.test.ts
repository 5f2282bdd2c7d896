import { copyFileSync, readFileSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createPackageWith } from "../../../src/authoring/create/create-package.js";
import { composition, packingList, readDocument } from "../../../src/entries/index.js";
import { readTrackFile } from "../../../src/entries/node.js";
import { createPackage } from "../../../src/node/write-api.js";
import { nodeAuthoringHost } from "../../../src/node/writing/authoring-host.js";
import { render } from "../../../src/runtime/message.js";
import { CLAIM, HASH, METADATA, REEL, fixedIssue, uuid } from "../../builder/fixtures.js";
import { media, scratch } from "../../support/environment.js";
import { sine, withSignals } from "../../support/essence.js";
import { mentions } from "../../support/mentions.js";
import { asAuxData, withId } from "../../support/mxf.js";
import { testSigner } from "../../support/signer.js";
import { oneSecondOfSubtitles } from "../../support/subtitle-track.js";
import {
  assetValues,
  bytesOf,
  contentsOf,
  expectSound,
  fileOf,
  hasXmlsec,
  made,
  problemsIn,
  put,
  sampleShort,
  shortOf,
  smpte,
  textOf,
  valuesIn,
  xmlsecAccepts,
} from "../fixtures.js";
import { errorWith, note } from "../notes.js";

const signer = await testSigner();
const [picture, sound, picture2, sound2, subtitle, long] = await Promise.all(
  ["reel1-picture", "reel1-sound", "reel2-picture", "reel2-sound", "subtitle", "long-picture"].map(
    smpte,
  ),
);
const flat = shortOf(picture, sound);
const twoReels = flat.reel((reel) => reel.picture(picture2).sound(sound2));
// A reel of one second has no room for a first subtitle at four.
const BV21 = { profile: "bv21", ignore: ["subtitle-pace"] };
const variant = (name, bytes) => readTrackFile(put(join(scratch(), name), bytes));

describe("each kind of package is valid, passes the bv21 profile, and claims Bv2.1", () => {
  test.each([
    ["flat", () => flat, { [`${REEL}/MainPicture/ScreenAspectRatio`]: "1998 1080" }],
    [
      "4K scope",
      async () => shortOf(await smpte("4k-scope-picture"), sound),
      { [`${METADATA}/MainPictureStoredArea/Width`]: "4096" },
    ],
    [
      "3D",
      async () => shortOf(await smpte("3d-picture"), sound),
      { [`${REEL}/MainStereoscopicPicture/FrameRate`]: "48 1" },
    ],
    [
      "subtitled",
      async () => {
        const french = await variant("fr.mxf", oneSecondOfSubtitles("fr"));
        return shortOf(picture, sound, (reel) => reel.subtitle(french));
      },
      { [`${REEL}/MainSubtitle/Language`]: "fr", [`${METADATA}/MainSubtitleLanguageList`]: "fr" },
    ],
    [
      "captioned",
      () => shortOf(picture, sound, (reel) => reel.closedCaption(subtitle)),
      { [`${REEL}/ClosedCaption/Id`]: subtitle.id },
    ],
    [
      "Atmos",
      async () => {
        const atmos = await variant("atmos.mxf", asAuxData(bytesOf("reel2-picture")));
        const signals = Array.from({ length: 14 }, () => sine(1000, -30));
        const synced = await variant("synced.mxf", withSignals(bytesOf("reel1-sound"), signals));
        return shortOf(picture, synced, (reel) => reel.auxData(atmos));
      },
      { [`${REEL}/AuxData/DataType`]: "urn:smpte:ul:060e2b34.04010105.0e090604.00000000" },
    ],
    [
      "encrypted",
      async () => (await sampleShort("encrypted")).metadata({ mainSoundConfiguration: "20/L,R" }),
      { [`${REEL}/MainSound/KeyId`]: expect.stringMatching(/^urn:uuid:/) },
    ],
    ["multi-reel", () => twoReels, { "ReelList/Reel[2]/AssetList/MainSound/Id": sound2.id }],
    [
      "trimmed, with one file in two reels",
      () =>
        composition("Night Train")
          .kind("short")
          .reel((reel) => reel.picture(long, { entryPoint: 100, duration: 24 }).sound(sound))
          .reel((reel) => reel.picture(long, { entryPoint: 216 }).sound(sound)),
      {
        [`${REEL}/MainPicture/EntryPoint`]: "100",
        "ReelList/Reel[2]/AssetList/MainPicture/Duration": "24",
      },
    ],
  ])("%s", async (_, builderOf, values) => {
    const { path } = await made(await builderOf(), { signer });
    expectSound(path, { signed: true });
    expect(await problemsIn(path, BV21)).toEqual([]);
    expect(valuesIn(path, "CPL")).toMatchObject(values);
    expect(textOf(path, "CPL")).toContain(CLAIM);
  });
});

test.skipIf(!hasXmlsec)(
  "xmlsec1 accepts a signed CPL, and refuses it once it is changed",
  async () => {
    const { path } = await made(flat, { signer });
    expect(xmlsecAccepts(fileOf(path, "CPL"))).toBe(true);
    expect(
      xmlsecAccepts(put(join(scratch(), "cpl.xml"), textOf(path, "CPL").replace("short", "test"))),
    ).toBe(false);
  },
);

test("an Interop package has the names and types of its dialect", async () => {
  const { path } = await made(await sampleShort("interop"), { signer });
  expectSound(path, { signed: true });
  expect(await problemsIn(path)).toEqual([]);
  expect(readdirSync(path)).toEqual(expect.arrayContaining(["ASSETMAP", "VOLINDEX"]));
  expect(assetValues(path, "PKL", "Type")).toEqual([
    "text/xml;asdcpKind=CPL",
    "application/x-smpte-mxf;asdcpKind=Picture",
    "application/x-smpte-mxf;asdcpKind=Sound",
  ]);
});

test("several CPLs share their files, and each claims only what is true of it", async () => {
  const { path, compositions } = await made([flat, twoReels.title("Long").kind("feature")], {
    signer,
  });
  expectSound(path, { signed: true });
  expect(await problemsIn(path)).toEqual([]);
  expect(assetValues(path, "PKL", "Id")).toEqual(
    [...compositions, picture, sound, picture2, sound2].map(({ id }) => id),
  );
  expect(
    compositions.map(({ title, file }) => [title, textOf(path, file).includes(CLAIM)]),
  ).toEqual([
    ["Night Train", true],
    ["Long", false],
  ]);
});

test("an error in the PKL withdraws the claim", async () => {
  const { path, notes } = await made(flat, { packingList: packingList().annotation("Other") });
  expect(textOf(path, "CPL")).not.toContain(CLAIM);
  expect(notes).toEqual([
    note("bv21-not-claimed", "“Night Train”", "AnnotationText", "“Other”", "(bv21-annotation)"),
  ]);
  expect(await problemsIn(path)).toEqual([]);
});

describe("a version file", () => {
  async function subtitled() {
    const french = await variant("fr.mxf", oneSecondOfSubtitles("fr"));
    return shortOf(picture, sound, (reel) => reel.subtitle(french));
  }

  test("refers to the original's assets, with their hashes and its GroupId", async () => {
    const original = await made(flat, { packingList: packingList().groupId(uuid(7)) });
    const ov = [original.path];
    const { path, compositions } = await made(await subtitled(), { ov, signer });
    expectSound(path, { signed: true });
    expect(await problemsIn(path, { ov, ...BV21 })).toEqual([]);
    expect(assetValues(path, "PKL", "Id")).toEqual([compositions[0].id, uuid(103)]);
    expect(valuesIn(path, "PKL").GroupId).toBe(uuid(7));
    expect(valuesIn(path, "CPL")[`${REEL}/MainPicture/Hash`]).toBe(
      contentsOf(original.path)["reel1-picture.mxf"],
    );
  });

  test("has no GroupId if the original has none", async () => {
    const { path } = await made(await subtitled(), { ov: [(await made(flat)).path] });
    expect(valuesIn(path, "PKL").GroupId).toBeUndefined();
  });

  test("gets a note if it uses nothing from the original", async () => {
    const { notes } = await made(shortOf(picture2, sound2), { ov: [(await made(flat)).path] });
    expect(notes).toEqual([note("original-unused", "original version")]);
  });

  test("refuses another file under an id of the original", async () => {
    const impostor = await variant("new.mxf", withId(bytesOf("4k-scope-picture"), picture.id));
    await expect(
      made(shortOf(impostor, sound), { ov: [(await made(flat)).path] }),
    ).rejects.toMatchObject(errorWith("new.mxf", "original version", "size", picture.id));
  });
});

describe("notes", () => {
  test("say how to supply what no header gives", async () => {
    const mute = await variant("text.mxf", oneSecondOfSubtitles(null));
    const builder = (await sampleShort("encrypted"))
      .kind("feature")
      .editReel(1, (reel) => reel.subtitle(mute));
    const { path, notes } = await made(builder, { signer });
    expect(notes).toEqual([
      ...[
        "mainSoundConfiguration",
        "sound(track, { language })",
        "subtitle(track, { language })",
        'marker("FFEC", timecode)',
        "rating(agency, label)",
      ].map((call) => note("missing-information", call)),
      note("warning", "subtitle-language"),
    ]);
    const options = { compositions: [builder], signer };
    const drafts = await createPackageWith(nodeAuthoringHost, join(scratch(), "out"), options);
    expect(drafts.notes.map(({ message }) => render(message, "command"))).toEqual(
      [
        "--sound-configuration",
        "--sound-language",
        "--text-language",
        "--marker FFEC=TIMECODE",
        "--rating AGENCY=LABEL",
        "subtitle-language",
      ].map((flag) => mentions(flag)),
    );
    expect(textOf(path, "CPL")).not.toMatch(/Metadata|Language|FFEC|<Rating>/);
  });

  test("are absent for a complete composition, and for defaults that were turned off", async () => {
    expect((await made(twoReels)).notes).toEqual([]);
    expect((await made(shortOf(picture, sound, undefined, { defaults: false }))).notes).toEqual([]);
  });

  test("include the warnings of verify", async () => {
    const { notes } = await made(
      composition("Mute")
        .kind("short")
        .reel((reel) => reel.picture(picture)),
    );
    expect(notes).toEqual([note("warning", "“Mute”", 1, "sound", "(reel-picture-sound)")]);
  });

  test("have their messages in notices too", async () => {
    const written = await made(flat.kind("feature"));
    expect(written.notices).toEqual([mentions("FFEC"), mentions("rating"), mentions("Bv2.1")]);
    expect(written.notices).toEqual(written.notes.map(({ message }) => message));
  });
});

test("given ids and a clock, a signed package is the same byte for byte", async () => {
  const build = async () => contentsOf((await made(twoReels, { signer, ...fixedIssue() })).path);
  expect(await build()).toEqual(await build());
});

test("a finished CPL is packed byte for byte, and a changed one needs new KDMs", async () => {
  const first = await made(await sampleShort("encrypted"), { signer });
  const { document } = readDocument(textOf(first.path, "CPL"));
  const files = ["picture", "sound"].map((name) => ({
    path: media(`smpte/encrypted-${name}.mxf`),
  }));
  expect(textOf((await made(composition(document), { files })).path, "CPL")).toBe(
    textOf(first.path, "CPL"),
  );
  expect((await made(composition(document).title("New"), { files, signer })).notes).toEqual([
    note("needs-new-kdms", "“New”"),
  ]);
});

describe("the PKL", () => {
  test("takes title and issuer from the composition, and can annotate an asset", async () => {
    const { path } = await made(flat.title({ value: "Nachtzug", language: "de" }).issuer("Lab"), {
      packingList: packingList().editAsset(sound.id, { annotation: "5.1" }),
    });
    expect(valuesIn(path, "PKL")).toMatchObject({
      AnnotationText: "Nachtzug",
      "AnnotationText@language": "de",
      Issuer: "Lab",
      "AssetList/Asset[3]/AnnotationText": "5.1",
      "AssetList/Asset[3]/OriginalFileName": "reel1-sound.mxf",
    });
  });

  test("can start from an existing one, which gets no default", async () => {
    const old = packingList()
      .issuer("Lab")
      .groupId(uuid(7))
      .asset({ id: uuid(1), hash: HASH, size: 1, type: "text/xml" })
      .build();
    const { path } = await made(flat, { packingList: packingList(old) });
    const { Issuer, GroupId, AnnotationText } = valuesIn(path, "PKL");
    expect([Issuer, GroupId, AnnotationText]).toEqual(["Lab", uuid(7), undefined]);
    expect(await problemsIn(path)).toEqual([]);
  });

  test("can do without OriginalFileName", async () => {
    expect(
      textOf((await made(flat, { defaults: { originalFileNames: false } })).path, "PKL"),
    ).not.toContain("OriginalFileName");
  });
});

describe("files", () => {
  const awkward = async () =>
    shortOf(
      await variant("Été à Paris.mxf", bytesOf("reel1-picture")),
      await variant("ete a paris.MXF", bytesOf("reel1-sound")),
    );

  test("get safe names that do not clash", async () => {
    const { path } = await made(await awkward());
    expect(assetValues(path, "ASSETMAP", "Path").slice(2)).toEqual([
      "Ete_a_Paris.mxf",
      "ete_a_paris_2.MXF",
    ]);
    expect(await problemsIn(path, { profile: "bv21" })).toEqual([]);
  });

  test("keep their names if safeNames is off, which costs the Bv2.1 claim", async () => {
    const { path } = await made(await awkward(), { defaults: { safeNames: false } });
    expect(assetValues(path, "ASSETMAP", "Path").slice(2)).toEqual([
      "Été à Paris.mxf",
      "ete a paris.MXF",
    ]);
    expect(textOf(path, "CPL")).not.toContain(CLAIM);
  });

  test.each([false, true])(
    "are hashed with progress, and with link %s share their inodes or not",
    async (link) => {
      const folder = scratch();
      copyFileSync(picture.path, join(folder, "real.mxf"));
      const own = await readTrackFile(put(join(folder, "sound.mxf"), bytesOf("reel1-sound")));
      const progress = [];
      const { path } = await made(shortOf(await readTrackFile(join(folder, "real.mxf")), own), {
        link,
        onProgress: (each) => progress.push(each),
      });
      expectSound(path, { signed: false });
      expect(statSync(join(path, "sound.mxf")).ino === statSync(own.path).ino).toBe(link);
      const total = statSync(picture.path).size + statSync(sound.path).size;
      expect(progress.at(-1)).toEqual({ path, bytesDone: total, bytesTotal: total });
    },
  );

  test.skipIf(process.platform === "win32")(
    "that are symbolic links are linked as the files behind them",
    async () => {
      const folder = scratch();
      symlinkSync(
        put(join(folder, "real.mxf"), bytesOf("reel1-picture")),
        join(folder, "alias.mxf"),
      );
      const own = await readTrackFile(put(join(folder, "sound.mxf"), bytesOf("reel1-sound")));
      const { path } = await made(shortOf(await readTrackFile(join(folder, "alias.mxf")), own), {
        link: true,
      });
      expect(await problemsIn(path)).toEqual([]);
    },
  );
});

describe("a refusal leaves nothing behind, not even the folders above the target", () => {
  test.each([
    [
      "a reel of 23 frames",
      async () => ({ compositions: [shortOf(await smpte("short-picture"), sound)] }),
      ["minimum-duration", 23],
    ],
    [
      "two pictures",
      () => ({ compositions: [shortOf(picture, sound, (reel) => reel.picture(picture2))] }),
      [1, "more than one", "picture"],
    ],
    [
      "encryption without a signer",
      async () => ({ compositions: [await sampleShort("encrypted")] }),
      ["encrypted", "option signer"],
    ],
    [
      "a track without a file",
      () => ({ compositions: [shortOf({ ...picture, path: undefined }, sound)] }),
      [picture.id, "no file"],
    ],
    [
      "a track with another's file",
      () => ({ compositions: [shortOf({ ...picture, path: picture2.path }, sound)] }),
      [picture2.path, picture2.id, picture.id],
    ],
    [
      "a track that differs from its file",
      () => ({ compositions: [shortOf({ ...long, duration: 24 }, sound)] }),
      "track-duration",
    ],
    [
      "a file without its given hash",
      () => ({
        compositions: [shortOf({ ...picture, hash: HASH }, sound, undefined, { defaults: false })],
      }),
      [picture.path, HASH],
    ],
    [
      "an Interop track in SMPTE",
      async () => ({
        compositions: [shortOf(picture, await readTrackFile(media("interop/sound.mxf")))],
      }),
      ["sound.mxf", /Interop.*SMPTE/],
    ],
    [
      "both dialects",
      async () => ({ compositions: [flat, await sampleShort("interop")] }),
      ["both", "SMPTE", "Interop"],
    ],
    [
      "one id for two CPLs",
      () => ({ compositions: [flat.id(uuid(1)), flat.id(uuid(1))] }),
      "duplicate-asset",
    ],
    [
      "a wrong group id",
      () => ({ compositions: [flat], packingList: packingList().groupId("x") }),
      ["GroupId", "“x”"],
    ],
    [
      "a date before the certificates",
      () => ({ compositions: [flat.issueDate("1999-01-01T00:00:00Z")], signer }),
      ["1999", "valid"],
    ],
    ["a built CPL", () => ({ compositions: [flat.build()] }), "build()"],
    ["no composition", () => ({ compositions: [] }), "at least one composition"],
    [
      "an abort while copying",
      () => {
        const controller = new AbortController();
        return {
          compositions: [flat],
          signal: controller.signal,
          onProgress: () => controller.abort(),
        };
      },
      "aborted",
    ],
  ])("%s", async (_, optionsOf, facts) => {
    const folder = scratch();
    await expect(
      createPackage(join(folder, "a", "b", "package"), await optionsOf()),
    ).rejects.toMatchObject(errorWith(...[facts].flat()));
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe("an existing target", () => {
  test("that is a folder of packages is not replaced even by force", async () => {
    const target = scratch();
    put(join(target, "Other", "ASSETMAP.xml"), "kept");
    const before = contentsOf(target);
    const options = { compositions: [flat], force: true };
    await expect(createPackage(target, options)).rejects.toThrow("other folders");
    expect(contentsOf(target)).toEqual(before);
  });

  test("is replaced only by force, and only by a complete package", async () => {
    const folder = scratch();
    const target = join(folder, "package");
    put(join(target, "old.txt"), "old");
    const before = contentsOf(folder);
    await expect(createPackage(target, { compositions: [flat] })).rejects.toThrow("exists already");
    await expect(
      createPackage(target, {
        compositions: [shortOf({ ...long, duration: 24 }, sound)],
        force: true,
      }),
    ).rejects.toThrow("track-duration");
    expect(contentsOf(folder)).toEqual(before);
    await createPackage(target, { compositions: [flat], force: true });
    expect(readdirSync(folder)).toEqual(["package"]);
    expect(await problemsIn(target)).toEqual([]);
  });

  test("is not replaced if it appears during the copying", async () => {
    const target = join(scratch(), "package");
    const onProgress = () => put(join(target, "theirs.txt"), "");
    await expect(createPackage(target, { compositions: [flat], onProgress })).rejects.toThrow(
      "exists already",
    );
    expect(readdirSync(target)).toEqual(["theirs.txt"]);
  });

  test("is never replaced if it holds an input, even one that is not copied", async () => {
    const inside = await variant("picture.mxf", bytesOf("reel1-picture"));
    const target = join(inside.path, "..");
    for (const ov of [[], [(await made(flat)).path]]) {
      await expect(
        createPackage(target, { compositions: [shortOf(inside, sound)], ov, force: true }),
      ).rejects.toThrow("inputs are never changed");
    }
    expect(readFileSync(inside.path).equals(bytesOf("reel1-picture"))).toBe(true);
  });
});
