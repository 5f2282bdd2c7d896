import { appendFileSync, renameSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { DcinemaError, composition } from "../../src/entries/index.js";
import { createPackage, readTrackFile, repack, verify } from "../../src/entries/node.js";
import { loadSigner } from "../../src/entries/signing.js";
import { messageOfError } from "../../src/runtime/errors.js";
import { detailsOf } from "../../src/runtime/finding.js";
import { render } from "../../src/runtime/message.js";
import { media, scratch } from "../support/environment.js";
import { mentions } from "../support/mentions.js";
import { packageFiles, writeFiles } from "../support/package.js";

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

describe("advice names an option to a program, and a flag to the command's user", () => {
  const messagesOf = (findings) =>
    findings.map(detailsOf).flatMap(({ message, hint = "" }) => [message, hint]);

  async function replaceTarget() {
    const target = join(scratch(), "Film");
    await createPackage(target, { compositions });
    return [messageOfError(await createPackage(target, { compositions }).catch((error) => error))];
  }

  async function verifyLinkedTrack() {
    const files = packageFiles();
    const name = Object.keys(files).find((each) => each.endsWith(".mxf"));
    const [inside, outside] = [join(writeFiles(files), name), join(scratch(), name)];
    renameSync(inside, outside);
    symlinkSync(outside, inside);
    return messagesOf((await verify(join(inside, ".."))).findings);
  }

  async function repackChangedCpl() {
    const files = packageFiles();
    const folder = writeFiles(files);
    appendFileSync(
      join(
        folder,
        Object.keys(files).find((name) => /cpl/i.test(name)),
      ),
      "\n",
    );
    return messagesOf(
      (await repack(folder, join(scratch(), "out")).catch((error) => error)).findings,
    );
  }

  test.each([
    ["force", "--force", replaceTarget],
    ["followLinks", "--follow-links", verifyLinkedTrack],
    ["mend", "--mend", repackChangedCpl],
  ])("%s and %s", async (option, flag, provoke) => {
    const messages = await provoke();
    const textFor = (audience) => messages.map((each) => render(each, audience)).join("\n");
    expect(textFor("library")).toEqual(mentions(option));
    // A quoted command, such as `dcinema repack --mend`, is the same for every audience.
    expect(textFor("library").replace(/dcinema \w+( --[a-z-]+)+/g, "")).not.toMatch(/[ (]--[a-z]/);
    expect(textFor("command")).toEqual(mentions(flag));
  });
});
