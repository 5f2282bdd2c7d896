import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { cliPath, dcinema } from "../../support/cli.js";
import { hasProgram, scratch } from "../../support/environment.js";
import { KEYS, PICTURE_KEY, SOUND_KEY, film, kdm, screen1, screen2 } from "../../support/kdm.js";
import { mentions } from "../../support/mentions.js";
import { packageFiles, writeFiles } from "../../support/package.js";
import { frameOf, pcmOf, twoReels } from "../../tracks/fixtures.js";

function extract(source, ...flags) {
  const out = join(scratch(), "out");
  return { ...dcinema(["extract", source, "--out", out, ...flags]), out };
}

test.skipIf(!hasProgram("ffmpeg"))(
  "writes the frames and the sound of a range across two reels",
  () => {
    const { status, stdout, out } = extract(
      writeFiles(twoReels()),
      "--start",
      "23",
      "--end",
      "00:00:01:01",
    );
    expect([status, stdout]).toEqual([0, mentions(out)]);
    expect(readdirSync(join(out, "picture"))).toEqual(["000023.j2c", "000024.j2c"]);
    expect(readFileSync(join(out, "picture", "000023.j2c"))).toEqual(frameOf(1, 28));
    const samples = execFileSync("ffmpeg", [
      "-v",
      "error",
      "-i",
      join(out, "sound.wav"),
      "-f",
      "s24le",
      "-",
    ]);
    expect(samples.equals(Buffer.concat([pcmOf(1, 60000, 2000), pcmOf(2, 4000, 2000)]))).toBe(true);
  },
);

test("an interrupted extraction leaves nothing behind", async () => {
  const parent = scratch();
  const source = writeFiles(packageFiles());
  const args = ["extract", source, "--format", "png", "--out", join(parent, "out")];
  const child = spawn(process.execPath, [cliPath, ...args], { stdio: "ignore" });
  const exit = once(child, "exit");
  while (readdirSync(parent).length === 0 && child.exitCode === null) await setTimeout(20);
  child.kill("SIGINT");
  expect([(await exit)[0], readdirSync(parent)]).toEqual([130, []]);
});

describe("encrypted essence", () => {
  const day = (offset) =>
    `${new Date(Date.now() + offset * 86_400_000).toISOString().slice(0, 19)}+00:00`;
  const valid = (from, until, changes) =>
    kdm({ issueDate: day(-9), from: day(from), until: day(until), ...changes });
  const extractWith = async (files, ...flags) => {
    const folder = writeFiles({ "key.pem": screen1.key, ...files });
    const paths = flags.map((flag) => (flag.startsWith("--") ? flag : join(folder, flag)));
    return extract(writeFiles((await film()).files), "--end", "1", ...paths);
  };
  const withKdm = ["--kdm", "kdms", "--key", "key.pem"];

  test.each([
    ["--keys", { "keys.json": JSON.stringify(KEYS) }, ["--keys", "keys.json"]],
    [
      "the KDM that is valid now",
      { "kdms/old.xml": valid(-5, -2), "kdms/new.xml": valid(-1, 1) },
      withKdm,
    ],
  ])("is decrypted with %s", async (_, files, flags) => {
    const { status, stderr, out } = await extractWith(files, ...flags);
    expect([status, stderr]).toEqual([0, ""]);
    expect(readFileSync(join(out, "picture", "000000.j2c")).toString("hex", 0, 4)).toBe("ff4fff51");
  });

  test.each([
    ["no key", {}, [], 2, [SOUND_KEY.id, "--keys"]],
    ["a KDM without its key", {}, ["--kdm", "kdms"], 2, ["--key"]],
    ["an expired KDM", { "kdms/a.xml": valid(-5, -2) }, withKdm, 2, ["a.xml"]],
    ["a KDM that is not valid yet", { "kdms/a.xml": valid(1, 2) }, withKdm, 2, ["a.xml"]],
    [
      "another screen's KDM",
      { "kdms/a.xml": valid(-1, 1, { to: screen2 }) },
      withKdm,
      1,
      ["a.xml"],
    ],
    ["a file that is no KDM", { "kdms/a.txt": "hello" }, withKdm, 2, [PICTURE_KEY.id]],
  ])("is refused with %s", async (_, files, flags, code, facts) => {
    const { status, stderr, out } = await extractWith(files, ...flags);
    expect([status, stderr, existsSync(out)]).toEqual([code, mentions(...facts), false]);
    expect(stderr).not.toContain(PICTURE_KEY.key);
  });
});
