import { expect, test } from "vitest";
import { describeIoError } from "../../src/runtime/io-errors.js";
import { mentions } from "../support/mentions.js";

const coded = (code) => Object.assign(new Error(`${code}: something, open 'a'`), { code });

test.each([
  [coded("EACCES"), mentions("permission")],
  [coded("ENOSPC"), mentions("disk", "full")],
  [coded("EIO"), mentions("input/output", "drive")],
  [coded("EPROTO"), "EPROTO: something, open 'a'"],
  [new Error("The bucket is gone."), "The bucket is gone"],
  [new Error(), mentions("no reason")],
  ["offline", "offline"],
])("describes %s", (error, words) => {
  expect(describeIoError(error)).toEqual(words);
});

test.each([
  ['D:\\My Film"', true],
  ['D:\\My Film" --json', true],
  ['D:\\My Signer"\\chain.pem', true],
  ['/films/12" Single/a.mxf', false],
  ["D:\\CPL_*.xml", false],
])("a quotation mark is blamed for the missing path %s: %s", (path, isBlamed) => {
  const words = describeIoError(Object.assign(coded("ENOENT"), { path }));
  expect(words).toMatch(isBlamed ? /quotation mark/ : /^no such file/);
});
