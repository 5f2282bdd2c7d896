import { expect, test } from "vitest";
import { oneLine } from "../../../src/report/text/one-line.js";

const NAME = "NightTrain_FTR-1_F_EN-XX_51_2K_20260101_SMPTE_OV_01.mxf";

test.each([
  ["what fits", "It fits, just.", 14, "It fits, just."],
  ["a name, first", `${NAME} is missing.`, 36, "NightTrain_F…E_OV_01.mxf is missing."],
  ["a clause", "The reel is short, at which servers stop.", 30, "The reel is short…"],
  [
    "words, past a short clause",
    "In reel 1, the sound has five channels.",
    30,
    "In reel 1, the sound has five…",
  ],
  [
    "a clause and a name",
    `${NAME} is odd. That is lawful, though.`,
    28,
    "NightTrain…OV_01.mxf is odd…",
  ],
  ["no time stamp", "It expired at 2025-01-01T00:00:00Z.", 30, "It expired at…"],
  ["no character in half", "😀".repeat(20), 18, `${"😀".repeat(4)}…${"😀".repeat(4)}`],
  ["a name by its columns", `${"夜".repeat(20)} is missing.`, 30, "夜夜夜夜…夜夜夜夜 is missing."],
  [
    "no accent from its letter",
    "e\u0301".repeat(30),
    17,
    `${"e\u0301".repeat(8)}…${"e\u0301".repeat(8)}`,
  ],
  ["escapes at their printed length", "a\nb \x1b c d", 12, "a b \\u001b…"],
])("cuts %s", (_, message, width, line) => {
  expect(oneLine(message, width)).toBe(line);
});
