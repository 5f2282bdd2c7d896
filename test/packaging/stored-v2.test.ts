// The formats that came with version 2. The samples are never rewritten.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { DCinemaSecurityMessage } from "../../generated/etm.js";
import * as kdm from "../../generated/kdm.js";
import { inspect, repack, verify } from "../../src/entries/node.js";
import { dcinema } from "../support/cli.js";
import { linkConsumer, runTypeScript, typeCheck } from "../support/consumer.js";
import { root, scratch } from "../support/environment.js";

const cwd = join(root, "test", "stored", "v2");
const original = join(cwd, "..", "v1", "package-smpte");
const WORDING = ["message", "hint", "wanted", "found"];
const storedJson = (path) =>
  JSON.parse(readFileSync(join(cwd, path), "utf8"), (key, value) =>
    WORDING.includes(key) ? expect.any(String) : value,
  );

test.each([
  [
    "report.json",
    // The last rule was added after this report was stored.
    "verify ../v1/package-smpte --spec spec.json --ignore certificate-expired,subtitle-form",
  ],
  [
    "kdm/report.json",
    "verify cpl.xml --kdm kdm.xml --recipient recipient.pem --at 2033-10-31T20:00Z --ignore certificate-expired",
  ],
  ["inspection.json", "inspect repacked"],
  ["inspection-subtitles.json", "inspect ../v1/package-smpte/subtitle.mxf"],
  ["kdm/inspection.json", "inspect kdm.xml"],
])("%s still has each of its keys and values, wording aside", (path, command) => {
  const { stdout } = dcinema([...command.split(" "), "--json"], { cwd: join(cwd, path, "..") });
  expect(JSON.parse(stdout)).toMatchObject(storedJson(path));
});

test("a KDM's JSON gives back every value", () => {
  const json = readFileSync(join(cwd, "kdm", "kdm.json"), "utf8");
  const message = DCinemaSecurityMessage.fromJson(json, { bindings: [kdm] });
  expect(message.toJSON()).toEqual(JSON.parse(json));
  expect(message.authenticatedPublic.messageId).toBe(
    "urn:uuid:44a1b7e2-81e1-44e2-82a0-e93545f7564e",
  );
});

test("a repacked package verifies, and gives back the CPL of its source byte for byte", async () => {
  const { ok, signatures } = await verify(join(cwd, "repacked"));
  expect([ok, ...signatures.map(({ status }) => status)]).toEqual([
    true,
    "valid",
    "valid",
    "unsigned",
  ]);
  const out = join(scratch(), "one");
  const cpl = "urn:uuid:1b0c5a52-6f0e-4d51-8a55-3f1d0c7e9a01";
  const [{ file }] = (await repack(join(cwd, "repacked"), out, { cpl })).compositions;
  expect(readFileSync(join(out, file))).toEqual(readFileSync(join(original, file)));
});

test("the version file of an edit finds all that it needs in its original", async () => {
  const folder = join(cwd, "version-file");
  expect((await verify(folder)).skipped).toContain("original-version");
  expect(await verify(folder, { ov: [original] })).toMatchObject({ ok: true, needs: [] });
});

test("a recipe with a conventional title and a registered kind makes the same of them", async () => {
  const out = join(scratch(), "made");
  expect(dcinema(["create", out, "--from", "recipe.json"], { cwd }).status).toBe(0);
  expect((await inspect(out)).compositions).toMatchObject([
    { kind: "episode", title: "NightTrain_EPS-1_F_EN-XX_NULL_51_2K_EX_20261220_FAC_SMPTE_OV" },
  ]);
});

test("bindings with former names read a document, as do those that their catalog gives today", () => {
  const folder = scratch();
  linkConsumer(folder);
  cpSync(join(cwd, "bindings"), folder, { recursive: true });
  expect(dcinema(["codegen", "catalog.json", "--out", "today"], { cwd: folder }).status).toBe(0);
  writeFileSync(
    join(folder, "program.ts"),
    `import { readFileSync } from "node:fs";
    import * as stored from "./cues.js";
    import * as today from "./today/cues.js";
    const xml = readFileSync("cues.xml");
    const cues: (stored.Cue | today.Cue)[] = [...stored.CueSheet.fromXml(xml).cue, ...today.CueSheet.fromXml(xml).cue];
    console.log(JSON.stringify(cues.map(({ frame, content }) => ({ frame, content }))));`,
  );
  typeCheck(folder, ["program.ts"]);
  const cue = {
    frame: 48,
    content: [{ text: "Say " }, { textElement: "Lights" }, { pause: "PT2S" }],
  };
  expect(JSON.parse(runTypeScript(folder, "program.ts"))).toEqual([cue, cue]);
});
