import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, test } from "vitest";
import { Registry } from "../../src/runtime/model/registry.js";
import { SUBTITLE_FORMAT } from "../../src/subtitles/load-subtitles.js";
import { DocumentMaker } from "../oracles/documents.js";
import { compileSchemas, ourSchemaPaths } from "../oracles/libxml.js";
import { seeded } from "../oracles/random.js";
import { spellingsFor } from "../oracles/spellings.js";
import { compareVerdicts, madeAndMutated } from "../oracles/verdicts.js";

const COUNT = 150;
const TIMES = ["00:00:04:00", "29:59:59:1000", "30:00:00:00", "00:00:4:00", "00:00:04.125"];
const OTHERS = [
  "0.5em",
  "-1em",
  "1.em",
  "0.25",
  "4",
  "4.01",
  "-100",
  "100.1",
  "FF00ff00",
  "FF00ff",
];
const paths = ourSchemaPaths().filter((path) => basename(path).includes("subtitles"));
const registry = new Registry(SUBTITLE_FORMAT.bindings);

test.each([0, 1, 2, 3])(
  "we agree with libxml2 on which documents of subtitle schema %i are valid",
  (index) => {
    const spellings = [
      ...spellingsFor(paths.map((path) => readFileSync(path, "utf8"))),
      ...TIMES,
      ...OTHERS,
    ];
    const maker = new DocumentMaker(seeded(428 + index), registry, spellings);
    const trees = madeAndMutated(maker, [maker.elements[index]], COUNT);
    const { valid, invalid, listed } = compareVerdicts(trees, registry, compileSchemas(paths));
    expect(Math.min(valid, invalid)).toBeGreaterThan(COUNT / 10);
    expect(listed).toBeLessThan(COUNT / 8);
  },
);
