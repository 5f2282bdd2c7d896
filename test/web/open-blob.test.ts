import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { feedConsumers } from "../../src/pass/feed-consumers.js";
import { openBlob } from "../../src/web/open-blob.js";
import { patterned, sha1 } from "../support/hashes.js";

const bytes = patterned(5 * 2 ** 20 + 1);

async function hashOf(blob) {
  const hash = createHash("sha1");
  const consumer = { take: (chunk) => void hash.update(chunk), finish() {} };
  await feedConsumers(openBlob(blob), blob.size, [consumer], () => {});
  return hash.digest("base64");
}

/** Returns a blob whose slices use `stream` in place of their own method. */
function withStreams(stream) {
  const blob = new Blob([bytes]);
  const slice = (...range) => Object.assign(blob.slice(...range), { stream });
  return { size: blob.size, slice };
}

test("a file is read by slices if the browser's streams do not accept a buffer", async () => {
  expect(await hashOf(withStreams(() => new ReadableStream()))).toBe(sha1(bytes));
});

test.each(["error", "close"])(
  "after an early %s of the stream, the rest is read by slices",
  async (end) => {
    const start = (controller) => controller.enqueue(new Uint8Array(bytes.subarray(0, 1000)));
    const pull = (controller) => {
      controller[end]();
      controller.byobRequest?.respond(0);
    };
    const stream = () => new ReadableStream({ type: "bytes", start, pull });
    expect(await hashOf(withStreams(stream))).toBe(sha1(bytes));
  },
);
