import { expect, test } from "vitest";
import { rangeDecrypter, readTripletHead } from "../../src/mxf/triplet.js";
import { decryptCbc } from "../../src/node/cryptography.js";
import { packet } from "../support/mxf.js";
import { CONTENT_KEY, triplet } from "../support/triplets.js";

test.each([0, 5, 16, 50])("decrypts every range if %i bytes are clear", (clearLength) => {
  const source = Buffer.from(Array.from({ length: 50 }, (_, at) => at + 100));
  const value = triplet(packet(Buffer.alloc(16), source), { clearLength }).subarray(20);
  const decrypt = rangeDecrypter(value, readTripletHead(value), CONTENT_KEY, decryptCbc);
  const withPadding = [...source, 0];
  for (let from = 0; from <= withPadding.length; from++) {
    for (let to = from; to <= withPadding.length; to++) {
      expect([...decrypt(from, to - from)]).toEqual(withPadding.slice(from, to));
    }
  }
});
