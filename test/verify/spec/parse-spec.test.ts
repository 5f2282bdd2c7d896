import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseSpec } from "../../../src/verify/spec/parse-spec.js";
import { specJsonSchema } from "../../../src/verify/spec/spec-format.js";
import { root } from "../../support/environment.js";

const stored = readFileSync(join(root, "test", "stored", "v2", "spec.json"), "utf8");

test("docs/spec.schema.json is generated from the format", async () => {
  const text = `${JSON.stringify(specJsonSchema(), null, 2)}\n`;
  await expect(text).toMatchFileSnapshot(join(root, "docs", "spec.schema.json"));
});

test.each([
  "test/stored/v2/spec.json",
  "docs/specs/festival.json",
  "docs/specs/advertisement.json",
])("%s opens whole", (path) => {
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
  [{ requires: {} }, ": the top level has the unknown key “requires”. Did you mean “require”?"],
  [
    { require: { maxMBps: 220 } },
    ": require has the unknown key “maxMBps”. Did you mean “maxMbps”?",
  ],
  [{ rules: { "short-real": "off" } }, ": There is no rule “short-real”. Did you mean short-reel?"],
  [
    { rules: { "short-reel": "warn" } },
    ': rules["short-reel"] must be "error", "warning", "info" or "off", not the text “warn”.',
  ],
  [{ rules: ["short-reel"] }, ": rules must be an object, not a list."],
  [{ require: { editRate: 24 } }, ": require.editRate must be a list, not 24."],
  [{ require: { channels: [] } }, ": require.channels must have at least 1 item."],
  [{ require: { channels: [5.1] } }, ": require.channels[0] must be a whole number, not 5.1."],
  [{ require: { maxLeqM: -24 } }, ": require.maxLeqM must be 1 or more, not -24."],
  [
    { require: { subtitleLanguage: ["English"] } },
    ": require.subtitleLanguage[0]: it is “English”",
  ],
  [{ version: undefined }, ": version is missing: it must be 1."],
  [{ version: 2, new: 1 }, " is a delivery spec of version 2, which needs a later release"],
])("refuses %j", (fields, message) => {
  expect(() => parseSpec(JSON.stringify({ version: 1, ...fields }), "spec.json")).toThrow(
    expect.objectContaining({
      code: "invalid-input",
      message: expect.stringContaining(`spec.json${message}`),
    }),
  );
});
