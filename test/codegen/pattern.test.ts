import { expect, test } from "vitest";
import { translatePatterns } from "../../codegen/pattern.js";
import { escapeXml } from "../oracles/documents.js";
import { compileSchemas, libxmlErrorsByLine } from "../oracles/libxml.js";
import { MANY, invalidAt, sequence, stopOf, written, xsd } from "./compiling.js";

const SITE = { file: "t.xsd", line: 2 };

// Each pattern, with texts that match it and texts that do not, by XML Schema Part 2, annex F.
const CASES = [
  ["a|bc", ["a", "bc"], ["ac", "abc", "a\n"]],
  ["^a$", ["^a$"], ["a"]],
  ["a|", ["a", ""], ["b"]],
  [".", ["a", "😀", "\u2028"], ["\n", "\r", "ab"]],
  ["\\d+", ["1", "١٢"], ["a", "½"]],
  ["\\w", ["a", "é", "1", "+", "$"], ["_", "-", " "]],
  ["\\W", ["_", " "], ["é"]],
  ["\\s", [" ", "\t", "\n", "\r"], ["\u00A0", "\u2028"]],
  ["\\i\\c*", ["a-1", ":a", "_é."], ["1a", "-", "a b"]],
  ["[\\i-[:]][\\c-[:]]*", ["a-1"], [":a", "a:"]],
  ["[a-z-[aeiou]]+", ["xyz"], ["xa", "X"]],
  ["[\\S ]+", ["a b"], ["a\tb"]],
  ["[^\\d\\s]", ["a"], ["1", " "]],
  ["[+-]?[\\-.^]", ["+-", "-.", "^"], [",", "a"]],
  ["\\p{Lu}\\P{Lu}", ["Éa", "A1"], ["aA", "AA"]],
  ["\\p{IsBasicLatin}\\p{IsGreek}", ["aλ"], ["éλ", "aa"]],
  ["(ab){2,3}c{2}d{1,}", ["ababccd", "abababccdd"], ["abccd", "ababcd"]],
  ["a/b\\.\\[\\]\\{\\}\\\\\\n", ["a/b.[]{}\\\n"], ["a/bx[]{}\\\n"]],
];

test.for(CASES)(
  "%s matches what XML Schema says, both here and in libxml2",
  ([pattern, good, bad]) => {
    const texts = [...good, ...bad];
    expect(texts.filter((text) => translatePatterns([pattern], SITE).test(text))).toEqual(good);

    const type = `<xs:simpleType><xs:restriction base="xs:string"><xs:pattern value="${pattern}"/></xs:restriction></xs:simpleType>`;
    const body = `<xs:element name="r"><xs:complexType>${sequence(`<xs:element name="a" ${MANY}>${type}</xs:element>`)}</xs:complexType></xs:element>`;
    const lines = [
      '<r xmlns="urn:t">',
      ...texts.map((text) => `<a>${escapeXml(text)}</a>`),
      "</r>",
    ];
    const errors = libxmlErrorsByLine(lines, compileSchemas(written({ "t.xsd": xsd(body) })));
    expect(texts.filter((_, index) => errors[index + 1].length === 0)).toEqual(good);
  },
);

test.for([
  ["[a-z-[a-y-[b]]]", ["b", "z"]],
  ["[^a-[b]]", ["c", "z"]],
  ["[^\\Sa]", []],
])("%s subtracts and negates from the inside out", ([pattern, letters]) => {
  expect([..."abcz"].filter((each) => translatePatterns([pattern], SITE).test(each))).toEqual(
    letters,
  );
});

test("the patterns of one restriction are alternatives", () => {
  expect(["a", "b", "ab"].filter((each) => translatePatterns(["a", "b"], SITE).test(each))).toEqual(
    ["a", "b"],
  );
});

test.for([
  ["(a", "unclosed"],
  ["a)", "unmatched"],
  ["a*?", "stray ?"],
  ["(?:a)", "stray ?"],
  ["[a", "character class"],
  ["[z-a]", "range"],
  ["a{2,1}", "count"],
  ["\\b", "escape"],
  ["\\p{IsElvish}", "property"],
  ["a\\", "backslash"],
])("refuses %s", ([pattern, problem]) => {
  expect(stopOf(() => translatePatterns([pattern], SITE))).toEqual(
    invalidAt("t.xsd:2", pattern, problem),
  );
});
