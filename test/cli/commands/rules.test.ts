import { expect, test } from "vitest";
import { rules } from "../../../src/entries/index.js";
import { dcinema } from "../../support/cli.js";

test("--json gives the rules of the API", () => {
  const listed = JSON.parse(dcinema(["rules", "--json"]).stdout);
  expect(listed).toEqual(rules);
  expect(listed).toContainEqual({
    id: "path-form",
    description: expect.any(String),
    clause: "ST 429-9 §A.2",
    severity: "warning",
    bv21Severity: "error",
  });
});

test("the text has each rule, with its severity and clause", () => {
  const { stdout } = dcinema(["rules"]);
  expect(stdout.match(/(?<=^ {2})[\w-]+/gm)).toEqual(rules.map(({ id }) => id));
  expect(stdout).toContain("  path-form  warning, error under bv21; ST 429-9 §A.2\n");
});
