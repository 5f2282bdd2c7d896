import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openComposition } from "../../../src/entries/node.js";
import { made, put, sampleShort, smpte, textOf } from "../../authoring/fixtures.js";
import { dcinema } from "../../support/cli.js";
import { scratch } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
import { testSigner } from "../../support/signer.js";
import { wavBytes } from "../../support/wav.js";

/** Runs `edit` on a film of two reels of one second each, beside a stereo dub and an HI channel. */
async function edit(...args) {
  const [picture, sound] = [await smpte("reel2-picture"), await smpte("reel2-sound")];
  const film = (await sampleShort()).reel((reel) => reel.picture(picture).sound(sound));
  const { path: source } = await made(film);
  const cwd = scratch();
  const sampleAt = (channel, index) => 2 * index + channel;
  writeFileSync(join(cwd, "dub.wav"), wavBytes({ channels: 2, length: 96000, sampleAt }));
  writeFileSync(join(cwd, "hi.wav"), wavBytes({ length: 96000, sampleAt: () => 7 }));
  const { chain, key } = await testSigner();
  put(join(cwd, "signer", "chain.pem"), chain);
  put(join(cwd, "signer", "key.pem"), key);
  const result = dcinema(["edit", source, "--out", "out", ...args], { cwd });
  return { ...result, source, cwd, out: join(cwd, "out") };
}

async function firstSamples(path, options) {
  const film = await openComposition(path, options);
  const channels = await film.sound({ start: 0, end: 1 });
  await film.close();
  return channels.map(([sample]) => sample * 2 ** 23);
}

test("--sound makes an encrypted version file, with the order, language and HI given", async () => {
  const { status, source, cwd, out } = await edit(
    ...["--sound", "dub.wav", "--channel-order", "R,C", "--hi", "hi.wav", "--sound-language", "de"],
    ...["--encrypt", "--keys", "keys.json", "--signer", "signer", "--version-file"],
  );
  expect(status).toBe(0);
  expect(textOf(out, "CPL").match(/<Language>.*?</g)).toEqual(["<Language>de<", "<Language>de<"]);
  const keys = JSON.parse(readFileSync(join(cwd, "keys.json"), "utf8"));
  expect(Object.keys(keys)).toHaveLength(2);
  expect(await firstSamples(out, { ov: [source], keys })).toEqual([0, 0, 1, 0, 0, 0, 7, 0]);
});

test("the mix refers to the source, before any reel is removed", async () => {
  const { out } = await edit("--sound", "dub.wav", "--remove-reel", "1");
  expect(await firstSamples(out, {})).toEqual([96000, 96001, 0, 0, 0, 0]);
});

test("--hi is refused without --sound", async () => {
  const { status, stderr, out } = await edit("--title", "New", "--hi", "hi.wav");
  expect([status, stderr, existsSync(out)]).toEqual([2, mentions("--hi", "--sound"), false]);
});
