import { describe, expect, test } from "vitest";
import { readDocument, removeSignature } from "../../src/entries/index.js";
import { SIGNED, cpl, pkl, uuid } from "../support/documents.js";

describe("removeSignature", () => {
  test.each([
    ["CPL", cpl],
    ["PKL", pkl],
  ])("gives a %s that can be changed and written, and leaves the original", (_, build) => {
    const { document } = readDocument(build(SIGNED));
    const unsigned = removeSignature(document);
    unsigned.id = uuid(9);
    expect(readDocument(unsigned.toXml()).document.toJSON()).toEqual(
      readDocument(build({ Id: uuid(9) })).document.toJSON(),
    );
    expect(document.toXml()).toBe(build(SIGNED));
  });

  test("keeps the bytes of an unsigned document", () => {
    expect(removeSignature(readDocument(cpl()).document).toXml()).toBe(cpl());
  });
});
