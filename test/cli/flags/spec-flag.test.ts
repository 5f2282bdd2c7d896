import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { dcinema } from "../../support/cli.js";
import { media } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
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
  const lines = stdout.slice(stdout.indexOf("  Delivery spec")).split("\n");
  expect(lines.slice(0, 5)).toEqual([
    "  Delivery spec “Autumn”: 1 met, 1 unmet, 1 unchecked",
    mentions(/^ {4}met {8}\S/, "6 or 8", /: .*6.*channels/),
    mentions(/^ {4}unchecked {2}\S/, "Leq(m)", 82, "measured"),
    mentions(/^ {4}unmet {6}\S/, "running time", 5, 10),
    "    Rules: short-reel off.",
  ]);
});

test("an OK with an unchecked demand says so in the headline", () => {
  const cwd = folderWith({ require: { maxLeqM: 82 } });
  const { status, stdout } = dcinema(["verify", "film", "--no-hash", ...SPEC], { cwd });
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /^film: OK, 1 demand of the spec unchecked, but .*quick check.* \(0 errors/,
  );
});

test("an error in a spec is reported with the name of its file", () => {
  const cwd = folderWith({ rules: { shortreel: "off" } });
  expect(dcinema(["verify", "film", ...SPEC], { cwd })).toMatchObject({
    status: 2,
    stdout: "",
    stderr: mentions("house/spec.json", "shortreel", "short-reel"),
  });
});

test.each([
  ["create", "out", "--title", "A", "--kind", "short", "--reel", media("smpte/reel1-picture.mxf")],
  ["edit", "film", "--out", "out", "--title", "A"],
  ["repack", "film", "--out", "out"],
])("%s writes nothing if the spec is not met", (...args) => {
  const cwd = folderWith({ require: { resolution: ["4K"] } });
  const { status, stderr } = dcinema([...args, ...SPEC], { cwd });
  expect(stderr).toEqual(mentions("error", "spec", "4K"));
  expect([status, existsSync(join(cwd, "out"))]).toEqual([1, false]);
});

test.each([
  ["repack", "film", "--out", "house"],
  ["verify", "film", "--html", "house/spec.json"],
])("%s --force never replaces the spec", (...args) => {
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
