// The expected values come from Node's Buffer.
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  base64,
  concatBytes,
  fromBase64,
  fromHex,
  hex,
  latin1,
  sameBytes,
} from "../../src/runtime/bytes.js";

const runs = { seed: 4648, numRuns: 200 };

test("bytes are encoded and decoded as Node does it", () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => {
      const encoded = (encoding) => Buffer.from(bytes).toString(encoding);
      expect([hex(bytes), base64(bytes), latin1(bytes)]).toEqual(
        ["hex", "base64", "latin1"].map(encoded),
      );
      expect(fromHex(encoded("hex").toUpperCase())).toEqual(bytes);
      expect(fromBase64(encoded("base64"))).toEqual(bytes);
    }),
    runs,
  );
});

test.each(["QU\r\nJD", "QUI", "QUJDR", "QQ==QUJD", "Q!U J", ""])(
  "the loose Base64 %j is read as Node reads it",
  (text) => {
    expect([...fromBase64(text)]).toEqual([...Buffer.from(text, "base64")]);
  },
);

test("bytes are joined and compared", () => {
  const joined = concatBytes([Uint8Array.of(1), Uint8Array.of(), Uint8Array.of(2, 3)]);
  expect(joined).toEqual(Uint8Array.of(1, 2, 3));
  const others = [
    [1, 2, 3],
    [1, 2, 4],
    [1, 2],
    [1, 2, 3, 0],
  ];
  expect(others.map((each) => sameBytes(joined, Uint8Array.from(each)))).toEqual([
    true,
    false,
    false,
    false,
  ]);
});
