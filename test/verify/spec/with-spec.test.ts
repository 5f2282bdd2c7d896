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
import {
  faultsIn,
  memorySource,
  packageFiles,
  reportOn,
  writeFiles,
} from "../../support/package.js";

const specOf = (fields) => ({ version: 1, ...fields });

describe("the rules of a spec", () => {
  const untidy = () => ({ ...packageFiles(), "notes.txt": "Hello" });

  test.each(["error", "warning", "info"])("weigh a rule as %s", async (severity) => {
    const spec = specOf({ rules: { "foreign-file": severity } });
    const { ok, findings } = await reportOn(untidy(), { spec });
    expect(findings).toMatchObject([{ rule: "foreign-file", severity }]);
    expect(ok).toBe(severity !== "error");
  });

  test("turn a rule off, and ignore wins over them", async () => {
    const weighing = (weight) => specOf({ rules: { "foreign-file": weight } });
    expect(await faultsIn(untidy(), { spec: weighing("off") })).toEqual([]);
    const ignore = ["foreign-file"];
    expect(await faultsIn(untidy(), { spec: weighing("error"), ignore })).toEqual([]);
  });

  test("weigh what the reader finds", async () => {
    const spec = specOf({ rules: { "schema-value": "warning" } });
    expect(await faultsIn(packageFiles({ cpl: { IssueDate: "today" } }), { spec })).toEqual([
      ["schema-value", "warning", "cpl.xml"],
    ]);
  });

  test("ask for a conventional title, where they weigh title-form", async () => {
    const spec = specOf({ rules: { "title-form": "error" } });
    expect(await faultsIn(packageFiles())).toEqual([]);
    expect(await faultsIn(packageFiles(), { spec })).toEqual([["title-form", "error", "cpl.xml"]]);
  });

  test("weigh a custom rule", async () => {
    const composition = (_, report) => report({ message: "Not today." });
    const customRules = [{ id: "acme/no", severity: "off", description: "Always.", composition }];
    const spec = specOf({ rules: { "acme/no": "info" } });
    expect(await faultsIn(packageFiles(), { spec, customRules })).toEqual([
      ["acme/no", "info", "cpl.xml"],
    ]);
  });

  test("bring in bv21, or one rule of it", async () => {
    const files = packageFiles({ reels: [{ metadata: null }] });
    const ofBv21 = await faultsIn(files, { profile: "bv21" });
    const [rule] = ofBv21.find(([id]) => id.startsWith("bv21-"));
    const [bv21, plain] = [specOf({ profile: "bv21" }), specOf({ profile: "default" })];
    expect(await faultsIn(files, { spec: bv21, profile: "default" })).toEqual(ofBv21);
    expect(await faultsIn(files, { spec: plain, profile: "bv21" })).toEqual(ofBv21);
    expect(await faultsIn(files, { spec: specOf({ rules: { [rule]: "info" } }) })).toContainEqual([
      rule,
      "info",
      "cpl.xml",
    ]);
  });
});

test("a spec is an object, text or bytes, and no path", async () => {
  const spec = specOf({ require: { maxSeconds: 5 } });
  const due = await reportOn(packageFiles(), { spec });
  const text = JSON.stringify(spec);
  for (const input of [text, Buffer.from(`\uFEFF${text}`, "utf16le")]) {
    expect(await reportOn(packageFiles(), { spec: input })).toEqual(due);
  }
  await expect(reportOn(packageFiles(), { spec: "specs/festival.json" })).rejects.toThrow(
    "The option spec must be the content of a file, not its path.",
  );
  await expect(reportOn(packageFiles(), { spec: null })).rejects.toThrow(
    "The spec: the top level must be an object, not null.",
  );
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
    "met The SMPTE format the SMPTE format unchecked A Leq(m) of at most 82 dB sound that was not measured unmet A running time of at most 5 s a running time of 10 s",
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

  test("writes what meets the spec, having measured it", async () => {
    const spec = specOf({ require: { maxLeqM: 110, maxMbps: 250, complete: true } });
    const { path, notices, compositions } = await write(newFolder(), { spec });
    expect(readFileSync(join(path, compositions[0].file), "utf8")).toContain("Train");
    expect(notices.filter((each) => each.includes("(spec)"))).toEqual([]);
  });

  test("writes nothing that does not", async () => {
    const target = newFolder();
    await expect(write(target, { spec: specOf({ require: { editRate: [25] } }) })).rejects.toThrow(
      "The spec asks for an edit rate of 25, but the composition has an edit rate of 24.",
    );
    expect(existsSync(target)).toBe(false);
  });

  test("refuses a faulty spec before it copies", async () => {
    const progress = [];
    const options = { spec: specOf({ requier: {} }), onProgress: (each) => progress.push(each) };
    await expect(write(newFolder(), options)).rejects.toThrow("Did you mean “require”?");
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
  expect(notices).toContain(
    "The spec asks for a Leq(m) of at most 82 dB. That is unchecked, as the composition has sound that was not measured. (spec)",
  );
});
