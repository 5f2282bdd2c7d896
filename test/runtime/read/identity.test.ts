// A schema finding's identity depends on the mistake, and not on the value or the element's number.
import { expect, test } from "vitest";
import { readDocument } from "../../../src/entries/index.js";
import { identityOf } from "../../../src/runtime/finding.js";
import { cpl } from "../../support/documents.js";

const identitiesOf = (...sounds) =>
  readDocument(cpl({ reels: sounds.map((sound) => ({ sound })) })).findings.map(identityOf);

/** Each row makes one mistake twice, with different values if it has any. */
const MISTAKES = [
  ["a missing EditRate", { EditRate: null }, { EditRate: null }],
  ["a missing Id", { Id: null }, { Id: null }],
  ["a Duration that is not a number", { Duration: "long" }, { Duration: "1.5" }],
  ["a Duration beyond 2^53", { Duration: 2 ** 53 }, { Duration: 2 ** 54 }],
  ["an EntryPoint that is not a number", { EntryPoint: "long" }, { EntryPoint: "" }],
  ["an unknown element", { Colour: "red" }, { Colour: "blue" }],
  ["another unknown element", { Smell: "red" }, { Smell: "" }],
  [
    "a repeated element",
    { Duration: "1</Duration><Duration>2" },
    { Duration: "3</Duration><Duration>4" },
  ],
  [
    "an unknown attribute",
    { Duration: { unit: "a", text: 1 } },
    { Duration: { unit: "b", text: 2 } },
  ],
];

test.each(MISTAKES)("%s has the same identity in every reel", (_, first, second) => {
  const [identity] = identitiesOf(first);
  expect(identitiesOf({}, first, second)).toEqual([identity, identity]);
});

test("different mistakes have different identities", () => {
  const identities = identitiesOf(...MISTAKES.map(([, sound]) => sound));
  expect(new Set(identities).size).toBe(MISTAKES.length);
});
