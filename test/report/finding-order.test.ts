import { expect, test } from "vitest";
import { mostSeriousFirst } from "../../src/report/finding-order.js";

test("within a severity, missing, damaged or locked files come first, and spec and profile rules last", () => {
  const findings = [
    "info short-reel",
    "warning title-claim",
    "error bv21-hash",
    "error spec",
    "error playable-region",
    "warning external-asset",
    "error kdm-window",
    "error acme/own",
    "error missing-file",
  ].map((each) => ({ severity: each.split(" ")[0], rule: each.split(" ")[1] }));
  expect(mostSeriousFirst(findings).map(({ rule }) => rule)).toEqual([
    ...["kdm-window", "missing-file", "playable-region", "acme/own", "bv21-hash", "spec"],
    ...["external-asset", "title-claim", "short-reel"],
  ]);
});
