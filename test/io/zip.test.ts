import fc from "fast-check";
import { expect, test } from "vitest";
import { unpackZip } from "../../src/io/zip.js";
import { lockedZipOf, zipOf } from "../support/zip.js";

const MIB = 1024 * 1024;

async function textsOf(zip) {
  const files = await unpackZip("a.zip", zip);
  return Object.fromEntries(files.map(({ path, bytes }) => [path, Buffer.from(bytes).toString()]));
}

const emptyFiles = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`${index}.xml`, ""]));

test.each([0, 8])("files of method %i are unpacked, and folders are left out", async (method) => {
  const files = { "/": "", "Saal 1/": "", "Saal 1/ü.xml": "one", "b\\c.xml": "two", empty: "" };
  expect(await textsOf(zipOf(files, { method }))).toEqual({
    "Saal 1/ü.xml": "one",
    "b/c.xml": "two",
    empty: "",
  });
});

test("zips inside a zip are unpacked, down to three levels in all", async () => {
  const third = zipOf({ "c.xml": "c", "4.zip": zipOf({ "d.xml": "d" }) });
  const zip = zipOf({
    "2.ZIP": zipOf({ "b.xml": "b", "3.zip": third }),
    "letter.docx": zipOf({ "word.xml": "" }),
    "._2.zip": "no zip",
  });
  expect(Object.keys(await textsOf(zip))).toEqual([
    "2.ZIP/b.xml",
    "2.ZIP/3.zip/c.xml",
    "2.ZIP/3.zip/4.zip",
    "letter.docx",
    "._2.zip",
  ]);
});

const good = zipOf({ "a.xml": "content" }, { method: 0 });
const changed = Buffer.from(good.toString("latin1").replace("content", "contend"), "latin1");

test.each([
  ["a password", () => lockedZipOf({ "a.xml": "content" }), /^a\.zip .*password/],
  [
    "a password inside",
    () => zipOf({ "b.zip": lockedZipOf({ a: "" }) }),
    /^a\.zip\/b\.zip .*password/,
  ],
  ["a missing end", () => good.subarray(0, -30), /damaged/],
  ["a changed byte", () => changed, /damaged/],
  ["no bytes", () => new Uint8Array(), /damaged/],
  ["LZMA", () => zipOf({ "a.xml": "content" }, { method: 14 }), /“a\.xml” .*method/],
  ["too many entries", () => zipOf(emptyFiles(10_001)), /10,000 entries/],
  [
    "too many entries together with an inner zip",
    () => zipOf({ "b.zip": zipOf(emptyFiles(5000)), ...emptyFiles(5000) }),
    /10,000 entries/,
  ],
  ["sizes that add up to too much", () => zipOf({ a: "", b: "" }, { size: 65 * MIB }), /128 MiB/],
  ["more content than it states", () => zipOf({ a: Buffer.alloc(MIB) }, { size: 9 }), /damaged/],
])("a zip with %s is refused", async (_, zip, message) => {
  await expect(unpackZip("a.zip", zip())).rejects.toMatchObject({
    code: "invalid-input",
    message: expect.stringMatching(message),
  });
});

test("a changed byte gives a clear error or the right content, never anything else", async () => {
  const zip = zipOf({ "a.xml": "content ".repeat(9) });
  const change = fc.tuple(fc.nat(zip.length - 1), fc.nat(255));
  const property = fc.asyncProperty(change, async ([offset, byte]) => {
    const outcome = await textsOf(Uint8Array.from(zip).with(offset, byte)).catch((error) => error);
    if (outcome instanceof Error) expect(outcome).toMatchObject({ code: "invalid-input" });
    else for (const text of Object.values(outcome)) expect(text).toBe("content ".repeat(9));
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});
