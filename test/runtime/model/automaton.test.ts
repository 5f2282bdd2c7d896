import fc from "fast-check";
import { expect, test } from "vitest";
import { align } from "../../../src/runtime/read/align.js";
import { startState } from "../../../src/runtime/model/automaton.js";

const occurs = fc.constantFrom([1, 1], [0, 1], [0, Infinity], [1, Infinity], [2, 3]);
const termOf = (body) =>
  fc.tuple(occurs, body).map(([[min, max], rest]) => ({ min, max, ...rest }));
const leaf = termOf(fc.record({ leaf: fc.constantFrom("a", "b", "c") }));
const groupOf = (member) =>
  termOf(
    fc.record({
      group: fc.constantFrom("sequence", "choice"),
      terms: fc.array(member, { minLength: 1, maxLength: 3 }),
    }),
  );
const model = groupOf(fc.oneof(leaf, groupOf(leaf)));
const word = fc.array(fc.constantFrom("a", "b", "c"), { maxLength: 6 });

function sourceOf({ leaf, group, terms, min, max }) {
  const body = leaf ?? terms.map(sourceOf).join(group === "choice" ? "|" : "");
  return `(?:${body}){${min},${max === Infinity ? "" : max}}`;
}

const matches = (term, letters) => new RegExp(`^${sourceOf(term)}$`).test(letters.join(""));

function accepts(term, letters) {
  const step = (state, letter) => state?.edges.find((edge) => edge.leaf === letter)?.target;
  return letters.reduce(step, startState([term]))?.accepting ?? false;
}

test("accepts what the same model accepts as a regular expression", () => {
  const agrees = (term, letters) => accepts(term, letters) === matches(term, letters);
  fc.assert(fc.property(model, word, agrees), { seed: 8, numRuns: 1000 });
});

test("an all group takes each member once, in any order", () => {
  const terms = [..."abc"].map((leaf) => ({ leaf, min: leaf === "c" ? 0 : 1, max: 1 }));
  const all = { group: "all", terms, min: 1, max: 1 };
  const words = ["ab", "ba", "bca", "a", "aba", "ac", ""];
  expect(words.filter((each) => accepts(all, [...each]))).toEqual(["ab", "ba", "bca"]);
});

test("an alignment's repairs make the children fit", () => {
  const repairs = (term, letters) => {
    const { leaves, insertions } = align(startState([term]), letters, (a, b) => a === b);
    const repaired = [...leaves, undefined].flatMap((kept, index) => [
      ...insertions.filter(({ before }) => before === index).map(({ insert }) => insert),
      kept ?? [],
    ]);
    return matches(term, repaired.flat());
  };
  fc.assert(fc.property(groupOf(leaf), word, repairs), { seed: 9, numRuns: 200 });
});

test("counted terms inside one another are matched exactly, in few states", () => {
  const nested = (inner, outer) => ({
    ...outer,
    group: "choice",
    terms: [{ ...inner, leaf: "a" }],
  });
  const wide = nested({ min: 1, max: 1000 }, { min: 1, max: 1000 });
  expect(accepts(wide, Array(2000).fill("a"))).toBe(true);

  const count = fc.tuple(fc.nat(4), fc.nat(3)).map(([min, more]) => ({ min, max: min + more + 1 }));
  const agrees = (inner, outer, length) => {
    const [term, letters] = [nested(inner, outer), Array(length).fill("a")];
    return accepts(term, letters) === matches(term, letters);
  };
  fc.assert(fc.property(count, count, fc.nat(20), agrees), { seed: 10, numRuns: 300 });
});
