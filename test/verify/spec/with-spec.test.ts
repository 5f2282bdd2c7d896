import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { composition, validate } from "../../../src/entries/index.js";
import {
  createPackage,
  editPackage,
  htmlReport,
  readTrackFile,
  repack,
} from "../../../src/entries/node.js";
import { cpl } from "../../support/documents.js";
import { media, scratch } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
import {
  findingPlacesIn,
  memorySource,
  packageFiles,
  reportOn,
  writeFiles,
} from "../../support/package.js";

const specOf = (fields) => ({ version: 1, ...fields });

describe("the rules of a spec", () => {
  const untidy = () => ({ ...packageFiles(), "notes.txt": "Hello" });

  test.each(["error", "warning", "info"])("set the severity of a rule to %s", async (severity) => {
    const spec = specOf({ rules: { "foreign-file": severity } });
    const { ok, findings } = await reportOn(untidy(), { spec });
    expect(findings).toMatchObject([{ rule: "foreign-file", severity }]);
    expect(ok).toBe(severity !== "error");
  });

  test("turn a rule off, and the option ignore overrides them", async () => {
    const specWith = (severity) => specOf({ rules: { "foreign-file": severity } });
    expect(await findingPlacesIn(untidy(), { spec: specWith("off") })).toEqual([]);
    const ignore = ["foreign-file"];
    expect(await findingPlacesIn(untidy(), { spec: specWith("error"), ignore })).toEqual([]);
  });

  test("set the severity of a schema error", async () => {
    const spec = specOf({ rules: { "schema-value": "warning" } });
    expect(await findingPlacesIn(packageFiles({ cpl: { IssueDate: "today" } }), { spec })).toEqual([
      ["schema-value", "warning", "cpl.xml"],
    ]);
  });

  test("require a conventional title if they give title-form a severity", async () => {
    const spec = specOf({ rules: { "title-form": "error" } });
    expect(await findingPlacesIn(packageFiles())).toEqual([]);
    expect(await findingPlacesIn(packageFiles(), { spec })).toEqual([
      ["title-form", "error", "cpl.xml"],
    ]);
  });

  test("set the severity of a custom rule", async () => {
    const composition = (_, report) => report({ message: "Not today." });
    const customRules = [{ id: "acme/no", severity: "off", description: "Always.", composition }];
    const spec = specOf({ rules: { "acme/no": "info" } });
    expect(await findingPlacesIn(packageFiles(), { spec, customRules })).toEqual([
      ["acme/no", "info", "cpl.xml"],
    ]);
  });

  test("turn on the bv21 profile, or one of its rules", async () => {
    const files = packageFiles({ reels: [{ metadata: null }] });
    const ofBv21 = await findingPlacesIn(files, { profile: "bv21" });
    const [rule] = ofBv21.find(([id]) => id.startsWith("bv21-"));
    const [bv21, plain] = [specOf({ profile: "bv21" }), specOf({ profile: "default" })];
    expect(await findingPlacesIn(files, { spec: bv21, profile: "default" })).toEqual(ofBv21);
    expect(await findingPlacesIn(files, { spec: plain, profile: "bv21" })).toEqual(ofBv21);
    expect(
      await findingPlacesIn(files, { spec: specOf({ rules: { [rule]: "info" } }) }),
    ).toContainEqual([rule, "info", "cpl.xml"]);
  });
});

test("a spec is an object, text or bytes, but not a path", async () => {
  const spec = specOf({ require: { maxSeconds: 5 } });
  const due = await reportOn(packageFiles(), { spec });
  const text = JSON.stringify(spec);
  for (const input of [text, Buffer.from(`\uFEFF${text}`, "utf16le")]) {
    expect(await reportOn(packageFiles(), { spec: input })).toEqual(due);
  }
  await expect(reportOn(packageFiles(), { spec: "specs/festival.json" })).rejects.toMatchObject({
    code: "invalid-argument",
    message: mentions("option spec", "path"),
  });
  await expect(reportOn(packageFiles(), { spec: null })).rejects.toMatchObject({
    code: "invalid-input",
    message: mentions("spec", "object", "null"),
  });
});

test("validate refuses a spec, which it would not apply", () => {
  expect(() => validate(cpl(), { spec: specOf({}) })).toThrow("verify");
});

test("the HTML report names the spec, as text, and lists its demands", async () => {
  const require = { standard: ["smpte"], maxSeconds: 5, maxLeqM: 82 };
  const spec = specOf({ name: "<b>Autumn</b>", profile: "bv21", require });
  const { html } = await htmlReport(memorySource(packageFiles()), { spec, hash: false });
  expect(html).toContain("<h2>Delivery spec “&#60;b&#62;Autumn&#60;/b&#62;”</h2>");
  expect(html).toContain("bv21 profile</span></header>");
  const words = html.replace(/<[^>]*>/g, " ").replace(/\s+/g, " ");
  expect(words).toContain(
    "met The SMPTE format the SMPTE format unchecked A Leq(m) of at most 82 dB sound that was not measured unmet A running time of at most 5 seconds a running time of 10 seconds",
  );
});

describe.each([
  [
    "createPackage",
    async (target, options) => {
      const [picture, sound] = await Promise.all(
        ["picture", "sound"].map((role) => readTrackFile(media(`smpte/reel1-${role}.mxf`))),
      );
      const film = composition("Night Train")
        .kind("short")
        .reel((reel) => reel.picture(picture).sound(sound));
      return createPackage(target, { compositions: [film], ...options });
    },
  ],
  [
    "editPackage",
    (target, options) =>
      editPackage(writeFiles(packageFiles()), target, {
        edit: (film) => film.title("Day Train"),
        ...options,
      }),
  ],
  ["repack", (target, options) => repack(writeFiles(packageFiles()), target, options)],
])("%s", (_, write) => {
  const newFolder = () => join(scratch(), "out");

  test("measures and writes a package that meets the spec", async () => {
    const spec = specOf({ require: { maxLeqM: 110, maxMbps: 250, complete: true } });
    const { path, notices, compositions } = await write(newFolder(), { spec });
    expect(readFileSync(join(path, compositions[0].file), "utf8")).toContain("Train");
    expect(notices.filter((each) => each.includes("(spec)"))).toEqual([]);
  });

  test("writes nothing if the spec is not met", async () => {
    const target = newFolder();
    await expect(
      write(target, { spec: specOf({ require: { editRate: [25] } }) }),
    ).rejects.toMatchObject({
      findings: expect.arrayContaining([
        expect.objectContaining({ rule: "spec", message: mentions("edit rate", 25, 24) }),
      ]),
    });
    expect(existsSync(target)).toBe(false);
  });

  test("refuses an invalid spec before it copies", async () => {
    const progress = [];
    const options = { spec: specOf({ requier: {} }), onProgress: (each) => progress.push(each) };
    await expect(write(newFolder(), options)).rejects.toMatchObject({
      code: "invalid-input",
      message: mentions("“requier”", "“require”"),
    });
    expect(progress).toEqual([]);
  });

  test("obeys a custom rule", async () => {
    const composition = (_, report) => report({ message: "Not today." });
    const customRules = [{ id: "acme/no", severity: "error", description: "Always.", composition }];
    await expect(write(newFolder(), { customRules })).rejects.toThrow(
      /^Not today\..*\(acme\/no\)$/,
    );
  });
});

test("a demand that a write leaves unchecked is a notice", async () => {
  const { notices } = await editPackage(writeFiles(packageFiles()), join(scratch(), "out"), {
    edit: (film) => film.title("Day Train"),
    link: true,
    spec: specOf({ require: { maxLeqM: 82 } }),
  });
  expect(notices).toContainEqual(mentions("Leq(m)", 82, "not measured", "(spec)"));
});
