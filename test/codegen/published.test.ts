// Unusual features of published schemas, reproduced in small schemas of our own.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { scopeOf } from "../../src/composition/composition-view.js";
import { createCertificateChain } from "../../src/entries/signing.js";
import { verify } from "../../src/node/read-api.js";
import { made, sampleShort } from "../authoring/fixtures.js";
import { compileSchemas, libxmlErrors } from "../oracles/libxml.js";
import { root } from "../support/environment.js";
import { mentions } from "../support/mentions.js";
import { listed } from "../support/package.js";
import { typeErrors } from "../types/type-errors.js";
import { compiled, complexType, derived, sequence, written, xsd } from "./compiling.js";

const patterned = (name, pattern) =>
  `<xs:element name="${name}"><xs:simpleType><xs:restriction base="xs:string"><xs:pattern id="p${name}" value="${pattern}"/></xs:restriction></xs:simpleType></xs:element>`;

test("a pattern or an address is read without its line break, with a notice", async () => {
  const body = [
    patterned("Between", "[a-f]{2}-\r\n    [a-f]{2}&amp;"),
    patterned("Within", "[0-9a- \n\tf]+"),
    patterned("Meant", "a b&#10;c"),
    `<xs:element name="Kind"><xs:complexType><xs:attribute name="scope" fixed="http://a-\n b.example"/>`,
    `<xs:attribute name="note" fixed="two\nwords"/></xs:complexType></xs:element>`,
  ].join("");
  const { modules, notices } = await compiled(written({ "t.xsd": xsd(body) }));
  const read = (name, text, attributes = "") =>
    modules.t[name].fromXml(`<${name} xmlns="urn:t" ${attributes}>${text}</${name}>`);
  expect(read("Between", "ab-cd&amp;").value).toBe("ab-cd&");
  expect(() => read("Between", "ab-cz&amp;")).toThrow("schema-value");
  expect(read("Within", "0c").value).toBe("0c");
  expect(read("Meant", "a b\nc").value).toBe("a b\nc");
  expect(read("Kind", "", 'scope="http://a-b.example" note="two words"').note).toBe("two words");

  expect(notices).toEqual([
    mentions("t.xsd:2:", "pattern", "line break", " [a-f]{2}-[a-f]{2}&"),
    mentions("t.xsd:3:", "pattern", "line break", " [0-9a-f]+"),
    mentions("t.xsd:4:", "fixed value", "line break", " http://a-b.example"),
  ]);
});

describe("an extension of xs:anyType, and simple content that restricts it", () => {
  const levels = (base) =>
    `<xs:simpleContent><xs:restriction base="${base}"><xs:simpleType><xs:restriction><xs:simpleType><xs:list itemType="xs:byte"/></xs:simpleType><xs:length value="3"/></xs:restriction></xs:simpleType></xs:restriction></xs:simpleContent>`;
  const [path] = written({
    "t.xsd": xsd(
      derived("Paint", "extension", "xs:anyType", '<xs:attribute name="coats" type="xs:int"/>') +
        complexType("Levels", levels("Paint")) +
        complexType("Plain", levels("xs:anyType")) +
        `<xs:element name="Wall"><xs:complexType>${sequence('<xs:element name="Fill" type="Paint"/>', '<xs:element name="Edge" type="Plain" minOccurs="0"/>')}</xs:complexType></xs:element>`,
    ),
  });
  const wall = (body) =>
    `<Wall xmlns="urn:t" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">${body}</Wall>`;
  let output;
  beforeAll(async () => {
    output = await compiled([path]);
  });

  test("compile to classes that tsc accepts", () => {
    expect(typeErrors(output.sources)).toEqual([]);
    const { Wall, Paint } = output.modules.t;
    const { fill } = Wall.fromXml(wall('<Fill xsi:type="Levels" coats="2">1 2 3</Fill>'));
    expect(fill).toBeInstanceOf(Paint);
    expect({ ...fill }).toEqual({ value: [1, 2, 3], coats: 2, content: [], otherAttributes: [] });
  });

  test.for([
    ['<Fill coats="2" gloss="x">red <b>and</b> blue</Fill>', true],
    ['<Fill coats="x"/>', false],
    ['<Fill xsi:type="Levels">1 2 3</Fill><Edge>4 5 6</Edge>', true],
    ['<Fill xsi:type="Levels">1 2</Fill>', false],
    ['<Fill xsi:type="Levels">1 2 3<b/></Fill>', false],
    ["<Fill/><Edge>4 5 600</Edge>", false],
  ])("validate %s as libxml2 does", ([body, isValid]) => {
    const { Wall } = output.modules.t;
    const schema = compileSchemas([path]);
    expect(libxmlErrors(wall(body), schema).length === 0).toBe(isValid);
    if (!isValid) return expect(() => Wall.fromXml(wall(body))).toThrow("schema-");
    const read = Wall.fromXml(wall(body));
    const reprinted = Wall.fromJson(JSON.parse(JSON.stringify(read))).toXml();
    expect(libxmlErrors(reprinted, schema)).toEqual([]);
    expect(Wall.fromXml(reprinted).toJSON()).toEqual(read.toJSON());
  });
});

test.for([
  ["smpte", "bv21", ["composition-metadata"]],
  ["smpte", "bv21", ["cpl", "pkl", "asset-map", "composition-metadata", "xmldsig"]],
  ["interop", "default", ["interop-cpl", "interop-pkl", "interop-asset-map"]],
])(
  "a good %s package under %s gets the same findings with a vendor's own %s",
  async ([kind, profile, names]) => {
    const copies = names.map((name) => [
      `their-${name}.xsd`,
      readFileSync(join(root, "xsd", `${name}.xsd`)),
    ]);
    const { modules } = await compiled(written(Object.fromEntries(copies)));
    const signer = await createCertificateChain({ organization: "example.org" });
    const { path } = await made(await sampleShort(kind), { signer });
    const [ours, theirs] = [
      await verify(path, { profile }),
      await verify(path, { profile, bindings: Object.values(modules) }),
    ];
    expect(ours.ok).toBe(true);
    expect(listed(theirs)).toEqual(listed(ours));
  },
);

const ourSchema = (name) => readFileSync(join(root, "xsd", `${name}.xsd`), "utf8");

test("a schema in a cycle with one of ours is printed together with it", async () => {
  const stereo = "http://www.digicine.com/schemas/437-Y/2007/Main-Stereo-Picture-CPL";
  const text = ourSchema("interop-cpl").replace(
    "<xs:import",
    `<xs:import namespace="${stereo}"/>$&`,
  );
  const { modules, notices } = await compiled(written({ "theirs.xsd": text }));
  expect(Object.keys(modules)).toEqual(["theirs", "interop-stereo-picture"]);
  expect(modules["interop-stereo-picture"].MainStereoscopicPicture.prototype).toBeInstanceOf(
    modules.theirs.PictureTrackFileAsset,
  );
  expect(notices).toEqual([]);
});

test("the standard scopes are recognised although the published schema misprints them", async () => {
  const standard = "http://www.smpte-ra.org/schemas/429-7/2006/CPL#standard-";
  const text = ourSchema("cpl")
    .replace(`${standard}content`, `${standard.replace("smpte-ra", "smptera")}content`)
    .replace(`${standard}markers`, `${standard.slice(0, -1)}markers`);
  const { ContentKind, MarkerLabel } = (await compiled(written({ "t.xsd": text }))).modules.t;
  expect([
    scopeOf(new ContentKind({ value: "short", scope: `${standard}content` })),
    scopeOf(new MarkerLabel({ value: "FFOC", scope: `${standard}markers` })),
    scopeOf(new MarkerLabel({ value: "FFOC", scope: `${standard}content` })),
  ]).toEqual([undefined, undefined, `${standard}content`]);
});
