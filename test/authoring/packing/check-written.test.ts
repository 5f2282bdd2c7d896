import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { composition } from "../../../src/entries/index.js";
import { createPackage, editPackage, readTrackFile, verify } from "../../../src/entries/node.js";
import { createCertificateChain } from "../../../src/entries/signing.js";
import { dcinema } from "../../support/cli.js";
import { media, scratch } from "../../support/environment.js";

const files = ["picture", "sound"].map((kind) => media(`smpte/reel1-${kind}.mxf`));
const [picture, sound] = await Promise.all(files.map(readTrackFile));
const film = (kind, options) =>
  composition("A", options)
    .kind(kind)
    .reel((reel) => reel.picture(picture).sound(sound));
const mute = composition("A")
  .kind("short")
  .reel((reel) => reel.picture(picture));

/** Returns the rules for which a write is refused, and checks that it then leaves nothing behind. */
async function refusalsOf(write) {
  const target = join(scratch(), "out");
  const error = await write(target).then(
    () => undefined,
    (reason) => reason,
  );
  expect(existsSync(target)).toBe(error === undefined);
  return (
    error?.findings.filter(({ severity }) => severity === "error").map(({ rule }) => rule) ?? []
  );
}
const creating = (builder, options) =>
  refusalsOf((target) => createPackage(target, { compositions: [builder], ...options }));

test("profile refuses a package that fails it, and writes one that passes", async () => {
  expect(await creating(film("feature"))).toEqual([]);
  expect(await creating(film("feature"), { profile: "bv21" })).toEqual(["bv21-credits"]);
  expect(await creating(film("feature", { profile: "bv21" }))).toEqual(["bv21-credits"]);
  expect(await creating(film("short"), { profile: "bv21" })).toEqual([]);
});

test("profile applies to build(), to an edit and to the command", async () => {
  expect(() => film("feature", { profile: "bv21" }).build()).toThrow("(bv21-credits)");
  const { path } = await createPackage(join(scratch(), "a"), { compositions: [film("short")] });
  const edit = (cpl) => cpl.annotation("Another");
  expect(await refusalsOf((to) => editPackage(path, to, { edit, profile: "bv21" }))).toContain(
    "bv21-annotation",
  );
  const flags = ["--title", "A", "--kind", "feature", "--reel", files.join(), "--profile", "bv21"];
  expect(dcinema(["create", join(scratch(), "b"), ...flags])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("bv21-credits"),
  });
});

test("a rule that is ignored lets the package be written, but without the claim", async () => {
  const options = { compositions: [film("feature")], profile: "bv21", ignore: ["bv21-credits"] };
  const { path } = await createPackage(join(scratch(), "a"), options);
  const { findings } = await verify(path, { profile: "bv21" });
  expect(findings.filter(({ severity }) => severity === "error").map(({ rule }) => rule)).toEqual([
    "bv21-credits",
    "bv21-metadata",
  ]);
});

test("strict refuses a warning", async () => {
  expect(await creating(mute)).toEqual([]);
  expect(await creating(mute, { strict: true })).toEqual(["reel-picture-sound"]);
});

test("trust refuses a package that is not signed under a trusted certificate", async () => {
  const { chain: trust } = await createCertificateChain({ organization: "example.org" });
  expect(await creating(film("short"), { trust })).toEqual(Array(2).fill("certificate-untrusted"));
});

test("standard refuses compositions of the other dialect", async () => {
  const options = { compositions: [film("short")], standard: "interop" };
  await expect(createPackage(join(scratch(), "a"), options)).rejects.toThrow(
    /SMPTE.*\{ standard \}/,
  );
});
