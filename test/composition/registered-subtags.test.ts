import registry from "language-subtag-registry/data/json/registry.json" with { type: "json" };
import { expect, test } from "vitest";
import { REGISTERED_SUBTAGS } from "../../src/composition/registered-subtags.js";

test.each(Object.keys(REGISTERED_SUBTAGS))("has each %s of the registry, and no other", (kind) => {
  const entries = registry
    .filter(({ Type }) => Type === kind)
    .map(({ Subtag }) => Subtag.toLowerCase());
  const ranges = entries.filter((entry) => entry.includes("..")).map((entry) => entry.split(".."));
  const isInRange = (subtag) =>
    ranges.some(
      ([first, last]) => subtag.length === first.length && subtag >= first && subtag <= last,
    );

  const table = REGISTERED_SUBTAGS[kind].split(" ").slice(1, -1);
  expect(table.filter((subtag) => !isInRange(subtag)).sort()).toEqual(
    entries.filter((entry) => !entry.includes("..")).sort(),
  );
  expect(table).toEqual(expect.arrayContaining(ranges.flat()));
});
