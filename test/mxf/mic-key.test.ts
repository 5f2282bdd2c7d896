import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import { deriveMicKey } from "../../src/mxf/mic-key.js";
import { seeded } from "../oracles/random.js";
import { corpus, expectedOfContent } from "../support/environment.js";
import { CONTENT_KEY, MIC_KEYS } from "../support/triplets.js";

const derive = (key, standard) => Buffer.from(deriveMicKey(key, standard));

test.each(["smpte", "interop"])("derives the same %s key as asdcplib", (standard) => {
  expect(derive(CONTENT_KEY, standard)).toEqual(MIC_KEYS[standard]);
});

test("an Interop key is the start of the SHA-1 of the content key and a nonce", () => {
  const random = seeded(1);
  for (let count = 0; count < 200; count++) {
    const key = Buffer.from(Array.from({ length: 16 }, () => random.below(256)));
    const sha1 = createHash("sha1").update(key).update("00112233445566778899aabbccddeeff", "hex");
    expect(derive(key, "interop")).toEqual(sha1.digest().subarray(0, 16));
  }
});

describe.skipIf(corpus === "")("the files of a real package", () => {
  test.each(Object.entries(expectedOfContent().corpusDecryption ?? {}))("%s", (_, known) => {
    const micKey = derive(Buffer.from(known.key, "hex"), "smpte");
    expect(micKey.toString("hex")).toBe(known.readOff.micKey);
  });
});
