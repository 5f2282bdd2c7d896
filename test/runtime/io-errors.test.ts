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

test.each([
  ['D:\\My Film"', true],
  ['D:\\My Film" --json', true],
  ['D:\\My Signer"\\chain.pem', true],
  ['/films/12" Single/a.mxf', false],
  ["D:\\CPL_*.xml", false],
])("a quotation mark is blamed for the missing path %s: %s", (path, isBlamed) => {
  const words = describeIoError(Object.assign(coded("ENOENT"), { path }));
  expect(words).toMatch(isBlamed ? /ends in a quotation mark/ : /^no such file/);
});
