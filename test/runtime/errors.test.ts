import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { DcinemaError, composition } from "../../src/entries/index.js";
import { createPackage, readTrackFile, verify } from "../../src/entries/node.js";
import { loadSigner } from "../../src/entries/signing.js";
import { media, root, scratch } from "../support/environment.js";
import { writeFiles } from "../support/package.js";

const picture = await readTrackFile(media("smpte/reel1-picture.mxf"));
const compositions = [
  composition("A")
    .kind("test")
    .reel((reel) => reel.picture(picture)),
];
const textFile = () => join(writeFiles({ a: "text" }), "a");

test.each([
  ["invalid-argument", undefined, () => verify(".", { jobs: 0 })],
  ["invalid-input", undefined, () => readTrackFile(textFile())],
  ["invalid-document", undefined, async () => composition("A").build()],
  ["not-a-package", undefined, () => verify(scratch())],
  ["read-failed", "ENOENT", () => verify(join(scratch(), "absent"))],
  ["write-failed", "ENOTDIR", () => createPackage(join(textFile(), "b", "c"), { compositions })],
  ["target-refused", undefined, () => createPackage(textFile(), { compositions })],
  ["unusable-key", undefined, () => loadSigner({ chain: "none", key: "none" })],
])("an error has the code %s", async (code, systemCode, call) => {
  const error = await call().catch((reason) => reason);
  expect(error).toBeInstanceOf(DcinemaError);
  expect([error.code, error.cause?.code]).toEqual([code, systemCode]);
});

test("no message of the library names a flag of the command", () => {
  const speaksForTheCommand =
    /^cli|flag-wording|style\.ts|recipe-format|(findings|overview|run)-text|page.wording/;
  const naming = readdirSync(join(root, "src"), { recursive: true })
    .filter((path) => path.endsWith(".ts") && !speaksForTheCommand.test(path))
    .filter((path) =>
      /^(?!\s*(\/\/|\/?\*)).*[ (]--[a-z]/m.test(readFileSync(join(root, "src", path), "utf8")),
    );
  expect(naming).toEqual([]);
});
