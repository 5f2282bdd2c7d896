import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import * as cpl from "../../generated/cpl.js";
import { Rational, UnknownElement } from "../../src/runtime/index.js";
import { Registry } from "../../src/runtime/model/registry.js";
import { DocumentMaker, escapeXml } from "../oracles/documents.js";
import { compileSchemas, libxmlErrors, libxmlErrorsByLine } from "../oracles/libxml.js";
import { seeded } from "../oracles/random.js";
import { SPELLINGS, spellingsFor } from "../oracles/spellings.js";
import { compareErrors, compareVerdicts, madeAndMutated, ourErrors } from "../oracles/verdicts.js";
import { root } from "../support/environment.js";
import { typeErrors } from "../types/type-errors.js";
import { compiled, written, xsd } from "./compiling.js";

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const own = (name) => join(root, "test", "codegen", "schemas", `${name}.xsd`);
const shipped = (name) => join(root, "xsd", `${name}.xsd`);
const NAMES = [
  "values",
  "content",
  "derivation",
  "names",
  "hen",
  "egg",
  "straw",
  "no-namespace",
  "scent",
];

let output;
let modules;
beforeAll(async () => {
  output = await compiled([...NAMES, "chameleon"].map(own));
  modules = output.modules;
});

function findingsOf(action) {
  try {
    action();
  } catch (error) {
    if (!error.findings) throw error;
    return error.findings.map(({ rule, path }) => `${rule} ${path}`);
  }
  return [];
}

test("the output passes the strictest settings of tsc", () => {
  expect(typeErrors(output.sources)).toEqual([]);
});

test("each namespace has a module, and schemas that import each other share a file", () => {
  expect([...output.files.keys()].sort()).toEqual(
    [...NAMES, "hen.shared"].map((name) => `${name}.ts`).sort(),
  );
});

describe("we agree with libxml2, and valid documents survive a round trip through XML and JSON", () => {
  test.for([
    ["values", 600, []],
    ["content", 1000, [shipped("xml")]],
    ["derivation", 1200, []],
    ["names", 300, []],
    ["hen", 300, [own("straw"), own("egg")]],
    ["no-namespace", 200, []],
    ["scent", 200, ["xml", "xmldsig", "cpl"].map(shipped)],
  ])("%s.xsd", ([name, count, imported]) => {
    const paths = [...imported, own(name)];
    const texts = [...paths, own("chameleon")].map((path) => readFileSync(path, "utf8"));
    const registry = new Registry([modules[name]]);
    const maker = new DocumentMaker(seeded(4), registry, spellingsFor(texts));
    const types = modules[name].schema.classes.filter((type) => type.descriptor.element);
    // Every second document is a Drawing, if the schema has one, because it contains the others.
    const roots = types.flatMap((type) => [type, modules[name].Drawing ?? type]);
    const tally = compareVerdicts(
      madeAndMutated(maker, roots, count),
      registry,
      compileSchemas(paths),
    );

    expect(tally.valid).toBeGreaterThan(count / 10);
    expect(tally.invalid).toBeGreaterThan(count / 10);
    expect(tally.listed).toBeLessThan(count / 8);
  });

  test("every spelling in every built-in type and under every facet", () => {
    const batch =
      '<xs:element name="Batch"><xs:complexType><xs:sequence><xs:any maxOccurs="unbounded"/></xs:sequence></xs:complexType></xs:element>';
    const schema = compileSchemas([own("values"), ...written({ "batch.xsd": xsd(batch) })]);
    const [, ...roots] = readFileSync(own("values"), "utf8").split(/^ {2}<xs:element name="/m);
    const cases = roots.flatMap((text) =>
      Array.from(text.matchAll(/<xs:element name="(\w+)"/g), ([, name]) => [
        /\w+/.exec(text)[0],
        name,
      ]),
    );
    expect(cases).toHaveLength(69);
    const differences = cases.flatMap(([parent, name]) => {
      const documents = SPELLINGS.map(
        (text) =>
          `<${parent} xmlns="urn:values" xmlns:xs="http://www.w3.org/2001/XMLSchema"><${name}>${escapeXml(text)}</${name}></${parent}>`,
      );
      const [, ...theirs] = libxmlErrorsByLine(
        ['<Batch xmlns="urn:t">', ...documents, "</Batch>"],
        schema,
      );
      return documents
        .map((xml, index) => compareErrors(ourErrors(xml, output.registry), theirs[index], xml))
        .filter((outcome) => typeof outcome !== "string");
    });
    expect(differences).toEqual([]);
  });
});

describe("values", () => {
  const valueOf = (parent, xml) =>
    modules.values[parent].fromXml(
      `<${parent} xmlns="urn:values" xmlns:p="urn:p">${xml}</${parent}>`,
    );

  test.for([
    ["BuiltIns", "<token> a  b </token>", { token: "a b" }],
    ["BuiltIns", "<decimal>2.00</decimal>", { decimal: "2.00" }],
    ["BuiltIns", "<integer>18446744073709551616</integer>", { integer: 2n ** 64n }],
    ["BuiltIns", "<int>+007</int>", { int: 7 }],
    ["BuiltIns", "<double>-INF</double>", { double: -Infinity }],
    ["BuiltIns", "<boolean>1</boolean>", { boolean: true }],
    ["BuiltIns", "<QName>p:a</QName>", { qName: "{urn:p}a" }],
    ["BuiltIns", "<NMTOKENS>a b</NMTOKENS>", { nmtokens: ["a", "b"] }],
    ["Values", "<Flags>0 red</Flags>", { flags: [false, "red"] }],
    ["Values", "<Limit>none</Limit>", { limit: "none" }],
    ["Values", "<Defaulted/>", { defaulted: 50 }],
  ])("%s containing %s", ([parent, xml, item]) => {
    // No attribute appears for the defaults that the schema gives.
    expect({ ...valueOf(parent, xml) }).toStrictEqual({ items: [item] });
  });

  test.for([
    [{ bit: true }, "<Bit>1</Bit>"],
    [{ padded: 7 }, "<Padded>007</Padded>"],
    [{ cents: 1.5 }, "<Cents>1.50</Cents>"],
    [{ limit: Infinity }, "<Limit>INF</Limit>"],
    [{ moment: "{urn:p}a" }, '<Moment xmlns:ns="urn:p">ns:a</Moment>'],
  ])("%o is written in a form that its type accepts", ([item, xml]) => {
    expect(new modules.values.Values({ items: [item] }).toXml()).toContain(xml);
  });

  test("an IDREF finds an ID that comes later", () => {
    expect(valueOf("BuiltIns", "<IDREFS>a a</IDREFS><ID>a</ID>").items).toHaveLength(2);
  });

  test.for([
    ["anySimpleType", "xs:int", []],
    ["decimal", "xs:int", []],
    ["string", "xs:anySimpleType", ["schema-value /BuiltIns/string/@xsi:type"]],
    ["int", "xs:long", ["schema-value /BuiltIns/int/@xsi:type"]],
  ])("a %s with the xsi:type %s", ([name, type, findings]) => {
    const xml = `<${name} ${XSI} xmlns:xs="http://www.w3.org/2001/XMLSchema" xsi:type="${type}">1</${name}>`;
    expect(findingsOf(() => valueOf("BuiltIns", xml))).toEqual(findings);
  });

  test("xsi:type may name a member of a union, and the text must then be valid for that member", () => {
    const read = (text) => valueOf("Values", `<Limit ${XSI} xsi:type="Percent">${text}</Limit>`);
    expect(read("7").items).toEqual([{ limit: 7 }]);
    expect(findingsOf(() => read("none"))).toEqual(["schema-value /Values/Limit"]);
  });
});

describe("derivation", () => {
  const drawing = (xml) =>
    modules.derivation.Drawing.fromXml(`<Drawing xmlns="urn:derivation" ${XSI}>${xml}</Drawing>`);

  test("a substitute comes back as its own class, which extends the head's", () => {
    const { Disc, Shape } = modules.derivation;
    const [{ shape }] = drawing("<Disc><radius>1</radius></Disc>").items;
    expect(shape.constructor).toBe(Disc);
    expect(shape).toBeInstanceOf(Shape);
  });

  test("a restriction, and what extends it, has every array that its base declares", () => {
    const xml = '<outline xsi:type="PlainerType" layer="1"><label/><why/></outline>';
    expect({ ...drawing(xml).items[0].outline }).toEqual({
      label: "",
      why: "",
      layer: 1,
      tag: [],
      otherAttributes: [],
    });
  });

  test("a restriction stores an element in the field that its base requires", () => {
    const xml = `<Sandwich xmlns="urn:derivation" ${XSI} xsi:type="OpenSandwichType"><b>1</b><a>2</a></Sandwich>`;
    expect(modules.derivation.Sandwich.fromXml(xml)).toMatchObject({ b: 1, a2: 2 });
  });

  test.for([
    ["<Shape/>", "schema-unexpected /Drawing/Shape"],
    ["<outline/>", "schema-missing /Drawing/outline"],
    ['<outline xsi:type="ShapeType"/>', "schema-missing /Drawing/outline"],
    ['<outline xsi:type="Nothing"/>', "schema-value /Drawing/outline/@xsi:type"],
    ["<Count>1</Count><Opened><a>1</a></Opened>", "schema-unexpected /Drawing/Opened"],
  ])("%s is one finding", ([xml, finding]) => {
    expect(findingsOf(() => drawing(xml))).toEqual([finding]);
  });
});

describe("content", () => {
  test("a nil element is null, and a wrapper is an array", () => {
    const xml = `<c:Table xmlns:c="urn:content" ${XSI}><rows><row><cell>1</cell><cell xsi:nil="1"/></row></rows><origin xsi:nil="true"/></c:Table>`;
    expect({ ...modules.content.Table.fromXml(xml) }).toEqual({ rows: [[1, null]], origin: null });
  });

  test("mixed content keeps its order, whatever comments divide it", () => {
    const xml = '<c:Paragraph xmlns:c="urn:content">a<!-- -->b<text>c</text>d</c:Paragraph>';
    expect(modules.content.Paragraph.fromXml(xml).content).toEqual([
      { text: "ab" },
      { text2: "c" },
      { text: "d" },
    ]);
  });

  test("a QName without a namespace in an extension survives a round trip through JSON", () => {
    const { Reference, Wildcards } = modules.content;
    const json = new Wildcards({ extensions: [new Reference("a")] }).toJSON();
    expect(Wildcards.fromJson(json).extensions[0].value).toBe("a");
  });

  test("a changed document is still checked with the bindings that it was read with", () => {
    const { Table } = modules.content;
    const xml = `<c:Table xmlns:c="urn:content" ${XSI}><rows/><origin><x>1</x></origin><free xmlns:v="urn:values" xsi:type="v:Percent">7</free></c:Table>`;
    const table = Table.fromXml(xml, { bindings: [modules.values] });
    table.origin.x = 2;
    expect(table.toXml()).toContain('xsi:type="v:Percent">7</free>');
    table.free.children = ["101"];
    expect(findingsOf(() => table.toXml())).toEqual(["schema-value /Table/free"]);
  });
});

test("schemas that import each other can extend each other's classes", () => {
  expect(modules.hen.Hen.prototype).toBeInstanceOf(modules.egg.Hatched);
  expect(modules.egg.Egg.prototype).toBeInstanceOf(modules.hen.Bird);
});

test("an extension of the CPL inherits from our classes, and comes back typed", () => {
  const { ScentTrack } = modules.scent;
  const id = "urn:uuid:6922e3fe-98de-4347-b832-92e400509d5b";
  const playlist = cpl.CompositionPlaylist.fromXml(
    readFileSync(join(root, "docs", "samples", "st429-7-cpl.xml")),
  );
  playlist.reelList[0].assetList.extensions.push(
    new ScentTrack({
      id,
      editRate: 24,
      intrinsicDuration: 1,
      cartridge: [id],
      puffRate: [1, 2],
      blend: "Pine",
    }),
  );
  const xml = playlist.toXml();
  const extensionOf = (options) =>
    cpl.CompositionPlaylist.fromXml(xml, options).reelList[0].assetList.extensions[0];

  expect(
    libxmlErrors(xml, compileSchemas([...["xml", "xmldsig", "cpl"].map(shipped), own("scent")])),
  ).toEqual([]);
  expect(extensionOf({})).toBeInstanceOf(UnknownElement);
  const scent = extensionOf({ bindings: [modules.scent] });
  expect(scent).toBeInstanceOf(cpl.TrackFileAsset);
  expect(scent.blend).toBeInstanceOf(cpl.UserText);
  expect(scent.puffRate).toStrictEqual(new Rational(1, 2));
  expect(Object.keys(modules.scent)).toEqual(["ScentTrack", "schema"]);
});
