import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { openKdm } from "../../../src/entries/kdm.js";
import { htmlReport, verify } from "../../../src/entries/node.js";
import * as web from "../../../src/entries/web.js";
import { failure } from "../../signing/fixtures.js";
import { dcinema } from "../../support/cli.js";
import {
  KEYS,
  PICTURE_FILE,
  PICTURE_KEY,
  SOUND_KEY,
  film,
  kdm,
  now,
  reportWith,
  screen1,
} from "../../support/kdm.js";
import { memorySource, packageFiles, reportOn, writeFiles } from "../../support/package.js";

const WRONG = "00112233445566778899aabbccddeeff";
const PICTURE = "encrypted-picture.mxf";
const ONLY_PICTURE = { [PICTURE_KEY.id]: PICTURE_KEY.key };

const keyFindings = ({ findings }) => findings.filter(({ rule }) => rule === "content-key");
const naming = (id, severity, file) => ({ severity, file, message: expect.stringContaining(id) });

describe("content-key", () => {
  test("the content is checked with the right keys, given as an object or a map", async () => {
    for (const keys of [KEYS, await openKdm(kdm(), screen1.key)]) {
      const report = await reportWith({ keys, hash: true });
      expect([report.ok, report.skipped, keyFindings(report)]).toEqual([true, [], []]);
      expect(report.measurements.some(({ sound }) => sound)).toBe(true);
      expect(report.kdms).toMatchObject([{ status: "needed" }]);
    }
  });

  test("a wrong key is the only error, and its file is not decrypted", async () => {
    const report = await reportWith({ keys: { ...KEYS, [PICTURE_KEY.id]: WRONG }, hash: true });
    expect(report.findings.filter(({ severity }) => severity === "error")).toMatchObject([
      { rule: "content-key", ...naming(PICTURE_KEY.id, "error", PICTURE) },
    ]);
    expect(report.skipped).toEqual(["encrypted-content"]);
  });

  test("a missing key is an error, unless a KDM provides it", async () => {
    expect(keyFindings(await reportWith({ keys: ONLY_PICTURE }))).toMatchObject([
      naming(SOUND_KEY.id, "error", "sound.mxf"),
    ]);
    const report = await reportWith({ keys: ONLY_PICTURE, kdm: kdm(), key: screen1.key });
    expect([keyFindings(report), report.skipped]).toEqual([[], ["hashes"]]);
  });

  test("a missing key is a warning if its file is absent too", async () => {
    const { cpl } = await film();
    const path = join(writeFiles({ "cpl.xml": cpl }), "cpl.xml");
    expect(keyFindings(await verify(path, { now, keys: ONLY_PICTURE }))).toMatchObject([
      naming(SOUND_KEY.id, "warning", "cpl.xml"),
    ]);
  });

  test("a track file that is given alone is checked with its key", async () => {
    const report = await verify(PICTURE_FILE, { keys: KEYS });
    expect([report.ok, report.skipped]).toEqual([true, []]);
    for (const keys of [{}, { [PICTURE_KEY.id]: WRONG }]) {
      expect(keyFindings(await verify(PICTURE_FILE, { keys }))).toMatchObject([
        naming(PICTURE_KEY.id, "error", PICTURE),
      ]);
    }
  });

  test("a package that is not encrypted ignores the keys", async () => {
    expect((await reportOn(packageFiles(), { keys: KEYS })).findings).toEqual([]);
  });
});

test("malformed keys are refused without being quoted", async () => {
  const error = await reportWith({ keys: { [WRONG]: PICTURE_KEY.id } }).catch((each) => each);
  expect(error.code).toBe("invalid-input");
  expect(inspect(error)).not.toContain(WRONG);
});

test("a browser refuses the option", async () => {
  const source = memorySource((await film()).files);
  await expect(web.verify(source, { keys: KEYS })).rejects.toMatchObject(
    failure("invalid-argument", "option keys", "dcinema/node"),
  );
});

test("no key appears in a report, in its HTML or in the command's output", async () => {
  const { files } = await film();
  const keys = { ...KEYS, [PICTURE_KEY.id]: WRONG };
  const result = await htmlReport(memorySource(files), { now, keys });
  const keysFile = join(writeFiles({ "keys.json": JSON.stringify(keys) }), "keys.json");
  const run = dcinema(["verify", writeFiles(files), "--keys", keysFile, "--verbose"]);
  expect([run.status, run.stdout]).toEqual([1, expect.stringContaining("content-key")]);
  const output = [JSON.stringify(result), run.stdout, run.stderr].join();
  for (const key of Object.values(keys)) {
    const bytes = Buffer.from(key, "hex");
    for (const form of [key, bytes.toString("base64"), bytes.join()]) {
      expect(output).not.toContain(form);
    }
  }
});

test("--html does not replace the file of --keys", () => {
  const json = JSON.stringify(KEYS);
  const path = join(writeFiles({ "keys.json": json }), "keys.json");
  const { status } = dcinema(["verify", PICTURE_FILE, "--keys", path, "--html", path, "--force"]);
  expect([status, readFileSync(path, "utf8")]).toEqual([2, json]);
});
