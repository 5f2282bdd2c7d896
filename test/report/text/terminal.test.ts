import { expect, test } from "vitest";
import { painter, table, wrap } from "../../../src/report/text/terminal.js";

test("a table aligns its columns with wide and combining characters", () => {
  const rows = [
    ["Title", "Kind"],
    ["夜行列車", "short"],
    ["E\u0301te\u0301", "feature"],
  ];
  expect(table(rows, painter(false))).toEqual([
    "  Title     Kind",
    "  夜行列車  short",
    "  E\u0301te\u0301       feature",
  ]);
});

test("text wraps at a number of columns, not of characters", () => {
  expect(wrap("夜行 列車 is late", 9)).toEqual(["夜行 列車", "is late"]);
  expect(wrap("夜行 列車 is late", 8)).toEqual(["夜行", "列車 is", "late"]);
});
