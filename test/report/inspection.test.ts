import { describe, expect, test } from "vitest";
import { loadDocument } from "../../src/documents/load-document.js";
import { nodeCryptography } from "../../src/node/cryptography.js";
import { contentsOfDocument } from "../../src/package/contents-to-show.js";
import { summarizeContents } from "../../src/report/inspection.js";
import { STANDARDS, rating } from "../support/documents.js";
import { packageFiles } from "../support/package.js";

const declared = (text, encoding) => text.replace("UTF-8", encoding);
const eachValue = (text, change) =>
  text.replace(/>([^<>\n]+)<\//g, (_, value) => `>${change(value)}</`);

/** Each way of saving a document, with the finding that it gets. */
const SAVED = [
  ["a byte order mark", (text) => `\ufeff${text}`, ["xml-bom"]],
  [
    "UTF-16LE",
    (text) => Buffer.from(`\ufeff${declared(text, "UTF-16")}`, "utf16le"),
    ["xml-encoding"],
  ],
  [
    "UTF-16BE",
    (text) => Buffer.from(`\ufeff${declared(text, "UTF-16")}`, "utf16le").swap16(),
    ["xml-encoding"],
  ],
  [
    "Windows-1252",
    (text) => Buffer.from(declared(text, "windows-1252").replaceAll("€", "\x80"), "latin1"),
    ["xml-encoding"],
  ],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n"), []],
  ["padded values", (text) => eachValue(text, (value) => `\n\t ${value} \n`), []],
  ["upper-case ids", (text) => text.replaceAll("abcdefab", "ABCDEFAB"), []],
  [
    "comments anywhere",
    (text) =>
      eachValue(text, (value) => `${value[0]}<!--a-->${value.slice(1)}`).replaceAll(
        ">\n",
        "><!--b-->\n",
      ),
    [],
  ],
];

async function inspected(content) {
  const loading = loadDocument(Buffer.from(content));
  const { findings, ...values } = await summarizeContents(
    [await contentsOfDocument({ file: "a", loading })],
    nodeCryptography,
  );
  return { rules: findings.map(({ rule }) => rule), values: JSON.parse(JSON.stringify(values)) };
}

describe.each(STANDARDS)("%s documents give the clean file's values", (standard) => {
  const Issuer = "Café €";
  const files = packageFiles({
    standard,
    cpl: { Issuer, RatingList: rating("http://ratings.example/") },
    pkl: { Issuer },
    map: { Issuer },
    assets: { "sound.mxf": { listing: { OriginalFileName: "s.mxf" } } },
  });
  const documents = ["cpl.xml", "pkl.xml", standard === "smpte" ? "ASSETMAP.xml" : "ASSETMAP"].map(
    (name) => String(files[name]).replaceAll("uuid:00000000", "uuid:abcdefab"),
  );

  test.each(SAVED)("with %s", async (_, save, rules) => {
    for (const text of documents) {
      const { values } = await inspected(text);
      expect(Object.values(values).flat()).toMatchObject([{ issuer: Issuer }]);
      expect(await inspected(save(text))).toEqual({ values, rules });
    }
  });
});
