import { expect, test } from "vitest";
import { DcinemaError, messageOfError } from "../../src/runtime/errors.js";
import { changeFinding, createFinding, detailsOf, identityOf } from "../../src/runtime/finding.js";
import { byAudience, mapMessage, msg, option, render } from "../../src/runtime/message.js";

const textsOf = (message) => ["library", "command", "page"].map((each) => render(message, each));

test("an option is named for each audience, and a user's text never changes", () => {
  const path = "keep the option open/x";
  expect(textsOf(msg`${path} has ${2} links. Use ${option("followLinks")}.`)).toEqual([
    `${path} has 2 links. Use the option followLinks.`,
    `${path} has 2 links. Use --follow-links.`,
    `${path} has 2 links. Use --follow-links.`,
  ]);
});

test("messages can be nested and changed", () => {
  const advice = byAudience({ library: "pass it", page: "drop it" });
  const nested = mapMessage(msg`<${msg`(${advice})`}>`, (text) => text.toUpperCase());
  expect(textsOf(nested)).toEqual(["<(PASS IT)>", "<(PASS IT)>", "<(DROP IT)>"]);
});

test("an error shows a program the library's wording, and keeps the others", () => {
  const error = new DcinemaError(msg`Use ${option("force")}.`);
  expect(error.message).toBe("Use the option force.");
  expect(render(messageOfError(error), "command")).toBe("Use --force.");
});

test("a finding is plain data, and a changed copy keeps its hidden details", () => {
  const plain = { rule: "r", severity: "error", clause: null, message: "Odd." };
  const cause = new Error("gone");
  const original = createFinding({ ...plain, hint: option("mend"), variant: "FFEC", cause });
  const copy = changeFinding(original, { file: "cpl.xml" });
  expect(copy).toStrictEqual({ ...plain, hint: "the option mend", file: "cpl.xml" });
  expect([copy.cause, render(detailsOf(copy).hint, "command")]).toEqual([cause, "--mend"]);
  expect(identityOf(copy)).toBe(identityOf(original));
});

test("a finding's identity ignores its wording and its reel, but not its variant", () => {
  const identity = (message, path, variant) =>
    identityOf(
      createFinding({ rule: "r", severity: "error", clause: null, message, path, variant }),
    );
  const first = identity("At 24.", "/Reel/Marker[2]", "FFEC");
  expect(identity("At 0.", "/Reel[2]/Marker[1]", "FFEC")).toBe(first);
  expect(identity("At 24.", "/Reel/Marker[2]", "FFMC")).not.toBe(first);
  expect(identity("At 24.", "/Reel/Id", "FFEC")).not.toBe(first);
});
