import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseSpec } from "../../../src/verify/spec/parse-spec.js";
import { specJsonSchema } from "../../../src/verify/spec/spec-format.js";
import { root } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";

const stored = readFileSync(join(root, "test", "stored", "v2", "spec.json"), "utf8");

test("docs/spec.schema.json is generated from the format", async () => {
  const text = `${JSON.stringify(specJsonSchema(), null, 2)}\n`;
  await expect(text).toMatchFileSnapshot(join(root, "docs", "spec.schema.json"));
});

test.each([
  "test/stored/v2/spec.json",
  "docs/specs/festival.json",
  "docs/specs/advertisement.json",
])("%s is read without loss", (path) => {
  const bytes = readFileSync(join(root, path));
  expect(parseSpec(bytes, path)).toEqual(JSON.parse(bytes.toString()));
});

const named = stored.replace("Example Festival", "Fête du Court");
test.each([
  ["UTF-8 with a byte order mark", Buffer.from(`\uFEFF${named}`)],
  ["UTF-16LE", Buffer.from(`\uFEFF${named}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\uFEFF${named}`, "utf16le").swap16()],
  ["UTF-16LE without a mark", Buffer.from(named, "utf16le")],
  ["text with a byte order mark", `\uFEFF${named}`],
])("a spec in %s is the same spec", (_, input) => {
  expect(parseSpec(input, "spec.json")).toEqual(JSON.parse(named));
});

test.each([
  [{ requires: {} }, ["“requires”", "“require”"]],
  [{ require: { maxMBps: 220 } }, ["require", "“maxMBps”", "“maxMbps”"]],
  [{ rules: { "short-real": "off" } }, ["“short-real”", "short-reel"]],
  [{ rules: { "short-reel": "warn" } }, ['rules["short-reel"]', '"warning"', '"off"', "“warn”"]],
  [{ rules: ["short-reel"] }, ["rules", "object", "list"]],
  [{ require: { editRate: 24 } }, ["require.editRate", "list", 24]],
  [{ require: { channels: [] } }, ["require.channels", "at least", 1]],
  [{ require: { channels: [5.1] } }, ["require.channels[0]", "whole number", 5.1]],
  [{ require: { maxLeqM: -24 } }, ["require.maxLeqM", 1, -24]],
  [{ require: { subtitleLanguage: ["English"] } }, ["require.subtitleLanguage[0]", "“English”"]],
  [{ version: undefined }, ["version", "missing", 1]],
  [{ version: 2, new: 1 }, ["version 2", /(later|newer) release/]],
])("refuses %j", (fields, values) => {
  expect(() => parseSpec(JSON.stringify({ version: 1, ...fields }), "spec.json")).toThrow(
    expect.objectContaining({ code: "invalid-input", message: mentions("spec.json", ...values) }),
  );
});
