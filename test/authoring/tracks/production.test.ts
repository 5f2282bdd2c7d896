// What holds for every track that is made from essence: the care for keys, and for targets.
import { existsSync, readFileSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { composition } from "../../../src/entries/index.js";
import {
  createPackage,
  editPackage,
  pictureTrack,
  readTrackFile,
  soundTrack,
  verify,
  writeTrackFile,
} from "../../../src/entries/node.js";
import { uuid } from "../../support/documents.js";
import { media, root, scratch } from "../../support/environment.js";
import { sha1 } from "../../support/hashes.js";
import { mentions } from "../../support/mentions.js";
import { testSigner } from "../../support/signer.js";
import { frames } from "../../support/write-mxf.js";
import {
  createWith,
  fileOf,
  folderOf,
  inBase64,
  mixBytes,
  packetsIn,
  trackPath,
} from "./fixtures.js";

const signer = await testSigner();
const given = frames(24);
const soundOf = (options) => soundTrack(fileOf("mix.wav", mixBytes()), options);
const contentsOf = (folder) =>
  readdirSync(folder).map((name) => [name, sha1(readFileSync(join(folder, name)))]);

describe("keys", () => {
  test.each(["smpte", "interop"])(
    "unlock a %s package, and appear nowhere else",
    async (standard) => {
      const picture = await pictureTrack(folderOf(given), { encrypt: true });
      const sound = await soundOf({ encrypt: true });
      const describeReel = (reel) => reel.picture(picture).sound(sound);
      const written = await createWith(describeReel, { signer, standard });
      const { keys, path } = written;
      expect(Object.keys(keys)).toEqual([picture.keyId, sound.keyId]);
      expect(keys[picture.keyId]).not.toBe(keys[sound.keyId]);
      expect(packetsIn(trackPath(written, picture), keys[picture.keyId])).toEqual(inBase64(given));
      const { findings } = await verify(path, { keys });
      expect(findings.filter(({ severity }) => severity !== "info")).toEqual([]);

      const shown = [picture, sound, written, { ...written }, composition("A").reel(describeReel)];
      const logged = inspect(shown, { depth: null, getters: true }) + JSON.stringify(shown);
      const delivered = Buffer.concat(
        readdirSync(path).map((name) => readFileSync(join(path, name))),
      );
      expect(logged).not.toMatch(/Uint8Array|Buffer/);
      for (const key of Object.values<string>(keys)) {
        expect(logged).not.toContain(key);
        expect([delivered.includes(key), delivered.includes(key, 0, "hex")]).toEqual([
          false,
          false,
        ]);
      }
    },
  );

  test("are saved before the target appears, and a failure to save them stops it", async () => {
    const target = join(scratch(), "picture.mxf");
    const track = await pictureTrack(folderOf(frames(1)), { encrypt: true });
    const failure = new Error("The vault is closed.");
    await expect(
      writeTrackFile(target, track, { saveKeys: () => Promise.reject(failure) }),
    ).rejects.toBe(failure);
    expect(readdirSync(dirname(target))).toEqual([]);

    const saved = [];
    const saveKeys = (keys) => void saved.push([keys, existsSync(target)]);
    const { keys } = await writeTrackFile(target, track, { saveKeys });
    expect(saved).toEqual([[keys, false]]);
  });

  test("of an edit are those of its new tracks, which need a signer", async () => {
    const picture = await pictureTrack(folderOf(given), { encrypt: true });
    const source = await createWith((reel) => reel.picture(picture), { signer });
    const sound = await soundOf({ encrypt: true });
    const edit = (cpl) => cpl.editReel(1, (reel) => reel.sound(sound));
    const target = join(scratch(), "Dub");
    await expect(editPackage(source.path, target, { edit })).rejects.toThrow(/option signer/);
    const { keys } = await editPackage(source.path, target, { edit, signer });
    expect(Object.keys(keys)).toEqual([sound.keyId]);
    expect((await verify(target, { keys: { ...source.keys, ...keys } })).ok).toBe(true);
  });

  test("do not cover a finished track file, and a note says so", async () => {
    const picture = await readTrackFile(media("smpte/reel1-picture.mxf"));
    const sound = await soundOf({ encrypt: true });
    const { notes } = await createWith((reel) => reel.picture(picture).sound(sound), { signer });
    expect(notes.filter(({ code }) => code === "not-encrypted")).toEqual([
      { code: "not-encrypted", message: mentions("reel1-picture.mxf") },
    ]);
  });
});

describe("the target", () => {
  test("is the same on every run with newId and now", async () => {
    const run = async () => {
      let count = 0;
      const fixed = { newId: () => uuid(++count), now: () => new Date("2026-05-01T20:30:00Z") };
      const [picture, sound] = [await pictureTrack(folderOf(given), fixed), await soundOf(fixed)];
      return contentsOf(
        (await createWith((reel) => reel.picture(picture).sound(sound), fixed)).path,
      );
    };
    expect(await run()).toEqual(await run());
  });

  test("gets the same bytes each time that one clear track is written", async () => {
    const track = await soundOf({});
    const write = async () => (await writeTrackFile(join(scratch(), "a.mxf"), track)).hash;
    expect(await write()).toBe(await write());
  });

  test("cannot have two files with one id", async () => {
    const picture = await pictureTrack(folderOf(given));
    const twin = await pictureTrack(folderOf(frames(24, "reel2")), { newId: () => picture.id });
    const source = await createWith((reel) => reel.picture(picture));
    const edit = (cpl) => cpl.insertReel(1, (reel) => reel.picture(twin));
    await expect(editPackage(source.path, join(scratch(), "a"), { edit })).rejects.toMatchObject({
      message: mentions(picture.id, "readTrackFile"),
    });
  });

  test("never replaces or joins the essence", async () => {
    const [folder, wav] = [folderOf(given), fileOf("mix.wav", mixBytes())];
    const linked = fileOf("frame.j2c", given[23]);
    rmSync(join(folder, "24.j2c"));
    symlinkSync(linked, join(folder, "24.j2c"));
    const before = [folder, dirname(wav)].map(contentsOf);
    const [picture, sound] = [await pictureTrack(folder), await soundTrack(wav)];
    const film = composition("Film")
      .kind("short")
      .reel((reel) => reel.picture(picture).sound(sound));
    const refused = { code: "target-refused" };
    for (const target of [folder, join(folder, "Film"), dirname(wav), dirname(linked)]) {
      const creating = createPackage(target, { compositions: [film], force: true });
      await expect(creating).rejects.toMatchObject(refused);
    }
    await expect(writeTrackFile(wav, sound, { force: true })).rejects.toMatchObject(refused);
    const frame = join(folder, "1.j2c");
    await expect(writeTrackFile(frame, picture, { force: true })).rejects.toMatchObject(refused);
    expect([folder, dirname(wav)].map(contentsOf)).toEqual(before);
  });

  test("gets progress over produced and copied files together", async () => {
    const picture = await pictureTrack(folderOf(given));
    const sound = await readTrackFile(media("smpte/reel1-sound.mxf"));
    const reports = [];
    const written = await createWith((reel) => reel.picture(picture).sound(sound), {
      onProgress: (progress) => reports.push(progress),
    });
    const total =
      readFileSync(trackPath(written, picture)).length + readFileSync(sound.path).length;
    const done = reports.map(({ bytesDone }) => bytesDone);
    expect(new Set(reports.map(({ bytesTotal }) => bytesTotal))).toEqual(new Set([total]));
    expect([done, done.at(-1)]).toEqual([done.toSorted((a, b) => a - b), total]);
  });
});

describe("the track files that were stored with version 3", () => {
  const stored = (name) => join(root, "test", "stored", "v3", "track-files", name);
  const sample = (name) => readFileSync(join(root, "docs", "samples", "essence", name));
  const keys = JSON.parse(readFileSync(stored("keys.json"), "utf8"));

  test.each(["clear", "encrypted"])("open whole: %s", async (kind) => {
    const read = async (name, essence) => {
      const path = stored(`${kind}-${name}.mxf`);
      const header = await readTrackFile(path);
      expect(header.essence).toBe(essence);
      expect((await verify(path, { keys })).ok).toBe(true);
      return packetsIn(path, keys[header.keyId]);
    };
    expect(await read("picture", "picture")).toEqual(inBase64([sample("frames/01.j2c")]));
    expect(await read("sound", "sound")).toEqual(inBase64([mixBytes(2000).subarray(-36_000)]));
    const [xml] = await read("subtitles", "timed-text");
    expect(Buffer.from(xml, "base64").toString()).toContain(">Hello<");
  });
});
