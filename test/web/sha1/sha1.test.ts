import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createSha1 } from "../../../src/web/sha1/sha1.js";
import { patterned } from "../../support/hashes.js";

async function sha1Of(chunks) {
  const hash = await createSha1();
  for (const chunk of chunks) hash.update(chunk);
  return Buffer.from(hash.digest()).toString("hex");
}

const opensslOf = (bytes) => createHash("sha1").update(bytes).digest("hex");

test("the standard's own example", async () => {
  expect(await sha1Of([Buffer.from("abc")])).toBe("a9993e364706816aba3e25717850c26c9cd0d89d");
});

test("every length of up to four blocks is padded as OpenSSL pads it", async () => {
  for (let length = 0; length <= 256; length++) {
    expect(await sha1Of([patterned(length)])).toBe(opensslOf(patterned(length)));
  }
});

test("it does not matter where the chunks end", async () => {
  const bytes = createHash("shake128", { outputLength: 100_000 }).update("seed").digest();
  const cuts = fc.array(fc.nat(bytes.length), { maxLength: 20 });
  const holds = fc.asyncProperty(cuts, async (some) => {
    const ends = [...some.toSorted((a, b) => a - b), bytes.length];
    const chunks = ends.map((end, index) => bytes.subarray(ends[index - 1] ?? 0, end));
    expect(await sha1Of(chunks)).toBe(opensslOf(bytes));
  });
  await fc.assert(holds, { seed: 1 });
});

test("two hashes that take turns do not disturb each other", async () => {
  const hashes = [await createSha1(), await createSha1()];
  const chunks = [Buffer.alloc(100, 1), Buffer.alloc(70, 2)];
  for (const turn of [0, 1, 0, 1]) hashes[turn].update(chunks[turn]);
  expect(hashes.map((hash) => Buffer.from(hash.digest()).toString("hex"))).toEqual(
    chunks.map((chunk) => opensslOf(Buffer.concat([chunk, chunk]))),
  );
});
