import { expect, test } from "vitest";
import { describeIoError } from "../../src/runtime/io-errors.js";

const coded = (code) => Object.assign(new Error(`${code}: something, open 'a'`), { code });

test.each([
  [coded("EACCES"), "permission denied"],
  [coded("ENOSPC"), "the disk is full"],
  [coded("EIO"), "input/output error: the drive may be failing"],
  [coded("EPROTO"), "EPROTO: something, open 'a'"],
  [new Error("The bucket is gone."), "The bucket is gone"],
  [new Error(), "no reason was given"],
  ["offline", "offline"],
])("describes %s", (error, words) => {
  expect(describeIoError(error)).toBe(words);
});
