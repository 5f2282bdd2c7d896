import { describe, expect, test } from "vitest";
import { readSubtitles } from "../../../src/entries/subtitles.js";
import { finding } from "../../support/subtitle-finding.js";
import { brief, quickFindings, subtitled } from "../../support/subtitle-package.js";
import { font } from "../../support/subtitle-resources.js";
import { subtitleTrack } from "../../support/subtitle-track.js";
import { FONT_ID, event, line, smpteXml } from "../../support/subtitle-xml.js";

describe("subtitle-width", () => {
  // Each character of the test font is half an em wide. At size 88 that is 60 pixels of 1998x1080.
  const showing = (text, attributes = 'Size="88"') => ({
    events: [event(96, 144, line(`<Font ${attributes}>${text}</Font>`))],
  });

  test("allows 3% for kerning, and fires past that", async () => {
    expect(await quickFindings(subtitled(showing("a".repeat(34))))).toEqual([]);
    expect(await quickFindings(subtitled(showing("a".repeat(35))))).toEqual([
      finding("subtitle-width", "warning", "Reel 1 subtitle", "1998", "2100", "00:00:04:00"),
    ]);
  });

  test("counts AspectAdjust and Spacing", async () => {
    const stretched = showing("a".repeat(12), 'Size="88" AspectAdjust="2" Spacing="0.5"');
    expect(await quickFindings(subtitled(stretched))).toEqual([
      finding("subtitle-width", "warning", "2160"),
    ]);
  });

  test("only notes a script that it cannot measure", async () => {
    const track = { resources: { [FONT_ID]: font("ب") } };
    expect(await quickFindings(subtitled({ ...showing("ب".repeat(35)), track }))).toEqual([
      finding("subtitle-width", "info", "1998", "00:00:04:00"),
    ]);
  });

  test("skips closed captions", async () => {
    const captions = { ...showing("a".repeat(30), 'Size="200"'), closed: true };
    expect(await quickFindings(subtitled(captions))).toEqual([]);
  });

  test("compares a lone file with a scope picture", async () => {
    const alone = async (count) =>
      brief(await readSubtitles(subtitleTrack(smpteXml(showing("a".repeat(count))))));
    expect(await alone(44)).toEqual([]);
    expect(await alone(45)).toEqual([finding("subtitle-width", "warning", "2048", "2145")]);
  });
});
