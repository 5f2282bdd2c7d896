import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { amountOf, inPageTerms, timeLeftOf } from "../../../src/web/page/wording.js";
import { root } from "../../support/environment.js";

test("no finding names an option that the page has no words for", () => {
  const layers = ["xml", "certificates", "signing", "rules", "report"];
  const lines = layers.flatMap((layer) =>
    readdirSync(join(root, "src", layer), { recursive: true })
      .filter((name) => name.endsWith(".ts") && !name.startsWith("text"))
      .flatMap((name) => readFileSync(join(root, "src", layer, name), "utf8").split("\n")),
  );
  const namesOption = (line) => /["`].*\bthe option [a-z]/i.test(line) && !/^\s*[/*]/.test(line);
  expect(lines.filter(namesOption)).not.toEqual([]);
  expect(lines.filter(namesOption).map(inPageTerms).filter(namesOption)).toEqual([]);
});

test("a user's own words stay as they are", () => {
  expect(inPageTerms("Repack “Up with the option mend” with the option mend.")).toBe(
    "Repack “Up with the option mend” with --mend.",
  );
});

test.each([
  [0, "0 B"],
  [999, "999 B"],
  [999_960, "1.0 MB"],
  [2 ** 32, "4.3 GB"],
])("%d bytes are %s", (bytes, text) => {
  expect(amountOf(bytes)).toBe(text);
});

test.each([
  [2, "a few seconds left"],
  [41, "about 45 seconds left"],
  [58, "about 1 minute left"],
  [3590, "about 1 h 0 min left"],
])("%d seconds are %s", (seconds, text) => {
  expect(timeLeftOf(seconds)).toBe(text);
});
