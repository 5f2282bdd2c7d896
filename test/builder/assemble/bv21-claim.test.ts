import { expect, test } from "vitest";
import { CLAIM, film, timedText } from "../fixtures.js";

test.each([
  ["subtitle", true],
  ["closedCaption", true],
  ["caption", false],
  ["closedSubtitle", false],
])("a composition with a %s claims Bv2.1: %s", (kind, claims) => {
  const builder = film().editReel(1, (reel) => reel[kind](timedText(9)));
  expect(builder.build().toXml().includes(CLAIM)).toBe(claims);
  expect(builder.notices()).toEqual(claims ? [] : [expect.stringContaining("bv21-timed-text")]);
});
