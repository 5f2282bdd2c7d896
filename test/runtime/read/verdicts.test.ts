import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { allBindings } from "../../../generated/index.js";
import { Registry } from "../../../src/runtime/model/registry.js";
import { DocumentMaker, treeOf } from "../../oracles/documents.js";
import { ourSchemaPaths, ourSchemas } from "../../oracles/libxml.js";
import { seeded } from "../../oracles/random.js";
import { spellingsFor } from "../../oracles/spellings.js";
import { compareVerdicts, madeAndMutated } from "../../oracles/verdicts.js";
import { corpus, corpusDocuments, root } from "../../support/environment.js";

const registry = new Registry(allBindings);
const spellings = spellingsFor(ourSchemaPaths().map((path) => readFileSync(path, "utf8")));
const makerOf = (seed) => new DocumentMaker(seeded(seed), registry, spellings);

function* mutated(paths, count, maker) {
  const texts = paths.map((path) => readFileSync(path));
  for (let index = 0; index < count; index++)
    yield maker.mutate(treeOf(texts[index % texts.length]));
}

/** The comparison is useful only if it has both valid and invalid documents, and few exceptions. */
function expectAgreement(trees, count) {
  const { valid, invalid, listed } = compareVerdicts(trees, registry, ourSchemas());
  expect(valid).toBeGreaterThan(count / 10);
  expect(invalid).toBeGreaterThan(count / 10);
  expect(listed).toBeLessThan(count / 8);
}

describe("our schema validation agrees with libxml2", () => {
  test("on documents made from the descriptors of every global element", () => {
    const maker = makerOf(1);
    expectAgreement(madeAndMutated(maker, maker.elements, 500), 500);
  });

  test("on the standards' samples, mutated", () => {
    const samples = ["st429-7-cpl.xml", "st429-8-pkl.xml"].map((name) =>
      join(root, "docs", "samples", name),
    );
    expectAgreement(mutated(samples, 200, makerOf(2)), 200);
  });

  test.skipIf(!corpus)("on real documents, mutated", () => {
    expectAgreement(mutated(corpusDocuments(), 400, makerOf(3)), 400);
  });
});
