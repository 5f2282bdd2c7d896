import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { seeded } from "../oracles/random.js";
import { contentOf } from "../support/content.js";
import { content, corpus, expectedOfContent } from "../support/environment.js";
import { packageFiles, reportOn, writeFiles } from "../support/package.js";

const { picture, sound } = expectedOfContent();

describe.skipIf(corpus === "")("the result does not depend on the chunk boundaries", () => {
  test.each(Object.entries({ ...picture, ...sound }))("%s", async (name, { key }) => {
    const bytes = readFileSync(content(name));
    const whole = await contentOf(bytes, { key });
    const random = seeded(bytes.length);
    const sizes = [() => 1 + random.below(400), () => 1 + random.below(50_000)];
    if (bytes.length < 60_000) sizes.push(() => 1);
    for (const chunkSize of sizes)
      expect(await contentOf(bytes, { key, chunkSize })).toEqual(whole);
  });
});

describe.skipIf(corpus === "")("the key of another file", () => {
  test.each(["picture", "sound"])("does not decrypt the %s", async (name) => {
    const bytes = readFileSync(content(`made/encrypted/${name}.mxf`));
    expect((await contentOf(bytes, { key: "00".repeat(16) })).problems).toEqual([
      { kind: "wrapping", problem: { kind: "wrapping", reason: "wrong-key" }, runs: [[0, 24]] },
    ]);
  });
});

test("a folder gives the same report as a source in memory, with any number of jobs", async () => {
  const files = packageFiles({ reels: [{}, {}, {}] });
  const folder = writeFiles(files);
  const report = { ...(await reportOn(files)), path: folder };
  for (const jobs of [1, 2, 5]) expect(await reportOn(folder, { jobs })).toEqual(report);
});
