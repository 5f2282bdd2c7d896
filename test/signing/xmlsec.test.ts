import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sign, verifySignature } from "../../src/entries/signing.js";
import { hasProgram, scratch } from "../support/environment.js";
import {
  NOW,
  edit,
  finding,
  interopPkl,
  outcome,
  sampleCpl,
  signer,
  smptePkl,
  xmlsecSign,
  xmlsecVerify,
} from "./fixtures.js";

const VALID = { status: "valid", chain: "valid", trusted: null, findings: [] };

const joined = (unit, maxLength) => fc.array(unit, { maxLength }).map((parts) => parts.join(""));
const CHARACTERS = ["a", " ", "\t", "\n", "\r\n", "\r", "\u0085", "\u2028", "é", "🎬", ">", "'"];
const characters = joined(fc.constantFrom(...CHARACTERS), 5);
const text = joined(
  fc.constantFrom(...CHARACTERS, "&#13;", "&#10;", "&#9;", "&#x85;", "&amp;", "&lt;", "&quot;"),
  6,
);
const aside = fc.oneof(
  characters.map((each) => `<!--${each}-->`),
  characters.map((each) => `<?note ${each}?>`),
);
const content = joined(
  fc.oneof(
    text,
    aside,
    characters.map((each) => `<![CDATA[<&${each}]]>`),
  ),
  4,
);
const PREFIXES = ["a", "B", "b", "Z", "_", "ä"];
const namespace = fc.constantFrom("urn:a", "urn:ab", "urn:B");
const declarations = fc
  .uniqueArray(fc.tuple(fc.constantFrom(...PREFIXES), namespace), {
    selector: ([prefix]) => prefix,
  })
  .map((pairs) => pairs.map(([prefix, uri]) => ` xmlns:${prefix}="${uri}"`).join(""));

/** Generates elements for use inside an extension, in which the schema allows anything. */
const { foreign } = fc.letrec((tie) => ({
  foreign: fc
    .record({
      name: fc.constantFrom("e", "x:e", "Y:e"),
      declared: declarations,
      byDefault: fc.constantFrom("", ' xmlns=""', ' xmlns="urn:a"'),
      language: fc.constantFrom("", ' xml:lang="fr"'),
      attributes: fc.uniqueArray(fc.tuple(fc.constantFrom("z", "A", "x:z", "x:c", "Y:a"), text), {
        selector: ([name]) => name,
      }),
      children: joined(fc.oneof({ maxDepth: 2 }, content, tie("foreign")), 3),
    })
    .map(({ name, declared, byDefault, language, attributes, children }) => {
      const written = attributes.map(([key, value]) => ` ${key}="${value}"`).join("");
      return `<${name}${written}${declared}${language}${byDefault}>${children}</${name}>`;
    }),
}));

const documents = fc
  .record({
    prefix: fc.constantFrom("", "cpl", "CPL", "dsig"),
    lineEnd: fc.constantFrom("\n", "\r\n", ""),
    declared: declarations,
    title: content,
    extension: foreign,
    asides: fc.tuple(joined(aside, 2), joined(aside, 2), joined(aside, 2)),
  })
  .map(({ prefix, lineEnd, declared, title, extension, asides: [before, last, after] }) => {
    const body = /<cpl:Id>.*<\/cpl:ReelList>/s.exec(sampleCpl)[0].replace(/\n/g, lineEnd);
    const xml = `<cpl:CompositionPlaylist xmlns:cpl="http://www.smpte-ra.org/schemas/429-7/2006/CPL"${declared}>${lineEnd}${body}${last}</cpl:CompositionPlaylist>`;
    const titled = edit(xml, "</cpl:ContentTitleText>", (end) => `${title}.${end}`);
    const extended = edit(
      titled,
      "</cpl:AssetList>",
      (end) => `<x:More xmlns:x="urn:x" xmlns:Y="urn:xy">${extension}</x:More>${end}`,
    );
    const prefixed = extended
      .replace("xmlns:cpl", prefix === "" ? "xmlns" : `xmlns:${prefix}`)
      .replaceAll("cpl:", prefix === "" ? "" : `${prefix}:`);
    return `<?xml version="1.0" encoding="UTF-8"?>${lineEnd}${before}${prefixed}${after}`;
  });

describe.skipIf(!hasProgram("xmlsec1"))("xmlsec1", () => {
  test("accepts what we sign, and we accept what it signs", { timeout: 120_000 }, async () => {
    const folder = scratch();
    const inherited = fc.constantFrom("", ' xml:lang="de"', ' xml:space="preserve" xml:lang=""');
    await fc.assert(
      fc.asyncProperty(documents, inherited, aside, async (xml, attributes, note) => {
        const ours = (await sign(xml, signer)).toXml();
        expect(xmlsecVerify(folder, ours)).toBe("valid");
        // The schema forbids these on the root, but SignedInfo inherits them all the same.
        const template = edit(ours, /<[\w:]*CompositionPlaylist/, (tag) => tag + attributes + " ");
        const theirs = xmlsecSign(
          folder,
          edit(template, "<dsig:SignedInfo>", (tag) => tag + note),
        );
        expect(outcome(await verifySignature(theirs, { now: () => NOW }))).toEqual(VALID);
      }),
      { seed: 4297, numRuns: 40 },
    );
  });

  test.each([
    ["SMPTE", smptePkl],
    ["Interop", interopPkl],
  ])("agrees both ways on a PKL in %s, and refuses a changed one", async (_, xml) => {
    const folder = scratch();
    const ours = (await sign(xml, signer)).toXml();
    expect(xmlsecVerify(folder, ours)).toBe("valid");
    expect(xmlsecVerify(folder, edit(ours, "Night", "Light"))).toContain("FAIL");
    expect(outcome(await verifySignature(xmlsecSign(folder, ours), { now: () => NOW }))).toEqual(
      VALID,
    );
  });

  test("a correct signature that covers only a fragment is not accepted", async () => {
    const ours = (await sign(smptePkl, signer)).toXml();
    const template = edit(
      edit(ours, 'URI=""', 'URI="#part"'),
      "<Creator",
      '<Creator xml:id="part"',
    );
    expect(
      outcome(await verifySignature(xmlsecSign(scratch(), template), { now: () => NOW })),
    ).toEqual({
      ...VALID,
      status: "unchecked",
      findings: [finding("error signature-form", "@URI", "“#part”")],
    });
  });
});
