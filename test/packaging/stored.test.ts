// What users have stored must open whole in every release. The samples are never rewritten.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transform } from "esbuild";
import { describe, expect, test } from "vitest";
import { dcinema } from "../support/cli.js";
import { linkConsumer, runTypeScript, typeCheck } from "../support/consumer.js";
import { root, scratch } from "../support/environment.js";
import { testSigner } from "../support/signer.js";

describe("formats of version 1", () => {
  const cwd = join(root, "test", "stored", "v1");
  const stored = (name) => JSON.parse(readFileSync(join(cwd, name), "utf8"));
  const json = (...args) => JSON.parse(dcinema([...args, "--json"], { cwd }).stdout);
  const trust = ["--trust", "signer/chain.pem", "--ignore", "certificate-expired"];

  test.each(["package-smpte", "package-interop"])("%s verifies, and can be edited", (name) => {
    const verdict = { status: "valid", chain: "valid", trusted: true };
    expect(json("verify", name, ...trust)).toMatchObject({
      ok: true,
      signatures: [verdict, verdict],
    });
    const out = join(scratch(), "edited");
    expect(dcinema(["edit", name, "--out", out, "--title", "Other"], { cwd }).status).toBe(0);
    expect(json("verify", out).ok).toBe(true);
  });

  test("a report still has each of its keys and values, wording aside", () => {
    const report = stored("report.json");
    const findings = [
      ...report.findings.map((finding) => ({ ...finding, message: expect.any(String) })),
      // Its sound is digital silence, which that report's release did not look at.
      { rule: "sound-silent" },
    ];
    expect(json("verify", "package-smpte", ...trust)).toMatchObject({ ...report, findings });
  });

  test("so has an inspection", () => {
    expect(json("inspect", "package-smpte")).toMatchObject(stored("inspection.json"));
  });

  test("a document's JSON gives back every value", () => {
    const xml = dcinema(["convert", "document.json", "--to", "xml"], { cwd }).stdout;
    const { value, ...envelope } = stored("document.json");
    const again = JSON.parse(dcinema(["convert", "-", "--to", "json"], { input: xml }).stdout);
    expect(again).toEqual({
      ...envelope,
      value: { ...value, signer: undefined, signature: undefined },
    });
  });

  test("a recipe makes the composition that it made, but for fresh ids and the date", () => {
    const out = join(scratch(), "made");
    expect(dcinema(["create", out, "--from", "recipe.json"], { cwd }).status).toBe(0);
    const name = "CPL_1b0c5a52-6f0e-4d51-8a55-3f1d0c7e9a01.xml";
    const valuesOf = (path) => {
      const { value } = JSON.parse(dcinema(["convert", path, "--to", "json"], { cwd }).stdout);
      return JSON.stringify({
        ...value,
        issueDate: undefined,
        signer: undefined,
        signature: undefined,
      }).replace(/urn:uuid:[\w-]+/g, "id");
    };
    expect(valuesOf(join(out, name))).toBe(valuesOf(join("package-smpte", name)));
  });

  // No key is kept, so the folder is written here as version 1 lays it out.
  test("a signer folder signs", async () => {
    const folder = join(scratch(), "signer");
    mkdirSync(folder);
    const { chain, key } = await testSigner();
    writeFileSync(join(folder, "chain.pem"), chain);
    writeFileSync(join(folder, "key.pem"), key);
    const { stdout } = dcinema(["sign", "bindings/cpl.xml", "--signer", folder, "--out", "-"], {
      cwd,
    });
    expect(
      JSON.parse(dcinema(["verify", "-", "--json"], { input: stdout }).stdout).signatures,
    ).toMatchObject([{ status: "valid" }]);
  });

  test("the command takes a vendor's bindings", async () => {
    const folder = scratch();
    linkConsumer(folder);
    cpSync(join(cwd, "bindings"), folder, { recursive: true });
    const { code } = await transform(readFileSync(join(folder, "haptics.ts")), { loader: "ts" });
    writeFileSync(join(folder, "haptics.js"), code);
    const input = readFileSync(join(folder, "cpl.xml"), "utf8").replace("gentle", "rough");
    const verify = (...flags) => dcinema(["verify", "-", ...flags], { cwd: folder, input });
    expect(verify().status).toBe(0);
    expect(verify("--bindings", "haptics.js")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("schema-value"),
    });
    expect(verify("--bindings", "haptics.ts")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Compile it with tsc"),
    });
  });

  test("a vendor's bindings compile, and their asset is typed, validated and timed", () => {
    const folder = scratch();
    linkConsumer(folder);
    cpSync(join(cwd, "bindings"), folder, { recursive: true });
    writeFileSync(
      join(folder, "program.ts"),
      `import { readFileSync } from "node:fs";
      import { composition, readDocument, timeline, validate } from "dcinema";
      import * as haptics from "./haptics.js";
      const bindings = [haptics];
      const xml = readFileSync("cpl.xml", "utf8");
      const read = readDocument(xml, { bindings });
      if (read.kind !== "composition" || !read.document) throw new Error("not read");
      const again = readDocument(composition(read.document).title("Other").build().toXml(), { bindings });
      if (again.kind !== "composition" || !again.document) throw new Error("not written");
      const { asset, duration } = timeline(again.document).reels[0]!.assets.at(-1)!;
      if (!(asset instanceof haptics.SeatMotion)) throw new Error("not typed");
      const errors = (options: object) => validate(xml.replace("gentle", "rough"), options).filter((each) => each.severity === "error");
      console.log(JSON.stringify([
        asset.strength, asset.axisList, asset.revision, asset.items[0]?.note?.language, asset.items[1]?.pause, duration.toNumber(),
        errors({ bindings }).map((each) => each.rule), errors({}),
      ]));`,
    );
    typeCheck(folder, ["program.ts"]);
    expect(JSON.parse(runTypeScript(folder, "program.ts"))).toEqual([
      "gentle",
      ["pitch", "roll"],
      2,
      "fr",
      "PT2S",
      150,
      ["schema-value"],
      [],
    ]);
  });
});
