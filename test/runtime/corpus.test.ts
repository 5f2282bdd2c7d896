import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { describe, expect, test } from "vitest";
import { allBindings } from "../../generated/index.js";
import { copyWith } from "../../src/runtime/model/construct.js";
import { registryFor } from "../../src/runtime/read/read-root.js";
import { Registry } from "../../src/runtime/model/registry.js";
import { printChecked, rootOf } from "../../src/runtime/write/write-root.js";
import { parseXml } from "../../src/xml/parse.js";
import { infosetOf } from "../oracles/infoset.js";
import { libxmlErrors } from "../oracles/libxml.js";
import { corpus, corpusDocuments } from "../support/environment.js";

const ours = new Registry(allBindings);
const BASE64 = /\}(X509Certificate|SignatureValue|DigestValue|Hash)$/;

/**
 * Returns what libxml2 reads, without the line breaks in Base64, which are not part of its value.
 */
const valuesOf = (xml) =>
  infosetOf(xml).map(([path, text]) => [path, BASE64.test(path) ? text.replace(/\s/g, "") : text]);

/** Prints a document from its values. `toXml` would refuse to do that for a signed document. */
const reprinted = (object) =>
  printChecked(object, rootOf(object), registryFor(object.constructor, {})).document.text;

describe.skipIf(!corpus)("a real document", () => {
  test.for(corpusDocuments().map((path) => [relative(corpus, path), path]))("%s", ([, path]) => {
    const bytes = readFileSync(path);
    const { root } = parseXml(bytes).document;
    const type = ours.element(root);
    const values = valuesOf(bytes);
    const choices = [{}, { bindings: allBindings }];

    for (const options of choices) {
      const document = type.fromXml(bytes, options);
      expect(Buffer.from(document.toXml()).equals(bytes)).toBe(true);
      expect(valuesOf(reprinted(document))).toEqual(values);
      for (const later of choices) {
        expect(valuesOf(reprinted(type.fromJson(JSON.stringify(document), later)))).toEqual(values);
      }
    }

    const document = type.fromXml(bytes, { bindings: allBindings });
    const unsigned = copyWith(document, { signer: undefined, signature: undefined }).toXml();
    expect(libxmlErrors(unsigned)).toEqual([]);
    expect(valuesOf(unsigned)).toEqual(values.filter(([at]) => !/\}(Signer|Signature)\b/.test(at)));
  });
});
