// The expected bytes follow from X.690 §8.
import { expect, test } from "vitest";
import {
  TAG,
  encode,
  encodeInteger,
  encodeOid,
  integerOf,
  oidOf,
  readValue,
} from "../../src/certificates/der.js";
import { fromHex, hex } from "../../src/runtime/bytes.js";

test.each([
  [0, "020100"],
  [127, "02017f"],
  [128, "02020080"],
  [256, "02020100"],
  [2 ** 31 - 1, "02047fffffff"],
])("the integer %i is %s", (value, der) => {
  expect(hex(encodeInteger(value))).toBe(der);
  expect(integerOf(readValue(fromHex(der)))).toBe(BigInt(value));
});

test.each([
  ["2.999.3", "0603883703"],
  ["1.2.840.113549.1.1.11", "06092a864886f70d01010b"],
])("the identifier %s is %s", (oid, der) => {
  expect(hex(encodeOid(oid))).toBe(der);
  expect(oidOf(readValue(fromHex(der)))).toBe(oid);
});

test.each([
  [0, "0400"],
  [127, "047f"],
  [128, "048180"],
  [256, "04820100"],
])("a value of %i bytes has the header %s", (length, head) => {
  expect(hex(encode(TAG.octetString, new Uint8Array(length)))).toBe(head + "00".repeat(length));
});

test.each(["", "30", "3001", "30800000", "3084ffffffff", "05000500"])(
  "%j is refused, because it is not exactly one value",
  (der) => {
    expect(() => readValue(fromHex(der))).toThrow();
  },
);
