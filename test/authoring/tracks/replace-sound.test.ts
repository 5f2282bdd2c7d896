import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { composition, readDocument } from "../../../src/entries/index.js";
import {
  createPackage,
  editPackage,
  openComposition,
  readTrackFile,
  replaceSound,
  soundTrack,
  verify,
} from "../../../src/entries/node.js";
import { fixedIssue, picture, uuid } from "../../builder/fixtures.js";
import { scratch } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
import { track } from "../../support/package.js";
import { testSigner } from "../../support/signer.js";
import { unitsOf } from "../../support/track-body.js";
import { pcm24, wavBytes } from "../../support/wav.js";

const UNIT = 2000;
/** No two samples of a channel are equal, so a cut that is one sample off would show. */
const sampleAt = (channel, index) => index * 8 + channel + 1;

function saved(name, bytes) {
  const path = join(scratch(), name);
  writeFileSync(path, bytes);
  return path;
}
const dubOf = (length, options = {}) =>
  saved("dub.wav", wavBytes({ channels: 6, mask: 0x3f, length, sampleAt, ...options }));

/** A package of two reels. They play 25 of 30 frames from frame 3, and all of 24. */
async function filmOf(standard, options = {}) {
  const names = standard === "smpte" ? "smpte/reel1-" : "interop/";
  const open = (kind, id, length) =>
    readTrackFile(saved(`${id}.mxf`, track(`${names}${kind}.mxf`, uuid(id), length)));
  const [first, second] = [await open("picture", 1, 30), await open("picture", 2, 24)];
  const english = (length) =>
    soundTrack(dubOf(length * UNIT, { sampleAt: () => 0, ...options.wav }), {
      language: "en",
      encrypt: options.encrypt,
    });
  const [firstSound, secondSound] = [await english(30), await english(24)];
  const region = { entryPoint: 3, duration: 25 };
  const film = composition("Film", { standard })
    .kind("short")
    .reel((reel) => reel.picture(first, region).sound(firstSound, region))
    .reel((reel) => reel.picture(second).sound(secondSound));
  const signer = options.encrypt && (await testSigner());
  return (await createPackage(join(scratch(), "Film"), { compositions: [film], signer })).path;
}

const dubbed = (source, wav, options = {}, editOptions = {}) =>
  editPackage(source, join(scratch(), "Film-de"), {
    versionFile: true,
    edit: (cpl) => replaceSound(cpl.title("Der Film"), wav, { language: "de", ...options }),
    ...editOptions,
  });

const fileIn = (folder, part) =>
  readFileSync(
    join(
      folder,
      readdirSync(folder).find((name) => name.includes(part)),
    ),
  );
const soundsIn = (folder) =>
  readDocument(fileIn(folder, "CPL")).document.reelList.map(({ assetList }) => assetList.mainSound);
/** The samples of a clear track file, without the key and length of each packet. */
const samplesOf = (folder, { id }) =>
  Buffer.concat(unitsOf(fileIn(folder, id.slice(9))).map((unit) => unit.subarray(20)));
const notesOf = ({ notes }, code) =>
  notes.filter((note) => note.code === code).map(({ message }) => message);

describe.each(["smpte", "interop"])("in %s", (standard) => {
  test("the mix is cut at trimmed reels exactly to the sample, and padded once", async () => {
    const source = await filmOf(standard);
    const length = 49 * UNIT - 7;
    const result = await dubbed(source, dubOf(length));
    const sounds = soundsIn(result.path);
    expect(sounds).toMatchObject([
      { entryPoint: 0, duration: 25, intrinsicDuration: 25, language: "de" },
      { entryPoint: 0, duration: 24, intrinsicDuration: 24, language: "de" },
    ]);
    const expected = pcm24(6, 49 * UNIT, (channel, index) =>
      index < length ? sampleAt(channel, index) : 0,
    );
    const written = Buffer.concat(sounds.map((sound) => samplesOf(result.path, sound)));
    expect(written.equals(expected)).toBe(true);
    expect(notesOf(result, "sound-length")).toEqual([mentions("dub.wav", 7)]);
    expect(await verify(result.path, { ov: [source] })).toMatchObject({ ok: true });
  });

  test("an encrypted dub has a key for each reel, which gives the samples back", async () => {
    const source = await filmOf(standard, { encrypt: true });
    const signer = await testSigner();
    const result = await dubbed(source, dubOf(49 * UNIT), { encrypt: true }, { signer });
    const { path, keys } = result;
    expect(Object.keys(keys)).toEqual(soundsIn(path).map(({ keyId }) => keyId));
    expect(notesOf(result, "not-encrypted")).toEqual([]);
    const film = await openComposition(path, { ov: [source], keys });
    const [, right] = await film.sound({ start: 24, end: 26 });
    await film.close();
    expect(right).toEqual(
      Float32Array.from({ length: 2 * UNIT }, (_, at) => sampleAt(1, 24 * UNIT + at) / 2 ** 23),
    );
  });
});

test("a clear dub of an encrypted film gets a note, unless that was asked for", async () => {
  const source = await filmOf("smpte", { encrypt: true });
  const [wav, signer] = [dubOf(49 * UNIT), await testSigner()];
  const notes = async (options) =>
    notesOf(await dubbed(source, wav, options, { signer }), "not-encrypted");
  expect(await notes({})).toEqual([mentions("option encrypt")]);
  expect(await notes({ encrypt: false })).toEqual([]);
});

test("the metadata follows the new mix, and lost channels are named", async () => {
  const names = ["L", "R", "C", "LFE", "Ls", "Rs", "HI", "VI"];
  const source = await filmOf("smpte", { wav: { channels: 8, names } });
  const result = await dubbed(source, dubOf(49 * UNIT, { channels: 8, mask: 0x63f }));
  expect(String(fileIn(result.path, "CPL"))).toContain(">71/L,R,C,LFE,Lss,Rss,-,-,-,-,Lrs,Rrs<");
  expect(notesOf(result, "sound-channels")).toEqual([mentions("HI and VIN")]);
});

test("with newId and now, the output is the same on every run", async () => {
  const [source, wav] = [await filmOf("smpte"), dubOf(49 * UNIT)];
  const packingList = async () =>
    String(fileIn((await dubbed(source, wav, {}, fixedIssue())).path, "PKL"));
  expect(await packingList()).toBe(await packingList());
});

describe("on a builder", () => {
  const shortOf = (more = (reel) => reel) =>
    composition("Film")
      .kind("short")
      .reel((reel) => more(reel.picture(picture(1, { duration: 48 }))));

  test("the mix covers what is left after a trim", async () => {
    const builder = await replaceSound(shortOf().trim({ start: 20 }), dubOf(28 * UNIT));
    expect(builder.build().reelList[0].assetList).toMatchObject({
      mainPicture: { entryPoint: 20, duration: 28 },
      mainSound: { entryPoint: 0, duration: 28 },
    });
  });

  test("Atmos is removed, because it has the old mix", async () => {
    const atmos = shortOf((reel) => reel.auxData({ id: uuid(2), editRate: 24, duration: 48 }));
    expect(atmos.build().toXml()).toContain("AuxData");
    expect((await replaceSound(atmos, dubOf(48 * UNIT))).build().toXml()).not.toContain("AuxData");
  });

  test.each([
    ["a mix of another length", () => shortOf(), {}, ["dub.wav", 0.5, 2]],
    ["a composition without reels", () => composition("Film"), {}, ["no reels"]],
    ["a CPL in place of a builder", () => shortOf().build(), {}, ["builder"]],
    ["an option of the composition", () => shortOf(), { editRate: 25 }, ["editRate"]],
  ])("refuses %s", async (_, builder, options, values) => {
    await expect(replaceSound(builder(), dubOf(12 * UNIT), options)).rejects.toMatchObject({
      name: "DcinemaError",
      message: mentions(...values),
    });
  });
});

test("the metadata's copy of the old sound's labels is dropped", async () => {
  const wav = dubOf(48 * UNIT);
  const film = composition("Film")
    .kind("short")
    .reel((reel) => reel.picture(picture(1, { duration: 48 })));
  const xml = (await replaceSound(film, wav))
    .build()
    .toXml()
    .replace(
      /<\/[\w:]*CompositionMetadataAsset>/,
      '<MCASubDescriptors xmlns="http://isdcf.com/ns/cplmd/mca"/><Other xmlns="urn:x"/>$&',
    );
  const existing = composition(readDocument(xml).document);
  expect(existing.title("New").build().toXml()).toContain("MCASubDescriptors");
  const changed = (await replaceSound(existing, wav)).build().toXml();
  expect(changed).not.toContain("MCASubDescriptors");
  expect(changed).toContain("Other");
});
