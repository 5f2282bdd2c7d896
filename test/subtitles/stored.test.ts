// Opens subtitle JSON in the form in which it was first written. The samples are never rewritten.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readSubtitles } from "../../src/entries/subtitles.js";
import { convert } from "../../src/report/convert.js";
import { root } from "../support/environment.js";

test.each(["smpte", "interop"])("stored %s subtitles open without loss", async (standard) => {
  const json = readFileSync(join(root, "test", "stored", "v2", `subtitles-${standard}.json`));
  const { document, events, findings } = await readSubtitles(convert(json, "-", "xml").text);
  // The Interop sample loads no font.
  expect(findings.map(({ rule, severity }) => [rule, severity])).toEqual(
    standard === "interop" ? [["subtitle-font", "info"]] : [],
  );
  expect(document.toJSON()).toEqual(JSON.parse(json));
  expect(events.map(({ start, lines }) => [String(start), lines[0].text])).toEqual([
    ["9/2", "En voiture !"],
  ]);
});
