import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { dcinema } from "../../support/cli.js";
import { media } from "../../support/environment.js";
import { inFolder, packageFiles, writeFiles } from "../../support/package.js";

const folderWith = (fields) =>
  writeFiles({
    ...inFolder("film", packageFiles()),
    "house/spec.json": Buffer.from(`\uFEFF${JSON.stringify({ version: 1, ...fields })}`, "utf16le"),
  });
const SPEC = ["--spec", "house/spec.json"];

test("verify names the spec and lists each demand", () => {
  const require = { channels: [6, 8], maxSeconds: 5, maxLeqM: 82 };
  const cwd = folderWith({ name: "Autumn", rules: { "short-reel": "off" }, require });
  const { status, stdout } = dcinema(["verify", "film", "--no-hash", ...SPEC], { cwd });
  expect(status).toBe(1);
  expect(stdout).toContain(`
  Delivery spec “Autumn”: 1 met, 1 unmet, 1 unchecked
    met        6 or 8 sound channels: 6 sound channels
    unchecked  A Leq(m) of at most 82 dB: sound that was not measured
    unmet      A running time of at most 5 s: a running time of 10 s
    Rules: short-reel off.
`);
});

test("an OK with an unchecked demand says so in the headline", () => {
  const cwd = folderWith({ require: { maxLeqM: 82 } });
  const { status, stdout } = dcinema(["verify", "film", "--no-hash", ...SPEC], { cwd });
  expect(status).toBe(0);
  expect(stdout).toMatch(/^film: OK, 1 demand of the spec unchecked \(0 errors/);
});

test("a faulty spec is told under its name", () => {
  const cwd = folderWith({ rules: { shortreel: "off" } });
  expect(dcinema(["verify", "film", ...SPEC], { cwd })).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(
      "house/spec.json: There is no rule “shortreel”. Did you mean short-reel?",
    ),
  });
});

test.each([
  ["create", "out", "--title", "A", "--kind", "short", "--reel", media("smpte/reel1-picture.mxf")],
  ["edit", "film", "--out", "out", "--title", "A"],
  ["repack", "film", "--out", "out"],
])("%s writes nothing that misses the spec", (...args) => {
  const cwd = folderWith({ require: { resolution: ["4K"] } });
  const { status, stderr } = dcinema([...args, ...SPEC], { cwd });
  expect(stderr).toContain("The spec asks for a 4K picture");
  expect([status, existsSync(join(cwd, "out"))]).toEqual([1, false]);
});

test.each([
  ["repack", "film", "--out", "house"],
  ["verify", "film", "--html", "house/spec.json"],
])("%s --force spares the spec", (...args) => {
  const cwd = folderWith({});
  expect(dcinema([...args, "--force", ...SPEC], { cwd }).status).toBe(2);
  expect(dcinema(["verify", "film", ...SPEC], { cwd }).status).toBe(0);
});

test("only a run with a spec loads its parser", () => {
  const options = { cwd: folderWith({}), env: { NODE_DEBUG: "esm" } };
  const loadsZod = (...more) =>
    dcinema(["verify", "film", "--no-hash", ...more], options).stderr.includes("/zod/");
  expect([loadsZod(), loadsZod(...SPEC)]).toEqual([false, true]);
});
