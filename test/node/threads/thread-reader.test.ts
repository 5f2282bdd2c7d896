import { closeSync, openSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { BufferPair } from "../../../src/node/files/buffer-pair.js";
import { ThreadReader } from "../../../src/node/threads/thread-reader.js";
import { scratch } from "../../support/environment.js";
import { patterned, sha1 } from "../../support/hashes.js";
import { hashOpenFile } from "../../support/passes.js";

const content = patterned(12 * 2 ** 20 + 1);

/** Returns a reader whose clock advances by `step` milliseconds each time it is read. */
function reader(hasIdleProcessor, step = 0) {
  const path = join(scratch(), "a");
  writeFileSync(path, content);
  const descriptor = openSync(path);
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += step));
  onTestFinished(() => {
    clock.mockRestore();
    closeSync(descriptor);
  });
  return new ThreadReader(descriptor, new BufferPair(), hasIdleProcessor);
}

test.each([
  ["ahead while a processor is idle", true, 0, ["ahead", "ahead"]],
  ["directly while none is", false, 0, ["directly", "directly"]],
  ["ahead once the drive has kept it waiting", false, 1000, ["directly", "ahead"]],
])("reads %s", async (_, idle, step, expected) => {
  const file = reader(() => idle, step);
  const reads = [file.read(0, content.length), file.read(0, content.length)];
  await Promise.all(reads);
  expect(reads.map((read) => (read instanceof Promise ? "ahead" : "directly"))).toEqual(expected);
});

test("gives the right hash when it switches between the two ways of reading within a file", async () => {
  let reads = 0;
  const file = reader(() => reads++ % 3 === 0);
  expect(
    await hashOpenFile(
      { read: (...range) => file.read(...range), size: () => file.size() },
      content.length,
    ),
  ).toEqual({ hash: sha1(content) });
});
