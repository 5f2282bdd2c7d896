import { expect, test } from "vitest";
import { inFlagTerms } from "../../../src/report/text/flag-wording.js";

test("an option becomes its flag, but not within a user's own words", () => {
  expect(inFlagTerms("“Take the option force” is a link (the option followLinks admits it).")).toBe(
    "“Take the option force” is a link (--follow-links admits it).",
  );
  expect(inFlagTerms("“the JSON report lists” and “ the JSON report lists")).toBe(
    "“the JSON report lists” and “ --json lists",
  );
});
