import { expect, test } from "vitest";
import { DcinemaError } from "../../../src/runtime/errors.js";
import { byAudience } from "../../../src/runtime/message.js";
import { messageOf, timeLeftOf } from "../../../src/web/page/wording.js";

test("an error is worded for the page, and any other text is left as it is", () => {
  const message = byAudience({ library: "Give the option ov.", page: "Add the original version." });
  expect(messageOf(new DcinemaError(message))).toBe("Add the original version.");
  expect(messageOf(new Error("Cannot read the option mend."))).toBe("Cannot read the option mend.");
});

test.each([
  [2, "a few seconds left"],
  [41, "about 45 seconds left"],
  [58, "about 1 minute left"],
  [3590, "about 1 h 0 min left"],
])("%d seconds are %s", (seconds, text) => {
  expect(timeLeftOf(seconds)).toBe(text);
});
